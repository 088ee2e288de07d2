// The words inside a plot, placed so that none covers another.

import { svg } from "./dom.js";

/** @import { Scale } from "./scale.js" */

const LINE_PIXELS = 14;
const GAP_PIXELS = 6;

const ruler = document.createElement("canvas").getContext("2d");
const { fontFamily } = getComputedStyle(document.body);

/**
 * The pixels that a text takes in a picture. Letters differ too much to go by their count.
 * @param {string} text
 * @param {boolean} bold
 */
export function textWidth(text, bold = false) {
  if (!ruler) {
    return 8 * text.length;
  }
  ruler.font = `${bold ? 600 : 400} 12px ${fontFamily}`;
  return ruler.measureText(text).width;
}

/**
 * As much of a text as fits.
 * @param {string} text
 * @param {number} pixels
 */
function fitted(text, pixels) {
  const characters = [...text];
  let shown = text;
  while (characters.length > 0 && textWidth(shown) > pixels) {
    characters.length = Math.floor(characters.length * Math.min(0.95, pixels / textWidth(shown)));
    shown = `${characters.join("")}…`;
  }
  return shown;
}

export class Labels {
  group = svg("g");
  /** @type {{left: number, right: number, y: number}[]} */
  #taken = [];

  /** @param {Scale} across */
  constructor(across) {
    this.across = across;
  }

  /**
   * Writes a text at the first of some heights that has room. With no room, it is left out.
   * @param {string} text
   * @param {number} x where it begins, unless it would leave the plot
   * @param {number[]} heights
   * @param {string} kind its classes
   */
  add(text, x, heights, kind = "") {
    const { from, to } = this.across;
    const shown = fitted(text, Math.max(170, (to - from) / 2));
    const width = textWidth(shown, kind.includes("name"));
    const left = Math.max(from, Math.min(x, to - width - 4));
    const right = left + width + GAP_PIXELS;
    const y = heights.find((height) =>
      this.#taken.every(
        (other) =>
          other.right < left || right < other.left || Math.abs(other.y - height) >= LINE_PIXELS,
      ),
    );
    if (y !== undefined && text) {
      this.#taken.push({ left, right, y });
      this.group.append(svg("text", { x: left, y, class: `halo ${kind}` }, shown));
    }
  }
}

/**
 * The heights of some lines of text, one under the other.
 * @param {number} top
 * @param {number} count
 */
export function linesFrom(top, count) {
  return Array.from({ length: count }, (_, line) => top + LINE_PIXELS * line);
}
