// The controls of a replay: pause, step, seek, and jump to an alert.

import { button, fill, html, say, set } from "../drawing/dom.js";
import { figure, words } from "../drawing/numbers.js";
import { ask } from "./api.js";

/** @import { Live, Replay } from "./api.js" */

/** Going back reads the recording from its beginning, which takes a while in a long run. */
const PATIENCE_MILLIS = 70000;

export class ReplayPanel {
  #paused = false;
  #dragging = false;
  #busy = false;
  /** @type {[string, object] | null} the newest request, while an earlier one is under way */
  #queued = null;
  #play = button("Pause", () => this.#send(this.#paused ? "play" : "pause"), { id: "play" });
  #slider = html("input", { type: "range", id: "seek", "aria-label": "Round" });
  #clock = html("output", { id: "position" });
  #alerts = html("select", { id: "jump", "aria-label": "Jump to an alert" });
  element = html(
    "div",
    { class: "toolbar scrubber" },
    this.#play,
    this.#stepButton("◀", "back", -1),
    this.#stepButton("▶", "forward", 1),
    this.#slider,
    this.#clock,
    this.#alerts,
  );

  /** @param {Replay} replay */
  constructor({ first_round: min, last_round: max, alerts = [] }) {
    set(this.#slider, { min, max });
    this.#slider.addEventListener("input", () => {
      this.#dragging = true;
      this.#send("seek", { round: this.#slider.valueAsNumber });
    });
    this.#slider.addEventListener("change", () => (this.#dragging = false));
    const choices = alerts.map(({ round, kind, edge, robot }) =>
      html("option", {}, `round ${round}: ${words(kind)}, ${edge?.join(" – ") ?? robot}`),
    );
    fill(this.#alerts, html("option", {}, "Jump to an alert…"), ...choices);
    this.#alerts.hidden = choices.length === 0;
    this.#alerts.addEventListener("change", () => {
      this.#send("seek", { alert: this.#alerts.selectedIndex });
      this.#alerts.selectedIndex = 0;
    });
  }

  /**
   * @param {string} sign
   * @param {string} way
   * @param {number} rounds
   */
  #stepButton(sign, way, rounds) {
    const title = `One round ${way}`;
    const step = () => this.#send("step", { rounds });
    return button(sign, step, { id: way, title, "aria-label": title });
  }

  /**
   * A slider asks faster than a replay can answer, so only its newest request waits its turn.
   * @param {string} action
   * @param {object} body
   */
  async #send(action, body = {}) {
    if (this.#busy) {
      this.#queued = [action, body];
      return;
    }
    this.#busy = true;
    // The bar already tells of a console that does not answer.
    await ask(`replay/${action}`, PATIENCE_MILLIS, body).catch(() => {});
    const next = this.#queued;
    [this.#busy, this.#queued] = [false, null];
    if (next) {
      this.#send(...next);
    }
  }

  /** @param {Live} live */
  show({ replay, round, rate_hz: rate }) {
    this.#paused = replay?.paused ?? false;
    say(this.#play, this.#paused ? "Play" : "Pause");
    say(this.#clock, `round ${round} · ${figure(Math.max(0, round) / rate, 3)} s`);
    if (!this.#dragging && !this.#busy) {
      this.#slider.value = String(round);
    }
  }
}
