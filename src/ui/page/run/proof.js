// The step that pages through true proofs, on the stock and printer that are chosen beside them.

import { fileUrl, runTask } from "../common/api.js";
import { commandBox } from "../common/command.js";
import { badge, button, emptyState } from "../common/controls.js";
import { fill, h } from "../common/dom.js";
import { findingsList, problemBox } from "../common/findings.js";
import { activity } from "../common/progress.js";
import { stepActions } from "../common/stepper.js";
import { t } from "../common/words.js";
import { finder } from "./finder.js";
import { currentAnswer, orderOf } from "./order.js";
import { stockFields } from "./stock.js";
import { viewer } from "./viewer.js";

/** @param {import("../common/stepper.js").StepContext} context */
export async function renderProof({ store, next, signal }) {
  const total = currentAnswer(store.state).pieces;
  const position = () => Math.min(store.state.position ?? 1, total);

  const desk = viewer();
  const work = activity();
  const stock = await stockFields(store, refresh);
  const pages = pager(total, position, turnTo);
  const [whose, findings, command] = [h("div", { role: "status" }), h("div"), h("div")];

  /** @param {number} wanted */
  function turnTo(wanted) {
    void store.update({ position: Math.max(1, Math.min(wanted, total)) });
    pages.show();
    void refresh();
  }

  const wish = () => ({ order: orderOf(store.state), position: position() });
  let isDrawing = false;

  // One proof at a time, and then the latest wish: a key that is held down starts no queue.
  async function refresh() {
    if (isDrawing) {
      return;
    }
    isDrawing = true;
    desk.element.ariaBusy = "true";
    let drawn;
    while (!signal.aborted && drawn !== JSON.stringify(wish())) {
      drawn = JSON.stringify(wish());
      await work.run(t("run.drawing"), draw);
    }
    desk.element.ariaBusy = null;
    isDrawing = false;
  }

  /** @param {import("../common/api.js").Watch} watch */
  async function draw({ signal: cancel }) {
    const body = wish();
    try {
      const setup = await runTask("run/setup", body.order, { signal: cancel });
      const proof = await runTask("run/proof", body, { signal: cancel });
      const alt = t("run.proofOf", { position: body.position, address: proof.piece.address.join(", ") });

      desk.show(proof.picture ? await desk.load(proof.picture, alt) : emptyState(t("run.noProof"), t("run.noProofText")));
      stock.show(setup);
      fill(whose, pieceCard(proof.piece));
      fill(findings, findingsList([...proof.findings, ...setup.findings]));
      fill(command, commandBox(proof.command));
      download.disabled = !proof.picture;
    } catch (error) {
      desk.show(emptyState(t("run.noProofs")));
      stock.show(undefined);
      fill(findings, problemBox(error));
      fill(whose);
      fill(command);
      download.disabled = true;
    }
  }

  async function save() {
    const { picture } = await runTask("run/proof", { ...wish(), inFull: true });
    h("a", { href: fileUrl(picture), download: picture.name }).click();
  }
  const download = button(t("run.downloadProof"), save, { kind: "quiet", icon: "download", disabled: true });

  /** @param {KeyboardEvent} event */
  function onkeydown(event) {
    const step = { PageDown: 1, PageUp: -1 }[event.key];
    if (step && !(event.target instanceof HTMLSelectElement)) {
      event.preventDefault();
      turnTo(position() + step);
    }
  }

  void refresh();
  const tools = h("div", { class: "row between" }, pages.element, h("div", { class: "row" }, desk.zoom, download));
  const search = finder(store, t("run.find"), (piece) => turnTo(piece.position));
  const proofs = h("div", { class: "stack tight run-proofs" }, tools, desk.element, work.element, command);
  const piece = h("div", { class: "card stack" }, search, whose);
  const beside = h("div", { class: "stack" }, h("div", { class: "card" }, stock.element), findings, piece);
  return h(
    "div",
    { class: "stack", onkeydown },
    h("h2", { class: "unseen" }, t("run.step.proof")),
    h("div", { class: "split" }, proofs, beside),
    stepActions(button(t("run.toPrint"), next, { kind: "primary" })),
  );
}

/**
 * @param {number} total
 * @param {() => number} position
 * @param {(position: number) => void} turnTo
 */
function pager(total, position, turnTo) {
  const input = h("input", { type: "number", class: "run-position", min: 1, max: total, value: position() });
  input.addEventListener("change", () => turnTo(Math.round(input.valueAsNumber) || position()));

  /** @type {(label: string, icon: "left" | "right", step: number) => HTMLElement} */
  function arrow(label, icon, step) {
    const element = button("", () => turnTo(position() + step), { icon });
    element.ariaLabel = element.title = label;
    return element;
  }

  const element = h(
    "div",
    { class: "row" },
    arrow(t("run.previous"), "left", -1),
    arrow(t("run.next"), "right", 1),
    h("label", { class: "row" }, t("run.piece"), input),
    h("span", { class: "muted" }, t("run.ofTotal", { count: total })),
  );
  return { element, show: () => (input.value = String(position())) };
}

/** @param {import("./order.js").Piece} piece */
function pieceCard({ address, barcode, reference, messages }) {
  const codes = h("div", { class: "run-codes" }, h("code", null, barcode ?? t("run.unnumbered")), reference && h("code", null, reference));
  const said = messages.length > 0 && h("div", { class: "row small" }, t("run.messages"), messages.map((code) => badge("note", code)));
  return h("div", { class: "stack tight" }, h("div", { class: "address" }, address.join("\n")), codes, said);
}
