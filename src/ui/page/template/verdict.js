// Whether the template keeps bpost's rules, and each that it breaks.

import { notice } from "../common/controls.js";
import { fill, h } from "../common/dom.js";
import { findingsList } from "../common/findings.js";
import { t } from "../common/words.js";

/** @param {import("./session.js").Drawing} drawing */
export function brokenRules({ findings }) {
  return findings.filter(({ severity }) => severity === "error").length;
}

/**
 * @param {import("./session.js").Session} session
 * @param {string} addressee On whose address the template is shown.
 * @param {AbortSignal} signal
 */
export function verdict(session, addressee, signal) {
  const summary = h("div");
  const list = h("div");
  let [shown, said] = [{}, ""];

  function show() {
    const { drawing } = session;
    if (shown === drawing) {
      return;
    }
    shown = drawing;

    // The piece is the same in all, and is named once above them.
    const findings = structuredClone(drawing.findings);
    for (const finding of findings.flatMap((each) => Object.values(each.languages ?? [each]))) {
      finding.places = finding.places.filter((it) => it.value || it.limit).map(({ value, limit }) => ({ value, limit }));
      finding.count = finding.places.length;
    }
    fill(list, findingsList(findings));

    // A screen reader speaks each new summary, so one that is the same stays.
    const [tone, text] = summaryOf(drawing);
    if (said !== text) {
      said = text;
      fill(summary, notice(tone, h("strong", null, text), h("p", { class: "small" }, addressee)));
    }
  }
  session.addEventListener("change", show, { signal });
  show();

  const attributes = { class: "template-verdict stack tight", tabindex: 0, "aria-label": t("template.rules") };
  return h("section", attributes, summary, list);
}

/**
 * @param {import("./session.js").Drawing} drawing
 * @returns {[import("../common/controls.js").Tone, string]}
 */
function summaryOf(drawing) {
  const count = brokenRules(drawing);
  if (count > 0) {
    return ["error", t("template.broken", { count })];
  }
  const isDoubtful = drawing.findings.some(({ severity }) => severity === "warning");
  return isDoubtful ? ["warning", t("template.doubtful")] : ["ok", t("template.sound")];
}
