// What the page calls the parts of a template.

import { t } from "../common/words.js";

const MOST_LETTERS = 28;

/** @param {import("./session.js").DrawnPart} drawn */
export function nameOf({ part, values }) {
  switch (part.table) {
    case "text":
      return t("template.part.text", { text: shortened(values.text ?? "") });
    case "picture":
      return t("template.part.picture", { name: shortened(values.file ?? "") });
    case "window":
      return t("template.part.window");
    case "block":
      return t("template.part.block");
    default:
      return t("template.part.piece");
  }
}

/** @param {string} text */
function shortened(text) {
  const letters = [...text.trim().split("\n")[0]];
  return letters.length > MOST_LETTERS ? `${letters.slice(0, MOST_LETTERS).join("")}…` : letters.join("");
}
