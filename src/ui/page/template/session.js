// The template that is being edited: its draft, the server's drawing of it, and its history.
//
// One request is under way at a time. Of the changes that one gesture makes meanwhile only the
// latest is sent, so the proof is never more than one drawing behind a drag.

import { post } from "../common/api.js";

/** @typedef {{ name: string, toml: string, files: Record<string, string> }} Draft */
/** @typedef {{ table: "piece" | "block" | "window" | "text" | "picture", index?: number }} Part */
/** @typedef {Record<string, any>} Values */
/** @typedef {{ x: number, y: number, width: number, height: number }} Area */
/** @typedef {{ part: Part, area: Area, values: Values }} DrawnPart */
/**
 * @typedef {object} Drawing
 * @property {string} toml
 * @property {string[]} missing If there are any, the fields below are absent.
 * @property {string} png
 * @property {DrawnPart[]} parts The piece itself is the first.
 * @property {{ kind: string, area: Area }[]} zones
 * @property {import("../common/findings.js").Finding[]} findings
 */
/** @typedef {{ action: "set" | "add" | "remove", part: Part, values?: Values }} Edit */
/**
 * @typedef {object} Step
 * @property {Edit} [edit]
 * @property {Record<string, string>} [files] That the edit needs.
 * @property {unknown} [gesture] The steps of one gesture are undone together.
 * @property {"undo" | "redo"} [travel]
 */

const MOST_UNDONE = 200;

/** @param {Part} part */
export function idOf({ table, index }) {
  return index === undefined ? table : `${table}-${index}`;
}

/** Sends "change" for each change, and "settled" when the server has drawn them all. */
export class Session extends EventTarget {
  selected = "block";
  isChanged = false;
  /** @type {unknown} Why the last change was refused. */
  problem = null;
  /** @type {{ undo: Draft[], redo: Draft[] }} */
  history = { undo: [], redo: [] };
  /** @type {Step[]} The first is under way. */
  #steps = [];
  #done = Promise.resolve();
  /** @type {unknown} */
  #lastGesture;

  /**
   * @param {Draft} draft
   * @param {Drawing} drawing
   */
  constructor(draft, drawing) {
    super();
    this.draft = draft;
    this.drawing = drawing;
  }

  get isBusy() {
    return this.#steps.length > 0;
  }

  get piece() {
    return this.drawing.parts[0].area;
  }

  /** @param {string} id */
  find(id) {
    return this.drawing.parts.find(({ part }) => idOf(part) === id);
  }

  /**
   * With the changes that are yet to be drawn.
   * @param {DrawnPart} drawn
   * @returns {Values}
   */
  valuesOf({ part, values }) {
    const own = this.#steps.filter(({ edit }) => edit?.action === "set" && idOf(edit.part) === idOf(part));
    return Object.assign({}, values, ...own.map(({ edit }) => edit?.values));
  }

  /** @param {string} id */
  select(id) {
    this.selected = id;
    this.dispatchEvent(new Event("change"));
  }

  /**
   * @param {Part} part
   * @param {Values} values
   * @param {unknown} [gesture]
   */
  set(part, values, gesture) {
    void this.take({ edit: { action: "set", part, values }, gesture });
  }

  /**
   * Resolves when all steps so far are drawn or refused.
   * @param {Step} step
   */
  take(step) {
    const isIdle = !this.isBusy;
    const isOvertaken = this.#steps.length > 1 && step.gesture && this.#steps.at(-1)?.gesture === step.gesture;
    if (isOvertaken) {
      this.#steps.pop();
    }
    this.#steps.push(step);

    if (isIdle) {
      this.#done = this.#work();
    }
    this.dispatchEvent(new Event("change"));
    return this.#done;
  }

  settled() {
    return this.#done;
  }

  async #work() {
    while (this.isBusy) {
      const step = this.#steps[0];
      try {
        await (step.travel ? this.#travel(step.travel) : this.#edit(step));
        this.problem = null;
      } catch (error) {
        this.problem = error;
      }

      this.#steps.shift();
      this.select(this.find(this.selected) ? this.selected : "block");
    }
    this.dispatchEvent(new Event("settled"));
  }

  /** @param {Step} step */
  async #edit({ edit, files, gesture }) {
    const before = this.draft;
    await this.#become({ ...before, files: { ...before.files, ...files } }, edit);
    if (this.draft.toml === before.toml) {
      return;
    }

    if (!gesture || gesture !== this.#lastGesture) {
      this.history.undo = [...this.history.undo, before].slice(-MOST_UNDONE);
    }
    this.history.redo = [];
    this.isChanged = true;
    this.#lastGesture = gesture;
  }

  /** @param {"undo" | "redo"} way */
  async #travel(way) {
    const [before, wanted] = [this.draft, this.history[way].at(-1)];
    if (!wanted) {
      return;
    }

    await this.#become({ ...wanted, name: before.name });
    this.history[way].pop();
    this.history[way === "undo" ? "redo" : "undo"].push(before);
    this.#lastGesture = undefined;
  }

  /**
   * @param {Draft} draft
   * @param {Edit} [edit]
   */
  async #become(draft, edit) {
    this.drawing = await draw(draft, edit);
    this.draft = { ...draft, toml: this.drawing.toml };
  }
}

/**
 * @param {Draft} draft
 * @param {Edit} [edit]
 * @returns {Promise<Drawing>}
 */
export function draw(draft, edit) {
  return post("template/draw", { draft, edit });
}
