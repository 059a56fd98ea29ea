// The mailing's steps up to the file for bpost.

import { heading } from "../shared/controls.js";
import { t } from "../shared/words.js";

/** @type {import("../shared/stepper.js").Step[]} */
export const steps = [
  { id: "file", title: "tab.mailing", isOpen: () => true, isDone: () => false, render: () => heading(t("tab.mailing")) },
];
