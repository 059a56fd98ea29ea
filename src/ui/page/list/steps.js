// The mailing's steps up to the file for bpost.
//
// Their fields of the state:
//   list           the server's summary of the draft: see `Summary` in draft.js
//   firstPageText  the text that starts a letter, if the operator gave one
//   rowsShown      { page, warnings, allColumns }
//   numbering      the options of the last step, as they are filled in
//   numbered       its result; the server sets it together with `request`

import { renderColumns } from "./columns.js";
import { renderFile } from "./file.js";
import { renderNumber } from "./number.js";
import { renderRows } from "./rows.js";

/** @typedef {import("../common/store.js").State} State */

/** @param {State} state */
const needsNumbers = ({ list }) => Boolean(list) && list.kind !== "other" && !list.cameReady;
/** @param {State} state */
const isTable = (state) => needsNumbers(state) && state.list.kind === "table";
/** @param {State} state */
const isRead = (state) => needsNumbers(state) && state.list.pieces > 0;
/** @param {State} state */
const hasRows = (state) => isTable(state) && (isRead(state) || state.list.leftOutRows > 0);

/** @type {import("../common/stepper.js").Step[]} */
export const steps = [
  {
    id: "file",
    title: "list.file",
    isOpen: () => true,
    isDone: (state) => Boolean(state.list) && state.list.kind !== "other",
    render: renderFile,
  },
  {
    id: "columns",
    title: "list.columns",
    isOpen: isTable,
    isDone: (state) => hasRows(state) && state.step !== "columns",
    render: renderColumns,
  },
  {
    id: "rows",
    title: "list.rows",
    isOpen: hasRows,
    isDone: (state) => hasRows(state) && state.list.errorRows === 0 && !["file", "columns"].includes(state.step),
    render: renderRows,
  },
  {
    id: "number",
    title: "list.number",
    isOpen: isRead,
    isDone: (state) => Boolean(state.numbered),
    render: renderNumber,
  },
];
