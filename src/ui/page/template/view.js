// The template tab.

import { heading } from "../shared/controls.js";
import { t } from "../shared/words.js";

/** @type {import("../main.js").View} */
export function render() {
  return heading(t("tab.template"));
}
