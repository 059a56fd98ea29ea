// The step that takes the numbered file, bpost's answer and the letters, and says what they come to.

import { Problem, runTask } from "../common/api.js";
import { commandBox } from "../common/command.js";
import { button, checkbox, figures, heading, icon, notice } from "../common/controls.js";
import { fill, h } from "../common/dom.js";
import { dropZone } from "../common/drop.js";
import { findingsList, problemBox, sentence } from "../common/findings.js";
import { activity } from "../common/progress.js";
import { sampleFiles } from "../common/settings.js";
import { stepActions } from "../common/stepper.js";
import { formatSize, pick, t } from "../common/words.js";
import { currentAnswer, filesKey, sourceOf } from "./order.js";

/** @typedef {import("../common/stepper.js").StepContext} StepContext */
/** @typedef {import("../common/store.js").State} State */

/** The last two are listed only once they are dropped. */
const FILES = [
  { field: "request", title: "run.file.request", lack: "run.file.requestLacking" },
  { field: "response", title: "run.file.response", lack: "run.file.responseLacking" },
  { field: "letters", title: "run.file.letters", lack: "run.file.lettersLacking" },
  { field: "receipt", title: "run.file.receipt" },
  { field: "presort", title: "run.file.presort" },
];

/** @param {StepContext} context */
export function renderAnswer(context) {
  const { store, next, redraw } = context;
  const { state } = store;
  const hasFiles = Boolean(state.request || state.response);
  const isComplete = Boolean(state.request && state.response);
  const answer = currentAnswer(state);
  const wanted = state.request ? "run.dropAnswer" : "run.drop";

  const drop = dropZone({
    label: t(isComplete ? "run.dropMore" : wanted),
    hint: t("run.dropHint"),
    multiple: true,
    compact: hasFiles,
    async onFiles(files, watch) {
      await store.update(await runTask("run/roles", { files: files.map(({ id }) => id) }, watch));
      await redraw();
    },
  });

  const outcome = answer ? outcomeOf(answer, context) : hasFiles && reading(context);
  const receipt = state.receipt && !state.response && notice("note", t("run.onlyReceipt"));
  return h(
    "div",
    { class: "stack" },
    heading(t("run.answerTitle"), t("run.answerLead")),
    h(
      "div",
      { class: "split" },
      h("div", { class: "stack" }, !isComplete && drop, receipt, outcome),
      h("div", { class: "stack" }, fileCard(context), isComplete && drop),
    ),
    stepActions(button(t("run.toProofs"), next, { kind: "primary", disabled: !answer?.isReady })),
  );
}

/** @param {StepContext} context */
function reading({ store, redraw }) {
  const work = activity();
  const again = h("div");

  async function read() {
    fill(again);
    const body = { source: sourceOf(store.state), key: filesKey(store.state) };
    if (await work.task(t("run.reading"), "run/answer", body)) {
      await store.refresh();
      await redraw();
    } else {
      fill(again, button(t("run.readAgain"), read));
    }
  }
  void read();
  return [work.element, again];
}

/** @param {StepContext} context */
function fileCard({ store, redraw }) {
  /** @param {State} changes */
  async function change(changes) {
    await store.update(changes);
    await redraw();
  }

  /** @param {typeof FILES[number]} kind */
  function row({ field, title, lack }) {
    const file = store.state[field];
    const details = file ? `${file.name} · ${formatSize(file.size)}` : t(lack ?? title);
    const text = h("div", null, h("strong", null, t(title)), h("div", { class: "muted small breakable" }, details));
    const remove = file && button(t("run.remove"), () => change({ [field]: null }), { kind: "quiet" });
    remove?.setAttribute("aria-label", t("run.removeNamed", { name: file.name }));
    return h("li", { class: file ? "present" : null }, icon(file ? "ok" : "file"), text, remove);
  }

  async function useSample() {
    const { request, response } = await sampleFiles();
    await change({ request, response });
  }

  const shown = FILES.filter(({ field, lack }) => lack || store.state[field]);
  const isEmpty = FILES.every(({ field }) => !store.state[field]);
  return h(
    "div",
    { class: "card stack tight" },
    h("h3", null, t("run.files")),
    h("ul", { class: "run-files" }, shown.map(row)),
    isEmpty && button(t("run.sample"), useSample, { kind: "quiet" }),
  );
}

/**
 * @param {any} answer
 * @param {StepContext} context
 */
function outcomeOf(answer, context) {
  const { report, problem } = answer;
  const explanation = report ? pick(report.explanation) : "";
  return [
    verdict(answer, context.store.state),
    explanation && h("div", { class: "card stack tight" }, h("h3", null, t("run.bpostSays")), explained(explanation)),
    problem ? problemBox(new Problem(problem)) : findingsList(report.findings),
    ...waysOn(report?.findings ?? [], context),
    commandBox(answer.command),
  ];
}

/**
 * @param {any} answer
 * @param {State} state
 */
function verdict({ report, isReady, pieces }, state) {
  /** @type {{ accepted: boolean }[]} */
  const answers = report?.answers ?? [];
  /** @type {import("../common/findings.js").Finding[]} */
  const findings = report?.findings ?? [];

  /** @type {(tone: import("../common/controls.js").Tone, title: string, text: string) => HTMLElement} */
  const say = (tone, title, text) => notice(tone, h("strong", null, t(title)), " ", t(text, { count: pieces ?? 0 }));
  if (answers.some(({ accepted }) => !accepted)) {
    return say("error", "run.verdict.rejected", "run.verdict.rejectedText");
  }
  if (!state.request && !isReady) {
    return say("note", "run.verdict.needsRequest", "run.verdict.needsRequestText");
  }
  if (findings.some(({ code }) => code === "response-needed")) {
    return say("note", "run.verdict.needsAnswer", "run.verdict.needsAnswerText");
  }
  if (!isReady) {
    return say("error", "run.verdict.stopped", "run.verdict.stoppedText");
  }
  if (!report?.isOk) {
    return say("warning", "run.verdict.faults", "run.verdict.faultsText");
  }
  if (answers.length === 0) {
    return say("note", "run.verdict.unanswered", "run.verdict.unansweredText");
  }
  return say("ok", "run.verdict.accepted", "run.verdict.acceptedText");
}

/**
 * The library's explanation has a line for each answer, with its details indented below it.
 * @param {string} text
 */
function explained(text) {
  return text.split(/\n(?! )/).map((answer) => {
    const [headline, ...details] = answer.split("\n").map((line) => line.trim());
    const pairs = details.map((line) => /^(.+?) ?: (.+)$/.exec(line));
    const rates = pairs.flatMap((pair) => (pair ? [/** @type {const} */ ([sentence(pair[1]), pair[2]])] : []));
    const others = details.filter((_, index) => !pairs[index]).map((line) => h("li", null, line));
    return [
      h("p", null, headline),
      others.length > 0 && h("ul", { class: "run-details" }, others),
      rates.length > 0 && figures(rates),
    ];
  });
}

/**
 * What only the operator can vouch for, offered where a finding names its flag.
 * @param {import("../common/findings.js").Finding[]} findings
 * @param {StepContext} context
 */
function waysOn(findings, { store, redraw }) {
  const ways = [
    { field: "sentTwice", flag: "--sent-twice", label: "run.sentTwice" },
    { field: "trustOrder", flag: "--trust-order", label: "run.trustOrder" },
  ];
  const offered = ways.filter(({ field, flag }) => store.state[field] || findings.some((it) => it.remedy?.includes(flag)));
  return offered.map(({ field, label }) =>
    checkbox(t(label), Boolean(store.state[field]), async (isOn) => {
      await store.update({ [field]: isOn });
      await redraw();
    }),
  );
}
