// What needs the operator now. It lies over the foot of the page, so that no button ever moves.

import { button, html, say } from "../drawing/dom.js";
import { listed } from "../drawing/numbers.js";
import { command, outcome, reviewOutcome } from "./commands.js";
import { PosePrompt } from "./poses.js";
import { question } from "./question.js";

/** @import { Live } from "./api.js" */

/** @param {Live} live */
function armedWords({ robots, armed_start: armed }) {
  const away = robots.filter(({ presence }) => presence === "missing").map(({ id }) => id);
  const when = away.length > 0 ? `the missing are there: ${listed(away)}` : "every edge is on time";
  const seconds = armed?.lapses_in_seconds ?? null;
  const end = seconds === null ? "It does not lapse" : `It lapses in ${Math.ceil(seconds)} s`;
  return `A start is armed. All robots start as soon as ${when}. ${end}.`;
}

export class Dock {
  poses = new PosePrompt();
  #armedWords = html("span");
  #armed = html(
    "div",
    { id: "armed", class: "notice", role: "alert", hidden: true },
    this.#armedWords,
    button("Withdraw it", () => command("Withdraw", "withdraw"), { id: "withdraw" }),
  );
  #warning = html("div", { id: "warning", class: "notice", role: "alert", hidden: true });
  element = html(
    "aside",
    { class: "dock" },
    outcome,
    question,
    this.poses.element,
    this.#armed,
    this.#warning,
  );

  /** @param {Live} live */
  show(live) {
    reviewOutcome(live);
    this.poses.show(live);
    this.#armed.hidden = live.armed_start === null;
    say(this.#armedWords, armedWords(live));
  }

  /** @param {string} warning why the page is out of date, if it is */
  warn(warning) {
    say(this.#warning, warning);
    this.#warning.hidden = warning === "";
    document.body.classList.toggle("stale", warning !== "");
  }
}
