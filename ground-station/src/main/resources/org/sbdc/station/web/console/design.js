// The best weights for the whole swarm: shown first, and sent only if the operator says so.

import { card, note, table } from "../drawing/cards.js";
import { button, fill, html } from "../drawing/dom.js";
import { command } from "./commands.js";
import { edgeName, weighting } from "./edge.js";

/** @import { Live } from "./api.js" */

/**
 * @typedef {{min_rho: number, lambda_2: number, epsilon_star: number}} Merit
 * @typedef {object} Design
 * @property {Merit} before
 * @property {Merit} after
 * @property {string[]} notes
 * @property {{edge: string[], weight: number}[]} weights
 */

const WEIGHTS_SHOWN = 12;

export class DesignPanel {
  #preview = html("div", { id: "design", class: "question", hidden: true });
  /** @type {object | null} the goal of the preview that is open, or under way */
  #goal = null;
  #weighting = "";
  #designing = false;
  element = card(
    "Best weights",
    html(
      "div",
      { class: "row" },
      this.#offer("For margin", "design-margin", { for: "margin" }),
      this.#offer("For margin, no slower", "design-both", { for: "margin", keep_speed: true }),
      this.#offer("For speed", "design-speed", { for: "speed" }),
    ),
    this.#preview,
  );

  /**
   * @param {string} label
   * @param {string} id
   * @param {object} goal
   */
  #offer(label, id, goal) {
    return button(label, () => this.#design(goal), { id });
  }

  /**
   * A design for edges that have changed since would undo that change, so it is made anew.
   * @param {Live} live
   */
  show(live) {
    const before = this.#weighting;
    this.#weighting = weighting(live);
    if (this.#goal && this.#weighting !== before) {
      this.#design(this.#goal);
    }
  }

  /** @param {object} goal */
  async #design(goal) {
    [this.#preview.hidden, this.#goal] = [true, goal];
    if (this.#designing) {
      return;
    }
    const madeFor = this.#weighting;
    this.#designing = true;
    /** @type {Design | null} */
    const design = await command("The design", "design/preview", goal);
    this.#designing = false;
    if (madeFor !== this.#weighting || goal !== this.#goal) {
      this.#design(this.#goal);
    } else if (design) {
      this.#offerToSend(design);
    } else {
      this.#goal = null;
    }
  }

  /** @param {Design} design */
  #offerToSend(design) {
    const close = () => ([this.#preview.hidden, this.#goal] = [true, null]);
    const { before, after, notes, weights } = design;
    const send = () => (close(), command("New weights", "weights", { weights }));
    const more = weights.length - WEIGHTS_SHOWN;
    fill(
      this.#preview,
      table(
        ["", "now", "designed"],
        [
          ["smallest ρ", before.min_rho, after.min_rho],
          ["λ₂", before.lambda_2, after.lambda_2],
          ["ε*", before.epsilon_star, after.epsilon_star],
        ],
      ),
      ...notes.map((text) => note(text)),
      table(
        [more > 0 ? `edges (${more} more)` : "edges", "new weight"],
        weights.slice(0, WEIGHTS_SHOWN).map(({ edge, weight }) => [edgeName(edge), weight]),
      ),
      html(
        "div",
        { class: "row" },
        button("Broadcast these weights", send, { id: "send-design", class: "primary" }),
        button("Cancel", close),
      ),
    );
    this.#preview.hidden = false;
    this.#preview.scrollIntoView({ block: "nearest" });
  }
}
