// What several of these steps show.

import { button, emptyState, notice } from "../common/controls.js";
import { fill, h } from "../common/dom.js";
import { t } from "../common/words.js";

/** @param {string[][]} addresses */
export function addressCard(addresses) {
  const each = addresses.map((lines) => h("div", { class: "address" }, lines.join("\n")));
  const content = each.length > 0 ? each : emptyState(t("list.noAddress"), t("list.noAddressYet"));
  return h("section", { class: "card stack tight" }, h("h3", null, t("list.asPrinted")), content);
}

/**
 * The table of columns says which are read and which are not.
 * @param {import("../common/findings.js").Finding[]} findings
 */
export function withoutColumnNotes(findings) {
  return findings.filter(({ code, severity }) => severity !== "note" || !["columns", "columns-unused"].includes(code));
}

/**
 * Null while the list can be changed.
 * @param {import("../common/store.js").State} state
 */
export function lockedNotice(state) {
  return state.numbered ? notice("note", t("list.locked")) : null;
}

/**
 * The button that leads on. It keeps up with the state.
 * @param {import("../common/stepper.js").StepContext} context
 * @param {(state: import("../common/store.js").State) => boolean} mayGoOn
 */
export function nextButton({ store, next, signal }, mayGoOn) {
  const element = button(t("list.next"), next, { kind: "primary" });
  const update = () => element.toggleAttribute("disabled", !store.state.list || !mayGoOn(store.state));
  store.addEventListener("change", update, { signal });
  update();
  return element;
}

/**
 * As `fill`, and the control with the same `data-key` gets the focus back.
 * @param {Element} parent
 * @param {...import("../common/dom.js").Child} children
 */
export function refill(parent, ...children) {
  const focused = document.activeElement;
  const key = focused instanceof HTMLElement && parent.contains(focused) ? focused.dataset.key : undefined;
  fill(parent, ...children);

  const successor = key && parent.querySelector(`[data-key="${CSS.escape(key)}"]`);
  if (successor instanceof HTMLElement) {
    successor.focus({ preventScroll: true });
  }
}

/**
 * @template {HTMLElement} Control
 * @param {string} key
 * @param {Control} control
 */
export function keyed(key, control) {
  control.dataset.key = key;
  return control;
}
