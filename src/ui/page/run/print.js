// The step that makes the print file, the manifest and the paperwork.

import { button, emptyState, heading, icon } from "../common/controls.js";
import { fill, h } from "../common/dom.js";
import { activity } from "../common/progress.js";
import { stepActions } from "../common/stepper.js";
import { t } from "../common/words.js";
import { currentAnswer, orderOf } from "./order.js";
import { optionFields, optionsOf } from "./paperwork.js";
import { focusDownload, resultOf, setupLine } from "./result.js";

/** @typedef {import("../common/store.js").State} State */

/** @param {State} state */
function wishOf(state) {
  const wish = { order: orderOf(state), options: optionsOf(state) };
  return { ...wish, key: JSON.stringify(wish) };
}

/**
 * The run's result, unless a file, the stock or an option has changed since.
 * @param {State} state
 */
export function currentPrint(state) {
  return state.printed?.key === wishOf(state).key ? state.printed : undefined;
}

/** @param {import("../common/stepper.js").StepContext} context */
export function renderPrint(context) {
  const { store, next, redraw, signal } = context;
  const count = currentAnswer(store.state).pieces;
  const work = activity();
  const outcome = h("div", { class: "stack" });

  function showOutcome() {
    const result = currentPrint(store.state);
    const waiting = emptyState(t("run.notPrinted"), icon("print"), t("run.notPrintedText"));
    fill(outcome, result ? resultOf(result) : h("div", { class: "card" }, waiting));
    start.classList.toggle("primary", !result);
  }

  async function print() {
    if (!form.reportValidity()) {
      return;
    }
    fill(outcome);
    if (!(await work.task(t("run.printing", { count }), "run/print", wishOf(store.state)))) {
      return;
    }

    await store.refresh();
    if (signal.aborted) {
      await redraw();
      return;
    }
    showOutcome();
    focusDownload(outcome);
  }

  const start = button(t("run.print", { count }), print, { icon: "print" });
  const form = h("form", { class: "card stack" }, setupLine(context), optionFields(store, showOutcome));
  form.addEventListener("submit", (event) => event.preventDefault());
  showOutcome();

  return h(
    "div",
    { class: "stack" },
    heading(t("run.printTitle")),
    h("div", { class: "split run-print" }, form, h("div", { class: "stack" }, work.element, outcome)),
    stepActions(button(t("run.toReprint"), next, { kind: "quiet" }), start),
  );
}
