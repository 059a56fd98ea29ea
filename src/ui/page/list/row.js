// One faulty row: its cells to type in, and what was found in it.

import { badge, button, icon } from "../common/controls.js";
import { fill, h, uniqueId } from "../common/dom.js";
import { sentence, withCommands } from "../common/findings.js";
import { t } from "../common/words.js";
import { keyed, refill } from "./parts.js";

/**
 * @typedef {object} Fault
 * @property {"warning" | "error"} severity
 * @property {string} message
 * @property {string} remedy
 * @property {number | null} column
 * @property {string | null} value
 * @property {string | null} limit
 */
/** @typedef {{ line: number, cells: string[], corrected: number[], isLeftOut: boolean, faults: Fault[] }} Row */
/** @typedef {{ index: number, title: string }} ShownColumn */
/** @typedef {(change: import("./draft.js").Change) => Promise<void>} Changer */

/** What is typed is saved after this many milliseconds without a key. */
const PAUSE = 500;
const SEVERITIES = { error: "finding.error", warning: "finding.warning" };

/**
 * Its cells stay in the page, so that a check that ends takes neither the focus nor a keystroke.
 * @param {number} line
 * @param {ShownColumn[]} columns
 * @param {Changer} change
 */
export function rowView(line, columns, change) {
  const name = String(line);
  const told = h("div", { class: "list-faults", id: uniqueId() });
  const actions = h("div", { class: "row list-row-actions" });
  const cells = columns.map(({ index, title }) => {
    const label = t("list.cellOf", { column: title, line: name });
    return cellView(label, told.id, (text) => change({ what: "cell", line, column: index, text }));
  });

  const element = h(
    "tbody",
    { "data-line": line },
    h("tr", null, h("th", { scope: "row", class: "number", rowspan: 2 }, name), cells.map((cell) => h("td", null, cell.input))),
    h("tr", null, h("td", { colspan: columns.length }, h("div", { class: "list-told" }, told, actions))),
  );

  /**
   * @param {Row} row
   * @param {boolean} isChecked Whether the faults are those of the cells as they are.
   */
  function update(row, isChecked) {
    const faults = row.isLeftOut ? [] : row.faults;
    const isCorrected = row.corrected.length > 0;
    element.classList.toggle("list-left-out", row.isLeftOut);

    columns.forEach(({ index }, place) => {
      const fault = faults.find((each) => each.column === index);
      const look = fault?.severity ?? (row.corrected.includes(index) ? "corrected" : "");
      cells[place].update(row.cells[index] ?? "", look, row.isLeftOut);
    });

    const sound = isChecked ? badge("ok", t("list.isCorrected")) : badge("note", t("list.checking"));
    const standing = row.isLeftOut ? badge("note", t("list.isLeftOut")) : sound;
    fill(told, faults.length > 0 ? faults.map(faultLine) : h("div", null, standing));

    // Built anew, a button would miss the click that took the focus from a cell.
    if (actions.dataset.made !== `${row.isLeftOut} ${isCorrected}`) {
      actions.dataset.made = `${row.isLeftOut} ${isCorrected}`;
      refill(actions, isCorrected && !row.isLeftOut && restore, row.isLeftOut ? putBack : leaveOut);
    }
  }

  /**
   * @param {string} key
   * @param {string} label
   * @param {string} what
   */
  function action(key, label, what) {
    const control = keyed(key, button(label, () => change({ what, line }), { kind: "quiet" }));
    control.ariaLabel = t("list.ofRow", { action: label, line: name });
    return control;
  }
  const restore = action("restore", t("list.restore"), "restoreCells");
  const leaveOut = action("standing", t("list.leaveOut"), "leaveOut");
  const putBack = action("standing", t("list.putBack"), "putBack");

  return { element, update };
}

/**
 * @param {string} label
 * @param {string} describedBy
 * @param {(text: string) => Promise<void>} onText
 */
function cellView(label, describedBy, onText) {
  // An input would drop the line breaks of a cell that has several lines.
  const input = h("textarea", { rows: 1, wrap: "off", spellcheck: "false", "aria-label": label, "aria-describedby": describedBy });
  let saved = "";
  let timer = 0;
  let saving = 0;

  async function save() {
    clearTimeout(timer);
    if (input.value !== saved) {
      saved = input.value;
      saving += 1;
      await onText(saved);
      saving -= 1;
    }
    if (input.value === saved && saving === 0) {
      window.removeEventListener("beforeunload", askBeforeLeaving);
    }
  }

  /** @param {Event} event */
  function askBeforeLeaving(event) {
    event.preventDefault();
  }

  input.addEventListener("change", save);
  input.addEventListener("input", () => {
    clearTimeout(timer);
    timer = window.setTimeout(save, PAUSE);
    window.addEventListener("beforeunload", askBeforeLeaving);
  });
  input.addEventListener("keydown", (event) => {
    if (event.key === "Enter" && !event.shiftKey) {
      event.preventDefault();
      void save();
    }
  });

  /**
   * @param {string} text
   * @param {string} look
   * @param {boolean} isLeftOut
   */
  function update(text, look, isLeftOut) {
    const isBeingChanged = input.value !== saved || saving > 0;
    if (!isBeingChanged && text !== saved) {
      input.value = text;
      saved = input.value;
    }
    input.rows = Math.min(input.value.split("\n").length, 5);
    input.className = look;
    input.ariaInvalid = look === "error" ? "true" : null;
    input.readOnly = isLeftOut;
  }

  return { input, update };
}

/** @param {Fault} fault */
function faultLine({ severity, message, remedy, value, limit, column }) {
  // A cell that is marked shows its own value.
  const facts = [column === null && value, limit && t("place.limit", { limit })].filter(Boolean);
  const text = h(
    "span",
    null,
    h("strong", null, h("span", { class: "unseen" }, `${t(SEVERITIES[severity])}: `), sentence(message)),
    facts.length > 0 && ` (${facts.join(" · ")})`,
    ". ",
    remedy && h("span", { class: "muted" }, withCommands(`${sentence(remedy)}.`)),
  );
  return h("p", { class: severity }, icon(severity), text);
}
