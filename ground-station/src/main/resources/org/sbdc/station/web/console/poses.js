// Asks where a robot stands, and says which robots need that.

import { button, html, say } from "../drawing/dom.js";
import { figure, listed } from "../drawing/numbers.js";
import { command, numbersIn } from "./commands.js";
import { askFirst, question } from "./question.js";

/** @import { Live, Robot, Start } from "./api.js" */

/** A tracker places a robot within this time, and then nobody need be asked. */
const TRACKER_MILLIS = 700;

/** @param {Robot} robot */
function lastSeen({ last_seen: at }) {
  return at ? `It was last seen at (${at.map((x) => x.toFixed(2)).join(", ")}).` : "";
}

export class PosePrompt {
  #words = html("span");
  #open = button("Confirm its pose…", () => this.ask(this.#first), { id: "confirm-pose" });
  element = html("div", { id: "poses", class: "notice", hidden: true }, this.#words, this.#open);
  #first = 0;
  #calmAt = 0;
  /** @type {Robot[]} */
  #robots = [];
  /** @type {Start[]} */
  #starts = [];

  /** @param {Live} live */
  show({ robots, starts }) {
    [this.#robots, this.#starts] = [robots, starts ?? this.#starts];
    const lost = robots.filter((robot) => robot.needs_pose);
    if (lost.length === 0) {
      this.#calmAt = performance.now();
    } else {
      const others = lost.slice(1).map(({ id }) => id);
      const more = others.length > 0 ? ` Then come ${listed(others)}.` : "";
      this.#first = robots.indexOf(lost[0]);
      say(this.#words, `Robot ${lost[0].id} needs its pose. ${lastSeen(lost[0])}${more}`);
    }
    this.element.hidden = !question.hidden || performance.now() - this.#calmAt < TRACKER_MILLIS;
  }

  /**
   * A robot that has lost its pose reports its start, so the form offers where it was last seen.
   * @param {number} index
   */
  ask(index) {
    const robot = this.#robots[index];
    const start = this.#starts[index];
    const names = ["x (m)", "y (m)", "heading (°)"];
    const fields = names.map((name, at) =>
      html("input", {
        type: "number",
        step: "any",
        value: robot.last_seen?.[at]?.toFixed(2),
        "aria-label": `The ${name}`,
      }),
    );
    const send = async () => {
      const numbers = numbersIn(fields);
      const [x, y, heading] = numbers ?? [];
      return numbers && command("Pose", "pose", { robot: robot.id, x, y, heading_deg: heading });
    };
    const atStart = () =>
      [...start.at, start.heading_deg].forEach((value, at) => (fields[at].value = String(value)));
    askFirst(
      `Where does robot ${robot.id} stand? ${robot.needs_pose ? lastSeen(robot) : ""}`,
      [],
      "Confirm the pose",
      send,
      ...fields.map((field, at) => html("label", {}, `${names[at]} `, field)),
      button("On its start", atStart, { title: start.at.map((x) => figure(x)).join(", ") }),
    );
    fields[robot.last_seen ? 2 : 0].focus();
  }
}
