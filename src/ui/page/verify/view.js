// The verify tab: scans and print files, or a hand scanner.
//
// Its store has `mode`, the `files` with their settings, what to `compare` with, and the server's
// `result` with the rank that is `shown` of it.

import { h } from "../common/dom.js";
import { openStore } from "../common/store.js";
import { t } from "../common/words.js";
import { comparisonFlags } from "./compare.js";
import { resultView } from "./result.js";
import { scannerView } from "./scanner.js";
import { setupView } from "./setup.js";

const MODES = { files: "verify.mode.files", scanner: "verify.mode.scanner" };

/** @type {import("../main.js").View} */
export async function render({ signal, redraw }) {
  const [store, mailing] = await Promise.all([openStore("verify"), openStore("mailing")]);
  const mode = store.state.mode ?? "files";

  /** @type {import("./compare.js").Desk} */
  const desk = {
    store,
    mailing,
    signal,
    async change(changes, focus) {
      await store.update(changes);
      await redraw();
      document.getElementById(focus)?.focus();
    },
  };

  // A pass for the last mailing must not be taken for one of this.
  if (store.state.result && store.state.resultAgainst !== comparisonFlags(desk).against.join()) {
    await store.update({ result: null });
  }

  const buttons = Object.entries(MODES).map(([name, word]) => {
    const id = `verify-mode-${name}`;
    const onclick = () => desk.change({ mode: name }, name === "scanner" ? "verify-scan" : id);
    return h("button", { id, type: "button", "aria-pressed": name === mode, onclick }, t(word));
  });
  const modes = h("div", { class: "verify-modes", role: "group", "aria-label": t("verify.mode") }, buttons);

  const filesView = store.state.result ? resultView : setupView;
  const view = mode === "scanner" ? scannerView : filesView;
  return h("div", { class: "stack verify" }, await view(desk, modes));
}
