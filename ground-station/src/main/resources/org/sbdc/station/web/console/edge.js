// The chosen edge: its margins, a new weight for it, and the cut.

import { card, note, table } from "../drawing/cards.js";
import { button, fill, html, say, set } from "../drawing/dom.js";
import { figure, shortName } from "../drawing/numbers.js";
import { share } from "../drawing/swarm.js";
import { command, numbersIn, onEnter } from "./commands.js";

/** @import { Live } from "./api.js" */

/**
 * @typedef {object} Preview
 * @property {number} epsilon
 * @property {number} epsilon_now
 * @property {{between: string[], weight: number, weight_now: number, xi: number, xi_now: number | null}[]} edges
 */

const WEAKEST_SHOWN = 6;

/** @param {string[]} between */
export function edgeName(between) {
  return between.map((id) => shortName(id, 14)).join(" – ");
}

/**
 * A text that changes whenever an edge's weight or use does.
 * @param {Live} live
 */
export function weighting({ edges }) {
  return edges.map(({ live, weight }) => (live ? weight : 0)).join();
}

export class EdgePanel {
  #facts = html("span", { class: "hint" });
  #weight = html("input", {
    id: "weight",
    type: "number",
    min: 0,
    step: "any",
    "aria-label": "The weight",
  });
  #cut = button("Cut", () => command("Cut", "cut", { edge: this.#edge().between }), { id: "cut" });
  #restore = button(
    "Restore",
    () => command("Restore", "restore", { edge: this.#edge().between }),
    { id: "restore" },
  );
  #preview = html("div", { id: "preview", class: "question", hidden: true });

  /**
   * @param {Live} live
   * @param {number} picked
   */
  constructor(live, picked) {
    this.live = live;
    const options = live.edges.map(({ between }) => html("option", {}, edgeName(between)));
    this.choice = html("select", { id: "edge", "aria-label": "Edge" }, ...options);
    this.choice.addEventListener("change", () => this.pick(this.choice.selectedIndex));
    this.#weight.addEventListener("input", () => (this.#preview.hidden = true));
    onEnter([this.#weight], () => this.#showMargins());
    this.element = card(
      "Edge",
      html("div", { class: "row" }, this.choice, this.#facts),
      live.mode !== "replay" &&
        html(
          "div",
          { class: "row" },
          html("label", {}, "weight ", this.#weight),
          button("Show new margins", () => this.#showMargins(), { id: "show-margins" }),
          this.#cut,
          this.#restore,
        ),
      this.#preview,
    );
    this.pick(picked);
  }

  picked() {
    return this.choice.selectedIndex;
  }

  /** @param {number} edge */
  pick(edge) {
    this.choice.selectedIndex = edge;
    this.#weight.value = String(this.#edge().weight);
    this.#preview.hidden = true;
    this.show(this.live);
  }

  #edge() {
    return this.live.edges[this.picked()];
  }

  /** @param {Live} live */
  show(live) {
    const outdated = !this.#preview.hidden && weighting(live) !== weighting(this.live);
    this.live = live;
    this.#preview.hidden ||= outdated;
    const { live: inUse, weight, xi, rho, margin_used: used } = this.#edge();
    const margins = `weight ${figure(weight)} · ξ ${figure(xi)} · ρ ${figure(rho)}`;
    say(
      this.#facts,
      inUse ? `${margins} · ${used ? `tampered, ${share(used)}` : "honest"}` : "not in use",
    );
    set(this.#cut, { disabled: !inUse });
    set(this.#restore, { disabled: inUse });
    // A new weight would restore an edge that has just been cut, so that preview stays closed.
    if (outdated && inUse) {
      this.#showMargins();
    }
  }

  async #showMargins() {
    const typed = numbersIn([this.#weight]);
    const weights = [{ edge: this.#edge().between, weight: typed?.[0] }];
    /** @type {Preview | null} */
    const preview = typed && (await command("New weight", "weights/preview", { weights }));
    if (!preview) {
      return;
    }
    const rows = preview.edges
      .filter((edge, place) => place < WEAKEST_SHOWN || edge.weight !== edge.weight_now)
      .map((edge) => [edgeName(edge.between), edge.weight, edge.xi_now, edge.xi]);
    const close = () => (this.#preview.hidden = true);
    const send = () => (close(), command("New weight", "weights", { weights }));
    fill(
      this.#preview,
      table(["weakest edges", "new weight", "ξ now", "new ξ"], rows),
      note(`ε is ${figure(preview.epsilon_now)} now, and will be ${figure(preview.epsilon)}.`),
      html(
        "div",
        { class: "row" },
        button("Send the new weight", send, { id: "send-weights", class: "primary" }),
        button("Cancel", close),
      ),
    );
    this.#preview.hidden = false;
    this.#preview.scrollIntoView({ block: "nearest" });
  }
}
