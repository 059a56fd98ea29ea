// The verdict on a run: its pages with failures first, and one of them on its picture.

import { get } from "../common/api.js";
import { commandBox } from "../common/command.js";
import { button, emptyState, field, icon, select } from "../common/controls.js";
import { fill, h } from "../common/dom.js";
import { findingsList, problemBox } from "../common/findings.js";
import { t } from "../common/words.js";
import { verdict } from "./judgement.js";
import { measuresTable } from "./measures.js";
import { downloads, verdictBanner } from "./outcome.js";
import { markedPicture } from "./picture.js";

/** @typedef {import("./judgement.js").Judgement} Judgement */
/** @typedef {import("./picture.js").Picture} Picture */
/** @typedef {{ run: string, pages: number, counts: { judgement: Judgement, count: number }[] }} Pages */
/** @typedef {import("./outcome.js").Outcome & Pages} Result */
/** @typedef {{ rank: number, file: string, page: number, judgement: Judgement }} Row */
/** @typedef {{ text: string, judgement: Judgement, measures: import("./measures.js").Measure[], closeUp: Picture }} Barcode */
/** @typedef {Row & { picture: Picture, barcodes: Barcode[], findings: import("../common/findings.js").Finding[] }} Page */

/** In place of a page's rank. */
const WHOLE_RUN = -1;

/** @type {Record<string, string>} */
const COUNTS = {
  "fail": "verify.count.fail",
  "not-judged": "verify.count.notJudged",
  "warning": "verify.count.warning",
  "pass": "verify.count.pass",
  "no-limit": "verify.count.noBarcode",
};

/**
 * @param {import("./compare.js").Desk} desk
 * @param {HTMLElement} modes
 */
export async function resultView(desk, modes) {
  /** @type {Result} */
  const result = desk.store.state.result;
  const facts = result.counts.map(({ judgement, count }) => t(COUNTS[judgement], { count }));
  const back = button(t("verify.back"), () => desk.change({ result: null }, "verify-drop-files"), { icon: "left" });

  const browser = pageBrowser(desk, result);
  await browser.show(desk.store.state.shown ?? firstToShow(result));
  return [
    h("div", { class: "verify-top" }, verdictBanner(result, facts), downloads(result), back, modes),
    browser.element,
    commandBox(result.command),
  ];
}

/**
 * Where the fault is: that may be in the run and on none of its pages.
 * @param {Result} result
 */
function firstToShow({ judgement, counts }) {
  const gravest = counts.at(0)?.judgement;
  return !gravest || (judgement === "fail" && gravest !== "fail") ? WHOLE_RUN : 0;
}

/**
 * @param {import("./compare.js").Desk} desk
 * @param {Result} result
 */
function pageBrowser({ store }, result) {
  const { run, pages } = result;
  const list = h("ul");
  const detail = h("div", { class: "verify-detail" });
  const pager = h("div", { class: "verify-pager" });
  const nav = h("nav", { class: "verify-list", "aria-label": t("verify.pages"), onkeydown }, list, pager);
  /** @type {Row[]} */
  let rows = [];
  let current = WHOLE_RUN;
  let loading = new AbortController();

  /** @param {KeyboardEvent} event */
  function onkeydown(event) {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) {
      event.preventDefault();
      void show(Math.max(WHOLE_RUN, Math.min(pages - 1, current + step)));
    }
  }

  /** @param {number} rank */
  async function show(rank) {
    loading.abort();
    loading = new AbortController();
    const { signal } = loading;
    current = rank;
    detail.ariaBusy = "true";
    void store.update({ shown: rank });

    let content;
    try {
      const listed = Math.max(rank, 0);
      if (!rows.some((row) => row.rank === listed)) {
        rows = await get("verify/pages", { run, rank: listed }, { signal });
      }
      drawList();
      content = rank === WHOLE_RUN ? runFindings(result) : pageDetail(await get("verify/page", { run, rank }, { signal }));
    } catch (error) {
      content = !signal.aborted && h("div", { class: "verify-run" }, problemBox(error));
    }
    if (!signal.aborted) {
      fill(detail, content);
      detail.ariaBusy = null;
    }
  }

  function drawList() {
    const hadFocus = nav.contains(document.activeElement);
    const count = result.findings.length;
    const findings = count > 0 && t("verify.findings", { count });
    fill(
      list,
      entry(WHOLE_RUN, h("strong", null, t("verify.wholeRun")), h("span", { class: "muted small" }, findings)),
      rows.map((row) => {
        const file = h("span", { class: "verify-file muted small", title: row.file }, row.file);
        return entry(row.rank, h("strong", null, t("verify.page", { page: row.page })), verdict(row.judgement), file);
      }),
    );

    const first = rows.at(0)?.rank ?? 0;
    const end = first + rows.length;
    const range = h("span", { class: "muted small" }, t("verify.range", { first: first + 1, last: end, count: pages }));
    fill(pager, rows.length < pages && [turn("left", t("verify.earlier"), first - 1), range, turn("right", t("verify.later"), end)]);

    if (hadFocus) {
      /** @type {HTMLElement | null} */ (list.querySelector("[aria-current]"))?.focus();
    }
  }

  /**
   * @param {number} rank
   * @param {...Node} content
   */
  function entry(rank, ...content) {
    const isCurrent = rank === current;
    // One stop for the Tab key; the arrows go through the list.
    const attributes = { type: "button", tabindex: isCurrent ? 0 : -1, "aria-current": isCurrent || null, onclick: () => show(rank) };
    return h("li", null, h("button", attributes, content));
  }

  /**
   * @param {"left" | "right"} direction
   * @param {string} label
   * @param {number} rank
   */
  function turn(direction, label, rank) {
    const attributes = { type: "button", class: "button quiet", "aria-label": label, disabled: rank < 0 || rank >= pages };
    return h("button", { ...attributes, onclick: () => show(rank) }, icon(direction));
  }

  return { element: h("div", { class: "verify-browser" }, nav, detail), show };
}

/** @param {Result} result */
function runFindings({ findings }) {
  const attributes = { class: "verify-run", tabindex: 0, "aria-label": t("verify.wholeRun") };
  return h("section", attributes, findingsList(findings) ?? emptyState(t("verify.noFindings")));
}

/** @param {Page} page */
function pageDetail({ file, page, judgement, picture, barcodes, findings }) {
  const title = `${file}, ${t("place.page", { page })}`;
  const whole = markedPicture(picture, t("verify.picture", { title }));
  const outlines = [...whole.querySelectorAll('[data-kind="barcode"]')];
  const closeUp = h("div", { class: "verify-close-up" });
  const measures = h("div");

  const options = barcodes.map(({ text }, index) => [String(index), `${index + 1}. ${text}`]);
  const chooser = select(options, "0", (index) => choose(Number(index)));

  /** @param {number} index */
  function choose(index) {
    const barcode = barcodes[index];
    chooser.value = String(index);
    outlines.forEach((outline, other) => outline.classList.toggle("chosen", other === index && barcodes.length > 1));
    const caption = h("div", { class: "row between" }, h("code", null, barcode.text), barcodes.length > 1 && verdict(barcode.judgement));
    fill(closeUp, markedPicture(barcode.closeUp, t("verify.closeUp")), caption);
    fill(measures, measuresTable(barcode.measures));
  }

  outlines.forEach((outline, index) => outline.addEventListener("click", () => choose(index)));
  if (barcodes.length > 0) {
    choose(Math.max(0, barcodes.findIndex((barcode) => barcode.judgement === judgement)));
  }

  // A pass must not seem to cover what the picture cannot show.
  const unjudged = barcodes.flatMap((barcode) => barcode.measures).filter((measure) => measure.judgement === "not-judged");
  const count = new Set(unjudged.map((measure) => measure.name)).size;
  const caveat = count > 0 && judgement !== "not-judged" && verdict("not-judged", t("verify.unjudged", { count }));
  const top = h("div", { class: "row" }, h("h3", { class: "breakable" }, title), caveat, verdict(judgement));
  return [
    h("div", { class: "verify-pictures" }, top, h("div", { class: "verify-whole" }, whole), closeUp),
    h(
      "section",
      { class: "verify-facts stack tight", tabindex: 0, "aria-label": t("verify.facts") },
      findingsList(findings),
      barcodes.length > 1 && field(t("verify.barcode"), chooser),
      barcodes.length > 0 ? measures : emptyState(t("verify.nothingMeasured")),
    ),
  ];
}
