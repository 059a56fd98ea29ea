// The measures of one barcode. Values, limits and verdicts are the library's.

import { h } from "../common/dom.js";
import { formatNumber, t } from "../common/words.js";
import { verdict } from "./judgement.js";

/**
 * @typedef {object} Measure
 * @property {string} name
 * @property {number | null} value
 * @property {boolean} or_more
 * @property {string} unit
 * @property {number | null} lower_limit
 * @property {number | null} upper_limit
 * @property {import("./judgement.js").Judgement} judgement
 */

/** @type {Record<string, string | undefined>} */
const NAMES = {
  module: "verify.measure.module",
  length: "verify.measure.length",
  height: "verify.measure.height",
  bar_growth: "verify.measure.growth",
  quiet_left: "verify.measure.quietLeft",
  quiet_right: "verify.measure.quietRight",
  quiet_above: "verify.measure.quietAbove",
  quiet_below: "verify.measure.quietBelow",
  skew: "verify.measure.skew",
  bar_reflectance: "verify.measure.barReflectance",
  space_reflectance: "verify.measure.spaceReflectance",
  reflectance_difference: "verify.measure.difference",
  print_contrast: "verify.measure.printContrast",
  bottom_margin: "verify.measure.bottomMargin",
  side_margin: "verify.measure.sideMargin",
  franking_clearance: "verify.measure.franking",
  direction: "verify.measure.direction",
  estimated_contrast: "verify.measure.contrast",
  estimated_modulation: "verify.measure.modulation",
  estimated_defects: "verify.measure.defects",
  estimated_decodability: "verify.measure.decodability",
  estimated_grade: "verify.measure.grade",
};
/** @type {Record<string, string | undefined>} */
const UNITS = { "mm": "\u00a0mm", "degrees": "°", "%": "\u00a0%" };
const GRAVEST_FIRST = ["fail", "warning", "not-judged", "at-limit", "pass", "no-limit"];

/** @param {Measure[]} measures */
export function measuresTable(measures) {
  /** @param {Measure} measure */
  const rank = (measure) => GRAVEST_FIRST.indexOf(measure.judgement);
  const head = h(
    "tr",
    null,
    h("th", { scope: "col" }, t("verify.measure")),
    h("th", { scope: "col", class: "number" }, t("verify.value")),
    h("th", { scope: "col", class: "number" }, t("verify.limit")),
    h("th", { scope: "col" }, t("verify.verdict")),
  );
  const rows = [...measures].sort((a, b) => rank(a) - rank(b)).map(row);
  return h("table", { class: "table verify-measures" }, h("thead", null, head), h("tbody", null, rows));
}

/** @param {Measure} measure */
function row({ name, value, or_more, unit, lower_limit, upper_limit, judgement }) {
  /** @param {number} number */
  const bare = (number) => formatNumber(number, { maximumFractionDigits: 4 });
  /** @param {number} number */
  const amount = (number) => bare(number) + (UNITS[unit] ?? "");

  let limit = "";
  if (lower_limit !== null && upper_limit !== null) {
    limit = t("verify.between", { least: bare(lower_limit), most: amount(upper_limit) });
  } else if (lower_limit !== null) {
    limit = `≥ ${amount(lower_limit)}`;
  } else if (upper_limit !== null) {
    limit = `≤ ${amount(upper_limit)}`;
  }

  const word = NAMES[name];
  return h(
    "tr",
    null,
    h("th", { scope: "row" }, word ? t(word) : name),
    h("td", { class: "number" }, value === null ? "–" : [or_more && "≥ ", amount(value)]),
    h("td", { class: "number muted" }, limit),
    h("td", null, judgement !== "no-limit" && verdict(judgement)),
  );
}
