// The files to verify, and what to know about them.

import { runTask } from "../common/api.js";
import { button, field, heading, select } from "../common/controls.js";
import { h } from "../common/dom.js";
import { activity } from "../common/progress.js";
import { t } from "../common/words.js";
import { comparisonFields, comparisonFlags, fileBox } from "./compare.js";

/** @typedef {import("./compare.js").Desk} Desk */

const PIECES = {
  whole: ["verify.pieces.whole", "verify.pieces.wholeHint"],
  labels: ["verify.pieces.labels", "verify.pieces.labelsHint"],
  letters: ["verify.pieces.letters", "verify.pieces.lettersHint"],
};

/**
 * @param {Desk} desk
 * @param {HTMLElement} modes
 */
export function setupView(desk, modes) {
  const { store } = desk;
  /** @type {import("../common/api.js").StoredFile[]} */
  const files = store.state.files ?? [];
  const work = activity();

  function start() {
    const { pieces = "whole", dpi, gamma } = store.state;
    const wish = { files: files.map((file) => file.id), flags: { ...comparisonFlags(desk), pieces, dpi, gamma } };
    return work.run(t("verify.working"), async (watch) => {
      await store.update({ resultAgainst: wish.flags.against.join() });
      await runTask("verify/run", wish, watch);
      // The operator may have gone on to another tab.
      if (location.hash === "#verify") {
        await desk.change({}, "verify-verdict");
      }
    });
  }

  const dropped = fileBox(desk, "files", { label: t("verify.drop"), hint: t("verify.drop.hint"), compact: files.length > 0 });
  const go = button(t("verify.start"), start, { kind: "primary", icon: "check", disabled: files.length === 0 });
  const settings = h(
    "div",
    { class: "card stack" },
    piecesField(desk),
    comparisonFields(desk, t("verify.compare.hint")),
    pictureFields(desk),
  );
  return [
    h("div", { class: "row between" }, heading(t("verify.title"), t("verify.lead")), modes),
    h("div", { class: "split" }, h("div", { class: "stack" }, dropped, go, work.element), settings),
  ];
}

/** @param {Desk} desk */
function piecesField({ store }) {
  const choices = Object.entries(PIECES).map(([pieces, [label, hint]]) => {
    const checked = pieces === (store.state.pieces ?? "whole");
    const radio = h("input", { type: "radio", name: "verify-pieces", checked, onchange: () => store.update({ pieces }) });
    return h("label", { class: "verify-choice" }, radio, h("span", null, t(label), " ", h("span", { class: "hint" }, t(hint))));
  });
  return h("fieldset", null, h("legend", null, t("verify.pieces")), choices);
}

/** @param {Desk} desk */
function pictureFields({ store }) {
  const dpi = h("input", { type: "number", step: "any", value: store.state.dpi });
  dpi.addEventListener("input", () => store.update({ dpi: dpi.value === "" ? null : Number(dpi.value) }));

  const gammas = [
    ["", t("verify.gamma.linear")],
    ["2.2", t("verify.gamma.scanner")],
  ];
  const gamma = select(gammas, String(store.state.gamma ?? ""), (value) => store.update({ gamma: Number(value) || null }));
  return h(
    "div",
    { class: "fields" },
    field(t("verify.dpi"), dpi, t("verify.dpi.hint")),
    field(t("verify.gamma"), gamma, t("verify.gamma.hint")),
  );
}
