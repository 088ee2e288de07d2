// Gives commands, and tells the operator what came of the latest.

import { html, say, set } from "../drawing/dom.js";
import { ask, Denial } from "./api.js";

/** @import { Live } from "./api.js" */

/** Short, since a browser opens few connections to one server, and a stop needs one of them. */
const WAIT_SECONDS = 3;
const MOST_AT_ONCE = 3;
const PATIENCE_MILLIS = 30000;

/** How the station ends a refusal that comes from its check of the tracker. */
const FORCIBLE = /\. To start all the same, use --force$/;

/** Any news stays for this long, so that it can be read. */
const READING_MILLIS = 4000;

export const outcome = html("div", { id: "outcome", role: "status", hidden: true });
outcome.addEventListener("click", () => (outcome.hidden = true));

// The second half of a double click must not press whatever the first has brought up.
addEventListener(
  "click",
  (event) => {
    const pressed = event.target instanceof Element && event.target.closest("button");
    if (event.detail > 1 && pressed && !pressed.matches("#stop, .scrubber *")) {
      event.preventDefault();
      event.stopPropagation();
    }
  },
  { capture: true },
);

let underWay = 0;
let latest = 0;

/** What the news on show is about, and how the swarm stood when it came. */
let news = { path: "", time: 0, situation: "" };
let situation = "";

/**
 * @param {number} command its place among the commands given
 * @param {string} path
 * @param {string} text
 * @param {"good" | "bad" | "plain"} mood
 */
function tell(command, path, text, mood) {
  // Good news of an earlier command must not cover what became of a later one.
  if (command === latest || mood === "bad") {
    say(outcome, `${{ good: "✓", bad: "✕", plain: "…" }[mood]} ${text}`);
    set(outcome, { class: mood, hidden: false });
    news = { path, time: performance.now(), situation };
  }
  if (mood === "good") {
    const fade = () => (outcome.hidden ||= command === latest && outcome.className === "good");
    setTimeout(fade, READING_MILLIS);
  }
}

/**
 * Takes bad news away once the swarm stands differently. That of a stop waits for the stop.
 * @param {Live} live
 */
export function reviewOutcome({ phase, condition, robots, armed_start: armed }) {
  const answered = robots.map((robot) => [robot.presence, robot.acknowledged, robot.supervisor]);
  situation = JSON.stringify([phase, condition, answered]);
  const read = performance.now() - news.time > READING_MILLIS;
  const stopped =
    phase === "stopped" && robots.every((robot) => isGone(robot) || isAnswering(robot));
  const stale = news.path === "stop" ? stopped : situation !== news.situation;
  // A start that waits has a notice of its own.
  const repeated = news.path === "start" && armed !== null;
  outcome.hidden ||= repeated || (outcome.className === "bad" && read && stale);
}

/** @param {{presence: string}} robot */
function isGone({ presence }) {
  return ["revoked", "revoking", "left_out"].includes(presence);
}

/** @param {{presence: string, acknowledged: boolean}} robot */
function isAnswering({ presence, acknowledged }) {
  return presence !== "missing" && acknowledged;
}

/**
 * The numbers in some fields. If one is empty, it says which and gives null.
 * @param {HTMLInputElement[]} fields each with an `aria-label`
 */
export function numbersIn(fields) {
  const empty = fields.find((field) => !Number.isFinite(field.valueAsNumber));
  fields.forEach((field) => set(field, { "aria-invalid": field === empty && "true" }));
  if (empty) {
    tell(++latest, "", `${empty.ariaLabel} needs a number. Nothing was sent.`, "bad");
    empty.focus();
    return null;
  }
  return fields.map((field) => field.valueAsNumber);
}

/**
 * Makes Enter in any of these fields do the same as their button.
 * @param {HTMLInputElement[]} fields
 * @param {() => unknown} action
 */
export function onEnter(fields, action) {
  for (const field of fields) {
    field.addEventListener("keydown", (event) => event.key === "Enter" && action());
  }
}

/**
 * @param {string} label what the operator calls it
 * @param {string} path
 * @param {object} body
 * @param {(objection: string) => void} [onForcible] is told of a refusal that force would overrule
 * @returns the station's answer, or null if there is none
 */
export async function command(label, path, body = {}, onForcible = undefined) {
  const number = ++latest;
  if (underWay >= MOST_AT_ONCE && path !== "stop") {
    tell(number, path, `${label} was not sent: earlier commands are still under way.`, "bad");
    return null;
  }
  underWay++;
  tell(number, path, label, "plain");
  try {
    const wait = underWay > MOST_AT_ONCE + 1 ? 0 : WAIT_SECONDS;
    const answer = await ask(path, PATIENCE_MILLIS, { ...body, wait_seconds: wait });
    if (answer.message) {
      const mood = answer.pending.length > 0 ? "bad" : "good";
      tell(number, path, `${label}: ${answer.message}`, mood);
    } else {
      outcome.hidden ||= number === latest;
    }
    return answer;
  } catch (failure) {
    if (onForcible && failure instanceof Denial && FORCIBLE.test(failure.message)) {
      outcome.hidden = true;
      onForcible(failure.message.replace(FORCIBLE, "."));
      return null;
    }
    const words =
      failure instanceof Denial
        ? `was refused: ${failure.message}`
        : "may not have reached the station, which does not answer";
    tell(number, path, `${label} ${words}.`, "bad");
    return null;
  } finally {
    underWay--;
  }
}
