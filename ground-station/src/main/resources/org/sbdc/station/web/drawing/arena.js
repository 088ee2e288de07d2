// The floor under robots that move: grid, fence, obstacles, paths, goals and keep-out.

import { svg } from "./dom.js";
import { tone } from "./marks.js";
import { Extent, Scale } from "./scale.js";

/**
 * @typedef {object} Arena
 * @property {number} keep_out_m between centres
 * @property {number[] | null} fence least x, most x, least y, most y
 * @property {number[][]} obstacles x, y and radius of each
 * @property {number[][]} offsets each robot's place in the formation
 * @property {boolean} [turns] whether the formation may end turned or mirrored
 * @property {number[] | null} [destination] of the latest goto
 * @property {boolean[]} [gone] for each robot, whether the formation goes on without it
 */

/** @typedef {{offsets: number[][], destination: number[] | null}} Course */
/** @typedef {{x: ArrayLike<number>, y: ArrayLike<number>}} Path */
/** @typedef {{across: Scale, up: Scale}} Frame */

const MOST_ZOOM_OUT = 1.6;
const OBSTACLE_CORNERS = 72;

/**
 * Scales that show every path at one size in both directions.
 * @param {Path[]} paths
 * @param {number} room to leave around them, in their own unit
 * @param {number[]} box left, right, bottom and top, in pixels
 * @returns {Frame}
 */
function frameAround(paths, room, [left, right, bottom, top]) {
  const [wide, tall] = [new Extent(), new Extent()];
  for (const { x, y } of paths) {
    for (let at = 0; at < x.length; at++) {
      wide.add(x[at]);
      tall.add(y[at]);
    }
  }
  const perPixel = Math.max(
    (wide.high - wide.low + 2 * room) / (right - left),
    (tall.high - tall.low + 2 * room) / (bottom - top),
  );
  const scale = (/** @type {Extent} */ extent, /** @type {number[]} */ [from, to]) => {
    const [middle, half] = [(extent.low + extent.high) / 2, (perPixel * Math.abs(to - from)) / 2];
    extent.add(middle - half);
    extent.add(middle + half);
    return new Scale(extent, from, to, 0);
  };
  return { across: scale(wide, [left, right]), up: scale(tall, [bottom, top]) };
}

/**
 * Frames the paths, and the fence and the obstacles too unless that would leave them small.
 * @param {Arena} arena
 * @param {Path[]} paths
 * @param {number[]} box left, right, bottom and top, in pixels
 */
export function frameFloor({ fence, obstacles, keep_out_m: keepOut }, paths, box) {
  const close = frameAround(paths, 0.15 + keepOut, box);
  const corners = fence ? [{ x: fence.slice(0, 2), y: fence.slice(2) }] : [];
  const discs = obstacles.map(([x, y, r]) => ({ x: [x - r, x + r], y: [y - r, y + r] }));
  const whole = frameAround([...paths, ...corners, ...discs], 0.15 + keepOut, box);
  const metres = (/** @type {Frame} */ { up }) => up.high - up.low;
  return metres(whole) < MOST_ZOOM_OUT * metres(close) ? whole : close;
}

/**
 * The sides of the fence that are in view.
 * @param {number[]} fence
 * @param {Frame} frame
 */
function drawFence([west, east, south, north], { across, up }) {
  const uprights = [west, east]
    .filter((x) => across.shows(x))
    .map((x) => `M${across.pixel(x)},${up.pixel(south)}V${up.pixel(north)}`);
  const levels = [south, north]
    .filter((y) => up.shows(y))
    .map((y) => `M${across.pixel(west)},${up.pixel(y)}H${across.pixel(east)}`);
  const sides = [...uprights, ...levels];
  const corner = { x: across.pixel(west) + 5, y: up.pixel(north) + 14 };
  return [
    svg("path", { class: "fence", d: sides.join("") }),
    svg("text", corner, sides.length > 0 ? "fence" : "the fence is further out"),
  ];
}

/**
 * An obstacle, as a polygon whose corners stay in the picture.
 * @param {number[]} disc x, y and radius
 * @param {Frame} frame
 */
function drawObstacle([x, y, radius], { across, up }) {
  const within = (/** @type {Scale} */ scale, /** @type {number} */ value) =>
    scale.pixel(Math.min(Math.max(value, scale.low), scale.high));
  const corners = Array.from({ length: OBSTACLE_CORNERS }, (_, corner) => {
    const angle = (2 * Math.PI * corner) / OBSTACLE_CORNERS;
    return [within(across, x + radius * Math.cos(angle)), within(up, y + radius * Math.sin(angle))];
  });
  const title = svg("title", {}, `obstacle at [${x}, ${y}], radius ${radius} m`);
  return svg("polygon", { class: "obstacle", points: corners.join(" ") }, title);
}

/** @param {number[][]} points */
function centred(points) {
  const middle = [0, 1].map((d) => points.reduce((sum, at) => sum + at[d], 0) / points.length);
  return { middle, around: points.map(([x, y]) => [x - middle[0], y - middle[1]]) };
}

/**
 * The turn, with or without a mirroring, that brings some centred places nearest to some points.
 * @param {number[][]} places
 * @param {number[][]} points
 * @returns {(place: number[]) => number[]}
 */
function bestTurn(places, points) {
  const fits = [1, -1].map((mirror) => {
    let [along, across] = [0, 0];
    places.forEach(([x, y], at) => {
      along += x * points[at][0] + mirror * y * points[at][1];
      across += x * points[at][1] - mirror * y * points[at][0];
    });
    return { mirror, angle: Math.atan2(across, along), match: Math.hypot(along, across) };
  });
  const { mirror, angle } = fits[0].match >= fits[1].match ? fits[0] : fits[1];
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return ([x, y]) => [cos * x - sin * mirror * y, sin * x + cos * mirror * y];
}

/**
 * Where each robot belongs, if the formation closes around the present centre of those in it.
 * @param {Arena} arena
 * @param {number[][]} positions
 */
export function goals({ offsets, gone, turns }, positions) {
  const isKnown = positions.map(
    (point, robot) => !gone?.[robot] && point.length > 0 && point.every(Number.isFinite),
  );
  const points = centred(positions.filter((_, robot) => isKnown[robot]));
  const places = centred(offsets.filter((_, robot) => isKnown[robot]));
  return offsets
    .filter((_, robot) => isKnown.includes(true) && !gone?.[robot])
    .map(([x, y]) => [x - places.middle[0], y - places.middle[1]])
    .map(turns ? bestTurn(places.around, points.around) : (place) => place)
    .map(([x, y]) => [points.middle[0] + x, points.middle[1] + y]);
}

/**
 * @param {Arena} arena
 * @param {Path[]} paths
 * @param {number[][]} positions
 * @param {Frame} frame
 */
export function drawFloor(arena, paths, positions, { across, up }) {
  const at = (/** @type {number} */ x, /** @type {number} */ y) =>
    `${across.pixel(x)},${up.pixel(y)}`;
  const [columns, rows] = [across.ticks(60), up.ticks(60)];
  const grid =
    columns.map(({ value }) => `M${across.pixel(value)},${up.from}V${up.to}`).join("") +
    rows.map(({ value }) => `M${across.from},${up.pixel(value)}H${across.to}`).join("");
  const floor = svg(
    "g",
    { class: "axes" },
    svg("path", { class: "grid", d: grid }),
    ...columns.map(({ value, label }) =>
      svg(
        "text",
        { x: across.pixel(value), y: up.from + 15, "text-anchor": "middle" },
        `${label} m`,
      ),
    ),
    ...rows.map(({ value, label }) =>
      svg("text", { x: across.from - 5, y: up.pixel(value) + 4, "text-anchor": "end" }, label),
    ),
  );
  floor.append(...(arena.fence ? drawFence(arena.fence, { across, up }) : []));
  const r = ((arena.keep_out_m / 2) * (across.to - across.from)) / (across.high - across.low);
  floor.append(...arena.obstacles.map((disc) => drawObstacle(disc, { across, up })));
  positions.forEach(([x, y], robot) => {
    const points = Array.from(paths[robot].x, (pathX, step) => at(pathX, paths[robot].y[step]));
    const trail = points.filter((point) => !point.includes("NaN")).join(" ");
    floor.append(svg("polyline", { class: `line trail ${tone(robot)}`, points: trail }));
    if (Number.isFinite(x + y)) {
      floor.append(svg("circle", { class: "keep-out", cx: across.pixel(x), cy: up.pixel(y), r }));
    }
  });
  const crosses = goals(arena, positions).map(([x, y]) => `M${at(x, y)}m-10,0h20m-10,-10v20`);
  floor.append(svg("path", { class: "goal", d: crosses.join("") }));
  if (arena.destination) {
    const [x, y] = arena.destination;
    floor.append(
      svg("path", { class: "goal", d: `M${at(x, y)}m-7,0l7,-7l7,7l-7,7z` }),
      svg("text", { x: across.pixel(x) + 10, y: up.pixel(y) - 6 }, "goto"),
    );
  }
  return floor;
}
