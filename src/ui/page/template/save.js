// Saving the template as the file that the command takes.

import { post } from "../common/api.js";
import { commandBox } from "../common/command.js";
import { button, downloadLink, notice, openDialog } from "../common/controls.js";
import { h } from "../common/dom.js";
import { t } from "../common/words.js";
import { brokenRules } from "./verdict.js";

/** @param {import("./session.js").Session} session */
export async function save(session) {
  await session.settled();
  const { file, command } = await post("template/save", session.draft);

  const isBundle = file.name.endsWith(".zip");
  const dialog = openDialog(
    t("template.save"),
    brokenRules(session.drawing) > 0 && notice("warning", t("template.savedBroken")),
    downloadLink(file, t(isBundle ? "template.bundle" : "template.file")),
    h("p", null, isBundle && `${t("template.unzip")} `, t("template.toPrint")),
    commandBox(command),
    h("div", { class: "row end" }, button(t("template.close"), () => dialog.close())),
  );
}
