// The shop's settings, and the sample that is built in.
//
//   (await shopSettings()).barcodeId     null until the shop has given its ids
//   await askForIds()                    opens the dialog; true once they are saved
//   (await sampleFiles()).list           also .request and .response, as if they were dropped

import { get, post, Problem } from "./api.js";
import { button, field, openDialog } from "./controls.js";
import { fill, h } from "./dom.js";
import { problemBox } from "./findings.js";
import { t } from "./words.js";

/** @typedef {import("./api.js").StoredFile} StoredFile */
/**
 * @typedef {object} Settings
 * @property {string | null} customerId
 * @property {string | null} accountId
 * @property {string | null} barcodeId
 * @property {boolean} hasIds
 * @property {string | null} template
 * @property {string | null} printer
 * @property {string} path
 */

/** @returns {Promise<Settings>} */
export function shopSettings() {
  return get("settings");
}

/** @returns {Promise<{ list: StoredFile, request: StoredFile, response: StoredFile }>} */
export function sampleFiles() {
  return post("sample");
}

export async function askForIds() {
  const settings = await shopSettings();
  const dialog = openDialog(t("shop.title"), h("p", { class: "muted" }, t("shop.lead")));
  const cancel = button(t("cancel"), () => dialog.close());
  dialog.append(idsForm(settings, () => dialog.close("saved"), cancel));
  dialog.querySelector("input")?.focus();

  await new Promise((resolve) => dialog.addEventListener("close", resolve));
  return dialog.returnValue === "saved";
}

/**
 * @param {Settings} settings
 * @param {() => unknown} onSaved
 * @param {HTMLElement} otherWay The button beside the one that saves.
 */
export function idsForm(settings, onSaved, otherWay) {
  /** @param {"customerId" | "accountId" | "barcodeId"} name */
  const input = (name) =>
    h("input", { name, value: settings[name], inputmode: "numeric", autocomplete: "off", required: true });
  const outcome = h("div");

  /** @param {SubmitEvent} event */
  async function save(event) {
    event.preventDefault();
    try {
      await post("settings", Object.fromEntries(new FormData(form)));
      onSaved();
    } catch (error) {
      fill(outcome, problemBox(error));
      const faulty = error instanceof Problem ? error.told.values?.field : undefined;
      for (const control of form.querySelectorAll("input")) {
        control.setAttribute("aria-invalid", String(control.name === faulty));
        if (control.name === faulty) {
          control.focus();
        }
      }
    }
  }

  const form = h(
    "form",
    { class: "stack", novalidate: true, onsubmit: save },
    h(
      "div",
      { class: "fields" },
      field(t("shop.customerId"), input("customerId"), t("shop.upToEight")),
      field(t("shop.accountId"), input("accountId"), t("shop.upToEight")),
      field(t("shop.barcodeId"), input("barcodeId"), t("shop.five")),
    ),
    outcome,
    h("p", { class: "muted small breakable" }, t("shop.savedIn", { path: settings.path })),
    h("div", { class: "row end" }, otherWay, h("button", { class: "button primary" }, t("shop.save"))),
  );
  return form;
}
