// A place to drop or choose files. It uploads them, with progress, and hands them on.
//
//   dropZone({ label: t("list.drop"), hint, multiple: true, onFiles: async (files, watch) => … })
//
// The bar stays until `onFiles` is done, and what that throws is shown: so give `watch` to `runTask`.

import { Problem, upload } from "./api.js";
import { icon } from "./controls.js";
import { h } from "./dom.js";
import { activity } from "./progress.js";
import { t } from "./words.js";

/**
 * @param {object} options
 * @param {string} options.label
 * @param {string} [options.hint]
 * @param {string} [options.accept] Such as ".png,.jpg". It only guides the file picker.
 * @param {boolean} [options.multiple]
 * @param {boolean} [options.compact] One line high.
 * @param {(files: import("./api.js").StoredFile[], watch: import("./api.js").Watch) => unknown} options.onFiles
 */
export function dropZone({ label, hint, accept, multiple = false, compact = false, onFiles }) {
  const work = activity();

  /** @param {File[]} files */
  async function take(files) {
    if (files.length === 0) {
      return;
    }
    await work.run(t("drop.reading", { name: files[0].name, count: files.length }), async (watch) => {
      if (files.length > 1 && !multiple) {
        throw new Problem({ key: "drop.onlyOne" });
      }
      const stored = [];
      for (const file of files) {
        stored.push(await upload(file, watch));
      }
      watch.onProgress?.(0, 0);
      await onFiles(stored, watch);
    });
  }

  const input = h("input", { type: "file", class: "unseen", accept, multiple });
  input.addEventListener("change", () => {
    const files = [...(input.files ?? [])];
    input.value = "";
    void take(files);
  });

  const zone = h(
    "label",
    { class: compact ? "drop compact" : "drop" },
    input,
    icon("upload"),
    h("span", { class: "drop-text" }, h("strong", null, label), " ", hint && h("span", { class: "muted" }, hint)),
    h("span", { class: "button" }, t(multiple ? "drop.chooseMany" : "drop.choose")),
  );
  zone.addEventListener("dragover", (event) => {
    event.preventDefault();
    zone.classList.add("over");
  });
  zone.addEventListener("dragleave", () => zone.classList.remove("over"));
  zone.addEventListener("drop", (event) => {
    event.preventDefault();
    zone.classList.remove("over");
    void take([...(event.dataTransfer?.files ?? [])]);
  });

  return h("div", { class: "stack tight" }, zone, work.element);
}
