// Numbering the mailing, and the file for bpost.

import { runTask } from "../common/api.js";
import { commandBox } from "../common/command.js";
import { button, checkbox, downloadLink, field, figures, heading, notice, openDialog, select } from "../common/controls.js";
import { fill, h } from "../common/dom.js";
import { findingsList } from "../common/findings.js";
import { activity } from "../common/progress.js";
import { askForIds, shopSettings } from "../common/settings.js";
import { stepActions } from "../common/stepper.js";
import { formatDate, t } from "../common/words.js";
import { checker, send, settledRevision } from "./draft.js";
import { addressCard, nextButton, refill, withoutColumnNotes } from "./parts.js";

/** @typedef {import("../common/stepper.js").StepContext} StepContext */
/**
 * An empty text leaves the choice to the request.
 * @typedef {{ format: string, delivery: string, size: string, mode: string, roundSequence: boolean, renumber: boolean }} Options
 */

/** @param {StepContext} context */
export function renderNumber(context) {
  return context.store.state.numbered ? result(context) : preparation(context);
}

/** @param {StepContext} context */
async function preparation(context) {
  const { store, redraw } = context;
  const isRequest = store.state.list.kind === "request";
  const usual = isRequest ? { size: "", mode: "" } : { size: "small", mode: "production" };
  /** @type {Options} */
  const options = { format: "xml", delivery: "", roundSequence: false, renumber: false, ...usual, ...store.state.numbering };

  const [warning, side] = [h("div", { class: "activity" }), h("div", { class: "stack" })];
  const draft = checker(context, (review) => {
    const { errorRows, pieces, leftOutRows } = store.state.list;
    const errors = review.findings.filter(({ severity }) => severity === "error");
    const toRows = button(t("list.toRows"), () => context.goTo("rows"), { kind: "quiet" });
    const remaining = h("div", { class: "row between list-remaining" }, t("list.errorsRemain", { count: errorRows }), toRows);
    refill(warning, errorRows > 0 && notice("warning", remaining), findingsList(errors));

    const counts = figures([[t("list.pieces"), pieces], [t("list.leftOut"), leftOutRows]]);
    refill(side, h("div", { class: "card" }, counts), addressCard(review.addresses.slice(0, 1)));
  });
  await draft.start();

  const work = activity();
  const form = optionsForm(options, store.state.list, () => store.update({ numbering: { ...options } }));

  async function number() {
    if (!form.reportValidity() || !((await shopSettings()).hasIds || (await askForIds()))) {
      return;
    }
    await work.run(t("list.numbering"), async (watch) => {
      await runTask("list/number", wishOf(options, await settledRevision(store)), watch);
      await store.refresh();
      await redraw();
    });
  }

  const go = button(t("list.numberNow"), number, { kind: "primary", icon: "barcode" });
  return h(
    "div",
    { class: "stack" },
    heading(t("list.numberTitle"), t("list.numberLead")),
    h("div", { class: "split list-split" }, h("div", { class: "stack" }, warning, form, work.element), side),
    stepActions(draft.element, go),
  );
}

/** @param {string} format */
const holdsAddressesOnly = (format) => format === "xlsx" || format === "csv";

/**
 * @param {Options} options
 * @param {number} revision
 */
function wishOf({ format, delivery, size, mode, roundSequence, renumber }, revision) {
  const wish = { revision, format, delivery: delivery || null, renumber };
  if (holdsAddressesOnly(format)) {
    return wish;
  }
  return { ...wish, roundSequence, large: size ? size === "large" : null, test: mode ? mode === "test" : null };
}

/**
 * @param {Options} options Changed in place.
 * @param {import("./draft.js").Summary} list
 * @param {() => unknown} onChange
 */
function optionsForm(options, { kind, hasNumbers }, onChange) {
  /** @param {Partial<Options>} changes */
  function set(changes) {
    Object.assign(options, changes);
    keepUp();
    onChange();
  }

  function keepUp() {
    ofRequest.hidden = holdsAddressesOnly(options.format);
    onSite.hidden = !ofRequest.hidden;
    size.value = options.size;

    // The browser orders day and month its own way.
    const hint = day.querySelector(".hint");
    if (hint) {
      fill(hint, options.delivery ? formatDate(options.delivery) : t("list.deliveryHint"));
    }
  }

  const own = kind === "request" ? [["", t("list.asRequested")]] : [];
  const formats = [["xml", t("list.formatXml")], ["txt", "TXT"], ["xlsx", t("list.formatXlsx")], ["csv", t("list.formatCsv")]];
  const sizes = [...own, ["small", t("list.small")], ["large", t("list.large")]];
  const modes = [...own, ["production", t("list.production")], ["test", t("list.test")]];

  const delivery = h("input", { type: "date", value: options.delivery, max: "9999-12-31", required: kind !== "request" });
  delivery.addEventListener("change", () => set({ delivery: delivery.value }));
  const day = field(t("list.delivery"), delivery, t("list.deliveryHint"));
  const size = select(sizes, options.size, (size) => set({ size }));
  // As with the command, Round & Sequence makes Large the first choice.
  const rounds = checkbox(t("list.roundSequence"), options.roundSequence, (roundSequence) =>
    set(roundSequence ? { roundSequence, size: "large" } : { roundSequence }),
  );

  const onSite = h("p", { class: "muted" }, t("list.addressesOnly"));
  const ofRequest = h(
    "div",
    { class: "stack" },
    h(
      "div",
      { class: "fields" },
      field(t("list.size"), size),
      field(t("list.mode"), select(modes, options.mode, (mode) => set({ mode })), t("list.modeHint")),
    ),
    rounds,
  );
  keepUp();

  return h(
    "form",
    { class: "card stack", onsubmit: (/** @type {Event} */ event) => event.preventDefault() },
    h(
      "div",
      { class: "fields" },
      day,
      field(t("list.format"), select(formats, options.format, (format) => set({ format }))),
    ),
    ofRequest,
    onSite,
    hasNumbers && checkbox(t("list.renumber"), options.renumber, (renumber) => set({ renumber })),
  );
}

/** @param {StepContext} context */
function result(context) {
  const { store, redraw } = context;
  const { numbered } = store.state;

  function askToReopen() {
    async function reopen() {
      dialog.close();
      await send(store, { what: "reopen" });
      await redraw();
    }
    const keep = button(t("cancel"), () => dialog.close());
    const buttons = h("div", { class: "row end" }, keep, button(t("list.reopenNow"), reopen, { kind: "primary" }));
    const dialog = openDialog(t("list.reopen"), h("p", null, t("list.reopenWarning")), buttons);
  }

  const files = h(
    "section",
    { class: "card stack" },
    notice("ok", t(numbered.isTest ? "list.numberedForTest" : "list.numbered", { count: numbered.pieces })),
    downloadLink(numbered.file, t("list.fileForBpost")),
    numbered.corrected && downloadLink(numbered.corrected, t("list.correctedList")),
    commandBox(numbered.command),
  );
  const steps = [t("list.thenUpload"), t("list.thenKeep"), t("list.thenDrop")].map((text) => h("li", null, text));
  const then = h("section", { class: "card" }, h("h3", null, t("list.then")), h("ol", { class: "list-then" }, steps));

  const work = h("div", { class: "stack" }, files, findingsList(withoutColumnNotes(numbered.findings)));
  return h(
    "div",
    { class: "stack" },
    heading(t("list.numberedTitle")),
    h("div", { class: "split list-split" }, work, then),
    stepActions(button(t("list.reopen"), askToReopen), nextButton(context, () => true)),
  );
}
