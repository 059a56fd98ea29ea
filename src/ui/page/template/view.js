// The template tab. Its store has the `draft`, and whether that `isChanged`.

import { orderOf, OWN_TEMPLATE } from "../run/order.js";
import { button } from "../common/controls.js";
import { fill, h } from "../common/dom.js";
import { problemBox } from "../common/findings.js";
import { activity } from "../common/progress.js";
import { openStore } from "../common/store.js";
import { t } from "../common/words.js";
import { editor } from "./editor.js";
import { draw, Session } from "./session.js";
import { askForFiles, start } from "./start.js";

/** @typedef {import("../common/store.js").Store} Store */

/** Outlives a switch of tab or language, with all that can be undone. @type {Session | undefined} */
let session;
/** @type {string[]} */
let unused = [];
/** Whose address the server draws. @type {{ key?: string, position?: number, pieces?: number }} */
let addressee = {};

/** @type {import("../main.js").View} */
export async function render({ signal, redraw }) {
  await session?.settled();
  const [store, mailing] = await Promise.all([openStore("template"), openStore("mailing")]);

  /** @type {import("./start.js").Begin} */
  async function begin(draft, leftOver = unused) {
    // What cannot be drawn fails here, where it was dropped.
    await draw(draft);
    unused = leftOver;
    await store.update({ draft });
    await redraw();
  }

  async function leave() {
    [session, unused] = [undefined, []];
    await store.clear();
    await redraw();
  }

  async function useInMailing() {
    await session?.settled();
    await mailing.update({ template: session?.draft, stock: { ...mailing.state.stock, template: OWN_TEMPLATE } });
    location.hash = "#mailing";
  }

  async function open() {
    const { draft, isChanged } = store.state;
    const drawing = await draw(draft);
    if (drawing.missing.length > 0) {
      return askForFiles(draft, drawing.missing, begin, leave);
    }

    session ??= kept(new Session(draft, drawing), store);
    Object.assign(session, { draft, drawing, isChanged: Boolean(isChanged) });
    return editor(session, { addressee: describe(mailing), unused, signal, leave, useInMailing });
  }

  if (!store.state.draft) {
    return start(begin);
  }

  const wayOut = () => button(t("template.other"), leave, { icon: "left" });
  const content = () => open().catch((error) => h("div", { class: "stack" }, problemBox(error), wayOut()));
  const wish = wishOf(mailing);
  if (addressee.key === JSON.stringify(wish)) {
    return content();
  }

  const work = activity();
  const view = h("div", { "aria-busy": true }, work.element);
  void work.task(t("template.reading"), "template/addressee", wish).then(async (found) => {
    addressee = found ? { ...found, key: JSON.stringify(wish) } : {};
    if (!signal.aborted) {
      fill(view, await content());
      view.ariaBusy = null;
    }
  });
  return view;
}

/**
 * Keeps the draft in the store, for after a reload.
 * @param {Session} fresh
 * @param {Store} store
 */
function kept(fresh, store) {
  fresh.addEventListener("settled", () => void store.update({ draft: fresh.draft, isChanged: fresh.isChanged }));
  return fresh;
}

/**
 * All of the mailing that the proof depends on.
 * @param {Store} mailing
 */
function wishOf({ state }) {
  const { source, stock } = orderOf(state);
  return { source: state.request && source, listRevision: state.list?.revision, stock: { printer: stock.printer } };
}

/** @param {Store} mailing */
function describe({ state }) {
  const { position, pieces } = addressee;
  if (position && pieces) {
    return t("template.onMailing", { position, pieces });
  }
  return t(state.request || state.list ? "template.onUnread" : "template.onSample");
}
