// What a run is set up with, and what it gave.

import { runTask } from "../common/api.js";
import { commandBox } from "../common/command.js";
import { button, downloadLink, notice } from "../common/controls.js";
import { fill, h } from "../common/dom.js";
import { findingsList } from "../common/findings.js";
import { activity } from "../common/progress.js";
import { t } from "../common/words.js";
import { orderOf } from "./order.js";
import { nameOf } from "./stock.js";

/** In the order in which they are offered. */
const FILES = {
  pdf: "run.out.pdf",
  zpl: "run.out.zpl",
  manifest: "run.out.manifest",
  jobSheet: "run.out.jobSheet",
  trays: "run.out.trays",
  containers: "run.out.containers",
  certification: "run.out.certification",
  rejects: "run.out.rejects",
};

/**
 * Stock and printer in a line, with the way to change them.
 * @param {import("../common/stepper.js").StepContext} context
 * @param {(setup: import("./stock.js").Setup) => void} [onKnown]
 */
export function setupLine({ store, goTo }, onKnown) {
  const work = activity();
  const text = h("div");

  async function load() {
    const order = orderOf(store.state);
    const setup = await work.run(t("run.reading"), (watch) => runTask("run/setup", order, watch));
    if (setup) {
      const { duplex, inserter } = /** @type {{ duplex?: boolean, inserter?: string }} */ (order.stock);
      const sides = duplex !== undefined && t(duplex ? "run.bothSides" : "run.oneSide");
      const details = [nameOf(setup.printer), sides, inserter && nameOf(inserter)].filter(Boolean);
      fill(text, h("strong", null, nameOf(setup.template)), h("div", { class: "muted" }, details.join(" · ")));
      onKnown?.(setup);
    }
  }
  void load();

  const change = button(t("run.changeStock"), () => goTo("proof"), { kind: "quiet" });
  return h("div", { class: "stack tight" }, h("div", { class: "run-setup" }, text, change), work.element);
}

/** @param {any} result */
export function resultOf({ files, pieces, pages, sheets, skipped, findings, command }) {
  /** @type {Map<string, import("../common/api.js").StoredFile>} */
  const byKind = new Map(files.map((/** @type {any} */ { kind, file }) => [kind, file]));
  if (skipped === 0) {
    byKind.delete("rejects");
  }
  const links = Object.entries(FILES).map(([kind, label]) => {
    const file = byKind.get(kind);
    return file && downloadLink(file, t(label));
  });

  const isZpl = byKind.has("zpl");
  const counts = [t(isZpl ? "run.labels" : "run.pages", { count: pages }), sheets < pages && t("run.sheets", { count: sheets })];
  const summary = notice(
    skipped > 0 ? "warning" : "ok",
    h("strong", null, t("run.ready", { count: pieces, paper: counts.filter(Boolean).join(", ") })),
    " ",
    skipped > 0 && `${t("run.skipped", { count: skipped })} `,
    t(isZpl ? "run.zplAdvice" : "run.pdfAdvice"),
  );
  return [summary, h("div", { class: "run-downloads" }, links), findingsList(findings), commandBox(command)];
}

/**
 * Puts the keyboard on the first download, as that is what comes next.
 * @param {HTMLElement} outcome
 */
export function focusDownload(outcome) {
  outcome.querySelector("a")?.focus();
}
