// A picture from the server, with its marks drawn over it.

import { svg } from "../common/dom.js";

/**
 * @typedef {object} Picture
 * @property {string} png In base 64.
 * @property {number} width
 * @property {number} height
 * @property {{ kind: string, judgement: string, corners: number[][] }[]} marks
 */

/**
 * @param {Picture} picture
 * @param {string} label
 */
export function markedPicture({ png, width, height, marks }, label) {
  const bytes = Uint8Array.from(atob(png), (letter) => letter.charCodeAt(0));
  const href = URL.createObjectURL(new Blob([bytes], { type: "image/png" }));
  const image = svg("image", { href, width, height, onload: () => URL.revokeObjectURL(href) });

  const outlines = marks.map(({ kind, judgement, corners }) =>
    svg("polygon", { "data-kind": kind, "data-judgement": judgement, points: corners.join(" ") }),
  );
  const attributes = { class: "verify-picture", viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": label };
  return svg("svg", attributes, image, outlines);
}
