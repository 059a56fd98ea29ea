// First use: asks for the shop's ids, and offers the sample.

import { get, post } from "./common/api.js";
import { button, heading } from "./common/controls.js";
import { h, svg } from "./common/dom.js";
import { idsForm, sampleFiles, shopSettings } from "./common/settings.js";
import { t } from "./common/words.js";

/**
 * Null once the shop has its ids, or has chosen to go on without.
 * @param {import("./common/store.js").Store} mailing
 * @param {() => Promise<void>} redraw
 */
export async function welcome(mailing, redraw) {
  const [settings, page] = await Promise.all([shopSettings(), get("state/page")]);
  if (settings.hasIds || page.isWelcomed) {
    return null;
  }

  async function goOn() {
    await post("state/page", { isWelcomed: true });
    await redraw();
  }

  async function trySample() {
    await mailing.update({ sample: await sampleFiles() });
    await goOn();
  }

  const ids = h(
    "section",
    { class: "card stack" },
    h("div", null, h("h3", null, t("shop.title")), h("p", { class: "muted" }, t("shop.lead"))),
    idsForm(settings, redraw, button(t("welcome.later"), goOn, { kind: "quiet" })),
  );
  const sample = h(
    "section",
    { class: "card stack" },
    h("div", null, h("h3", null, t("welcome.sample")), h("p", { class: "muted" }, t("welcome.sampleLead"))),
    h("div", { class: "desk" }, envelope()),
    button(t("welcome.trySample"), trySample),
  );
  return h(
    "div",
    { class: "welcome stack" },
    heading(t("welcome.title"), t("welcome.lead")),
    h("div", { class: "split" }, ids, sample),
  );
}

function envelope() {
  const bars = { d: "M104 47h78", "stroke-width": 12, "stroke-dasharray": "2 1 1 2 3 1 1 1 2 2 1 1" };
  const lines = [52, 66, 44].map((width, line) => svg("rect", { x: 104, y: 60 + 8 * line, width, height: 3.5 }));
  return svg("svg", { class: "paper", viewBox: "0 0 200 100", "aria-hidden": true }, svg("path", bars), lines);
}
