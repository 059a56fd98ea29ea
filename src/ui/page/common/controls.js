// Buttons, fields and other small parts. base.css lists the classes for all else.
//
//   button(t("run.print"), print, { kind: "primary", icon: "print" })   ignores clicks until done
//   field(t("run.stock"), select([["dl", "DL"]], "dl", choose), hint)
//   checkbox(label, isOn, change)     downloadLink(file, label)     notice("warning", text)
//   heading(title, lead)   emptyState(title, text)   figures([[label, 1200]])   badge("ok", text)

import { fileUrl } from "./api.js";
import { h, svg, uniqueId } from "./dom.js";
import { formatNumber, formatSize } from "./words.js";

/** @typedef {import("./dom.js").Child} Child */
/** @typedef {"ok" | "note" | "warning" | "error"} Tone */

const RING = "M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18z";
const ICONS = {
  ok: `${RING}M8 12.5l3 3 5-6.5`,
  note: `${RING}M12 11v5M12 8v.01`,
  warning: "M12 4 2.5 20h19zM12 10v4M12 17v.01",
  error: `${RING}M9 9l6 6M15 9l-6 6`,
  check: "M5 12.5l5 5L19 7",
  close: "M6 6l12 12M18 6 6 18",
  plus: "M12 5v14M5 12h14",
  left: "M15 5l-7 7 7 7",
  right: "M9 5l7 7-7 7",
  upload: "M12 16V4M7 9l5-5 5 5M4 16v4h16v-4",
  download: "M12 4v12M7 11l5 5 5-5M4 16v4h16v-4",
  file: "M6 3h8l4 4v14H6zM14 3v4h4",
  copy: "M9 9h11v11H9zM5 15H4V4h11v1",
  search: "M11 4a7 7 0 1 0 0 14 7 7 0 0 0 0-14zM16 16l5 5",
  print: "M7 9V3h10v6M7 17H3V9h18v8h-4M7 14h10v7H7z",
  barcode: "M4 5v14M8 5v14M11 5v14M16 5v14M20 5v14",
  settings: "M4 7h9M17 7h3M4 17h3M11 17h9M15 4v6M9 14v6",
};

/** @param {keyof typeof ICONS} name */
export function icon(name) {
  return svg("svg", { class: "icon", viewBox: "0 0 24 24", "aria-hidden": true }, svg("path", { d: ICONS[name] }));
}

/**
 * @param {string} label
 * @param {() => unknown} act
 * @param {{ kind?: "primary" | "quiet" | "danger", icon?: keyof typeof ICONS, disabled?: boolean }} [looks]
 */
export function button(label, act, looks = {}) {
  // Disabling it would throw the keyboard's focus away.
  async function onclick() {
    if (element.ariaDisabled === "true") {
      return;
    }
    element.ariaDisabled = "true";
    try {
      await act();
    } finally {
      element.ariaDisabled = null;
    }
  }

  const attributes = { type: "button", class: `button ${looks.kind ?? ""}`, disabled: looks.disabled, onclick };
  const element = h("button", attributes, looks.icon && icon(looks.icon), label);
  return element;
}

/**
 * @param {string} label
 * @param {HTMLElement} control
 * @param {string} [hint]
 */
export function field(label, control, hint) {
  control.id ||= uniqueId();
  const help = hint ? h("span", { class: "hint", id: uniqueId() }, hint) : null;
  if (help) {
    control.setAttribute("aria-describedby", help.id);
  }
  return h("div", { class: "field" }, h("label", { for: control.id }, label), control, help);
}

/**
 * @param {readonly (readonly string[])[]} options Each a value and its label.
 * @param {string | undefined} chosen
 * @param {(value: string) => unknown} onChange
 */
export function select(options, chosen, onChange) {
  const each = options.map(([value, label]) => h("option", { value, selected: value === chosen }, label));
  const element = h("select", null, each);
  element.addEventListener("change", () => onChange(element.value));
  return element;
}

/**
 * @param {string} label
 * @param {boolean} checked
 * @param {(checked: boolean) => unknown} onChange
 */
export function checkbox(label, checked, onChange) {
  const box = h("input", { type: "checkbox", checked });
  box.addEventListener("change", () => onChange(box.checked));
  return h("label", { class: "check" }, box, label);
}

/**
 * @param {import("./api.js").StoredFile} file
 * @param {string} label What the file is for.
 */
export function downloadLink(file, label) {
  const details = h("span", { class: "muted small breakable" }, `${file.name} · ${formatSize(file.size)}`);
  const text = h("span", null, h("strong", null, label), " ", details);
  return h("a", { class: "download", href: fileUrl(file), download: file.name }, icon("download"), text);
}

/**
 * @param {Tone} tone
 * @param {...Child} content
 */
export function notice(tone, ...content) {
  const role = tone === "error" ? "alert" : "status";
  return h("div", { class: `notice ${tone}`, role }, icon(tone), h("div", null, ...content));
}

/**
 * @param {Tone} tone
 * @param {string} text
 */
export function badge(tone, text) {
  return h("span", { class: `badge ${tone}` }, text);
}

/**
 * The top of a step or a view.
 * @param {string} title
 * @param {string} [lead]
 */
export function heading(title, lead) {
  return h("div", { class: "heading" }, h("h2", null, title), lead && h("p", { class: "muted" }, lead));
}

/**
 * @param {string} title
 * @param {...Child} content
 */
export function emptyState(title, ...content) {
  return h("div", { class: "empty" }, h("strong", null, title), ...content);
}

/** @param {readonly (readonly [string, string | number])[]} pairs Each a label and its value. */
export function figures(pairs) {
  const each = pairs.map(([label, value]) =>
    h("div", null, h("dt", null, label), h("dd", null, typeof value === "number" ? formatNumber(value) : value)),
  );
  return h("dl", { class: "figures" }, each);
}

/**
 * A modal dialog, which goes away when it is closed.
 * @param {string} title
 * @param {...Child} content
 */
export function openDialog(title, ...content) {
  const id = uniqueId();
  const dialog = h("dialog", { class: "stack", "aria-labelledby": id }, h("h2", { id }, title), ...content);
  dialog.addEventListener("close", () => dialog.remove());
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}
