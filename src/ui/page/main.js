// The frame: tabs, the language switch, and the view of the current tab.
//
// A view exports `render({ signal, redraw })`, which gives its element. It is called each time the
// tab is opened and after a switch of language, so all that must last is in a store.

import { render as mailing } from "./mailing.js";
import { followTask, get, post } from "./common/api.js";
import { button } from "./common/controls.js";
import { fill, h } from "./common/dom.js";
import { problemBox } from "./common/findings.js";
import { activity } from "./common/progress.js";
import { askForIds } from "./common/settings.js";
import { language, LANGUAGES, setLanguage, t } from "./common/words.js";
import { render as template } from "./template/view.js";
import { render as verify } from "./verify/view.js";

/**
 * @typedef {object} ViewContext
 * @property {AbortSignal} signal Aborts when the view leaves the page.
 * @property {() => Promise<void>} redraw
 */
/** @typedef {(context: ViewContext) => Node | Promise<Node>} View */
/** @typedef {import("./common/words.js").Language} Language */

const TABS = [
  { id: "mailing", title: "tab.mailing", render: mailing },
  { id: "template", title: "tab.template", render: template },
  { id: "verify", title: "tab.verify", render: verify },
];
const LANGUAGE_NAMES = { nl: "Nederlands", fr: "Français", en: "English" };

const top = h("div", { class: "top-inner" });
const earlierWork = activity();
const mishap = h("div", { class: "activity" });
const view = h("div");
let shown = new AbortController();

function currentTab() {
  return TABS.find((tab) => location.hash === `#${tab.id}`) ?? TABS[0];
}

async function redraw() {
  shown.abort();
  shown = new AbortController();
  const { signal } = shown;
  const tab = currentTab();
  document.title = `${t(tab.title)} · mailid`;
  drawTop();
  fill(mishap);
  view.ariaBusy = "true";

  let content;
  try {
    content = await tab.render({ signal, redraw });
  } catch (error) {
    content = problemBox(error);
  }
  if (!signal.aborted) {
    view.ariaBusy = null;
    fill(view, content);
  }
}

function drawTop() {
  const controls = () => [...top.querySelectorAll("a"), ...top.querySelectorAll("button")];
  const focused = controls().findIndex((control) => control === document.activeElement);

  const tabs = TABS.map((tab) =>
    h("a", { href: `#${tab.id}`, "aria-current": tab === currentTab() ? "page" : null }, t(tab.title)),
  );
  fill(
    top,
    h("h1", { class: "brand" }, h("img", { src: "icon.svg", alt: "", width: 24, height: 24 }), "mailid"),
    h("nav", { class: "tabs", "aria-label": t("tab.label") }, tabs),
    button(t("shop.title"), editIds, { kind: "quiet", icon: "settings" }),
    h("div", { class: "languages", role: "group", "aria-label": t("language") }, LANGUAGES.map(languageButton)),
  );
  controls()[focused]?.focus();
}

async function editIds() {
  if (await askForIds()) {
    await redraw();
  }
}

/** @param {Language} code */
function languageButton(code) {
  async function onclick() {
    setLanguage(code);
    await post("state/page", { language: code });
    await redraw();
  }
  const name = LANGUAGE_NAMES[code];
  const attributes = { lang: code, title: name, "aria-label": name, "aria-pressed": code === language(), onclick };
  return h("button", attributes, code.toUpperCase());
}

function browsersLanguage() {
  const wishes = navigator.languages.map((tag) => LANGUAGES.find((code) => code === tag.split("-")[0]));
  return wishes.find(Boolean) ?? "en";
}

/**
 * Work that began before a reload goes on, and its view must wait for the result.
 * @param {number[]} tasks
 */
async function awaitEarlierWork(tasks) {
  for (const id of tasks) {
    await earlierWork.run(t("progress.earlier"), (watch) => followTask(id, watch));
  }
}

// A file that misses its drop zone would otherwise take the place of the page.
window.addEventListener("dragover", (event) => event.preventDefault());
window.addEventListener("drop", (event) => event.preventDefault());
window.addEventListener("unhandledrejection", (event) => {
  event.preventDefault();
  if (!event.reason?.isCancelled) {
    fill(mishap, problemBox(event.reason));
  }
});

const start = await get("start");
setLanguage(start.language ?? browsersLanguage());
fill(document.body, h("header", { class: "top" }, top), h("main", null, earlierWork.element, mishap, view));
drawTop();
await awaitEarlierWork(start.tasks);

// If that work failed, its message stays until the operator moves on.
view.addEventListener("click", () => fill(earlierWork.element), { once: true });
window.addEventListener("hashchange", redraw);
await redraw();
