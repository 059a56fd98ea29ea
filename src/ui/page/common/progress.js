// A place for long work: a bar with a cancel button while it runs, and the problem if it fails.
//
//   const work = activity();                                  put work.element in the view
//   const result = await work.task(t("run.printing"), "run/print", body);
//   const result = await work.run(label, (watch) => upload(file, watch));
//
// Both give undefined after a failure or a cancel, and while other work of theirs is running.

import { runTask } from "./api.js";
import { button } from "./controls.js";
import { fill, h } from "./dom.js";
import { problemBox } from "./findings.js";
import { formatNumber, t } from "./words.js";

/** @typedef {import("./api.js").Watch} Watch */

export function activity() {
  const element = h("div", { class: "activity" });
  let isRunning = false;

  /**
   * @template T
   * @param {string} label
   * @param {(watch: Watch) => Promise<T>} work
   * @returns {Promise<T | undefined>}
   */
  async function run(label, work) {
    if (isRunning) {
      return undefined;
    }
    isRunning = true;

    const stop = new AbortController();
    const bar = progressBar(label, () => stop.abort());
    fill(element, bar.element);
    try {
      const result = await work({ signal: stop.signal, onProgress: bar.show });
      fill(element);
      return result;
    } catch (error) {
      fill(element, problemBox(error));
      return undefined;
    } finally {
      isRunning = false;
    }
  }

  /**
   * @param {string} label
   * @param {string} path
   * @param {unknown} [body]
   */
  function task(label, path, body) {
    return run(label, (watch) => runTask(path, body, watch));
  }

  return { element, run, task };
}

/**
 * @param {string} label
 * @param {() => void} onCancel
 */
export function progressBar(label, onCancel) {
  const bar = h("progress", { "aria-label": label });
  const status = h("span", { role: "status" }, label);
  const share = h("span", { class: "muted number" });
  const cancel = button(t("cancel"), () => {
    fill(status, t("progress.stopping"));
    onCancel();
  });

  /**
   * @param {number} done
   * @param {number} total Zero while it is unknown.
   */
  function show(done, total) {
    if (total > 0) {
      bar.value = done / total;
      fill(share, formatNumber(done / total, { style: "percent" }));
    } else {
      bar.removeAttribute("value");
      fill(share);
    }
  }

  return { element: h("div", { class: "progress" }, status, bar, share, cancel), show };
}
