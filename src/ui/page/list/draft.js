// The mailing that the server holds: changing it, and having it checked again.

import { post, Problem, runTask } from "../common/api.js";
import { fill, h } from "../common/dom.js";
import { problemBox } from "../common/findings.js";
import { progressBar } from "../common/progress.js";
import { button } from "../common/controls.js";
import { t } from "../common/words.js";

/**
 * @typedef {object} Summary
 * @property {number} revision
 * @property {boolean} isChecked
 * @property {string} name
 * @property {import("../common/api.js").StoredFile[]} dropped
 * @property {"table" | "letters" | "request" | "other"} kind
 * @property {boolean} hasNumbers
 * @property {boolean} hasResponse
 * @property {boolean} cameReady
 * @property {number} pieces
 * @property {boolean} hasOtherErrors
 * @property {number} errorRows
 * @property {number} warningRows
 * @property {number} correctedRows
 * @property {number} leftOutRows
 */
/**
 * @typedef {object} Column
 * @property {string} letters
 * @property {string} header
 * @property {string} name
 * @property {string[]} samples
 * @property {string | null} field
 * @property {boolean} is_doubted
 */
/**
 * @typedef {object} Review
 * @property {{ columns: string[][], address: string | null, skipHidden: boolean, firstPageText: string | null }} choices
 * @property {{ name: string, rows: number | null, is_hidden: boolean, is_chosen: boolean }[]} worksheets
 * @property {Column[]} columns
 * @property {string[]} fields
 * @property {string[]} addressNames
 * @property {string[][]} addresses
 * @property {import("../common/findings.js").Finding[]} findings
 * @property {string} command
 */
/** @typedef {{ what: string } & Record<string, unknown>} Change */
/** @typedef {import("../common/store.js").Store} Store */

/** @type {Promise<unknown>} */
let lastChange = Promise.resolve();

/**
 * Changes reach the server in the order in which they were made.
 * @param {Store} store
 * @param {Change} change
 */
export function send(store, change) {
  const sent = lastChange.then(async () => {
    await post("list/change", change);
    await store.refresh();
  });
  lastChange = sent.catch(() => undefined);
  return sent;
}

/**
 * The revision with all changes so far.
 * @param {Store} store
 * @returns {Promise<number>}
 */
export async function settledRevision(store) {
  await lastChange;
  await store.refresh();
  return store.state.list?.revision ?? 0;
}

/**
 * Keeps a step up with the draft. Each check takes the place of the one before it.
 * @param {import("../common/stepper.js").StepContext} context
 * @param {(review: Review) => unknown} show
 */
export function checker({ store, signal }, show) {
  const element = h("div", { class: "activity list-check" });
  let running = new AbortController();

  async function check() {
    running.abort();
    running = new AbortController();
    const own = running;
    const bar = progressBar(t("list.checking"), () => own.abort());
    fill(element, bar.element);

    try {
      const revision = await settledRevision(store);
      const watch = { signal: AbortSignal.any([signal, own.signal]), onProgress: bar.show };
      const review = await runTask("list/review", { revision }, watch);
      await store.refresh();
      if (own === running && !signal.aborted) {
        await show(review);
      }
      if (own === running) {
        fill(element);
      }
    } catch (error) {
      // The step before this one cancels its check on leaving, and this one may have joined it.
      if (error instanceof Problem && error.isCancelled && !own.signal.aborted && !signal.aborted) {
        void check();
        return;
      }

      // A later change brings a check of its own.
      const isOvertaken = own !== running || (error instanceof Problem && error.told.key === "list.changed" && waiting > 0);
      if (!isOvertaken) {
        fail(error);
      }
    }
  }

  /** @param {unknown} error */
  function fail(error) {
    fill(element, h("div", { class: "stack tight" }, problemBox(error), h("div", null, button(t("list.checkAgain"), check))));
  }

  let waiting = 0;

  /**
   * @param {Change} wanted
   * @param {() => unknown} [onSaved] Runs before the check.
   */
  async function change(wanted, onSaved) {
    waiting += 1;
    try {
      await send(store, wanted);
      await onSaved?.();
    } catch (error) {
      fail(error);
      return;
    } finally {
      waiting -= 1;
    }
    void check();
  }

  /** A step waits for what the server has ready, and else shows itself with the bar. */
  async function start() {
    await settledRevision(store);
    const checked = check();
    if (store.state.list.isChecked) {
      await checked;
    }
  }

  return { element, start, check, change };
}
