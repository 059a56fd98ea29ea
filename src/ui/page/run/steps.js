// The mailing's steps from bpost's answer on.

/** @type {import("../shared/stepper.js").Step[]} */
export const steps = [];
