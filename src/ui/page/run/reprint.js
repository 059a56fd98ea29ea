// The step that prints spoiled pieces again, collected with a hand scanner or by name.

import { post } from "../common/api.js";
import { button, emptyState, field, heading, icon, notice } from "../common/controls.js";
import { fill, h } from "../common/dom.js";
import { findingsList, problemBox } from "../common/findings.js";
import { activity } from "../common/progress.js";
import { stepActions } from "../common/stepper.js";
import { formatNumber, t } from "../common/words.js";
import { finder } from "./finder.js";
import { orderOf, sourceOf } from "./order.js";
import { focusDownload, resultOf, setupLine } from "./result.js";

/** @typedef {import("./order.js").Piece} Piece */
/** @typedef {import("../common/store.js").State} State */

/**
 * The latest first. Positions mean nothing in another mailing or another order.
 * @param {State} state
 * @returns {Piece[]}
 */
function spoiledOf(state) {
  return state.spoiled?.key === JSON.stringify(sourceOf(state)) ? state.spoiled.pieces : [];
}

/** @param {State} state */
function wishOf(state) {
  const positions = spoiledOf(state).map((piece) => piece.position);
  const options = { positions: positions.sort((a, b) => a - b), startSlot: state.startSlot };
  const wish = { order: orderOf(state), options };
  return { ...wish, key: JSON.stringify(wish) };
}

/** @param {import("../common/stepper.js").StepContext} context */
export function renderReprint(context) {
  const { store, redraw, signal } = context;
  const work = activity();
  const [said, list, slot] = [h("div", { "aria-live": "polite" }), h("div", { class: "card" }), h("div")];
  const outcome = h("div", { class: "stack" });
  // A fault stays in sight while the scanning goes on, since the operator looks at the pieces.
  const faults = h("div", { class: "stack tight" });

  /** @param {Piece[]} pieces */
  function keep(pieces) {
    void store.update({ spoiled: { key: JSON.stringify(sourceOf(store.state)), pieces } });
    show();
  }

  /** @param {Piece} piece */
  function add(piece) {
    const pieces = spoiledOf(store.state);
    const isNew = pieces.every(({ position }) => position !== piece.position);
    const verdict = t(isNew ? "run.added" : "run.addedBefore", { position: piece.position });
    fill(said, notice(isNew ? "ok" : "warning", h("strong", null, verdict), " ", piece.address.join(", ")));
    if (isNew) {
      keep([piece, ...pieces]);
    }
  }

  /** @param {string} text */
  async function scan(text) {
    let fault;
    try {
      const { pieces, findings } = await post("run/scan", { source: sourceOf(store.state), text });
      pieces.forEach(add);
      fault = findingsList(findings);
    } catch (error) {
      fault = problemBox(error);
    }
    if (fault) {
      fill(said, notice("error", h("strong", null, t("run.notAdded")), " ", text));
      faults.prepend(fault);
    }
  }
  const scanner = scanField(scan);

  /** @param {Piece[]} pieces */
  function leaveOnly(pieces) {
    keep(pieces);
    fill(said);
    scanner.input.focus();
  }

  function show() {
    const pieces = spoiledOf(store.state);
    const result = store.state.reprinted?.key === wishOf(store.state).key && store.state.reprinted;
    fill(list, pieces.length > 0 ? pieceTable(pieces, leaveOnly) : emptyState(t("run.noneSpoiled"), icon("barcode"), t("run.noneSpoiledText")));
    fill(outcome, result && resultOf(result));
    start.disabled = pieces.length === 0;
    start.classList.toggle("primary", !result);
  }

  /** @param {import("./stock.js").Setup} setup */
  function offerSlots({ slots }) {
    if ((store.state.startSlot ?? 0) > slots || (slots === 1 && store.state.startSlot)) {
      void store.update({ startSlot: null });
    }
    if (slots > 1) {
      const input = h("input", { type: "number", class: "run-position", min: 1, max: slots, value: store.state.startSlot ?? 1 });
      input.addEventListener("change", () => {
        const first = Math.max(1, Math.min(Math.round(input.valueAsNumber) || 1, slots));
        input.value = String(first);
        void store.update({ startSlot: first > 1 ? first : null });
        show();
      });
      fill(slot, field(t("run.startSlot"), input));
    }
  }

  async function reprint() {
    await scanner.settled();
    const wish = wishOf(store.state);
    fill(outcome);
    if (await work.task(t("run.printing", { count: wish.options.positions.length }), "run/reprint", wish)) {
      await store.refresh();
      if (signal.aborted) {
        await redraw();
        return;
      }
      show();
      focusDownload(outcome);
    }
  }

  const start = button(t("run.reprint"), reprint, { icon: "print" });
  show();

  const collect = h("div", { class: "card stack" }, scanner.element, said, faults, finder(store, t("run.findUnreadable"), add));
  const left = h("div", { class: "stack" }, collect, h("div", { class: "card stack" }, setupLine(context, offerSlots), slot));
  return h(
    "div",
    { class: "stack" },
    heading(t("run.reprintTitle"), t("run.reprintLead")),
    h("div", { class: "split run-print" }, left, h("div", { class: "stack" }, work.element, outcome, list)),
    stepActions(start),
  );
}

/**
 * A scanner types faster than the server answers, so each line is taken at once and waits its turn.
 * @param {(text: string) => Promise<void>} onScan
 */
function scanField(onScan) {
  const input = h("input", { class: "run-scan", autofocus: true, autocomplete: "off", spellcheck: "false" });
  let turn = Promise.resolve();

  input.addEventListener("keydown", (event) => {
    const text = input.value.trim();
    // Some scanners end with Tab. In an empty field it moves on as usual.
    if (text !== "" && (event.key === "Enter" || (event.key === "Tab" && !event.shiftKey))) {
      event.preventDefault();
      input.value = "";
      turn = turn.then(() => onScan(text));
    }
  });
  return { input, element: field(t("run.scan"), input, t("run.scanHint")), settled: () => turn };
}

/**
 * @param {Piece[]} pieces
 * @param {(pieces: Piece[]) => void} leaveOnly
 */
function pieceTable(pieces, leaveOnly) {
  /** @param {Piece} piece */
  function row(piece) {
    const [name, ...rest] = piece.address;
    const remove = button("", () => leaveOnly(pieces.filter((other) => other !== piece)), { kind: "quiet", icon: "close" });
    remove.ariaLabel = remove.title = t("run.removeNamed", { name });
    return h(
      "tr",
      null,
      h("td", { class: "number" }, formatNumber(piece.position)),
      h("td", { class: "breakable" }, h("strong", null, name), h("div", { class: "muted small" }, rest.join(", "))),
      h("td", null, h("code", null, piece.barcode)),
      h("td", { class: "number" }, remove),
    );
  }

  const head = h(
    "tr",
    null,
    h("th", { class: "number" }, t("run.piece")),
    h("th", null, t("run.addressee")),
    h("th", null, t("run.barcode")),
    h("th", null, h("span", { class: "unseen" }, t("run.remove"))),
  );
  const table = h("table", { class: "table" }, h("thead", null, head), h("tbody", null, pieces.map(row)));
  const title = h("h3", null, t("run.spoiled", { count: pieces.length }));
  const top = h("div", { class: "row between" }, title, button(t("run.clear"), () => leaveOnly([]), { kind: "quiet" }));
  return h("div", { class: "stack tight" }, top, h("div", { class: "scroll run-spoiled" }, table));
}
