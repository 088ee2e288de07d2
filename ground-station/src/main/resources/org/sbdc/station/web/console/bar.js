// The bar that is always in view: where the run is, whether data flows, and the stop.

import { badge, brand } from "../drawing/cards.js";
import { button, fill, html, say } from "../drawing/dom.js";
import { figure } from "../drawing/numbers.js";
import { command } from "./commands.js";

/** @import { Live } from "./api.js" */

/** @type {Record<string, "good" | "warn" | "bad" | "plain">} */
const MOODS = {
  running: "good",
  stopped: "bad",
  diverged: "bad",
  "wrong agreement": "bad",
  split: "bad",
  gathering: "warn",
  "start armed": "warn",
  "series held": "warn",
  "motors off": "warn",
  "some motors off": "warn",
  "robots missing": "warn",
  "no data": "bad",
};

export class Bar {
  #name = html("h1");
  #phase = html("span", { id: "phase" });
  #attacks = html("span", { id: "attacks", hidden: true }, badge("attacks are on", "bad"));
  #facts = html("span", { class: "facts" });
  #stop = button("■ STOP", () => this.#stopTheSwarm(), {
    id: "stop",
    "aria-keyshortcuts": "Space",
  });
  #shown = "";
  element = html(
    "header",
    { class: "bar" },
    html(
      "div",
      {},
      brand("console"),
      this.#name,
      this.#phase,
      this.#attacks,
      this.#facts,
      this.#stop,
    ),
  );

  constructor() {
    this.#stop.append(html("kbd", {}, "Space"));
    // Space is the stop wherever the focus is, so it must not also press the focused button.
    for (const type of /** @type {const} */ (["keydown", "keyup"])) {
      const onKey = (/** @type {KeyboardEvent} */ event) => {
        if (event.code === "Space" && !this.#stop.hidden) {
          event.preventDefault();
          if (type === "keydown" && !event.repeat) {
            this.#stopTheSwarm();
          }
        }
      };
      addEventListener(type, onKey, { capture: true });
    }
  }

  #stopTheSwarm() {
    command("Stop", "stop");
  }

  /** @param {Live} live */
  show(live) {
    say(this.#name, live.name);
    const rate = live.link.rounds_per_second;
    const facts = [
      live.round >= 0 && `round ${live.round}`,
      rate !== null && `${figure(rate, 3)} of ${live.rate_hz} rounds/s`,
      `codeword ${live.codeword}`,
      `ε ${figure(live.epsilon)}`,
      `guard ${live.guard}`,
      live.mode,
    ];
    say(this.#facts, facts.filter(Boolean).join(" · "));
    this.#attacks.hidden = live.mode !== "station" || live.attacks_armed === 0;
    this.#stop.hidden = live.mode === "replay";
  }

  /** @param {string} word how the swarm stands */
  showState(word) {
    if (word !== this.#shown) {
      this.#shown = word;
      fill(this.#phase, badge(word, MOODS[word] ?? "plain"));
      document.title = `${word} · sbdc console`;
    }
  }
}
