// What the server needs to know of the mailing's state, for any request of these steps.

/** @typedef {import("../common/store.js").State} State */
/**
 * @typedef {object} Piece
 * @property {number} position
 * @property {string | null} barcode
 * @property {string} reference
 * @property {string[]} address
 * @property {string[]} messages
 */

/** @param {State} state */
function filesOf({ request, response, presort, letters, firstPageText, sentTwice, trustOrder }) {
  return {
    request: request?.id,
    response: response?.id,
    presort: presort?.id,
    letters: letters?.id,
    firstPageText: letters && firstPageText,
    sentTwice: sentTwice || undefined,
    trustOrder: (letters && trustOrder) || undefined,
  };
}

/** @param {State} state */
export function filesKey(state) {
  return JSON.stringify(filesOf(state));
}

/**
 * What the present files came to, once they are read.
 * @param {State} state
 */
export function currentAnswer(state) {
  return state.answer?.key === filesKey(state) ? state.answer : undefined;
}

/**
 * All that settles the pieces and their positions.
 * @param {State} state
 */
export function sourceOf(state) {
  const canSort = currentAnswer(state)?.hasRounds === false;
  return { ...filesOf(state), sort: canSort ? state.sort : undefined };
}

/** @param {State} state */
export function orderOf(state) {
  const { template, printer, duplex, inserter } = state.stock ?? {};
  const isOwn = template === OWN_TEMPLATE;
  const stock = { template: isOwn ? undefined : template, ownTemplate: isOwn ? state.template : undefined, printer };
  return { source: sourceOf(state), stock: state.letters ? { ...stock, duplex, inserter } : stock };
}

/** In place of a built-in's name: the template that was made in the template view. */
export const OWN_TEMPLATE = "own";
