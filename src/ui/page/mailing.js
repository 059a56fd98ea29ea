// The mailing tab: the steps of list/ and run/ over the store "mailing".
//
// The fields of its state that both halves know:
//   step       the id of the current step
//   request    the file for bpost, once it is numbered or dropped
//   response   bpost's answer, once it is dropped
//   letters    a PDF of letters, if the mailing has one
//   sample     set to the sample's { list, request, response } when first use asks for it;
//              the first step takes it up as if it was dropped, and removes the field
// Each file is { id, name, size }. All other fields belong to the step that sets them.

import { steps as listSteps } from "./list/steps.js";
import { steps as runSteps } from "./run/steps.js";
import { button, openDialog } from "./common/controls.js";
import { h } from "./common/dom.js";
import { stepper } from "./common/stepper.js";
import { openStore } from "./common/store.js";
import { t } from "./common/words.js";
import { welcome } from "./shop.js";

/** @type {import("./main.js").View} */
export async function render({ signal, redraw }) {
  const store = await openStore("mailing");
  const firstUse = await welcome(store, redraw);
  if (firstUse) {
    return firstUse;
  }

  function askToStartAnew() {
    async function startAnew() {
      dialog.close();
      await store.clear();
      await redraw();
    }
    const keep = button(t("cancel"), () => dialog.close());
    const buttons = h("div", { class: "row end" }, keep, button(t("mailing.discard"), startAnew, { kind: "primary" }));
    const dialog = openDialog(t("mailing.new"), h("p", null, t("mailing.newWarning")), buttons);
  }

  const anew = button(t("mailing.new"), askToStartAnew, { kind: "quiet", icon: "plus" });
  return stepper([...listSteps, ...runSteps], store, signal, anew);
}
