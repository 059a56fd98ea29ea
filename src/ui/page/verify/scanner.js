// A field for a hand scanner: whose piece it is, and whether it was seen before.

import { post, runTask, url } from "../common/api.js";
import { commandBox } from "../common/command.js";
import { button, emptyState, field, figures, heading, icon, openDialog } from "../common/controls.js";
import { fill, h } from "../common/dom.js";
import { findingsList, problemBox } from "../common/findings.js";
import { activity } from "../common/progress.js";
import { t } from "../common/words.js";
import { comparisonFields, comparisonFlags } from "./compare.js";
import { sign, verdict } from "./judgement.js";
import { downloads, verdictBanner } from "./outcome.js";

/** @typedef {import("./judgement.js").Judgement} Judgement */
/** @typedef {{ status: string, line: number, text: string, firstLine: number | null, position: number | null, address: string[] }} Scan */
/**
 * @typedef {object} Log
 * @property {Scan[]} latest The last comes first.
 * @property {number} seen
 * @property {number | null} expected
 * @property {number} doubled
 * @property {number} foreign
 * @property {number} unreadable
 * @property {import("./outcome.js").Outcome | null} outcome
 */

/** @type {Record<string, { judgement: Judgement, title: string, advice: string }>} */
const STATUSES = {
  new: { judgement: "pass", title: "verify.scan.new", advice: "verify.scan.position" },
  uncompared: { judgement: "not-judged", title: "verify.scan.new", advice: "verify.scan.uncompared" },
  repeated: { judgement: "warning", title: "verify.scan.repeated", advice: "verify.scan.repeatedAdvice" },
  doubled: { judgement: "fail", title: "verify.scan.doubled", advice: "verify.scan.doubledAdvice" },
  foreign: { judgement: "fail", title: "verify.scan.foreign", advice: "verify.scan.foreignAdvice" },
  gs1: { judgement: "fail", title: "verify.scan.gs1", advice: "verify.scan.gs1Advice" },
  unreadable: { judgement: "fail", title: "verify.scan.unreadable", advice: "verify.scan.unreadableAdvice" },
};

/** @type {AudioContext | undefined} */
let sound;
/** Changes reach the server one by one, in the order in which they were made. */
let queue = Promise.resolve();

/**
 * @param {import("./compare.js").Desk} desk
 * @param {HTMLElement} modes
 */
export function scannerView(desk, modes) {
  const work = activity();
  const input = h("input", { id: "verify-scan", class: "verify-scan", autocomplete: "off", spellcheck: "false", onkeydown });
  input.placeholder = t("verify.scanField.away");
  const last = h("div", { role: "status" });
  const lost = h("div", { class: "stack tight" });
  const below = h("div", { class: "stack" });
  const tally = h("div", { class: "card stack" });
  let isOpen = false;

  /** @param {KeyboardEvent} event */
  function onkeydown(event) {
    const line = input.value;
    // A scanner ends with Enter or Tab. In an empty field, Tab still leads on.
    if (line.trim() === "" || !["Enter", "Tab"].includes(event.key)) {
      return;
    }
    event.preventDefault();
    input.value = "";

    queue = queue.then(async () => {
      try {
        /** @type {Log | null} */
        const log = isOpen ? await post("verify/scanner/scan", { line }) : null;
        if (log) {
          show(log);
          if (log.latest.some((scan) => scan.line === log.latest[0].line && scan.status !== "new")) {
            buzz();
          }
        } else {
          lose(line, null);
        }
      } catch (error) {
        lose(line, problemBox(error));
      }
    });
  }

  /**
   * @param {string} line
   * @param {Node | null} reason
   */
  function lose(line, reason) {
    fill(last, banner("fail", t("verify.scan.lost"), h("p", null, t("verify.scan.lostAdvice")), h("code", null, line)));
    fill(lost, reason);
    buzz();
  }

  /**
   * @param {string} label
   * @param {(watch: import("../common/api.js").Watch) => Promise<Log>} ask
   */
  function inTurn(label, ask) {
    queue = queue.then(() => work.run(label, async (watch) => show(await ask(watch))));
    return queue;
  }

  /** @param {string} path */
  async function edit(path) {
    input.focus();
    await inTurn(t("verify.working"), () => post(path));
  }

  function check() {
    input.focus();
    return inTurn(t("verify.working"), (watch) => runTask("verify/scanner/check", comparisonFlags(desk), watch));
  }

  /** @param {Log} log */
  function show(log) {
    isOpen = true;
    const disabled = log.latest.length === 0;
    const seen = log.expected === null ? log.seen : t("verify.seenOf", { seen: log.seen, count: log.expected });
    const logLink = h("a", { class: "button", href: url("verify/scanner/log"), download: "scans.txt" }, icon("download"), t("verify.log"));

    fill(lost);
    fill(last, lastScan(log));
    fill(below, log.outcome ? outcomeView(log.outcome) : !disabled && scansTable(log.latest));
    fill(
      tally,
      figures([
        [t("verify.seen"), seen],
        [t("verify.doubled"), log.doubled],
        [t("verify.foreign"), log.foreign],
        [t("verify.unreadable"), log.unreadable],
      ]),
      log.expected !== null && h("progress", { max: log.expected, value: log.seen, "aria-label": t("verify.seen") }),
      h("div", { class: "row" }, button(t("verify.checkStack"), check, { kind: "primary", icon: "check", disabled }), !disabled && logLink),
      h(
        "div",
        { class: "row" },
        button(t("verify.undo"), () => edit("verify/scanner/undo"), { kind: "quiet", disabled }),
        button(t("verify.clear"), () => askToClear(() => edit("verify/scanner/clear")), { kind: "quiet", disabled }),
      ),
    );
  }

  void inTurn(t("verify.opening"), (watch) => runTask("verify/scanner/open", comparisonFlags(desk), watch)).then(() => {
    if (document.activeElement === document.body) {
      input.focus();
    }
  });

  const scanField = field(t("verify.scanField"), input, t("verify.scanField.hint"));
  const settings = h("div", { class: "card stack" }, comparisonFields(desk, t("verify.compare.scannerHint")));
  return [
    h("div", { class: "row between" }, heading(t("verify.scanner"), t("verify.scanner.lead")), modes),
    h(
      "div",
      { class: "split" },
      h("div", { class: "stack" }, scanField, work.element, last, lost, below),
      h("div", { class: "stack verify-tally" }, tally, settings),
    ),
  ];
}

/** @param {Scan} scan */
function statusOf({ status, position }) {
  return STATUSES[status === "new" && position === null ? "uncompared" : status];
}

/** @param {Log} log */
function lastScan({ latest, outcome }) {
  if (outcome) {
    return verdictBanner(outcome, [t("verify.stackChecked")]);
  }
  if (latest.length === 0) {
    return h("div", { class: "card" }, emptyState(t("verify.noScans"), t("verify.noScans.hint")));
  }

  // Of several barcodes in one line, a good one must not hide a bad one.
  const scan = latest.find(({ line, status }) => line === latest[0].line && status !== "new") ?? latest[0];
  const { judgement, title, advice } = statusOf(scan);
  const values = { position: scan.position ?? 0, first: scan.firstLine ?? 0 };
  const element = banner(judgement, t(title), h("p", null, t(advice, values)), h("code", null, scan.text));
  if (scan.address.length > 0) {
    element.append(h("div", { class: "address" }, scan.address.join("\n")));
  }
  return element;
}

/**
 * @param {Judgement} judgement
 * @param {string} title
 * @param {...Node} content
 */
function banner(judgement, title, ...content) {
  const text = h("div", null, h("h3", null, title), content);
  return h("div", { class: "verify-banner verify-last", "data-judgement": judgement }, sign(judgement), text);
}

/** @param {Scan[]} scans */
function scansTable(scans) {
  const titles = [t("verify.scanNumber"), t("verify.barcode"), t("verify.addressee"), t("verify.verdict")];
  const head = h("tr", null, titles.map((title) => h("th", { scope: "col" }, title)));
  const rows = scans.map((scan) => {
    const { judgement, title } = statusOf(scan);
    const cells = [scan.line, h("code", { class: "breakable" }, scan.text), scan.address[0], verdict(judgement, t(title))];
    return h("tr", null, cells.map((cell) => h("td", null, cell)));
  });

  const table = h("table", { class: "table" }, h("thead", null, head), h("tbody", null, rows));
  return h("section", { class: "scroll verify-scans", tabindex: 0, "aria-label": t("verify.latest") }, table);
}

/** @param {import("./outcome.js").Outcome} outcome */
function outcomeView(outcome) {
  return [h("div", { class: "row" }, downloads(outcome)), findingsList(outcome.findings), commandBox(outcome.command)];
}

/** @param {() => Promise<void>} clear */
function askToClear(clear) {
  function confirm() {
    dialog.close();
    return clear();
  }
  const buttons = [button(t("cancel"), () => dialog.close()), button(t("verify.clear.confirm"), confirm, { kind: "danger" })];
  const dialog = openDialog(t("verify.clear"), h("p", null, t("verify.clear.warning")), h("div", { class: "row end" }, buttons));
}

/** An operator looks at the stack, and the scanner beeps alike for every barcode. */
function buzz() {
  sound ??= new AudioContext();
  const tone = new OscillatorNode(sound, { type: "triangle", frequency: 220 });
  tone.connect(sound.destination);
  tone.start();
  tone.stop(sound.currentTime + 0.3);
}
