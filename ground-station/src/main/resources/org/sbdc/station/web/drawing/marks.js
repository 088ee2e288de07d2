// The parts of a plot: lines, points, rules, bands and the legend.

import { svg } from "./dom.js";
import { linesFrom, textWidth } from "./labels.js";
import { shorten, shortName } from "./numbers.js";

/** @import { Labels } from "./labels.js" */
/** @import { Scale } from "./scale.js" */

/**
 * @typedef {object} Series
 * @property {string} label
 * @property {"line" | "dashed" | "points" | "bars"} style bars join their points in pairs
 * @property {ArrayLike<number>} x
 * @property {ArrayLike<number>} y
 * @property {string} [tone] a class that gives its colour; by default, one for its position
 */

/** @typedef {{value: number, label: string}} Rule */
/** @typedef {{from: number, to: number, label: string}} Band */

const TONES = 8;
const LINES_OF_MARKS = 5;
const SHAPES = [
  "m-4,0a4,4 0 1,0 8,0a4,4 0 1,0 -8,0z",
  "m0,-5l5,9h-10z",
  "m-4,-4h8v8h-8z",
  "m0,-5.5l5.5,5.5l-5.5,5.5l-5.5,-5.5z",
];

/** @param {number} index */
export function tone(index) {
  return `tone${index % TONES}`;
}

/**
 * @param {Series[]} all
 * @param {number} index
 */
function look(all, index) {
  const series = all[index];
  const earlier = series.style === "points" ? all.slice(0, index) : [];
  return {
    classes: `${series.style} ${series.tone ?? (series.style === "dashed" ? "ink" : tone(index))}`,
    shape: SHAPES[earlier.filter((other) => other.style === "points").length % SHAPES.length],
  };
}

/**
 * Draws one series. A line breaks at a value that is not finite, with a cross where it does.
 * @param {Series[]} all
 * @param {number} index
 * @param {Scale} across
 * @param {Scale} up
 */
export function drawSeries(all, index, across, up) {
  const { style, x, y } = all[index];
  const { classes, shape } = look(all, index);
  let path = "";
  let previous = "";
  for (let at = 0; at < x.length; at++) {
    if (style !== "bars" && !across.shows(x[at])) {
      previous = "";
    } else if (!Number.isFinite(y[at])) {
      path += previous && style === "line" ? `M${previous}m-4,-4l8,8m0,-8l-8,8` : "";
      previous = "";
    } else {
      const point = `${across.pixel(x[at])},${up.pixel(y[at])}`;
      const begins = !previous || (style === "bars" && at % 2 === 0);
      path += style === "points" ? `M${point}${shape}` : begins ? `M${point}h0` : `L${point}`;
      previous = point;
    }
  }
  return svg("path", { class: classes, d: path });
}

/**
 * Names each line where it begins, so that colour is not all that tells them apart.
 * @param {Series[]} all
 * @param {Scale} across
 * @param {Scale} up
 * @param {Labels} labels
 */
export function addNames(all, across, up, labels) {
  const named = all.flatMap(({ style, label, x, y }, index) =>
    style === "line" && across.shows(x[0]) && !Number.isNaN(up.pixel(y[0]))
      ? [{ label, index, x: across.pixel(x[0]) + 5, y: up.pixel(y[0]) - 4 }]
      : [],
  );
  // Lines that begin together cannot be told apart by a name.
  const apart = named.filter(({ y }, at) =>
    named.slice(0, at).every((other) => Math.abs(other.y - y) >= 12),
  );
  for (const { label, index, x, y } of apart.length > 2 ? apart : []) {
    labels.add(shortName(label, 12), x, [y], `name ${tone(index)}`);
  }
}

/**
 * Lays the legend out in rows from the top left.
 * @param {Series[]} all
 * @param {(series: Series) => boolean} listed
 * @param {number} width
 */
export function drawLegend(all, listed, width) {
  const group = svg("g");
  let [x, y] = [2, 10];
  all.forEach((series, index) => {
    if (listed(series)) {
      const label = shorten(series.label, 40);
      const room = 40 + textWidth(label);
      [x, y] = x > 2 && x + room > width ? [2, y + 18] : [x, y];
      const { classes, shape } = look(all, index);
      const d = series.style === "points" ? `M${x + 9},${y}${shape}` : `M${x},${y}h18`;
      group.append(svg("path", { class: classes, d }), svg("text", { x: x + 23, y: y + 4 }, label));
      x += room;
    }
  });
  return { group, height: group.childElementCount > 0 ? y + 10 : 0 };
}

/**
 * Draws bands and upright rules. Each label takes the highest line that has room for it, and
 * pointing at a mark tells its whole words.
 * @param {Band[]} bands
 * @param {Rule[]} rules
 * @param {Scale} across
 * @param {Scale} up
 * @param {Labels} labels
 */
export function drawUprights(bands, rules, across, up, labels) {
  const group = svg("g");

  const uprights = [
    ...bands.map((band) => ({ ...band, kind: "band" })),
    ...rules.map(({ value, label }) => ({ from: value, to: value, label, kind: "rule" })),
  ].filter(({ from, to }) => to >= across.value(across.from) && from <= across.value(across.to));
  for (const { from, to, label, kind } of uprights.sort((a, b) => a.from - b.from)) {
    const x = across.pixel(from);
    const height = up.from - up.to;
    const ends = [...new Set([from, to])].filter((end) => across.shows(end));
    group.append(
      svg("rect", { class: "shade", x, y: up.to, width: across.pixel(to) - x, height }),
      svg("path", {
        class: kind,
        d: ends.map((end) => `M${across.pixel(end)},${up.to}v${height}`).join(""),
      }),
    );
    const handle = { class: "unsaved", x: x - 4, y: up.to, width: 8, height, fill: "transparent" };
    group.append(svg("rect", handle, svg("title", {}, label)));
    labels.add(label, x + 5, linesFrom(up.to + 12, LINES_OF_MARKS));
  }
  return group;
}

/**
 * @param {Rule} rule
 * @param {Scale} across
 * @param {Scale} up
 * @param {Labels} labels
 */
export function drawLevel(rule, across, up, labels) {
  const y = up.pixel(rule.value);
  labels.add(rule.label, across.to, y - up.to < 16 ? [y + 14] : [y - 5, y + 14]);
  return svg("path", { class: "rule", d: `M${across.from},${y}H${across.to}` });
}
