// A tab's state: one object that the server keeps, so that a reload loses nothing.
//
//   const store = await openStore("template");    "mailing", "template" or "verify"
//   store.state.stock                             read
//   await store.update({ stock: "dl", logo: null })    replaces these fields; null removes one
//   await store.refresh()                         after a task has set a field on the server

import { get, post } from "./api.js";

/** @typedef {Record<string, any>} State */

export class Store extends EventTarget {
  /** @type {State} */
  state = {};
  /** @type {Promise<unknown>} */
  #last = Promise.resolve();
  #path;
  #changes = 0;

  /** @param {string} tab */
  constructor(tab) {
    super();
    this.#path = `state/${tab}`;
  }

  /**
   * Shows in `state` at once, and resolves when the server has it.
   * @param {State} changes
   */
  async update(changes) {
    this.#changes += 1;
    const entries = Object.entries(changes).map(([field, value]) => [field, value ?? null]);
    const fields = Object.entries({ ...this.state, ...changes });
    this.#become(Object.fromEntries(fields.filter(([, value]) => (value ?? null) !== null)));
    await this.#inTurn(() => post(this.#path, Object.fromEntries(entries)));
  }

  async refresh() {
    const changes = this.#changes;
    const state = await this.#inTurn(() => get(this.#path));

    // An update that came meanwhile is not in this answer.
    if (changes === this.#changes) {
      this.#become(state);
    } else {
      await this.refresh();
    }
  }

  async clear() {
    this.#changes += 1;
    this.#become({});
    await this.#inTurn(() => post(`${this.#path}/clear`));
  }

  /** @param {State} state */
  #become(state) {
    this.state = state;
    this.dispatchEvent(new Event("change"));
  }

  /** @param {() => Promise<any>} request */
  #inTurn(request) {
    const answer = this.#last.then(request);
    this.#last = answer.catch(() => undefined);
    return answer;
  }
}

/** @type {Map<string, Store>} */
const stores = new Map();

/** @param {"mailing" | "template" | "verify"} tab */
export async function openStore(tab) {
  const store = stores.get(tab) ?? new Store(tab);
  stores.set(tab, store);
  await store.refresh();
  return store;
}
