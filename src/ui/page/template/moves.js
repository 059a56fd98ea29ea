// What a drag or an arrow key does to the values of a part, in mm.

/** @typedef {import("./session.js").Area} Area */
/** @typedef {import("./session.js").Values} Values */

const SMALLEST_MM = 3;
const SMALLEST_PT = 4;

/** @param {number} mm */
const tenths = (mm) => Math.round(mm * 10) / 10;

/**
 * @param {number} value
 * @param {number} lowest
 * @param {number} highest
 */
const within = (value, lowest, highest) => Math.max(lowest, Math.min(value, highest));

/**
 * A part stays where it can be taken up again.
 * @param {Values} from
 * @param {number} right
 * @param {number} down
 * @param {Area} piece
 */
export function moved(from, right, down, piece) {
  return {
    x: right === 0 ? from.x : tenths(within(from.x + right, 0, piece.width - SMALLEST_MM)),
    y: down === 0 ? from.y : tenths(within(from.y + down, 0, piece.height - SMALLEST_MM)),
  };
}

/**
 * @param {import("./session.js").DrawnPart} from
 * @param {string} handle Such as "se", by the points of the compass.
 * @param {number} right
 * @param {number} down
 * @returns {Values}
 */
export function resized({ part, area, values }, handle, right, down) {
  // A text and a picture keep their proportions, and follow the drag along their diagonal.
  const growth = 1 + (right * area.width + down * area.height) / (area.width ** 2 + area.height ** 2);
  if (part.table === "text") {
    return { size: Math.max(SMALLEST_PT, Math.round(values.size * growth * 2) / 2) };
  }
  if (part.table === "picture") {
    return { width: Math.max(SMALLEST_MM, tenths(values.width * growth)) };
  }

  const [x, width] = stretched(values.x, values.width, right, handle.includes("w"), handle.includes("e"));
  const [y, height] = stretched(values.y, values.height, down, handle.includes("n"), handle.includes("s"));
  return { x, y, width, height };
}

/**
 * @param {number} start
 * @param {number} length
 * @param {number} by
 * @param {boolean} atStart
 * @param {boolean} atEnd
 */
function stretched(start, length, by, atStart, atEnd) {
  if (atStart) {
    const shift = within(by, -start, length - SMALLEST_MM);
    return [tenths(start + shift), tenths(length - shift)];
  }
  return [start, atEnd ? Math.max(SMALLEST_MM, tenths(length + by)) : length];
}
