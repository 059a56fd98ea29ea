// The mailing's steps from bpost's answer on.
//
// Their fields of the mailing's state, besides the files that mailing.js names:
//   presort, receipt           bpost's pre-sorting codes and its acknowledgement, if dropped
//   sentTwice, trustOrder, sort    how the files are read
//   answer                     what the files came to
//   stock                      template, printer, duplex and inserter, where they are chosen
//   template                   a draft { name, toml, files } from the template view, which
//                              chooses it with a stock.template of "own"
//   position                   the piece whose proof is shown
//   printOptions, printed      the run's options and its result
//   spoiled, reprinted         the pieces to print again, and that result
// A result has the `key` of what it was made of, and counts only while that is still the same.

import { renderAnswer } from "./answer.js";
import { currentAnswer } from "./order.js";
import { currentPrint, renderPrint } from "./print.js";
import { renderProof } from "./proof.js";
import { renderReprint } from "./reprint.js";

/** @param {import("../common/store.js").State} state */
const isReady = (state) => Boolean(currentAnswer(state)?.isReady);
/** @param {import("../common/store.js").State} state */
const isPrinted = (state) => Boolean(currentPrint(state));

/** @type {import("../common/stepper.js").Step[]} */
export const steps = [
  { id: "answer", title: "run.step.answer", isOpen: () => true, isDone: isReady, render: renderAnswer },
  { id: "proof", title: "run.step.proof", isOpen: isReady, isDone: isPrinted, render: renderProof },
  { id: "print", title: "run.step.print", isOpen: isReady, isDone: isPrinted, render: renderPrint },
  { id: "reprint", title: "run.step.reprint", isOpen: isReady, isDone: () => false, render: renderReprint },
];
