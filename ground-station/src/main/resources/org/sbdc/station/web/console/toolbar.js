// The commands for the whole swarm, and a line on what to do next. A button that cannot be used
// is greyed and never hidden, so that none slides under the pointer.

import { button, html, say, set } from "../drawing/dom.js";
import { listed } from "../drawing/numbers.js";
import { command } from "./commands.js";
import { askFirst, dropQuestion } from "./question.js";

/** @import { Live } from "./api.js" */

/** Shorter than a robot takes to boot, so that one that is being carried does not drive off. */
const LAPSE_SECONDS = 20;

/** The longest that the station waits for an answer. */
const HOME_SECONDS = 600;

/** Supervisor states that only a start leads out of. */
const AT_REST = /waiting|stop|lost|fence|fault|battery/;

/** @param {Live} live */
function canStart({ phase, condition, robots, home, armed_start: armed }) {
  if (condition === "series held") {
    return true;
  }
  if (home?.message) {
    return false;
  }
  const resting = robots.some((robot) => AT_REST.test(robot.supervisor ?? ""));
  return !armed && (phase === "running" ? resting : phase === "ready" || phase === "gathering");
}

/** @param {Live} live */
function canGoHome({ phase, home }) {
  return Boolean(home) && home?.state !== "under_way" && !/gathering|stopped/.test(phase);
}

/** @param {Live} live */
function nextStep({ advice, phase, diverged, spread, home, next_event: next }) {
  if (home?.message) {
    return home.state === "home" ? `${home.message} Begin a new run.` : home.message;
  }
  if (diverged && phase === "running") {
    return spread === null
      ? "A state is no longer finite. Only a new run brings the swarm back."
      : "The swarm has diverged. Rebroadcast, cut the tampered edge, or stop.";
  }
  return advice.join(" ") || (next ? `In round ${next.round}: ${next.description}.` : "");
}

/** @param {Live} live */
function newRunWarnings({ robots, can_restart: onBench }) {
  if (onBench) {
    return ["The bench returns to its scenario's weights, edges, robots and attacks."];
  }
  const away = robots.filter((robot) => robot.away_on_odometry).map(({ id }) => id);
  return away.length > 0
    ? [`These have left their starts, and will need their poses confirmed: ${listed(away)}.`]
    : [];
}

function start() {
  const body = { lapse_seconds: LAPSE_SECONDS };
  const force = () => command("Start", "start", { ...body, force: true });
  dropQuestion();
  command("Start", "start", body, (objection) =>
    askFirst(
      "Start was refused: a check of the tracker fails.",
      [objection],
      "Start all the same",
      force,
    ),
  );
}

export class Toolbar {
  #hint = html("p", { id: "advice" });
  #start = button("▶ Start", start, {
    id: "start",
    title: "Start the rounds, or the motors again",
  });
  #clear = this.#plain("clear", "Clear the stop", "Motors then wait for a start");
  #goOn = button("Go on without the missing", () => this.#goOnWithout(), {
    id: "go-on",
    title: "Each joins when it turns up",
  });
  #home = button("Home…", () => this.#goHome(), {
    id: "home",
    title: "End this run, and drive every robot back to its start",
  });
  element = html(
    "div",
    { class: "toolbar" },
    this.#start,
    this.#clear,
    this.#goOn,
    this.#plain("rebroadcast", "Rebroadcast", "Send the honest codeword again"),
    this.#plain("rekey", "Rekey", "Give every edge new keys"),
    this.#home,
    button("New run…", () => this.#newRun(), {
      id: "new-run",
      title: "End this run for a new one",
    }),
    this.#hint,
  );

  /** @param {Live} live */
  constructor(live) {
    this.live = live;
  }

  /**
   * @param {string} verb
   * @param {string} label
   * @param {string} title
   */
  #plain(verb, label, title) {
    return button(label, () => command(label, verb), { id: verb, title });
  }

  async #goOnWithout() {
    const preview = await command("Go on", "go-on/preview");
    const send = () => command("Go on", "go-on");
    if (preview?.warnings.length > 0) {
      askFirst("Go on without the missing robots?", preview.warnings, "Go on", send);
    } else if (preview) {
      send();
    }
  }

  #goHome() {
    const text = "End this run, and drive every robot back to its start?";
    askFirst(text, [], "Go home", () => command("Home", "home", { wait_seconds: HOME_SECONDS }));
  }

  #newRun() {
    const text = "End this run, and begin a new one from round 0?";
    const send = () => command("New run", "new-run");
    askFirst(text, newRunWarnings(this.live), "Begin a new run", send);
  }

  /** @param {Live} live */
  show(live) {
    this.live = live;
    const missing = live.robots.some(({ presence }) => /missing|outdated/.test(presence));
    this.element.hidden = live.mode === "replay";
    set(this.#start, { disabled: !canStart(live) });
    set(this.#clear, { disabled: live.phase !== "stopped" });
    set(this.#goOn, { disabled: !missing });
    set(this.#home, { disabled: !canGoHome(live) });
    say(this.#hint, nextStep(live));
  }
}
