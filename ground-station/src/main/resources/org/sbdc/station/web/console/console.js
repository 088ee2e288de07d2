// The console: it fetches what is new, draws it, and says at once when nothing comes.

import { fill, html } from "../drawing/dom.js";
import { ask, Denial, takeToken } from "./api.js";
import { Bar } from "./bar.js";
import { Board } from "./board.js";
import { Dock } from "./dock.js";
import { dropQuestion } from "./question.js";

/** @import { Live } from "./api.js" */

const POLL_MILLIS = 80;
const RETRY_MILLIS = 500;
const PATIENCE_MILLIS = 10000;

/** An answer, or a robot's report, that is this late is news. */
const LATE_SECONDS = 0.7;

const NO_TOKEN = "Open the address that the station printed when it started, with its #token.";
const RESTARTED =
  "The station has restarted. This page can still STOP the swarm, and do nothing else. " +
  "Open the new address, which is in the station's terminal and in FLEET/station/console.txt.";

const bar = new Bar();
const dock = new Dock();
const stage = html("div");
/** @type {Board | null} */
let board = null;
/** @type {Live | null} */
let latest = null;
let swarm = "";
let answeredAt = performance.now();
let askedAt = Infinity;
let failure = "";

/** @param {Live} live */
function draw(live) {
  if (live.shape) {
    // The same swarm keeps its board through a restart, and so the operator's choices.
    const description = JSON.stringify([live.mode, live.shape]);
    if (description !== swarm) {
      swarm = description;
      board = new Board(live, live.shape, dock.poses);
      fill(stage, board.element);
    }
    dropQuestion();
    board?.beginRun(live.window ?? 0);
  }
  latest = live;
  bar.show(live);
  dock.show(live);
  board?.show(live);
}

/** Why the page is out of date, if it is. */
function warning() {
  const now = performance.now();
  if (failure === NO_TOKEN || failure === RESTARTED) {
    return failure;
  }
  if (failure || now - askedAt > 1000 * LATE_SECONDS) {
    const age = Math.round((now - answeredAt) / 1000);
    return `No data from the station for ${age} s. ${failure || "It is slow to answer."}`;
  }
  const expected = latest?.phase === "running" && latest.mode !== "replay";
  if (latest && expected && latest.silent_seconds > LATE_SECONDS + 2 / latest.rate_hz) {
    return `No data from any robot for ${Math.round(latest.silent_seconds)} s. Check the broker and the radio.`;
  }
  return "";
}

async function fetchNews() {
  const known = `run=${latest?.run}&round=${board?.history.lastRound() ?? -1}`;
  askedAt = performance.now();
  try {
    /** @type {Live} */
    const live = await ask(`live?${known}&alert=${board?.alerts.lastNumber ?? 0}`, PATIENCE_MILLIS);
    [failure, answeredAt] = ["", performance.now()];
    return live;
  } catch (error) {
    failure = "It does not answer.";
    if (error instanceof Denial) {
      const unknown = error.restarted ? RESTARTED : NO_TOKEN;
      failure = error.lacksToken ? unknown : `It says: ${error.message}.`;
    }
    return null;
  } finally {
    askedAt = Infinity;
  }
}

/**
 * A swarm that runs may still be in trouble, which matters more.
 * @param {Live} live
 */
function stateOf({ phase, condition, mode, diverged, wrong_agreement: wrong, replay }) {
  if (wrong && (phase === "running" || phase === "finished")) {
    return "wrong agreement";
  }
  if (phase !== "running") {
    return condition;
  }
  if (diverged) {
    return "diverged";
  }
  return mode !== "replay" ? condition : replay?.paused ? "paused" : "replaying";
}

function showState() {
  const trouble = warning();
  const state = latest ? stateOf(latest) : "connecting";
  // A stop outlasts a station that is silent, but one that has restarted may have cleared it.
  const holds = !trouble || (state === "stopped" && trouble !== RESTARTED);
  bar.showState(holds ? state : "no data");
  dock.warn(trouble);
}

/** One request at a time: a slow browser falls behind by itself, and then catches up in one. */
async function follow() {
  failure = takeToken() ? failure : NO_TOKEN;
  const live = sessionStorage.getItem("token") ? await fetchNews() : null;
  setTimeout(follow, live ? POLL_MILLIS + live.robots.length / 2 : RETRY_MILLIS);
  if (live) {
    draw(live);
  }
  showState();
}

document.body.append(bar.element, stage, dock.element);
setInterval(showState, 100);
follow();
