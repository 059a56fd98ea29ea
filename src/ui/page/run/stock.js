// Choosing stock and printer, and for letters their sides and inserter.

import { get } from "../common/api.js";
import { field, select } from "../common/controls.js";
import { h } from "../common/dom.js";
import { t } from "../common/words.js";
import { currentAnswer, OWN_TEMPLATE } from "./order.js";

/** @typedef {{ builtIn: string[], setting: string | null }} Choices */
/**
 * @typedef {object} Setup
 * @property {string} template
 * @property {string} printer
 * @property {number} slots
 * @property {boolean} takesZpl
 * @property {import("../common/findings.js").Finding[]} findings
 */

/** @type {Record<string, string | undefined>} */
const NAMES = {
  "dl": "run.name.dl",
  "c6": "run.name.c6",
  "c5": "run.name.c5",
  "c4": "run.name.c4",
  "c4-vertical": "run.name.c4Vertical",
  "a4-window-left": "run.name.a4WindowLeft",
  "a4-window-left-stamp": "run.name.a4WindowLeftStamp",
  "a4-window-left-cover": "run.name.a4WindowLeftCover",
  "a4-window-left-clear": "run.name.a4WindowLeftClear",
  "a4-window-right": "run.name.a4WindowRight",
  "a4-window-right-stamp": "run.name.a4WindowRightStamp",
  "a4-window-right-cover": "run.name.a4WindowRightCover",
  "a4-window-right-clear": "run.name.a4WindowRightClear",
  "a4-labels-14": "run.name.a4Labels14",
  "a4-labels-12": "run.name.a4Labels12",
  "a4-labels-10": "run.name.a4Labels10",
  "a4-labels-8": "run.name.a4Labels8",
  "a4-cards-2": "run.name.a4Cards2",
  "label-100x50": "run.name.label100x50",
  "laser-600": "run.name.laser600",
  "laser-1200": "run.name.laser1200",
  "inkjet-300": "run.name.inkjet300",
  "zebra-203": "run.name.zebra203",
  "zebra-300": "run.name.zebra300",
  "zebra-600": "run.name.zebra600",
  "omr": "run.name.omr",
  "datamatrix": "run.name.datamatrix",
  "none": "run.name.none",
};

/**
 * A built-in in words, and a file by its name.
 * @param {string} name
 */
export function nameOf(name) {
  const key = Object.hasOwn(NAMES, name) ? NAMES[name] : undefined;
  return key ? t(key) : name.replace(/.*[\\/]/, "");
}

/**
 * @param {import("../common/store.js").Store} store
 * @param {() => unknown} onChange
 */
export async function stockFields(store, onChange) {
  /** @type {Record<"template" | "printer" | "inserter", Choices>} */
  const choices = await get("run/choices");
  const { state } = store;

  /** @param {import("../common/store.js").State} changes */
  async function choose(changes) {
    await store.update({ stock: { ...store.state.stock, ...changes } });
    onChange();
  }

  /**
   * @param {keyof typeof choices} what
   * @param {string} unset What holds without a setting.
   * @param {string[][]} [extra]
   */
  function menu(what, unset, extra = []) {
    const { builtIn, setting } = choices[what];
    const usual = setting ? t("run.setting", { name: nameOf(setting) }) : unset;
    const options = [["", usual], ...extra, ...builtIn.map((name) => [name, nameOf(name)])];
    return select(options, state.stock?.[what], (name) => choose({ [what]: name || undefined }));
  }

  const own = state.template ? [[OWN_TEMPLATE, t("run.ownTemplate", { name: state.template.name })]] : [];
  const stock = menu("template", t("run.automatic"), own);
  const printer = menu("printer", t("run.automatic"));

  const sides = [["", t("run.sidesOfLetters")], ["false", t("run.oneSide")], ["true", t("run.bothSides")]];
  const noMarks = choices.inserter.setting ? [["none", nameOf("none")]] : [];
  const forLetters = state.letters && [
    field(t("run.sides"), select(sides, String(state.stock?.duplex), (it) => choose({ duplex: it ? it === "true" : undefined }))),
    field(t("run.inserter"), menu("inserter", nameOf("none"), noMarks)),
  ];

  const orders = [["", t("run.orderOfList")], ["pscode", t("run.byPscode")], ["postcode", t("run.byPostcode")]];
  const order = select(orders, state.sort, async (sort) => {
    await store.update({ sort: sort || null });
    onChange();
  });

  const element = h(
    "div",
    { class: "run-stock" },
    field(t("run.stock"), stock),
    field(t("run.printer"), printer),
    !currentAnswer(state).hasRounds && field(t("run.order"), order),
    forLetters,
  );

  /**
   * Says what "automatic" has come to.
   * @param {Setup | undefined} setup
   */
  function show(setup) {
    for (const [what, control] of /** @type {const} */ ([["template", stock], ["printer", printer]])) {
      if (!choices[what].setting) {
        const isKnown = setup && control.value === "";
        control.options[0].text = isKnown ? t("run.automaticIs", { name: nameOf(setup[what]) }) : t("run.automatic");
      }
    }
  }
  return { element, show };
}
