// How a verdict looks. Each has a word and a sign of its own, so that none depends on colour.

import { icon } from "../common/controls.js";
import { h, svg } from "../common/dom.js";
import { t } from "../common/words.js";

/** @typedef {"fail" | "not-judged" | "warning" | "at-limit" | "pass" | "no-limit"} Judgement */

const WORDS = {
  "fail": "verify.fail",
  "not-judged": "verify.notJudged",
  "warning": "verify.warning",
  "at-limit": "verify.atLimit",
  "pass": "verify.pass",
  "no-limit": "verify.noBarcode",
};
const QUESTION = "M4 4h16v16H4zM9.5 10a2.5 2.5 0 1 1 3.6 2.2c-.7.4-1.1.8-1.1 1.6M12 16.7v.01";

/** @param {Judgement} judgement */
export function sign(judgement) {
  switch (judgement) {
    case "fail":
      return icon("error");
    case "warning":
      return icon("warning");
    case "pass":
    case "at-limit":
      return icon("ok");
    case "no-limit":
      return icon("file");
    default:
      return svg("svg", { class: "icon", viewBox: "0 0 24 24", "aria-hidden": true }, svg("path", { d: QUESTION }));
  }
}

/**
 * @param {Judgement} judgement
 * @param {string} [text] In place of its word.
 */
export function verdict(judgement, text = t(WORDS[judgement])) {
  return h("span", { class: "verify-verdict", "data-judgement": judgement }, sign(judgement), text);
}
