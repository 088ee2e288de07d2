// A plot of any one number of a law's whole state.

import { note, pictureCard } from "../drawing/cards.js";
import { html } from "../drawing/dom.js";
import { unpack } from "../drawing/numbers.js";
import { Plot } from "../drawing/plot.js";

/** @import { Series } from "../drawing/marks.js" */

/**
 * @typedef {object} Details
 * @property {string[]} robots
 * @property {string} rounds packed
 * @property {string[]} values for each number of the state, packed: by robot, then round
 */

/** @param {Details} details */
export function detailsCard({ robots, rounds, values }) {
  const x = unpack(rounds);
  const plot = new Plot(330);
  const names = values.map((_, at) => html("option", {}, `s${at + 1}`));
  const choice = html("select", { id: "detail", "aria-label": "Number of the state" }, ...names);
  const show = () => {
    const all = unpack(values[choice.selectedIndex]);
    /** @type {Series[]} */
    const series = robots.map((label, robot) => ({
      label,
      style: "line",
      x,
      y: all.subarray(robot * x.length, (robot + 1) * x.length),
    }));
    plot.show({
      title: "The law's state",
      x: { label: "round" },
      y: { label: choice.value },
      series,
      bands: [],
    });
  };
  choice.addEventListener("change", show);
  show();
  const sampled = x.length > 1 && x[1] - x[0] > 1;
  const box = pictureCard(
    "The law's state",
    plot,
    note(sampled ? `One round in ${x[1] - x[0]} is drawn. "sbdc export" gives them all.` : ""),
  );
  box.querySelector("h2")?.after(choice);
  return box;
}
