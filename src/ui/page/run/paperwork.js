// The options of a run, and the paperwork that goes with it.

import { checkbox, field } from "../common/controls.js";
import { h } from "../common/dom.js";
import { t } from "../common/words.js";
import { currentAnswer, sourceOf } from "./order.js";

/** @typedef {import("../common/store.js").State} State */

/** @param {State} state */
const hasBundles = (state) => currentAnswer(state)?.hasRounds || sourceOf(state).sort === "pscode";

/**
 * As the server takes them.
 * @param {State} state
 */
export function optionsOf(state) {
  const chosen = state.printOptions ?? {};
  const labels = {
    customerName: chosen.customerName,
    traySize: Number(chosen.traySize),
    containerSize: Number(chosen.containerSize) || undefined,
    depositNumber: chosen.depositNumber || undefined,
  };
  return {
    skipInvalid: Boolean(chosen.skipInvalid),
    separators: Boolean(chosen.separators && hasBundles(state)),
    reverse: Boolean(chosen.reverse),
    certification: Boolean(chosen.certification),
    labels: chosen.hasLabels ? labels : undefined,
  };
}

/**
 * @param {import("../common/store.js").Store} store
 * @param {() => void} onChange
 */
export function optionFields(store, onChange) {
  const chosen = store.state.printOptions ?? {};

  /**
   * @param {string} name
   * @param {string | boolean} value
   */
  function set(name, value) {
    void store.update({ printOptions: { ...store.state.printOptions, [name]: value } });
    labels.hidden = labels.disabled = !store.state.printOptions.hasLabels;
    onChange();
  }

  /** @type {(name: string, label: string) => HTMLElement} */
  const tick = (name, label) => checkbox(label, Boolean(chosen[name]), (isOn) => set(name, isOn));

  /** @type {(name: string, label: string, attributes?: import("../common/dom.js").Attributes) => HTMLElement} */
  function entry(name, label, attributes) {
    const input = h("input", { value: chosen[name], autocomplete: "off", ...attributes });
    input.addEventListener("input", () => set(name, input.value));
    return field(label, input);
  }

  const count = { type: "number", min: 1, max: 100_000 };
  const labels = h(
    "fieldset",
    { class: "run-labels", "aria-label": t("run.trayLabels"), hidden: !chosen.hasLabels, disabled: !chosen.hasLabels },
    entry("customerName", t("run.customerName"), { required: true }),
    entry("traySize", t("run.traySize"), { ...count, required: true }),
    entry("depositNumber", t("run.depositNumber")),
    entry("containerSize", t("run.containerSize"), count),
  );

  /** @type {(title: string, ...content: import("../common/dom.js").Child[]) => HTMLElement} */
  const group = (title, ...content) => h("fieldset", { class: "run-group" }, h("legend", null, title), ...content);
  return [
    group(
      t("run.options"),
      hasBundles(store.state) && tick("separators", t("run.separators")),
      tick("reverse", t("run.reverse")),
      tick("skipInvalid", t("run.skipInvalid")),
    ),
    group(t("run.paperwork"), tick("certification", t("run.certification")), tick("hasLabels", t("run.trayLabels")), labels),
  ];
}
