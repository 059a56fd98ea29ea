// A field that finds pieces by name, street or barcode, and lists them to choose from.

import { post } from "../common/api.js";
import { field } from "../common/controls.js";
import { fill, h } from "../common/dom.js";
import { problemBox } from "../common/findings.js";
import { formatNumber, t } from "../common/words.js";
import { sourceOf } from "./order.js";

/** @typedef {import("./order.js").Piece} Piece */

/** A search of a long mailing is not started for every letter. */
const PAUSE_MS = 200;

/**
 * @param {import("../common/store.js").Store} store
 * @param {string} label
 * @param {(piece: Piece) => unknown} onChoice
 */
export function finder(store, label, onChoice) {
  const input = h("input", { type: "search", autocomplete: "off", spellcheck: "false", placeholder: t("run.findHint") });
  const status = h("div", { class: "muted small", role: "status" });
  const list = h("ul", { class: "run-found" });
  let pause = 0;

  function clear() {
    input.value = "";
    fill(status);
    fill(list);
  }

  /** @param {Piece} piece */
  function choose(piece) {
    clear();
    input.focus();
    onChoice(piece);
  }

  /** @param {Piece} piece */
  function item(piece) {
    const [name, ...rest] = piece.address;
    const whose = h("span", null, h("strong", null, name), " ", h("span", { class: "muted" }, rest.join(", ")));
    const position = h("span", { class: "muted number" }, formatNumber(piece.position));
    return h("li", null, h("button", { type: "button", onclick: () => choose(piece) }, whose, position));
  }

  /** @returns {Promise<Piece[]>} */
  async function search() {
    clearTimeout(pause);
    const text = input.value;
    if (text.trim() === "") {
      fill(status);
      fill(list);
      return [];
    }

    try {
      const { pieces, hasMore } = await post("run/find", { source: sourceOf(store.state), text });
      if (text !== input.value) {
        return [];
      }
      const count = pieces.length;
      fill(status, count === 0 ? t("run.foundNone") : t(hasMore ? "run.foundMore" : "run.found", { count }));
      fill(list, pieces.map(item));
      return pieces;
    } catch (error) {
      fill(status, problemBox(error));
      return [];
    }
  }

  /** @param {SubmitEvent} event */
  async function onsubmit(event) {
    event.preventDefault();
    const pieces = await search();
    if (pieces.length === 1) {
      choose(pieces[0]);
    }
  }

  /** @param {KeyboardEvent} event */
  function onkeydown(event) {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) {
      event.preventDefault();
      const stops = [input, ...list.querySelectorAll("button")];
      stops[stops.findIndex((stop) => stop === event.target) + step]?.focus();
    }
  }

  input.addEventListener("input", () => {
    clearTimeout(pause);
    pause = window.setTimeout(search, PAUSE_MS);
  });
  return h("form", { class: "stack tight", role: "search", onsubmit, onkeydown }, field(label, input), status, list);
}
