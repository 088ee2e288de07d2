// The report on one run, or on several with a summary to choose from.

import { brand } from "../drawing/cards.js";
import { button, embedded, fill, html, set } from "../drawing/dom.js";
import { caveat, drawRun, verdictBadge } from "./run.js";

/** @import { Run } from "./run.js" */

/** @type {{runs: Run[]}} */
const { runs } = embedded();
const stage = html("article");

const choices = runs.map((run, index) => {
  const choice = button("", () => (location.hash = `run-${index + 1}`), { class: "choice" });
  fill(
    choice,
    html("b", {}, `${index + 1}. ${run.title}`),
    html("span", { title: "predicted" }, verdictBadge(run.prediction.verdict)),
    html("span", { title: "outcome" }, verdictBadge(run.verdict), " ", caveat(run)),
  );
  return choice;
});

function showChosenRun() {
  const chosen = Math.max(
    0,
    runs.findIndex((_, index) => location.hash === `#run-${index + 1}`),
  );
  const run = runs[chosen];
  choices.forEach((choice, index) => set(choice, { "aria-current": index === chosen }));
  document.title = `${run.title}: ${run.verdict} · sbdc`;
  fill(
    stage,
    html("h1", {}, run.title),
    run.story && html("p", { id: "story" }, run.story),
    html("p", { class: "lead" }, run.about),
    drawRun(run),
  );
}

const columns = ["Choose a run", "predicted", "outcome"].map((name) => html("span", {}, name));
const summary =
  runs.length > 1 &&
  html("nav", { class: "card choices" }, html("div", {}, ...columns), ...choices);
document.body.append(html("main", {}, brand("report"), summary, stage));
addEventListener("hashchange", showChosenRun);
showChosenRun();
