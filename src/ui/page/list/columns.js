// Each column with its values and what it was taken for, beside the address as it will print.

import { commandBox } from "../common/command.js";
import { button, checkbox, field, heading, icon, select } from "../common/controls.js";
import { h } from "../common/dom.js";
import { findingsList } from "../common/findings.js";
import { stepActions } from "../common/stepper.js";
import { pick, t } from "../common/words.js";
import { checker } from "./draft.js";
import { addressCard, keyed, lockedNotice, nextButton, refill, withoutColumnNotes } from "./parts.js";

/** @typedef {import("./draft.js").Review} Review */
/** @typedef {(change: import("./draft.js").Change) => Promise<void>} Changer */

/** @type {Record<string, string | undefined>} */
const FIELDS = {
  GREETING: "list.field.greeting",
  FIRST_NAME: "list.field.firstName",
  MIDDLE_NAME: "list.field.middleName",
  LAST_NAME: "list.field.lastName",
  SUFFIX: "list.field.suffix",
  COMPANY_NAME: "list.field.companyName",
  DEPARTMENT: "list.field.department",
  BUILDING: "list.field.building",
  ADDRESS_LINE_1: "list.field.addressLine1",
  ADDRESS_LINE_2: "list.field.addressLine2",
  ADDRESS_LINE_3: "list.field.addressLine3",
  HOUSE_NUMBER: "list.field.houseNumber",
  HOUSE_NUMBER_ADDITION: "list.field.houseNumberAddition",
  BOX_NUMBER: "list.field.boxNumber",
  PO_BOX_NUMBER: "list.field.poBoxNumber",
  POSTAL_CODE: "list.field.postalCode",
  CITY: "list.field.city",
  ISO_COUNTRY_CODE: "list.field.isoCountryCode",
  COUNTRY_NAME: "list.field.countryName",
  STATE: "list.field.state",
  UNSTRUCTURED_NAME: "list.field.lineName",
  UNSTRUCTURED_COMPANY_DEPARTMENT: "list.field.lineCompanyDepartment",
  UNSTRUCTURED_BUILDING_STREET_HOUSE_BOX: "list.field.lineBuildingStreetHouseBox",
  UNSTRUCTURED_POST_CODE_CITY: "list.field.linePostCodeCity",
  LANGUAGE: "list.field.language",
  PRIORITY: "list.field.priority",
  PRESORTING_CODE: "list.field.presortingCode",
  MIDNUMBER: "list.field.midnumber",
  SEQ: "list.field.seq",
  WHOLE_ADDRESS: "list.field.wholeAddress",
  STREET_KIND: "list.field.streetKind",
  ADDRESS_LABEL: "list.field.addressLabel",
};

/** @type {Record<string, string | undefined>} */
const REMEDIES = {
  "column-ambiguous": "list.chooseColumn",
  "column-missing": "list.chooseColumn",
  "worksheet-ambiguous": "list.chooseWorksheet",
};

/** @param {import("../common/stepper.js").StepContext} context */
export async function renderColumns(context) {
  const { store } = context;
  const body = h("div", { class: "split list-split" });
  const draft = checker(context, show);

  /** @param {Review} review */
  function show(review) {
    const { change } = draft;
    const controls = h(
      "fieldset",
      { class: "stack", disabled: Boolean(store.state.numbered) },
      readingOptions(review, change),
      review.columns.length > 0 && columnTable(review, change),
    );

    const findings = withoutColumnNotes(review.findings).map(withRemedyOfPage);
    const errors = findings.filter(({ severity }) => severity === "error");
    const others = findings.filter(({ severity }) => severity !== "error");
    const work = [findingsList(errors), controls, findingsList(others), commandBox(review.command)];
    refill(body, h("div", { class: "stack" }, work), addressCard(review.addresses));
  }
  await draft.start();

  const next = nextButton(context, ({ list }) => list.pieces > 0 || list.leftOutRows > 0);
  return h(
    "div",
    { class: "stack" },
    heading(t("list.columnsTitle"), t("list.columnsLead", { name: store.state.list.name })),
    lockedNotice(store.state),
    body,
    stepActions(draft.element, next),
  );
}

/**
 * What the command settles with a flag is settled here with a control.
 * @param {import("../common/findings.js").Finding} finding
 */
function withRemedyOfPage(finding) {
  const key = REMEDIES[finding.code];
  return key && finding.languages ? { ...pick(finding.languages), remedy: t(key) } : finding;
}

/**
 * Only those that this list leaves a choice in.
 * @param {Review} review
 * @param {Changer} change
 */
function readingOptions({ worksheets, addressNames, choices }, change) {
  const controls = [];

  if (worksheets.length > 1) {
    const chosen = worksheets.find((sheet) => sheet.is_chosen);
    const names = worksheets.map(({ name, rows }) => [name, rows === null ? name : t("list.sheetRows", { name, count: rows })]);
    const options = chosen ? names : [["", t("list.choose")], ...names];
    const choose = select(options, chosen?.name, (name) => name && change({ what: "worksheet", name }));
    controls.push(field(t("list.worksheet"), keyed("worksheet", choose)));
  }
  if (addressNames.length > 1 || choices.address) {
    const options = [["", t("list.likeliest")], ...[...addressNames].sort().map((name) => [name, name])];
    const choose = select(options, choices.address ?? "", (name) => change({ what: "address", name }));
    controls.push(field(t("list.whichAddress"), keyed("address", choose)));
  }
  if (worksheets.length > 0) {
    const box = checkbox(t("list.skipHidden"), choices.skipHidden, (skip) => change({ what: "skipHidden", skip }));
    box.querySelector("input")?.setAttribute("data-key", "hidden");
    controls.push(box);
  }
  return controls.length > 0 && h("div", { class: "row list-options" }, controls);
}

/**
 * @param {Review} review
 * @param {Changer} change
 */
function columnTable({ columns, fields, choices, findings }, change) {
  const hasRivals = findings.some(({ code }) => code === "column-ambiguous");

  /** @param {import("./draft.js").Column} column */
  function row({ letters, header, name, samples, field: taken, is_doubted: isDoubted }) {
    const offered = taken && !fields.includes(taken) ? [taken, ...fields] : fields;
    const options = [["ignore", t("list.notUsed")], ...offered.map((each) => [each, fieldName(each)])];

    // Rivals all have the field, and choosing what is chosen would be no change.
    const isOpen = hasRivals && isDoubted;
    const chosen = isOpen ? "" : (taken ?? "ignore");
    const all = isOpen ? [["", t("list.choose")], ...options] : options;
    const choose = select(all, chosen, (field) => field && change({ what: "column", name, field }));
    choose.ariaLabel = t("list.fieldOf", { column: header || letters });

    const doubt = isDoubted && h("span", { class: "list-doubt", role: "img", "aria-label": t("list.doubt") }, icon("warning"));
    const values = samples.map((sample) => h("span", { title: sample }, sample));
    return h(
      "tr",
      { class: taken ? null : "list-unused" },
      h("th", { scope: "row", class: "breakable" }, h("span", { class: "list-letters" }, letters), " ", header),
      h("td", null, h("div", { class: "list-samples" }, values.length > 0 ? values : h("em", null, t("list.empty")))),
      h("td", { class: isDoubted ? "warning" : null }, h("div", { class: "list-taken" }, keyed(letters, choose), doubt)),
    );
  }

  const titles = [t("list.column"), t("list.samples"), t("list.takenFor")];
  const head = h("thead", null, h("tr", null, titles.map((title) => h("th", { scope: "col" }, title))));
  const reset = button(t("list.resetColumns"), () => change({ what: "resetColumns" }), { kind: "quiet" });
  return [
    h("div", { class: "card list-sheet" }, h("table", { class: "table list-columns" }, head, h("tbody", null, columns.map(row)))),
    choices.columns.length > 0 && h("div", null, reset),
  ];
}

/**
 * bpost's response columns go by their own names.
 * @param {string} name
 */
function fieldName(name) {
  const key = FIELDS[name];
  if (key) {
    return t(key);
  }
  return name.startsWith("COMP") ? t("list.field.own", { code: name.slice("COMP".length) }) : name;
}
