// The editor: its tools, above the proof and the selected part's values.

import { upload } from "../common/api.js";
import { button, notice, openDialog } from "../common/controls.js";
import { h } from "../common/dom.js";
import { activity } from "../common/progress.js";
import { t } from "../common/words.js";
import { inspector } from "./inspector.js";
import { save } from "./save.js";
import { idOf } from "./session.js";
import { stage } from "./stage.js";
import { verdict } from "./verdict.js";

/** @typedef {import("./session.js").Session} Session */

/** In mm: where a new part goes, and how far below the one before it. */
const NEW_PART = { x: 12, y: 10, gap: 3 };

/**
 * @param {Session} session
 * @param {object} around
 * @param {string} around.addressee
 * @param {string[]} around.unused Dropped files that the template does not name.
 * @param {AbortSignal} around.signal
 * @param {() => unknown} around.leave
 * @param {() => unknown} around.useInMailing
 */
export function editor(session, { addressee, unused, signal, leave, useInMailing }) {
  const proof = stage(session, signal);
  const values = inspector(session, signal);
  const work = activity();

  async function addText() {
    await add(session, "text", [["text", t("template.newText")]], [["size", 9]]);
    values.selectText();
  }

  /** @param {File} file */
  async function addLogo(file) {
    const stored = await work.run(t("drop.reading", { name: file.name, count: 1 }), (watch) => upload(file, watch));
    if (stored) {
      const name = freeName(stored.name, session.draft.files);
      await add(session, "picture", [["file", name]], [["width", 20], ["colour", true]], { [name]: stored.id });
      proof.focusSelected();
    }
  }

  async function removeSelected() {
    const part = session.find(session.selected)?.part;
    if (part?.index !== undefined) {
      session.select("block");
      proof.focusSelected();
      await session.take({ edit: { action: "remove", part } });
    }
  }

  const undo = button(t("template.undo"), () => void session.take({ travel: "undo" }), { kind: "quiet" });
  const redo = button(t("template.redo"), () => void session.take({ travel: "redo" }), { kind: "quiet" });
  const tools = h(
    "div",
    { class: "row template-tools" },
    button(t("template.other"), () => askToLeave(session, leave), { kind: "quiet", icon: "left" }),
    nameField(session),
    button(t("template.text"), addText, { icon: "plus" }),
    logoButton(addLogo),
    undo,
    redo,
    button(t("template.use"), useInMailing),
    button(t("template.save"), () => save(session), { kind: "primary", icon: "download" }),
  );

  const side = h(
    "div",
    { class: "template-side" },
    work.element,
    unused.length > 0 && notice("note", t("template.unused", { names: unused.join(", ") })),
    values.element,
    verdict(session, addressee, signal),
  );
  const title = h("h2", { class: "unseen" }, t("tab.template"));
  const element = h("div", { class: "template-editor", onremovepart: removeSelected }, title, tools, proof.element, side);

  function show() {
    undo.disabled = session.history.undo.length === 0;
    redo.disabled = session.history.redo.length === 0;
    element.toggleAttribute("data-drawing", session.isBusy);
  }
  session.addEventListener("change", show, { signal });
  window.addEventListener("keydown", (event) => undoByKey(session, event), { signal });
  proof.element.addEventListener("drop", ({ dataTransfer }) => dataTransfer?.files[0] && addLogo(dataTransfer.files[0]));
  show();
  return element;
}

/**
 * Adds a part below those that stand in the top left corner, and selects it.
 * @param {Session} session
 * @param {"text" | "picture"} table
 * @param {unknown[][]} content Keys with their values, for in front of x and y.
 * @param {unknown[][]} looks The same, for behind them.
 * @param {Record<string, string>} [files]
 */
async function add(session, table, content, looks, files) {
  await session.settled();
  const listed = session.drawing.parts.filter(({ part }) => part.index !== undefined);
  const inCorner = listed.filter(({ area }) => area.x < session.piece.width / 3);
  const below = Math.max(NEW_PART.y, ...inCorner.map(({ area }) => Math.ceil(area.y + area.height) + NEW_PART.gap));
  const y = below < session.piece.height / 2 ? below : NEW_PART.y;

  const part = { table, index: listed.filter((each) => each.part.table === table).length };
  const values = [...content, ["x", NEW_PART.x], ["y", y], ...looks];
  await session.take({ edit: { action: "add", part, values }, files });
  if (session.find(idOf(part))) {
    session.select(idOf(part));
  }
}

/**
 * @param {string} name
 * @param {Record<string, string>} files
 */
function freeName(name, files) {
  const taken = Object.keys(files).map((each) => each.toLowerCase());
  let free = name;
  for (let count = 2; taken.includes(free.toLowerCase()); count += 1) {
    free = `${count}-${name}`;
  }
  return free;
}

/** @param {(file: File) => unknown} addLogo */
function logoButton(addLogo) {
  const input = h("input", { type: "file", hidden: true, accept: ".png,.jpg,.jpeg,.bmp,.gif,.tif,.tiff,.webp" });
  input.addEventListener("change", () => {
    const file = input.files?.[0];
    input.value = "";
    if (file) {
      addLogo(file);
    }
  });
  return [button(t("template.logo"), () => input.click(), { icon: "plus" }), input];
}

/** @param {Session} session */
function nameField(session) {
  const input = h("input", { value: session.draft.name, maxlength: 60, "aria-label": t("template.name"), title: t("template.name") });
  input.addEventListener("change", async () => {
    await session.settled();
    input.value = input.value.trim().replace(/\.toml$/i, "") || session.draft.name;
    session.draft = { ...session.draft, name: input.value };
    await session.take({});
  });
  return input;
}

/**
 * @param {Session} session
 * @param {KeyboardEvent} event
 */
function undoByKey(session, event) {
  const key = event.key.toLowerCase();
  const hasOwnUndo = event.target instanceof Element && event.target.closest("input, textarea, dialog");
  if ((event.ctrlKey || event.metaKey) && ["y", "z"].includes(key) && !hasOwnUndo) {
    event.preventDefault();
    void session.take({ travel: key === "y" || event.shiftKey ? "redo" : "undo" });
  }
}

/**
 * @param {Session} session
 * @param {() => unknown} leave
 */
async function askToLeave(session, leave) {
  await session.settled();
  if (!session.isChanged) {
    await leave();
    return;
  }

  function discard() {
    dialog.close();
    return leave();
  }
  const keep = button(t("cancel"), () => dialog.close());
  const buttons = h("div", { class: "row end" }, keep, button(t("template.discard"), discard, { kind: "primary" }));
  const dialog = openDialog(t("template.other"), h("p", null, t("template.leaveWarning")), buttons);
}
