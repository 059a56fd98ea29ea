// What a run is held against, and lists of dropped files.

import { discard } from "../common/api.js";
import { field, icon, select } from "../common/controls.js";
import { h } from "../common/dom.js";
import { dropZone } from "../common/drop.js";
import { formatSize, t } from "../common/words.js";

/** @typedef {import("../common/api.js").StoredFile} StoredFile */
/**
 * @typedef {object} Desk What each part of the tab works with.
 * @property {import("../common/store.js").Store} store
 * @property {import("../common/store.js").Store} mailing
 * @property {AbortSignal} signal
 * @property {(changes: Record<string, unknown>, focus: string) => Promise<void>} change
 *   Stores them, draws the tab again, and gives the focus to the element with this id.
 */

/**
 * @param {Desk} desk
 * @returns {StoredFile[]}
 */
function filesOfMailing({ mailing }) {
  return mailing.state.request ? [mailing.state.request, mailing.state.response].filter(Boolean) : [];
}

/** @param {Desk} desk */
function comparison(desk) {
  const chosen = desk.store.state.compare ?? "mailing";
  return chosen === "mailing" && filesOfMailing(desk).length === 0 ? "nothing" : chosen;
}

/**
 * The flags that say what to compare with.
 * @param {Desk} desk
 */
export function comparisonFlags(desk) {
  /** @type {Record<string, StoredFile[]>} */
  const files = { mailing: filesOfMailing(desk), files: desk.store.state.against ?? [], nothing: [] };
  return { against: files[comparison(desk)].map((file) => file.id), order: desk.store.state.order };
}

/**
 * @param {Desk} desk
 * @param {string} hint What comparing does here.
 */
export function comparisonFields(desk, hint) {
  const [request] = filesOfMailing(desk);
  const options = [
    ...(request ? [["mailing", t("verify.compare.mailing", { name: request.name })]] : []),
    ["files", t("verify.compare.files")],
    ["nothing", t("verify.compare.nothing")],
  ];
  const chosen = comparison(desk);
  const source = select(options, chosen, (compare) => desk.change({ compare }, source.id));
  source.id = "verify-compare";

  const orders = [
    ["print", t("verify.order.print")],
    ["reversed", t("verify.order.reversed")],
    ["cut-stack", t("verify.order.cutStack")],
    ["any", t("verify.order.any")],
  ];
  const order = select(orders, desk.store.state.order, (value) => desk.store.update({ order: value }));

  const words = { label: t("verify.against.drop"), hint: t("verify.against.hint"), compact: true };
  return [
    field(t("verify.compare"), source, hint),
    chosen === "files" && fileBox(desk, "against", words),
    chosen !== "nothing" && field(t("verify.order"), order),
  ];
}

/**
 * A drop zone with the files that a field of the store has. A file takes the place of its namesake.
 * @param {Desk} desk
 * @param {string} name Of the field.
 * @param {{ label: string, hint: string, compact?: boolean }} looks
 */
export function fileBox(desk, name, looks) {
  /** @type {StoredFile[]} */
  const files = desk.store.state[name] ?? [];
  const id = `verify-drop-${name}`;

  /**
   * @param {StoredFile[]} kept
   * @param {StoredFile[]} all
   */
  async function keep(kept, all) {
    await desk.change({ [name]: kept }, id);
    await Promise.all(all.filter((file) => !kept.includes(file)).map(discard));
  }

  /** @param {StoredFile[]} dropped */
  function onFiles(dropped) {
    // A browser gives the files of one drop in any order, and scanners number theirs.
    dropped.sort((a, b) => a.name.localeCompare(b.name, "en", { numeric: true }));
    const all = [...files, ...dropped];
    return keep([...new Map(all.map((file) => [file.name, file])).values()], all);
  }

  const rows = files.map((file) => {
    const label = t("verify.remove", { name: file.name });
    const onclick = () => keep(files.filter((other) => other !== file), files);
    return h(
      "li",
      null,
      icon("file"),
      h("span", { class: "breakable" }, file.name),
      h("span", { class: "muted small" }, formatSize(file.size)),
      h("button", { type: "button", class: "button quiet", "aria-label": label, title: label, onclick }, icon("close")),
    );
  });
  const removeAll = h("button", { type: "button", class: "button quiet", onclick: () => keep([], files) }, t("verify.removeAll"));

  const zone = dropZone({ ...looks, multiple: true, onFiles });
  zone.querySelector("input")?.setAttribute("id", id);
  const list = files.length > 0 && h("ul", { class: "verify-files" }, rows);
  return h("div", { class: "stack tight" }, zone, list, files.length > 3 && removeAll);
}
