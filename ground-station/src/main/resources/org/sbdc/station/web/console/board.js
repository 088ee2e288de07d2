// Everything under the bar, for one swarm.

import { pictureCard } from "../drawing/cards.js";
import { html } from "../drawing/dom.js";
import { Plot } from "../drawing/plot.js";
import { SwarmPicture } from "../drawing/swarm.js";
import { Alerts } from "./alerts.js";
import { AttackPanel } from "./attack.js";
import { DesignPanel } from "./design.js";
import { EdgePanel } from "./edge.js";
import { FormationPanel } from "./formation.js";
import { History } from "./history.js";
import { LinkPanel } from "./link.js";
import { ReplayPanel } from "./replay.js";
import { believed, Robots, trouble } from "./robots.js";
import { Toolbar } from "./toolbar.js";

/** @import { Shape } from "../drawing/swarm.js" */
/** @import { Live } from "./api.js" */
/** @import { PosePrompt } from "./poses.js" */

const MOST_COORDINATES = 8;

/** A robot that is anything else takes no part in the formation. */
const COUNTED = ["present", "late", "cloned"];

/** @param {Live} live */
function weakestEdge({ edges }) {
  const xi = edges.map((edge) => edge.xi ?? Infinity);
  return xi.reduce((best, margin, edge) => (margin < xi[best] * (1 - 1e-9) ? edge : best), 0);
}

export class Board {
  #toolbar;
  #link = new LinkPanel();
  #spread;
  #states;
  #coordinate = html("select", { class: "quiet", "aria-label": "Coordinate", hidden: true });
  history = new History(0);

  /**
   * @param {Live} live
   * @param {Shape} shape
   * @param {PosePrompt} poses
   */
  constructor(live, shape, poses) {
    this.#toolbar = new Toolbar(live);
    const linked = live.edges.length > 0;
    const picked = weakestEdge(live);
    const roomy = shape.arena !== null || shape.robots.length > 16;
    this.swarm = new SwarmPicture(shape, (roomy ? 380 : 290) + (live.mode === "bench" ? 0 : 110));
    this.#spread = new Plot(roomy ? 290 : 245);
    this.#states = new Plot(roomy ? 290 : 245);
    this.edge = linked ? new EdgePanel(live, picked) : null;
    this.attack = linked && live.mode === "bench" ? new AttackPanel(live, picked) : null;
    this.design = linked && live.mode !== "replay" ? new DesignPanel() : null;
    this.formation =
      live.course && live.mode !== "replay" ? new FormationPanel(shape.robots) : null;
    this.swarm.onFloor((x, y) => this.formation?.go({ x, y }));
    this.replay = live.replay && new ReplayPanel(live.replay);
    this.alerts = new Alerts(live.mode !== "replay");
    this.robots = new Robots(live, shape.arena && poses);
    this.swarm.onPick = (edge) => this.edge?.pick(edge);
    const states = pictureCard("States", this.#states);
    states.querySelector("h2")?.after(this.#coordinate);
    const swarm = pictureCard(shape.arena ? "Arena" : "Swarm", this.swarm);
    const spread = pictureCard("Spread", this.#spread);
    [swarm, spread].forEach((first) => first.classList.add("first"));
    this.element = html(
      "main",
      {},
      this.#toolbar.element,
      this.replay?.element,
      html(
        "div",
        { class: "cards" },
        html(
          "div",
          { class: "column" },
          swarm,
          this.formation?.element,
          this.attack?.element,
          this.edge?.element,
        ),
        html("div", { class: "column" }, spread, states, this.design?.element),
        this.alerts.element,
        this.robots.element,
        this.#link.element,
      ),
    );
  }

  /** @param {number} window how many samples to keep */
  beginRun(window) {
    this.history = new History(window);
    this.alerts.clear();
    [this.#spread, this.#states].forEach((plot) => plot.zoomTo(null));
  }

  /** @param {Live} live */
  show(live) {
    this.history.add(live.samples);
    this.alerts.show(live);
    this.#toolbar.show(live);
    this.replay?.show(live);
    this.robots.show(live);
    this.#link.show(live);
    this.design?.show(live);
    this.edge?.show(live);
    this.swarm.picked = this.edge?.picked() ?? -1;
    this.attack?.show(live, this.swarm.picked);
    if (live.course) {
      this.formation?.show(live.course);
    }
    this.#offerCoordinates(live);
    this.swarm.show({
      states: live.robots.map((robot) => believed(robot)?.map((value) => value ?? NaN) ?? []),
      edges: live.edges.map((edge) => ({ used: edge.margin_used ?? 0, cut: !edge.live })),
      paths: this.swarm.shape.arena ? this.history.paths(live.robots.length) : [],
      course: live.course,
      troubles: live.robots.map((robot) => trouble(robot, live)),
      leader: live.robots.findIndex(({ id }) => id === live.leader),
      gone: live.robots.map(({ presence }) => !COUNTED.includes(presence)),
    });
    this.#spread.show(this.history.spread(live));
    this.#states.show(this.history.states(live, Math.max(0, this.#coordinate.selectedIndex)));
  }

  /** @param {Live} live */
  #offerCoordinates(live) {
    const count = Math.min(
      MOST_COORDINATES,
      live.robots.find(({ state }) => state)?.state?.length ?? 0,
    );
    for (let d = this.#coordinate.length; d < count; d++) {
      this.#coordinate.append(html("option", {}, this.swarm.shape.arena ? "xy"[d] : `x${d + 1}`));
    }
    this.#coordinate.hidden = this.#coordinate.length < 2;
  }
}
