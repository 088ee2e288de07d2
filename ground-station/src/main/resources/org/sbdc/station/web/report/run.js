// One run's part of a report.

import { badge, commandCard, note, pictureCard, tableCard, tile, wide } from "../drawing/cards.js";
import { html } from "../drawing/dom.js";
import { figure } from "../drawing/numbers.js";
import { Plot, unpackPlot } from "../drawing/plot.js";
import { detailsCard } from "./details.js";
import { Scrubber } from "./scrubber.js";

/** @import { TableData } from "../drawing/cards.js" */
/** @import { PackedPlot } from "../drawing/plot.js" */
/** @import { Details } from "./details.js" */
/** @import { Snapshots } from "./scrubber.js" */

/**
 * @typedef {object} Run
 * @property {string} title
 * @property {string} story
 * @property {string} about
 * @property {string} verdict
 * @property {string} reason
 * @property {{verdict: string | null, reason: string}} prediction
 * @property {number | null} off_average
 * @property {string | null} expect
 * @property {Record<string, number | string | null>} figures
 * @property {Snapshots | null} film
 * @property {PackedPlot[]} plots
 * @property {Details | null} details
 * @property {PackedPlot | null} timeline
 * @property {TableData[]} tables
 * @property {string} command
 * @property {string} command_note what the command does not repeat
 */

/** @param {string | null} verdict */
export function verdictBadge(verdict) {
  const mood = verdict === "consensus" ? "good" : verdict === "diverged" ? "bad" : "warn";
  return verdict === null ? badge("no promise", "plain") : badge(verdict, mood);
}

/**
 * Agreement on the wrong value must not pass for a success.
 * @param {Run} run
 */
export function caveat({ off_average: distance }) {
  return distance !== null && badge(`${figure(distance, 3)} off the true average`, "bad");
}

/** @param {Run} run */
function verdicts(run) {
  const side = (/** @type {string} */ name, /** @type {Run["prediction"]} */ { verdict, reason }) =>
    html(
      "section",
      { class: "card verdict" },
      html("h2", {}, name),
      verdictBadge(verdict),
      html("p", {}, reason),
    );
  const outcome = side("Outcome", run);
  outcome.id = "outcome";
  outcome.children[1].after(" ", caveat(run) || "");
  if (run.expect) {
    const met = run.expect === run.verdict;
    outcome.append(
      note(met ? "That is what the scenario expects." : `▲ The scenario expects ${run.expect}.`) ??
        "",
    );
  }
  return [side("Prediction", run.prediction), outcome];
}

/** @param {Run} run */
function repeatCard({ command, command_note: lacking }) {
  const box = commandCard(command);
  box.append(note(lacking) ?? "");
  return box;
}

/** @param {Run} run */
export function drawRun(run) {
  /** @type {Plot[]} */
  const plots = [];
  const scrubber =
    run.film && new Scrubber(run.film, (round) => plots.forEach((plot) => plot.moveCursor(round)));
  const plotCard = (/** @type {PackedPlot} */ packed) => {
    const besideArena = run.film?.shape.arena && plots.length === 0 && innerWidth > 760;
    const plot = new Plot(besideArena ? 475 : innerWidth > 760 ? 330 : 260);
    plot.show(unpackPlot(packed));
    plot.onPick = (round) => scrubber?.seek(round);
    plots.push(plot);
    return pictureCard(packed.title, plot, note(packed.note));
  };
  const pictures = [
    ...(scrubber ? [scrubber.element] : []),
    ...run.plots.map(plotCard),
    ...(run.details ? [detailsCard(run.details)] : []),
  ];
  if (pictures.length % 2 === 1) {
    wide(pictures[pictures.length - 1]);
  }
  // The last two tables are narrow, and share a row.
  const tables = run.tables.map(tableCard);
  tables.slice(0, -2).forEach(wide);
  const figures = Object.entries(run.figures).map(([label, value]) =>
    tile(label, typeof value === "string" ? value.replaceAll("-", "−") : figure(value, 3)),
  );
  return html(
    "div",
    { class: "cards" },
    ...verdicts(run),
    html("dl", { class: "tiles wide" }, ...figures),
    ...pictures,
    run.timeline && wide(plotCard(run.timeline)),
    ...tables,
    run.command && repeatCard(run),
  );
}
