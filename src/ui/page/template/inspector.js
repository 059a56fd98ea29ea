// The values of the selected part, to read and to type.

import { Problem } from "../common/api.js";
import { button, field, select } from "../common/controls.js";
import { fill, h } from "../common/dom.js";
import { problemBox } from "../common/findings.js";
import { formatNumber, t } from "../common/words.js";
import { nameOf } from "./names.js";
import { idOf } from "./session.js";

/** @typedef {import("./session.js").Values} Values */
/** @typedef {(values: Values, gesture?: unknown) => void} Setter */
/** @typedef {{ element: HTMLElement, show: (values: Values) => void }} Control */

/** @type {Record<string, string>} */
const LABELS = {
  x: "template.x",
  y: "template.y",
  width: "template.width",
  height: "template.height",
  size: "template.size",
  envelope_width: "template.envelopeWidth",
  envelope_height: "template.envelopeHeight",
  folded_height: "template.foldedHeight",
};
const NUMBERS = {
  piece: ["width", "height"],
  block: ["x", "y", "width", "height"],
  window: ["x", "y", "width", "height", "envelope_width", "envelope_height", "folded_height"],
  text: ["x", "y", "size"],
  picture: ["x", "y", "width"],
};

/**
 * @param {import("./session.js").Session} session
 * @param {AbortSignal} signal
 */
export function inspector(session, signal) {
  const chooser = select([], undefined, (id) => session.select(id));
  chooser.ariaLabel = t("template.part");
  const remove = button(t("template.remove"), () => remove.dispatchEvent(new Event("removepart", { bubbles: true })), {
    kind: "danger",
  });
  const fields = h("div", { class: "template-fields" });
  const refusal = h("div");

  /** @type {Control[]} */
  let controls = [];
  let [builtFor, listed] = ["", ""];
  /** @type {unknown} */
  let shownProblem = null;

  function show() {
    const drawn = session.find(session.selected);
    if (!drawn) {
      return;
    }

    const options = session.drawing.parts.map((each) => [idOf(each.part), nameOf(each)]);
    if (listed !== JSON.stringify(options)) {
      listed = JSON.stringify(options);
      fill(chooser, options.map(([value, label]) => h("option", { value }, label)));
    }
    chooser.value = session.selected;
    remove.hidden = drawn.part.index === undefined;

    if (builtFor !== session.selected) {
      builtFor = session.selected;
      controls = controlsOf(drawn.part, (values, gesture) => session.set(drawn.part, values, gesture), refuse);
      fill(fields, controls.map((control) => control.element));
    }
    controls.forEach((control) => control.show(session.valuesOf(drawn)));

    if (shownProblem !== session.problem) {
      shownProblem = session.problem;
      fill(refusal, shownProblem ? problemBox(shownProblem) : null);
    }
  }

  /** @param {string} typed */
  function refuse(typed) {
    session.problem = new Problem({ key: "template.notNumber", values: { typed } });
    show();
  }

  session.addEventListener("change", show, { signal });
  show();

  const top = h("div", { class: "template-chooser" }, chooser, remove);
  const element = h("section", { class: "card stack tight", "aria-label": t("template.values") }, top, fields, refusal);
  return { element, selectText: () => fields.querySelector("textarea")?.select() };
}

/**
 * @param {import("./session.js").Part} part
 * @param {Setter} set
 * @param {(typed: string) => void} refuse
 */
function controlsOf({ table }, set, refuse) {
  const numbers = NUMBERS[table].map((key) => numberControl(key, set, refuse));
  if (table === "text") {
    return [textControl(set), ...numbers, alignControl(set), flagControl("bold", t("template.bold"), set)];
  }
  if (table === "picture") {
    return [...numbers, flagControl("colour", t("template.colour"), set)];
  }
  return numbers;
}

/**
 * A field of type number would take only the decimal mark of the browser's language.
 * @param {string} key
 * @param {Setter} set
 * @param {(typed: string) => void} refuse
 * @returns {Control}
 */
function numberControl(key, set, refuse) {
  const input = h("input", { inputmode: "decimal", autocomplete: "off", class: "number" });
  let isTyping = false;

  input.addEventListener("input", () => (isTyping = true));
  input.addEventListener("change", () => {
    const digits = /^\s*(-?(?:\d+[.,]?\d*|[.,]\d+))\s*(?:mm|pt)?\s*$/i.exec(input.value)?.[1];
    isTyping = false;
    if (digits) {
      set({ [key]: Number(digits.replace(",", ".")) });
    } else {
      refuse(input.value);
    }
  });

  /** @param {Values} values */
  function show(values) {
    const text = formatNumber(values[key] ?? 0, { useGrouping: false });
    // Setting it would undo the selection that Tab has just made.
    if (!isTyping && input.value !== text) {
      input.value = text;
    }
  }
  return { element: field(t(LABELS[key]), input), show };
}

/**
 * @param {Setter} set
 * @returns {Control}
 */
function textControl(set) {
  const input = h("textarea", { rows: 2 });
  /** @type {object | null} */
  let typing = null;

  input.addEventListener("input", () => set({ text: input.value }, (typing ??= {})));
  input.addEventListener("blur", () => (typing = null));

  const element = field(t("template.text"), input);
  element.classList.add("wide");
  return {
    element,
    show({ text }) {
      if (!typing && input.value !== text) {
        input.value = text;
      }
    },
  };
}

/**
 * @param {Setter} set
 * @returns {Control}
 */
function alignControl(set) {
  const options = [["left", t("template.left")], ["centre", t("template.centre")], ["right", t("template.right")]];
  const input = select(options, undefined, (align) => set({ align }));
  return {
    element: field(t("template.align"), input),
    show: ({ align = "left" }) => (input.value = align.replace("center", "centre")),
  };
}

/**
 * @param {string} key
 * @param {string} label
 * @param {Setter} set
 * @returns {Control}
 */
function flagControl(key, label, set) {
  const box = h("input", { type: "checkbox", onchange: () => set({ [key]: box.checked }) });
  return {
    element: h("label", { class: "check" }, box, label),
    show: (values) => (box.checked = values[key] ?? values.color ?? false),
  };
}
