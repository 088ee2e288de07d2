// Where a formation is to go, and its robots' places in it.

import { card, note, table } from "../drawing/cards.js";
import { button, html } from "../drawing/dom.js";
import { shortName } from "../drawing/numbers.js";
import { command, numbersIn, onEnter } from "./commands.js";

/** @import { Course } from "../drawing/arena.js" */

/** @param {string} name */
function pointInputs(name) {
  return ["x", "y"].map((axis) =>
    html("input", { type: "number", step: 0.05, value: 0, "aria-label": `${name} ${axis}` }),
  );
}

export class FormationPanel {
  #destination = pointInputs("Destination");
  #offsets;
  /** @type {number[][]} */
  #shown = [];

  /** @param {string[]} robots */
  constructor(robots) {
    this.#offsets = robots.map((id) => pointInputs(`Offset of ${id}`));
    const go = () => {
      const to = numbersIn(this.#destination);
      return to && this.go({ x: to[0], y: to[1] });
    };
    const reshape = () => {
      const all = numbersIn(this.#offsets.flat());
      const offsets =
        all && robots.map((robot, at) => ({ robot, x: all[2 * at], y: all[2 * at + 1] }));
      return offsets && command("Offsets", "offsets", { offsets });
    };
    onEnter(this.#destination, go);
    onEnter(this.#offsets.flat(), reshape);
    this.element = card(
      "Formation",
      html(
        "div",
        { class: "row" },
        "go to",
        ...this.#destination,
        button("Go", go, { id: "goto" }),
      ),
      note("With a leader, a click on the arena's floor sends the formation there."),
      html(
        "details",
        {},
        html("summary", { id: "shape" }, "Offsets"),
        table(
          ["robot", "x (m)", "y (m)"],
          robots.map((id, at) => [shortName(id, 14), ...this.#offsets[at]]),
        ),
        button("Send the offsets", reshape, {
          id: "send-offsets",
        }),
      ),
    );
  }

  /** @param {{x: number, y: number}} to */
  go(to) {
    command(`Go to (${to.x}, ${to.y})`, "goto", to);
  }

  /**
   * Leaves what the operator has typed into a field alone, until that very value changes.
   * @param {Course} course
   */
  show(course) {
    const points = [course.destination ?? [0, 0], ...course.offsets];
    [this.#destination, ...this.#offsets].forEach((inputs, at) =>
      inputs.forEach((input, d) => {
        if (points[at][d] !== this.#shown[at]?.[d]) {
          input.valueAsNumber = points[at][d];
        }
      }),
    );
    this.#shown = points;
  }
}
