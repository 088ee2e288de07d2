// On the bench only: play the insider on the chosen edge, and switch the guard.

import { card } from "../drawing/cards.js";
import { button, html, say, set } from "../drawing/dom.js";
import { figure } from "../drawing/numbers.js";
import { share } from "../drawing/swarm.js";
import { command } from "./commands.js";

/** @import { Edge, Live } from "./api.js" */

/** The slider runs this many margins to each side. */
const REACH = 2;

/** How long the slider waits for the robots to report the δ that it sent. */
const HOLD_MILLIS = 3000;

/**
 * The δ that one unit of the slider stands for. At a large ε, an edge's ξ can be 0.
 * @param {Edge} edge
 */
function unit({ xi, rho }) {
  return xi || rho || 1;
}

/**
 * @param {Edge} edge
 * @param {number} delta
 * @param {string} guard
 */
function forecast({ xi, delta_interval: interval }, delta, guard) {
  if (delta === 0) {
    return "Drag δ to tamper with the chosen edge, as an insider.";
  }
  const size = `δ = ${figure(delta, 3)}, ${share(Math.abs(delta) / (xi ?? 0))}`;
  if (Math.abs(delta) < (xi ?? 0)) {
    return `${size}: inside the margin, so the swarm still agrees.`;
  }
  if (delta > (interval?.[0] ?? -Infinity) && delta < (interval?.[1] ?? Infinity)) {
    return `${size}: no promise, but on this side the swarm still agrees.`;
  }
  return guard === "enforce"
    ? `${size}: it would break the swarm. The guard is enforced.`
    : `${size}: the robots obey, and cannot agree.`;
}

export class AttackPanel {
  #slider = html("input", { id: "delta", type: "range", min: -REACH, max: REACH, step: 0.05 });
  #words = html("p", { id: "forecast" });
  #guards = ["enforce", "observe"].map((guard) => ({
    guard,
    element: button(guard, () => this.#switchGuard(guard), { id: `guard-${guard}` }),
  }));
  #heldUntil = 0;
  #dragged = false;

  /**
   * @param {Live} live
   * @param {number} picked
   */
  constructor(live, picked) {
    this.live = live;
    this.picked = picked;
    set(this.#slider, { "aria-label": "δ, as a multiple of ξ" });
    this.#slider.addEventListener("input", () => {
      this.#heldUntil = Infinity;
      this.show(this.live, this.picked);
    });
    // A drag that ends where it began changes nothing, and must still let the slider go.
    this.#slider.addEventListener("pointerup", () => {
      this.#heldUntil = performance.now() + HOLD_MILLIS;
    });
    this.#slider.addEventListener("change", () => this.#attack());
    const ticks = ["−2ξ", "−ξ", "0", "ξ", "2ξ"].map((tick) => html("span", {}, tick));
    this.element = card(
      "Attack",
      this.#slider,
      html("div", { class: "ticks" }, ...ticks),
      this.#words,
    );
    this.element.firstElementChild?.append(
      html("span", { class: "switch" }, "Guard", ...this.#guards.map(({ element }) => element)),
    );
  }

  #offset() {
    const edge = this.live.edges[this.picked];
    return { edge: edge.between, delta: this.#slider.valueAsNumber * unit(edge) };
  }

  /** Robots that already agree give an attack nothing to work on, so they are set back first. */
  async #attack() {
    const { spread, tolerance, phase } = this.live;
    const offset = this.#offset();
    const spent = spread === null || spread <= tolerance;
    const again =
      spent &&
      offset.delta !== 0 &&
      phase === "running" &&
      this.live.can_restart &&
      this.live.rests_once_agreed;
    // The answer waits for a bench that is starting again, and so must the slider.
    [this.#heldUntil, this.#dragged] = [Infinity, true];
    const answer = await command("Attack", again ? "bench/restart" : "bench/attack", offset);
    this.#heldUntil = answer ? performance.now() + HOLD_MILLIS : 0;
  }

  /**
   * Until the operator has dragged δ, the scenario's own attacks stay.
   * @param {string} guard
   */
  #switchGuard(guard) {
    if (guard !== this.live.guard) {
      command("Guard", "bench/restart", { guard, ...(this.#dragged && this.#offset()) });
    }
  }

  /**
   * @param {Live} live
   * @param {number} picked
   */
  show(live, picked) {
    const edge = live.edges[picked];
    const reported = (edge.delta ?? 0) / unit(edge);
    const arrived = Math.abs(reported - this.#slider.valueAsNumber) < 1e-6;
    if (picked !== this.picked || (arrived && this.#heldUntil < Infinity)) {
      this.#heldUntil = 0;
    }
    [this.live, this.picked] = [live, picked];
    const held = performance.now() < this.#heldUntil;
    if (!held) {
      this.#slider.valueAsNumber = reported;
    }
    set(this.#slider, { disabled: !edge.live });
    say(this.#words, forecast(edge, held ? this.#offset().delta : (edge.delta ?? 0), live.guard));
    for (const { guard, element } of this.#guards) {
      set(element, { "aria-pressed": String(guard === live.guard), disabled: !live.can_restart });
    }
  }
}
