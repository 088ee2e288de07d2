// The swarm as a graph, or in its arena. An edge's colour, width, dashes and label all tell how
// much of its margin is used.

import { drawFloor, frameFloor, goals } from "./arena.js";
import { fill, html, onWidth, say, set, svg } from "./dom.js";
import { textWidth } from "./labels.js";
import { fit, layOut } from "./layout.js";
import { tone } from "./marks.js";
import { figure, shorten, shortName } from "./numbers.js";

/** @import { Arena, Course, Frame, Path } from "./arena.js" */
/** @import { Link } from "./layout.js" */

/** @typedef {{robots: string[], edges: Link[], arena: Arena | null}} Shape */

/**
 * @typedef {object} EdgeLook
 * @property {number} used |δ| as a share of ξ
 * @property {string} [word] said in place of the share
 * @property {boolean} [cut]
 */

/**
 * @typedef {object} Moment
 * @property {number[][]} states
 * @property {EdgeLook[]} edges
 * @property {Path[]} paths so far; used in an arena only
 * @property {Path[]} [reach] what the arena must have room for, if more than the paths
 * @property {Course} [course] in place of the arena's offsets
 * @property {number} [leader] the index of the robot to mark as such
 * @property {string[]} [troubles] for each robot, a word if something is wrong with it
 * @property {boolean[]} [gone] for each robot, whether it no longer counts
 */

const MOST_LABELLED = 16;
const MOST_EDGE_LABELS = 8;
const KEY = [
  ["honest", "honest"],
  ["within", "inside ξ"],
  ["near", "over 75%"],
  ["past", "past ξ"],
  ["cut", "cut"],
];

/** @param {EdgeLook} look */
export function level({ used, cut }) {
  if (cut) {
    return "cut";
  }
  return used === 0 ? "honest" : used < 0.75 ? "within" : used < 1 ? "near" : "past";
}

/** @param {number} used */
export function share(used) {
  return used < 10 ? `${figure(100 * used, 3)}% of ξ` : "far past ξ";
}

export class SwarmPicture {
  picture = svg("svg", { role: "img", "aria-label": "The swarm" });
  element = html("div", { class: "plot" }, this.picture);
  #floor = svg("g");
  #labels = svg("g");
  #key = svg("g");
  #width = 0;
  /** @type {Moment | null} */
  #moment = null;
  /** The edge that is drawn as chosen. */
  picked = -1;
  /** @type {(edge: number) => void} */
  onPick = () => {};
  /** @type {Frame | null} */
  #frame = null;

  /**
   * @param {Shape} shape
   * @param {number} height in pixels, at most
   */
  constructor(shape, height) {
    this.shape = shape;
    this.height = height;
    this.places = shape.arena ? [] : layOut(shape.robots.length, shape.edges);
    const count = shape.robots.length;
    this.radius = count > 150 ? 2.5 : count > MOST_LABELLED ? 5 : shape.arena ? 7 : 11;
    this.lines = shape.edges.map(() => svg("path"));
    this.handles = shape.edges.map(({ first, second }, edge) => {
      const name = svg("title", {}, `${shape.robots[first]} – ${shape.robots[second]}`);
      const handle = svg("path", { class: "handle" }, name);
      handle.addEventListener("click", () => this.onPick(edge));
      return handle;
    });
    this.dots = shape.robots.map(() => svg("circle", { r: this.radius }, svg("title")));
    fill(
      this.picture,
      this.#floor,
      svg("g", { class: "unsaved" }, ...this.handles),
      svg("g", { class: count > MOST_LABELLED || shape.arena ? "crowd" : null }, ...this.lines),
      svg("g", {}, ...this.dots),
      this.#labels,
      this.#key,
    );
    onWidth(this.element, (width) => {
      this.#width = width;
      this.#drawKey();
      this.#draw();
    });
  }

  /** @param {Moment} moment */
  show(moment) {
    this.#moment = moment;
    this.#draw();
  }

  /**
   * Tells of each click on the bare floor, in metres to the centimetre.
   * @param {(x: number, y: number) => void} clicked
   */
  onFloor(clicked) {
    this.picture.addEventListener("click", ({ target, clientX, clientY }) => {
      const box = this.picture.getBoundingClientRect();
      const [x, y] = [clientX - box.left, clientY - box.top];
      const bare = target === this.picture || this.#floor.contains(/** @type {Node} */ (target));
      if (this.#frame && bare) {
        const { across, up } = this.#frame;
        if (x > across.from && x < across.to && y < up.from && y > up.to) {
          clicked(Number(across.value(x).toFixed(2)), Number(up.value(y).toFixed(2)));
        }
      }
    });
  }

  #pixelsHigh() {
    return Math.min(this.height, Math.round(this.#width * 0.95));
  }

  #drawKey() {
    const gap = Math.min(20, (this.#width - 320) / KEY.length);
    const y = this.#pixelsHigh() - 8;
    let x = 2;
    fill(this.#key);
    for (const [kind, label] of KEY) {
      this.#key.append(
        svg("path", { class: `edge ${kind}`, d: `M${x},${y}h14` }),
        svg("text", { class: "small", x: x + 18, y: y + 4 }, label),
      );
      x += 22 + textWidth(label) + gap;
    }
  }

  /**
   * Draws the floor, if there is one, and gives each robot's place on the page.
   * @param {Moment} moment
   */
  #place({ states, paths, reach, course, gone }) {
    const arena = this.shape.arena && { ...this.shape.arena, ...course, gone };
    const height = this.#pixelsHigh();
    const asPath = (/** @type {number[][]} */ points) => ({
      x: points.map(([x]) => x),
      y: points.map(([, y]) => y),
    });
    if (!arena) {
      const rim = this.shape.robots.length > MOST_LABELLED ? 12 : 44;
      return fit(this.places, this.#width, height - 20, rim);
    }
    const all = [
      ...(reach ?? paths),
      asPath(states),
      asPath(goals(arena, states)),
      asPath(arena.destination ? [arena.destination] : []),
    ];
    const frame = frameFloor(arena, all, [36, this.#width - 16, height - 42, 4]);
    this.#frame = frame;
    fill(this.#floor, drawFloor(arena, paths, states, frame));
    return states.map(([x = NaN, y = NaN]) => [frame.across.pixel(x), frame.up.pixel(y)]);
  }

  #draw() {
    const moment = this.#moment;
    if (!moment || this.#width === 0) {
      return;
    }
    set(this.picture, { width: this.#width, height: this.#pixelsHigh() });
    const places = this.#place(moment);
    fill(this.#labels, ...this.#drawEdges(moment, places), ...this.#drawRobots(moment, places));
  }

  /**
   * @param {Moment} moment
   * @param {number[][]} places
   */
  #drawEdges(moment, places) {
    const labels = this.shape.edges.flatMap(({ first, second }, edge) => {
      const [[x1, y1], [x2, y2]] = [places[first], places[second]];
      const look = moment.edges[edge];
      const d = Number.isNaN(x1 + y1 + x2 + y2) ? null : `M${x1},${y1}L${x2},${y2}`;
      set(this.lines[edge], { d, class: `edge ${level(look)}` });
      set(this.handles[edge], { d, class: edge === this.picked ? "handle picked" : "handle" });
      const text = look.word ?? (look.used === 0 || look.cut ? "" : share(look.used));
      if (!d || !text) {
        return [];
      }
      // Beside the edge, on its upper side.
      const length = (x2 < x1 ? -1 : 1) * (Math.hypot(x2 - x1, y2 - y1) || 1);
      const x = (x1 + x2) / 2 + ((y2 - y1) / length) * (textWidth(text) / 2 + 10);
      const y = (y1 + y2) / 2 - ((x2 - x1) / length) * 20 + 4;
      return [{ x, y, text, used: look.used }];
    });
    return labels
      .sort((a, b) => b.used - a.used)
      .slice(0, MOST_EDGE_LABELS)
      .map(({ x, y, text }) => caption(x, y, text, "strong"));
  }

  /**
   * @param {Moment} moment
   * @param {number[][]} places
   */
  #drawRobots({ states, leader, troubles, gone }, places) {
    const { robots, arena } = this.shape;
    const heights = places.map(([, y]) => y).filter(Number.isFinite);
    const middle = heights.reduce((sum, y) => sum + y, 0) / heights.length;
    // Robots stand close in an arena, and a word that fits them all would only overlap itself.
    const alike = arena !== null && new Set(troubles).size === 1;
    return places.flatMap(([x, y], robot) => {
      const dot = this.dots[robot];
      const lost = Number.isNaN(x + y);
      const trouble = troubles?.[robot] ?? "";
      const state = gone?.[robot] ? "" : states[robot].map((value) => figure(value)).join(", ");
      set(dot, {
        cx: lost ? null : x,
        cy: lost ? null : y,
        r: lost ? 0 : this.radius,
        class: `robot ${trouble ? "troubled" : tone(robot)}`,
      });
      say(dot.children[0], `${robots[robot]}: ${state} ${trouble}`);
      if (lost || (robots.length > MOST_LABELLED && robot !== leader)) {
        return [];
      }
      const detail = (alike ? "" : trouble) || (arena ? "" : shorten(state, 18));
      // On the side away from the middle, where the edges are not.
      const above = y < middle - 1;
      const top = above ? y - this.radius - (detail ? 19 : 5) : y + this.radius + 14;
      return [
        caption(x, top, (robot === leader ? "★ " : "") + shortName(robots[robot], 14), "strong"),
        caption(x, top + 14, detail, "small"),
      ];
    });
  }
}

/**
 * @param {number} x
 * @param {number} y
 * @param {string} text
 * @param {string} kind
 */
function caption(x, y, text, kind) {
  return svg("text", { x, y, class: `halo ${kind}`, "text-anchor": "middle" }, text);
}
