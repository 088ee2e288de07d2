// A row for each robot, with the commands that name one.

import { card, wide } from "../drawing/cards.js";
import { button, html, say, set } from "../drawing/dom.js";
import { figure, shortName, words } from "../drawing/numbers.js";
import { command } from "./commands.js";
import { askFirst } from "./question.js";

/** @import { Live, Robot } from "./api.js" */
/** @import { PosePrompt } from "./poses.js" */

/** Rows out of view take turns, and are renewed once in this many updates. */
const TURNS = 10;
const WEAK_DBM = -75;
const SAFETY_STOP = /stop|lost|fence|fault|battery|needs/;

/** @param {Record<string, number>} counts */
function causes(counts) {
  return Object.entries(counts)
    .map(([cause, count]) => `${count} ${words(cause)}`)
    .join(", ");
}

/**
 * The station no longer hears such a robot, so it owes no answer.
 * @param {Robot} robot
 */
function isRevoked({ presence }) {
  return presence === "revoked" || presence === "revoking";
}

/**
 * A robot shows a signed stop until its next start, although the stop has been cleared.
 * @param {Robot} robot
 * @param {Live} live
 */
function motors({ supervisor, acknowledged }, { phase }) {
  const cleared = supervisor === "signed_stop" && phase !== "stopped" && acknowledged;
  return cleared ? "waiting" : words(supervisor ?? "–");
}

/**
 * A word for what is wrong with a robot, if anything is.
 * @param {Robot} robot
 * @param {Live} live
 */
export function trouble(robot, live) {
  if (robot.presence !== "present") {
    return words(robot.presence);
  }
  const state = robot.needs_pose ? "needs pose" : motors(robot, live);
  return SAFETY_STOP.test(state) ? state : "";
}

/**
 * A robot that has lost its pose reports its start, where it may not be.
 * @param {Robot} robot
 */
export function believed({ state, needs_pose: lost, last_seen: seen }) {
  return lost ? (seen ?? null) : state;
}

/** @param {Robot} robot */
function battery({ battery_v: volts, battery_weak: weak }) {
  return typeof volts === "number" ? `${weak ? "▲ " : ""}${volts.toFixed(2)} V` : "–";
}

/** @param {Robot} robot */
function signal({ wifi_dbm: dbm }) {
  return typeof dbm === "number" ? `${dbm <= WEAK_DBM ? "▲ " : ""}${figure(dbm)} dBm` : "–";
}

/** @type {[string, (robot: Robot, live: Live) => string, string?][]} */
const COLUMNS = [
  ["robot", ({ id }, { leader }) => shortName(id, 28) + (id === leader ? " ★ leader" : ""), "id"],
  ["presence", (robot) => `${robot.presence === "present" ? "✓" : "▲"} ${words(robot.presence)}`],
  ["supervisor", motors],
  ["battery", battery, "number battery"],
  ["Wi-Fi", signal, "number wifi"],
  [
    "state",
    (robot) =>
      believed(robot)
        ?.slice(0, 3)
        .map((x) => figure(x ?? NaN))
        .join(", ") ?? "–",
    "number state",
  ],
  ["round", ({ round }) => (round === null || round < 0 ? "–" : String(round)), "number"],
  [
    "codeword",
    (robot) =>
      `${robot.acknowledged || isRevoked(robot) ? "" : "pending · "}${robot.codeword ?? "–"}`,
    "number",
  ],
  [
    "late ms, p99 / worst",
    (robot) => `${robot.p99_lateness_ms.toFixed(1)} / ${robot.worst_lateness_ms.toFixed(1)}`,
    "number",
  ],
  ["overruns", (robot) => String(robot.overruns), "number"],
  ["lost", (robot) => String(robot.lost), "number"],
  ["refused", (robot) => causes(robot.rejected_by_cause) || "0", "number"],
];

/** The columns of what a recording does not hold. */
const UNRECORDED = /late|overruns|refused/;

export class Robots {
  #refused = html("p", { class: "note" });
  /** @type {Set<Element>} */
  #inView = new Set();
  #turn = 0;

  /**
   * @param {Live} live
   * @param {PosePrompt | null} poses null where robots do not move
   */
  constructor(live, poses) {
    const commanding = live.mode !== "replay";
    this.columns = COLUMNS.filter(([name]) => commanding || !UNRECORDED.test(name));
    this.rows = live.robots.map((robot, index) =>
      html(
        "tr",
        {},
        ...this.columns.map(([, text, kind]) => html("td", { class: kind }, text(robot, live))),
        commanding &&
          html(
            "td",
            { class: "number" },
            poses && button("Pose…", () => poses.ask(index), { class: "quiet" }),
            button("Revoke…", () => askToRevoke(robot.id), { class: "quiet" }),
          ),
      ),
    );
    const sight = new IntersectionObserver((changes) =>
      changes.forEach(({ target, isIntersecting }) =>
        isIntersecting ? this.#inView.add(target) : this.#inView.delete(target),
      ),
    );
    this.rows.forEach((row) => sight.observe(row));
    const names = this.columns.map(([name, , kind]) => html("th", { class: kind }, name));
    this.table = html(
      "table",
      { id: "robots" },
      html("thead", {}, html("tr", {}, ...names, commanding && html("th"))),
      html("tbody", {}, ...this.rows),
    );
    this.element = wide(
      card("Robots", html("div", { class: "scroll" }, this.table), this.#refused),
    );
  }

  /** @param {Live} live */
  show(live) {
    const any = (/** @type {"battery_v" | "wifi_dbm"} */ key) =>
      live.robots.some((robot) => typeof robot[key] === "number");
    // A column that has appeared stays, so that the buttons beside it do not move.
    set(this.table, {
      "data-battery": this.table.hasAttribute("data-battery") || any("battery_v"),
      "data-wifi": this.table.hasAttribute("data-wifi") || any("wifi_dbm"),
    });
    live.robots.forEach((robot, index) => {
      const row = this.rows[index];
      row.classList.toggle("troubled", trouble(robot, live) !== "");
      row.classList.toggle("weak", robot.battery_weak === true);
      if (this.rows.length <= 2 * TURNS || this.#inView.has(row) || index % TURNS === this.#turn) {
        this.columns.forEach(([, text], column) => say(row.children[column], text(robot, live)));
      }
    });
    this.#turn = (this.#turn + 1) % TURNS;
    const refused = causes(live.station_rejected_by_cause);
    say(this.#refused, refused && `The station itself refused ${refused}.`);
  }
}

/** @param {string} robot */
async function askToRevoke(robot) {
  const preview = await command("Revoke", "revoke/preview", { robot });
  if (preview) {
    const send = () => command("Revoke", "revoke", { robot });
    askFirst(`Shut robot ${robot} out for good?`, preview.warnings, "Revoke", send);
  }
}
