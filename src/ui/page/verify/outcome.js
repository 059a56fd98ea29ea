// What every verification gives: a verdict, and files to download.

import { downloadLink } from "../common/controls.js";
import { h } from "../common/dom.js";
import { t } from "../common/words.js";
import { sign } from "./judgement.js";

/** @typedef {import("./judgement.js").Judgement} Judgement */
/**
 * @typedef {object} Outcome
 * @property {Judgement} judgement
 * @property {import("../common/findings.js").Finding[]} findings
 * @property {number} missing
 * @property {import("../common/api.js").StoredFile | null} missingList
 * @property {import("../common/api.js").StoredFile} report
 * @property {string} command
 */

/** @type {Record<string, string>} */
const TITLES = {
  "fail": "verify.run.fail",
  "not-judged": "verify.run.notJudged",
  "warning": "verify.run.warning",
  "pass": "verify.run.pass",
};

/**
 * @param {Outcome} outcome
 * @param {string[]} facts
 */
export function verdictBanner(outcome, facts) {
  const hasWarnings = outcome.findings.some((finding) => finding.severity === "warning");
  const judgement = outcome.judgement === "pass" && hasWarnings ? "warning" : outcome.judgement;
  const missing = outcome.missing > 0 ? [t("verify.missing", { count: outcome.missing })] : [];

  const title = h("h2", { id: "verify-verdict", tabindex: -1 }, t(TITLES[judgement]));
  const text = h("div", null, title, h("p", null, [...facts, ...missing].join(" · ")));
  return h("div", { class: "verify-banner", "data-judgement": judgement }, sign(judgement), text);
}

/** @param {Outcome} outcome */
export function downloads({ report, missing, missingList }) {
  const list = missing > 0 && missingList && downloadLink(missingList, t("verify.missingList"));
  return [downloadLink(report, t("verify.report")), list];
}
