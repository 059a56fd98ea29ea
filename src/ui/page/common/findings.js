// Shows what the library found, and why a request failed.
//
//   findingsList(result.findings)      from `call.findings(..)`; null if there are none
//   problemBox(error)                  anything that was caught

import { Problem } from "./api.js";
import { badge, icon, notice } from "./controls.js";
import { h } from "./dom.js";
import { pick, t } from "./words.js";

/**
 * @typedef {object} Place
 * @property {string} [file]
 * @property {number} [line]
 * @property {string} [cell]
 * @property {number} [page]
 * @property {string} [mailing]
 * @property {number} [item]
 * @property {string} [value]
 * @property {string} [limit]
 */
/**
 * @typedef {object} Finding
 * @property {string} code
 * @property {"note" | "warning" | "error"} severity
 * @property {string} message
 * @property {string} [remedy]
 * @property {number} count
 * @property {Place[]} places
 * @property {Record<import("./words.js").Language, Finding>} [languages]
 */

const SEVERITIES = { error: "finding.error", warning: "finding.warning", note: "finding.note" };

/** @param {readonly Finding[] | undefined} findings */
export function findingsList(findings) {
  if (!findings?.length) {
    return null;
  }
  const current = findings.map((finding) => (finding.languages ? pick(finding.languages) : finding));
  return h("ul", { class: "findings" }, current.map(findingItem));
}

/** @param {unknown} error */
export function problemBox(error) {
  if (!(error instanceof Problem)) {
    console.error(error);
    return notice("error", t("problem.crash"));
  }
  const summary = notice(error.isCancelled ? "note" : "error", sentence(error.message));
  return h("div", { class: "stack tight" }, summary, findingsList(error.findings));
}

/**
 * The library's messages start in lower case, as they do in a terminal.
 * @param {string} text
 */
export function sentence(text) {
  // Names such as bpost, mailingRef and list.csv keep their spelling.
  const startsWithWord = /^(?!bpost|mailid)[\p{Ll}'’-]+[,:]?(\s|$)/u.test(text);
  return startsWithWord ? text.charAt(0).toUpperCase() + text.slice(1) : text;
}

/**
 * A remedy has its commands between backticks.
 * @param {string} text
 */
export function withCommands(text) {
  return text.split("`").map((part, index) => (index % 2 === 1 ? h("code", null, part) : part));
}

/** @param {Finding} finding */
function findingItem({ code, severity, message, remedy, count, places }) {
  const unlisted = places.length > 0 ? count - places.length : 0;
  const top = h(
    "div",
    { class: "finding-top" },
    h("strong", null, h("span", { class: "unseen" }, `${t(SEVERITIES[severity])}: `), sentence(message)),
    count > 1 && badge(severity, t("finding.times", { count })),
    h("code", null, code),
  );
  const where = h(
    "ul",
    { class: "places" },
    places.map(placeItem),
    unlisted > 0 && h("li", null, t("finding.more", { count: unlisted })),
  );

  const body = h("div", null, top, places.length > 0 && where, remedy && h("p", null, withCommands(sentence(remedy))));
  return h("li", { class: `finding ${severity}` }, icon(severity), body);
}

/** @param {Place} place */
function placeItem({ file, line, cell, page, mailing, item, value, limit }) {
  const location = [
    file,
    cell ? t("place.cell", { cell }) : line && t("place.line", { line: String(line) }),
    page && t("place.page", { page: String(page) }),
    mailing && t("place.mailing", { mailing }),
    item && t("place.item", { item: String(item) }),
  ];
  const parts = [
    location.filter(Boolean).join(", "),
    value && h("span", { class: "seen" }, value),
    limit && t("place.limit", { limit }),
  ];
  return h("li", null, parts.filter(Boolean).map((part, index) => [index > 0 && " · ", part]));
}
