// Shows the command that does the same: commandBox(result.command), from `call.command(..)`.

import { button } from "./controls.js";
import { fill, h } from "./dom.js";
import { t } from "./words.js";

/** @param {string} command */
export function commandBox(command) {
  const status = h("span", { role: "status" });
  async function copy() {
    await navigator.clipboard.writeText(command);
    fill(status, t("command.copied"));
  }

  const copyButton = button(t("command.copy"), copy, { kind: "quiet", icon: "copy" });
  const top = h("div", { class: "command-top" }, h("span", null, t("command.title")), status, copyButton);

  // A line breaks between words, and not after a flag's dashes.
  const words = command.split(/( )/).map((word) => (word === " " ? word : h("span", null, word)));
  return h("div", { class: "command" }, top, h("code", null, words));
}
