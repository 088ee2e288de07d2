// A plot in SVG, which is what lets it be saved as one. Drag to zoom; double-click to go back.

import { fill, html, onWidth, say, set, svg } from "./dom.js";
import { Labels, textWidth } from "./labels.js";
import { addNames, drawLegend, drawLevel, drawSeries, drawUprights } from "./marks.js";
import { figure, nearest, shorten, unpack } from "./numbers.js";
import { Extent, Scale } from "./scale.js";

/** @import { Band, Rule, Series } from "./marks.js" */

/**
 * @typedef {object} Axis
 * @property {string} label
 * @property {boolean} [log]
 * @property {Rule[]} [rules]
 * @property {string[]} [lanes] names for the values 0, −1, −2 and so on
 * @property {number[]} [include] values that the axis shows, whatever the data
 */

/**
 * @typedef {object} PlotData
 * @property {string} title
 * @property {string} [note]
 * @property {Axis} x
 * @property {Axis} y
 * @property {Series[]} series
 * @property {Band[]} bands
 */

/** @typedef {Omit<Series, "x" | "y"> & {x: string, y: string}} PackedSeries */
/** @typedef {Omit<PlotData, "series"> & {series: PackedSeries[]}} PackedPlot */

/** With more series than this, a legend would crowd the plot out, and pointing names them. */
const MOST_NAMED = 10;

/**
 * @param {PackedPlot} packed
 * @returns {PlotData}
 */
export function unpackPlot(packed) {
  const series = packed.series.map((each) => ({ ...each, x: unpack(each.x), y: unpack(each.y) }));
  return { ...packed, series };
}

export class Plot {
  picture = svg("svg", { role: "img" });
  #tip = html("div", { class: "tip", hidden: true });
  element = html("div", { class: "plot" }, this.picture, this.#tip);
  #cursor = svg("path", { class: "cursor unsaved" });
  #selection = svg("rect", { class: "selection unsaved" });
  #width = 0;
  #cursorAt = NaN;
  /** @type {number[] | null} */
  #zoom = null;
  /** @type {number | null} */
  #dragFrom = null;
  /** @type {PlotData | null} */
  #data = null;
  /** @type {{across: Scale, up: Scale} | null} */
  #scales = null;
  /** @type {(x: number) => void} */
  onPick = () => {};

  /** @param {number} height in pixels */
  constructor(height = 280) {
    this.height = height;
    onWidth(this.element, (width) => {
      this.#width = width;
      this.#draw();
    });
    this.picture.addEventListener("pointerdown", (event) => (this.#dragFrom = event.offsetX));
    this.picture.addEventListener("pointermove", (event) => this.#point(event));
    this.picture.addEventListener("pointerup", (event) => this.#release(event.offsetX));
    this.picture.addEventListener("pointerleave", () => this.#letGo());
    this.picture.addEventListener("dblclick", () => this.zoomTo(null));
  }

  /** @param {PlotData} data */
  show(data) {
    this.#data = data;
    // A live plot moves on, and a zoom on what it has left behind would show nothing.
    const end = Math.max(...(this.#zoom ?? [Infinity]));
    this.zoomTo(data.series.some(({ x }) => x[0] < end) ? this.#zoom : null);
  }

  /** @param {number} x */
  moveCursor(x) {
    this.#cursorAt = x;
    const scales = this.#scales;
    const d = scales?.across.shows(x)
      ? `M${scales.across.pixel(x)},${scales.up.from}V${scales.up.to}`
      : null;
    set(this.#cursor, { d });
  }

  #draw() {
    const data = this.#data;
    if (!data || this.#width === 0) {
      return;
    }
    const { series, x, y } = data;
    const few = series.length <= MOST_NAMED;
    const listed = (/** @type {Series} */ each) =>
      !y.lanes && series.length > 1 && each.label !== "" && (few || each.style === "dashed");
    const legend = drawLegend(series, listed, this.#width);
    const height = y.lanes ? 50 + 26 * y.lanes.length : this.height;
    const { wide, tall } = extents(data, this.#zoom);
    const up = new Scale(tall, height - 38, legend.height + 8, y.lanes ? 0 : 0.07);
    const levels =
      y.lanes?.map((lane, at) => ({
        value: -at,
        label: shorten(lane, this.#width > 600 ? 44 : 18),
      })) ?? up.ticks(34);
    const left = Math.max(24, ...levels.map(({ label }) => textWidth(label))) + (y.label ? 30 : 14);
    const scattered = !y.lanes && series.some((each) => each.style === "points");
    const across = new Scale(wide, left, this.#width - 14, scattered ? 0.03 : 0);
    this.#scales = { across, up };
    set(this.picture, { width: this.#width, height, "aria-label": data.title });
    const labels = new Labels(across);
    fill(
      this.picture,
      drawAxes(data, levels, across, up),
      svg(
        "g",
        { class: few ? null : "crowd" },
        ...series.map((_, index) => drawSeries(series, index, across, up)),
      ),
      ...(y.rules ?? []).map((rule) => drawLevel(rule, across, up, labels)),
      drawUprights(data.bands, x.rules ?? [], across, up, labels),
      labels.group,
      legend.group,
      this.#cursor,
      this.#selection,
    );
    if (few && series.length > 3 && data.bands.length === 0) {
      addNames(series, across, up, labels);
    }
    this.moveCursor(this.#cursorAt);
  }

  /** @param {PointerEvent} event */
  #point({ offsetX, offsetY }) {
    if (!this.#data || !this.#scales) {
      return;
    }
    const { across, up } = this.#scales;
    if (this.#dragFrom !== null) {
      const [x, width] = [Math.min(this.#dragFrom, offsetX), Math.abs(this.#dragFrom - offsetX)];
      set(this.#selection, { x, width, y: up.to, height: up.from - up.to });
    }
    let best = { distance: 40, text: "" };
    for (const { label, style, x, y } of this.#data.series) {
      const candidates =
        style === "points" ? Array.from(x).keys() : [nearest(x, across.value(offsetX))];
      for (const at of candidates) {
        const distance = Math.hypot(across.pixel(x[at]) - offsetX, up.pixel(y[at]) - offsetY);
        if (distance < best.distance) {
          const value = this.#data.y.lanes ? "" : `: ${figure(y[at], 6)}`;
          best = {
            distance,
            text: `${label}${value} at ${this.#data.x.label} ${figure(x[at], 6)}`,
          };
        }
      }
    }
    say(this.#tip, best.text);
    this.#tip.hidden = best.text === "";
  }

  /** @param {number} pixel */
  #release(pixel) {
    const [from, across] = [this.#dragFrom, this.#scales?.across];
    this.#letGo();
    if (from !== null && across) {
      if (Math.abs(pixel - from) > 12) {
        this.zoomTo([across.value(from), across.value(pixel)]);
      } else {
        this.onPick(across.value(pixel));
      }
    }
  }

  #letGo() {
    this.#dragFrom = null;
    this.#tip.hidden = true;
    set(this.#selection, { width: 0 });
  }

  /** @param {number[] | null} range */
  zoomTo(range) {
    this.#zoom = range;
    this.#draw();
  }
}

/**
 * What each axis has to show.
 * @param {PlotData} data
 * @param {number[] | null} zoom
 */
function extents({ series, x, y }, zoom) {
  const wide = new Extent(x.log);
  const tall = new Extent(y.log);
  for (const value of zoom ?? [
    ...(x.include ?? []),
    ...(x.rules ?? []).map((rule) => rule.value),
  ]) {
    wide.add(value);
  }
  for (const each of series) {
    for (let at = 0; at < each.x.length; at++) {
      if (!zoom) {
        wide.add(each.x[at]);
      }
      if (each.x[at] >= wide.low && each.x[at] <= wide.high) {
        tall.add(each.y[at]);
      }
    }
  }
  const lanes = y.lanes ? [0.5, 0.5 - y.lanes.length] : [];
  [...lanes, ...(y.rules ?? []).map((rule) => rule.value)].forEach((value) => tall.add(value));
  return { wide, tall };
}

/**
 * @param {PlotData} data
 * @param {Rule[]} levels
 * @param {Scale} across
 * @param {Scale} up
 */
function drawAxes({ x, y }, levels, across, up) {
  const columns = across.ticks(Math.min(70, (across.to - across.from) / 6), x.label === "round");
  const grid =
    levels.map(({ value }) => `M${across.from},${up.pixel(value)}H${across.to}`).join("") +
    columns.map(({ value }) => `M${across.pixel(value)},${up.from}V${up.to}`).join("");
  const middle = { "text-anchor": "middle" };
  const turned = `translate(11,${(up.from + up.to) / 2}) rotate(-90)`;
  return svg(
    "g",
    { class: "axes" },
    svg("path", { class: "grid", d: grid }),
    ...levels.map(({ value, label }) =>
      svg("text", { x: across.from - 6, y: up.pixel(value) + 4, "text-anchor": "end" }, label),
    ),
    ...columns.map(({ value, label }) =>
      svg("text", { ...middle, x: across.pixel(value), y: up.from + 16 }, label),
    ),
    svg("text", { ...middle, x: (across.from + across.to) / 2, y: up.from + 33 }, x.label),
    svg("text", { ...middle, transform: turned }, y.label),
  );
}
