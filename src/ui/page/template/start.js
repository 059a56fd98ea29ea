// Before the editor: choosing a stock or dropping a template, and the files that it still lacks.

import { nameOf } from "../run/stock.js";
import { get, post } from "../common/api.js";
import { button, heading } from "../common/controls.js";
import { h, svg } from "../common/dom.js";
import { dropZone } from "../common/drop.js";
import { t } from "../common/words.js";

/** @typedef {import("./session.js").Draft} Draft */
/** @typedef {import("./session.js").Values} Values */
/** @typedef {{ name: string, toml: string, piece: Values, block: Values }} Stock */
/** @typedef {(draft: Draft, unused?: string[]) => Promise<void>} Begin */

const GROUPS = { envelope: "template.envelopes", letter: "template.letters", label: "template.labels" };

/** @param {Begin} begin */
export async function start(begin) {
  /** @type {Stock[]} */
  const stocks = await get("template/stocks");
  const groups = Object.entries(GROUPS).map(([kind, title]) => {
    const own = stocks.filter(({ piece }) => piece.kind === kind);
    const choices = h("div", { class: "template-stocks" }, own.map((stock) => stockButton(stock, begin)));
    return h("section", { class: "stack tight" }, h("h3", null, t(title)), choices);
  });

  const zone = dropZone({
    label: t("template.drop"),
    hint: t("template.dropHint"),
    multiple: true,
    compact: true,
    async onFiles(files) {
      const { draft, unused } = await post("template/open", { files: files.map(({ id }) => id) });
      await begin(draft, unused);
    },
  });
  return h("div", { class: "stack template-start" }, heading(t("template.title"), t("template.lead")), zone, groups);
}

/**
 * @param {Stock} stock
 * @param {Begin} begin
 */
function stockButton({ name, toml, piece, block }, begin) {
  const { x, y, width, height } = block;
  const outline = svg(
    "svg",
    { viewBox: `0 0 ${piece.width} ${piece.height}`, "aria-hidden": true },
    svg("rect", { width: piece.width, height: piece.height }),
    svg("rect", { x, y, width, height }),
  );

  // Such as "DL envelope, 220 × 110 mm", on two lines.
  const [, title, detail] = /^(.*?)(?:, (.*))?$/.exec(nameOf(name)) ?? [];
  const text = h("span", null, h("strong", null, title), " ", h("span", { class: "muted small" }, detail));

  const onclick = () => begin({ name: t("template.ownName", { stock: name }), toml, files: {} });
  return h("button", { type: "button", class: "template-stock", value: name, onclick }, outline, text);
}

/**
 * @param {Draft} draft
 * @param {string[]} missing
 * @param {Begin} begin
 * @param {() => unknown} leave
 */
export function askForFiles(draft, missing, begin, leave) {
  const zones = missing.map((name) =>
    dropZone({
      label: t("template.dropMissing", { name }),
      compact: true,
      onFiles: ([file]) => begin({ ...draft, files: { ...draft.files, [name]: file.id } }),
    }),
  );
  const title = t("template.missing", { name: `${draft.name}.toml`, count: missing.length });
  const back = button(t("template.other"), leave, { icon: "left" });
  return h("div", { class: "stack" }, heading(title, t("template.missingLead")), zones, back);
}
