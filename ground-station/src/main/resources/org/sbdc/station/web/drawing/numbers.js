// Numbers and names as people read them.

const MOST_LISTED = 6;

/**
 * @param {number | null | undefined} value
 * @param {number} digits significant ones
 */
export function figure(value, digits = 4) {
  if (value === null || value === undefined) {
    return "–";
  }
  if (!Number.isFinite(value)) {
    return String(value).replace("Infinity", "∞").replace("-", "−");
  }
  const size = Math.abs(value);
  const plain = size === 0 || (size >= 1e-3 && size < 1e7);
  const text = plain
    ? String(size >= 10 ** digits ? Math.round(value) : Number(value.toPrecision(digits)))
    : value.toExponential(digits - 1).replace(/\.?0*e\+?/, "e");
  return text.replaceAll("-", "−");
}

/**
 * Reads an array that the station packed as base64 of little-endian doubles.
 * @param {string} packed
 */
export function unpack(packed) {
  const text = atob(packed);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) {
    bytes[at] = text.charCodeAt(at);
  }
  return new Float64Array(bytes.buffer);
}

/**
 * The index of the entry of a rising array that is nearest to a value.
 * @param {ArrayLike<number>} rising
 * @param {number} value
 */
export function nearest(rising, value) {
  let low = 0;
  let high = rising.length - 1;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    [low, high] = rising[middle] <= value ? [middle, high] : [low, middle];
  }
  return value - rising[low] <= rising[high] - value ? low : high;
}

/**
 * @param {string} text
 * @param {number} most characters
 */
export function shorten(text, most) {
  const characters = [...text];
  return characters.length <= most ? text : `${characters.slice(0, most - 1).join("")}…`;
}

/**
 * Shortens a name in its middle, since names in a fleet often differ only at their ends.
 * @param {string} name
 * @param {number} most characters
 */
export function shortName(name, most) {
  const characters = [...name];
  const tail = Math.floor(most / 2);
  return characters.length <= most
    ? name
    : [...characters.slice(0, most - tail - 1), "…", ...characters.slice(-tail)].join("");
}

/**
 * The first few of some names, and how many more there are.
 * @param {string[]} names
 */
export function listed(names) {
  const more = names.length - MOST_LISTED;
  return names.slice(0, MOST_LISTED).join(", ") + (more > 0 ? ` and ${more} more` : "");
}

/**
 * Turns a stable name such as `out_of_domain` into words.
 * @param {string} name
 */
export function words(name) {
  return name.replaceAll("_", " ");
}
