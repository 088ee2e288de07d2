// A row for each robot, with the commands that name one.

import { card, wide } from "../drawing/cards.js";
import { button, fill, html, say, set } from "../drawing/dom.js";
import { figure, words } from "../drawing/numbers.js";
import { command } from "./commands.js";

/** @import { Live, Robot } from "./api.js" */

/** Rows out of view take turns, and are renewed once in this many updates. */
const TURNS = 10;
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
 * A word for what is wrong with a robot, if anything is.
 * @param {Robot} robot
 */
export function trouble({ presence, supervisor }) {
  if (presence !== "present") {
    return words(presence);
  }
  return supervisor && SAFETY_STOP.test(supervisor) ? words(supervisor) : "";
}

/** @type {[string, (robot: Robot) => string, string?][]} */
const COLUMNS = [
  ["robot", (robot) => robot.id, "id"],
  ["presence", (robot) => `${robot.presence === "present" ? "✓" : "▲"} ${words(robot.presence)}`],
  ["supervisor", (robot) => words(robot.supervisor ?? "–")],
  [
    "state",
    ({ state }) =>
      state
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
  #question = html("div", { class: "question row", hidden: true });
  #refused = html("p", { class: "note" });
  /** @type {Set<Element>} */
  #inView = new Set();
  #turn = 0;

  /**
   * @param {Live} live
   * @param {boolean} moving
   */
  constructor(live, moving) {
    this.live = live;
    const commanding = live.mode !== "replay";
    this.columns = COLUMNS.filter(([name]) => commanding || !UNRECORDED.test(name));
    this.rows = live.robots.map((robot, index) =>
      html(
        "tr",
        {},
        ...this.columns.map(([, text, kind]) => html("td", { class: kind }, text(robot))),
        commanding &&
          html(
            "td",
            { class: "number" },
            moving && button("Pose…", () => this.#askPose(index), { class: "quiet" }),
            button("Revoke…", () => this.#askRevoke(robot.id), { class: "quiet" }),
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
    const table = html(
      "table",
      { id: "robots" },
      html("thead", {}, html("tr", {}, ...names, commanding && html("th"))),
      html("tbody", {}, ...this.rows),
    );
    this.element = wide(
      card("Robots", this.#question, html("div", { class: "scroll" }, table), this.#refused),
    );
  }

  /** @param {Live} live */
  show(live) {
    this.live = live;
    live.robots.forEach((robot, index) => {
      const row = this.rows[index];
      set(row, { class: trouble(robot) ? "troubled" : null });
      if (this.rows.length <= 2 * TURNS || this.#inView.has(row) || index % TURNS === this.#turn) {
        this.columns.forEach(([, text], column) => say(row.children[column], text(robot)));
      }
    });
    this.#turn = (this.#turn + 1) % TURNS;
    const refused = causes(live.station_rejected_by_cause);
    say(this.#refused, refused && `The station itself refused ${refused}.`);
  }

  /**
   * Asks in the page, since a dialog would take the stop out of reach.
   * @param {(Node | string)[]} content
   * @param {string} label
   * @param {() => unknown} agreed
   */
  #ask(content, label, agreed) {
    const close = () => (this.#question.hidden = true);
    const yes = button(label, () => (close(), agreed()), { class: "primary" });
    fill(this.#question, ...content, yes, button("Cancel", close));
    this.#question.hidden = false;
    this.#question.scrollIntoView({ block: "center" });
  }

  /** @param {string} robot */
  async #askRevoke(robot) {
    const preview = await command("Revoke", "revoke/preview", { robot });
    if (preview) {
      const warning = preview.splits ? " ▲ That splits the swarm into pieces." : "";
      this.#ask([`Shut robot ${robot} out for good?${warning}`], "Revoke", () =>
        command("Revoke", "revoke", { robot }),
      );
    }
  }

  /** @param {number} index */
  #askPose(index) {
    const { id, state } = this.live.robots[index];
    const [x, y, heading] = [state?.[0]?.toFixed(2), state?.[1]?.toFixed(2), ""].map((value) =>
      html("input", { type: "number", step: "any", value }),
    );
    const fields = [
      html("label", {}, "x (m) ", x),
      html("label", {}, "y (m) ", y),
      html("label", {}, "heading (°) ", heading),
    ];
    this.#ask([`Robot ${id} stands at`, ...fields], "Confirm the pose", () =>
      command("Pose", "pose", {
        robot: id,
        x: x.valueAsNumber,
        y: y.valueAsNumber,
        heading_deg: heading.valueAsNumber,
      }),
    );
  }
}
