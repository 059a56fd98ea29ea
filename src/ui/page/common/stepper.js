// Steps from left to right, over one store. A step is
//
//   { id: "columns", title: "list.columns", isOpen: (state) => Boolean(state.list),
//     isDone: (state) => …, render: async ({ store, goTo, next, redraw }) => h("div", …) }
//
// `title` is a key of the words. `store.update` redraws the row of steps but not the step itself:
// `redraw()` does that. The current step is `state.step`. End a step with `stepActions(..)`.

import { icon } from "./controls.js";
import { fill, h } from "./dom.js";
import { problemBox } from "./findings.js";
import { t } from "./words.js";

/** @typedef {import("./store.js").State} State */
/**
 * @typedef {object} StepContext
 * @property {import("./store.js").Store} store
 * @property {(id: string) => Promise<void>} goTo
 * @property {() => Promise<void>} next Goes to the next step that is open.
 * @property {() => Promise<void>} redraw
 * @property {AbortSignal} signal Aborts when the step is left or drawn again.
 */
/**
 * @typedef {object} Step
 * @property {string} id
 * @property {string} title
 * @property {(state: State) => boolean} isOpen
 * @property {(state: State) => boolean} isDone
 * @property {(context: StepContext) => Node | Promise<Node>} render
 */

/**
 * @param {Step[]} steps
 * @param {import("./store.js").Store} store
 * @param {AbortSignal} signal Aborts when the stepper leaves the page.
 * @param {import("./dom.js").Child} [aside] Stands at the end of the row.
 */
export async function stepper(steps, store, signal, aside) {
  const row = h("ol", { class: "steps" });
  const panel = h("section", { class: "step-panel", tabindex: -1 });
  let drawn = new AbortController();

  const open = () => steps.filter((step) => step.isOpen(store.state));
  const current = () => open().find((step) => step.id === store.state.step) ?? steps[0];

  /** @param {string} id */
  async function goTo(id) {
    await store.update({ step: id });
    await redraw();
    if (!panel.contains(document.activeElement)) {
      const first = panel.querySelector("[autofocus]");
      (first instanceof HTMLElement ? first : panel).focus({ preventScroll: true });
    }
    window.scrollTo(0, 0);
  }

  async function next() {
    const later = steps.slice(steps.indexOf(current()) + 1);
    await goTo((later.find((step) => step.isOpen(store.state)) ?? current()).id);
  }

  async function redraw() {
    // Work that ends after a switch of tab or language has a result for the stepper of that moment.
    if (signal.aborted) {
      store.dispatchEvent(new Event("redraw"));
      return;
    }

    drawn.abort();
    drawn = new AbortController();
    const own = AbortSignal.any([signal, drawn.signal]);
    const step = current();
    panel.ariaBusy = "true";

    let content;
    try {
      content = await step.render({ store, goTo, next, redraw, signal: own });
    } catch (error) {
      content = problemBox(error);
    }
    if (!own.aborted) {
      panel.ariaLabel = t(step.title);
      panel.ariaBusy = null;
      fill(panel, content);
    }
  }

  /**
   * @param {Step} step
   * @param {number} index
   */
  function stepButton(step, index) {
    const isDone = step.isDone(store.state);
    const attributes = {
      type: "button",
      class: isDone ? "step done" : "step",
      "data-step": step.id,
      "aria-current": step === current() ? "step" : null,
      disabled: !step.isOpen(store.state),
      onclick: () => goTo(step.id),
    };
    const mark = h("span", { class: "step-mark", "aria-hidden": true }, isDone ? icon("check") : index + 1);
    const state = isDone && h("span", { class: "unseen" }, ` (${t("steps.done")})`);
    return h("li", null, h("button", attributes, mark, t(step.title), state));
  }

  const drawRow = () => fill(row, steps.map(stepButton));
  store.addEventListener("change", drawRow, { signal });
  store.addEventListener("redraw", redraw, { signal });
  drawRow();
  await redraw();

  return h("div", null, h("div", { class: "steps-bar" }, h("nav", { "aria-label": t("steps.label") }, row), aside), panel);
}

/**
 * The buttons that lead on, which stay in sight at the bottom. Put the primary one last.
 * @param {...import("./dom.js").Child} buttons
 */
export function stepActions(...buttons) {
  return h("div", { class: "actions" }, ...buttons);
}
