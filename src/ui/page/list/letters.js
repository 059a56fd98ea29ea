// Saying where each letter of a PDF starts.

import { field } from "../common/controls.js";
import { h } from "../common/dom.js";
import { t } from "../common/words.js";
import { keyed } from "./parts.js";

/**
 * @param {import("./draft.js").Review} review
 * @param {(change: import("./draft.js").Change) => Promise<void>} change
 */
export function startTextForm(review, change) {
  const input = keyed("start", h("input", { value: review.choices.firstPageText, autocomplete: "off" }));

  /** @param {SubmitEvent} event */
  function onsubmit(event) {
    event.preventDefault();
    void change({ what: "firstPageText", text: input.value });
  }

  const again = keyed("find", h("button", { class: "button" }, t("list.findLetters")));
  return h("form", { class: "card list-start", onsubmit }, field(t("list.startText"), input, t("list.startTextHint")), again);
}
