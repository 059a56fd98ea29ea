// Going through the faulty rows, and downloading the corrected list.

import { fileUrl, get, runTask } from "../common/api.js";
import { button, checkbox, emptyState, figures, heading } from "../common/controls.js";
import { fill, h } from "../common/dom.js";
import { findingsList } from "../common/findings.js";
import { activity } from "../common/progress.js";
import { stepActions } from "../common/stepper.js";
import { t } from "../common/words.js";
import { checker, settledRevision } from "./draft.js";
import { keyed, lockedNotice, nextButton, refill } from "./parts.js";
import { rowView } from "./row.js";

/** @typedef {import("./row.js").Row} Row */
/** @typedef {import("./draft.js").Summary} Summary */
/** @typedef {{ page: number, warnings: boolean, allColumns: boolean }} RowsShown */

const SHORT_FIELDS = ["GREETING", "HOUSE_NUMBER", "HOUSE_NUMBER_ADDITION", "BOX_NUMBER", "POSTAL_CODE", "LANGUAGE", "SEQ"];

/** @param {import("../common/stepper.js").StepContext} context */
export async function renderRows(context) {
  const { store } = context;
  const isLocked = Boolean(store.state.numbered);
  const [counts, errors, bulk, pager] = [h("div"), h("div", { class: "activity" }), h("div", { class: "row" }), h("div", { class: "row list-pager" })];
  const table = rowTable((wanted) => draft.change(wanted, load));

  /** @type {RowsShown} */
  let shown = { page: 0, warnings: true, allColumns: false, ...store.state.rowsShown };
  /** @type {import("./draft.js").Column[]} */
  let columns = [];
  let lastAsked = 0;

  const draft = checker(context, async (review) => {
    columns = review.columns;
    fill(errors, findingsList(review.findings.filter(({ severity }) => severity === "error")));
    await load();
  });

  async function load() {
    const asked = ++lastAsked;
    const { page, pages, rows } = await get("list/rows", { page: shown.page, warnings: shown.warnings });
    /** @type {Summary | undefined} */
    const list = store.state.list;
    if (asked !== lastAsked || !list) {
      return;
    }

    table.show(rows, columnsToShow(columns, rows, shown.allColumns), list);
    fill(counts, countsOf(list));
    refill(bulk, !isLocked && bulkButtons(list, (what) => draft.change({ what }, load)));
    refill(pager, pages > 1 && pageButtons(page, pages, (page) => view({ page })));
    options.hidden = list.errorRows + list.warningRows + list.correctedRows + list.leftOutRows === 0;
  }

  /** @param {Partial<RowsShown>} changes */
  async function view(changes) {
    shown = { ...shown, ...changes };
    await Promise.all([store.update({ rowsShown: shown }), load()]);
  }

  const options = h(
    "div",
    { class: "row between" },
    h(
      "div",
      { class: "row list-options" },
      checkbox(t("list.showWarnings"), shown.warnings, (warnings) => view({ warnings, page: 0 })),
      checkbox(t("list.showAllColumns"), shown.allColumns, (allColumns) => view({ allColumns })),
    ),
    bulk,
  );
  await draft.start();

  const work = activity();
  const download = button(t("list.downloadCorrected"), () => downloadCorrected(store, work), { icon: "download" });
  work.element.classList.add("list-check");
  return h(
    "div",
    { class: "stack" },
    h("div", { class: "row between" }, heading(t("list.rowsTitle"), t("list.rowsLead")), counts),
    lockedNotice(store.state),
    errors,
    options,
    h("fieldset", { disabled: isLocked }, table.element),
    stepActions(pager, draft.element, work.element, download, nextButton(context, ({ list }) => list.pieces > 0)),
  );
}

/**
 * @param {import("../common/store.js").Store} store
 * @param {ReturnType<typeof activity>} work
 */
async function downloadCorrected(store, work) {
  const file = await work.run(t("list.writing"), async (watch) =>
    runTask("list/corrected", { revision: await settledRevision(store) }, watch),
  );
  if (file) {
    h("a", { href: fileUrl(file), download: file.name }).click();
  }
}

/** @param {Summary} list */
function countsOf(list) {
  return figures([
    [t("list.pieces"), list.pieces],
    [t("list.withErrors"), list.errorRows],
    [t("list.withWarnings"), list.warningRows],
    [t("list.corrected"), list.correctedRows],
    [t("list.leftOut"), list.leftOutRows],
  ]);
}

/**
 * @param {Summary} list
 * @param {(what: string) => Promise<void>} change
 */
function bulkButtons({ errorRows, warningRows, leftOutRows, isChecked }, change) {
  /**
   * @param {string} what
   * @param {string} label
   */
  const each = (what, label) => keyed(what, button(label, () => change(what), { kind: "quiet", disabled: !isChecked }));
  return [
    errorRows > 0 && each("leaveOutErrors", t("list.leaveOutErrors", { count: errorRows })),
    warningRows > 0 && each("leaveOutFaulty", t("list.leaveOutFaulty", { count: errorRows + warningRows })),
    leftOutRows > 0 && each("putAllBack", t("list.putAllBack")),
  ];
}

/**
 * @param {number} page
 * @param {number} pages
 * @param {(page: number) => Promise<void>} turnTo
 */
function pageButtons(page, pages, turnTo) {
  /** @param {number} wanted */
  const turn = (wanted) => async () => {
    await turnTo(wanted);
    window.scrollTo(0, 0);
  };
  return [
    keyed("before", button(t("list.previousPage"), turn(page - 1), { kind: "quiet", icon: "left", disabled: page === 0 })),
    h("span", { class: "muted", role: "status" }, t("list.pageOf", { page: page + 1, pages })),
    keyed("after", button(t("list.nextPage"), turn(page + 1), { kind: "quiet", icon: "right", disabled: page + 1 === pages })),
  ];
}

/**
 * Those that make the address. A row that has too many cells needs them all.
 * @param {import("./draft.js").Column[]} columns
 * @param {Row[]} rows
 * @param {boolean} wantsAll
 */
function columnsToShow(columns, rows, wantsAll) {
  const widthOf = (/** @type {Row} */ row) => (row.cells.slice(columns.length).some(Boolean) ? row.cells.length : 0);
  const touched = new Set(rows.flatMap((row) => [...row.corrected, ...row.faults.map((fault) => fault.column ?? -1)]));
  const width = Math.max(columns.length, ...rows.map(widthOf), ...[...touched].map((index) => index + 1));

  const all = Array.from({ length: width }, (_, index) => {
    const column = columns.at(index);
    const isFilled = Boolean(column?.samples.length) || rows.some((row) => row.cells[index]);
    return {
      index,
      title: column ? column.header || column.letters : t("list.surplus"),
      isNarrow: SHORT_FIELDS.includes(column?.field ?? ""),
      isWanted: touched.has(index) || (Boolean(column?.field) && isFilled),
    };
  });
  return wantsAll || width > columns.length ? all : all.filter((column) => column.isWanted);
}

/** @param {import("./row.js").Changer} change */
function rowTable(change) {
  const element = h("div", { class: "card list-sheet" });
  /** @type {Map<number, ReturnType<typeof rowView>>} */
  let views = new Map();
  let table = h("table");
  let layout = "";

  /**
   * @param {Row[]} rows
   * @param {ReturnType<typeof columnsToShow>} columns
   * @param {Summary} list
   */
  function show(rows, columns, list) {
    if (rows.length === 0) {
      layout = "";
      fill(element, emptyState(t(list.warningRows > 0 ? "list.noErrors" : "list.noFaults"), t("list.readyToNumber")));
      return;
    }

    const wanted = columns.map(({ index }) => index).join();
    if (wanted !== layout) {
      [layout, views] = [wanted, new Map()];
      const titles = columns.map(({ title, isNarrow }) => h("th", { scope: "col", class: isNarrow ? "list-narrow" : null }, title));
      const head = h("tr", null, h("th", { scope: "col", class: "number" }, t("list.row")), titles);
      table = h("table", { class: "table list-rows" }, h("thead", null, head));
      fill(element, table);
    }

    // A row that stays is not moved, since that would take its focus.
    for (const [line, view] of views) {
      if (!rows.some((row) => row.line === line)) {
        view.element.remove();
        views.delete(line);
      }
    }
    rows.forEach((row, place) => {
      const view = views.get(row.line) ?? rowView(row.line, columns, change);
      if (!views.has(row.line)) {
        views.set(row.line, view);
        table.insertBefore(view.element, table.tBodies.item(place));
      }
      view.update(row, list.isChecked);
    });
  }

  return { element, show };
}
