// The first step: dropping the files, and seeing what they are.

import { runTask } from "../common/api.js";
import { commandBox } from "../common/command.js";
import { button, figures, heading, icon, notice } from "../common/controls.js";
import { fill, h } from "../common/dom.js";
import { dropZone } from "../common/drop.js";
import { findingsList } from "../common/findings.js";
import { activity } from "../common/progress.js";
import { sampleFiles } from "../common/settings.js";
import { stepActions } from "../common/stepper.js";
import { formatSize, t } from "../common/words.js";
import { checker } from "./draft.js";
import { startTextForm } from "./letters.js";
import { addressCard, lockedNotice, nextButton, refill } from "./parts.js";

/** @typedef {import("../common/stepper.js").StepContext} StepContext */
/** @typedef {import("../common/api.js").StoredFile} StoredFile */
/** @typedef {import("./draft.js").Summary} Summary */

const KINDS = { table: "list.kindTable", letters: "list.kindLetters", request: "list.kindRequest", other: "list.kindOther" };

/** @param {StepContext} context */
export async function renderFile(context) {
  const { sample, list } = context.store.state;
  if (sample) {
    // First use has no ids to number with, so it gets the mailing that bpost has answered.
    await context.store.update({ sample: null });
    await runTask("list/open", { files: [sample.request.id, sample.response.id] });
    await context.store.refresh();
  }
  return sample || list ? droppedFiles(context) : invitation(context);
}

/**
 * @param {StepContext} context
 * @param {StoredFile[]} files
 * @param {import("../common/api.js").Watch} watch
 */
async function open({ store, next, redraw }, files, watch) {
  await runTask("list/open", { files: files.map((file) => file.id) }, watch);
  await store.refresh();

  const { kind, cameReady } = store.state.list;
  await (kind === "table" || cameReady ? next() : redraw());
}

/**
 * @param {StepContext} context
 * @param {boolean} compact
 */
function zone(context, compact) {
  const rowsRead = h("p", { class: "muted small", hidden: true });

  /** @type {Summary | undefined} */
  const list = context.store.state.list;
  const awaitsRequest = list?.kind === "other" && list.hasResponse;

  /**
   * @param {StoredFile[]} files
   * @param {import("../common/api.js").Watch} watch
   */
  async function onFiles(files, watch) {
    /** @type {typeof watch.onProgress} */
    const onProgress = (done, total) => {
      rowsRead.hidden = total > 0 || done === 0;
      fill(rowsRead, t("list.rowsRead", { count: done }));
      watch.onProgress?.(done, total);
    };
    const all = awaitsRequest && files.length === 1 ? [...files, ...list.dropped] : files;
    try {
      await open(context, all, { ...watch, onProgress });
    } finally {
      rowsRead.hidden = true;
    }
  }

  const other = awaitsRequest ? "list.dropRequest" : "list.dropOther";
  const words = compact ? { label: t(other) } : { label: t("list.drop"), hint: t("list.dropHint") };
  return h("div", { class: "stack tight" }, dropZone({ ...words, compact, multiple: true, onFiles }), rowsRead);
}

/** @param {StepContext} context */
function invitation(context) {
  const work = activity();

  /** @param {(sample: Awaited<ReturnType<typeof sampleFiles>>) => StoredFile[]} choose */
  const trySample = (choose) => () =>
    work.run(t("list.checking"), async (watch) => open(context, choose(await sampleFiles()), watch));

  /**
   * @param {string} title
   * @param {string} text
   * @param {HTMLElement} [sample]
   */
  const way = (title, text, sample) =>
    h("section", { class: "card stack tight" }, h("h3", null, title), h("p", { class: "muted" }, text), sample);
  const list = button(t("list.sampleList"), trySample((sample) => [sample.list]), { kind: "quiet" });
  const answered = trySample((sample) => [sample.request, sample.response]);

  return h(
    "div",
    { class: "stack" },
    heading(t("list.fileTitle"), t("list.fileLead")),
    zone(context, false),
    work.element,
    h(
      "div",
      { class: "list-ways" },
      way(t("list.kindTable"), t("list.wayTable"), list),
      way(t("list.kindAnswered"), t("list.wayAnswered"), button(t("list.sampleAnswered"), answered, { kind: "quiet" })),
      way(t("list.kindLetters"), t("list.wayLetters")),
    ),
  );
}

/** @param {StepContext} context */
async function droppedFiles(context) {
  const { store } = context;
  const body = h("div");
  const draft = checker(context, (review) => refill(body, contents(review)));

  /** @param {import("./draft.js").Review} review */
  function contents(review) {
    /** @type {Summary} */
    const list = store.state.list;
    const isLetters = list.kind === "letters";

    const details = h(
      "div",
      { class: "stack" },
      filesCard(list),
      list.cameReady && notice("ok", t("list.cameReady")),
      isLetters && !store.state.numbered && startTextForm(review, draft.change),
      // The later steps tell those of a table, and those of a mailing beside bpost's answer.
      list.kind !== "table" && !list.cameReady && findingsList(review.findings),
      !list.cameReady && commandBox(review.command),
    );
    const hasAddresses = list.kind !== "other" && (review.addresses.length > 0 || !list.cameReady);
    return hasAddresses ? h("div", { class: "split list-split" }, details, addressCard(review.addresses)) : details;
  }
  await draft.start();

  // Only "New mailing", which asks first, takes work away.
  const { list, numbered } = store.state;
  const mayReplace = !numbered && !list.cameReady && list.correctedRows + list.leftOutRows === 0;
  const next = nextButton(context, ({ list }) => list.cameReady || list.kind === "table" || list.pieces > 0);
  return h(
    "div",
    { class: "stack" },
    heading(t("list.droppedTitle")),
    lockedNotice(store.state),
    body,
    mayReplace && zone(context, true),
    stepActions(draft.element, next),
  );
}

/** @param {Summary} list */
function filesCard({ dropped, kind, pieces }) {
  const files = dropped.map(({ name, size }) =>
    h("li", null, icon("file"), h("strong", { class: "breakable" }, name), h("span", { class: "muted" }, formatSize(size))),
  );

  /** @type {[string, string | number][]} */
  const facts = [[t("list.takenFor"), t(KINDS[kind])]];
  if (pieces > 0) {
    facts.push([t(kind === "letters" ? "list.letters" : "list.pieces"), pieces]);
  }
  return h("section", { class: "card stack" }, h("ul", { class: "list-files" }, files), figures(facts));
}
