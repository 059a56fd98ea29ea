// The proof with bpost's zones on it, and a frame around each part to drag it by.

import { fill, h } from "../common/dom.js";
import { t } from "../common/words.js";
import { moved, resized } from "./moves.js";
import { nameOf } from "./names.js";
import { idOf } from "./session.js";

/** @typedef {import("./session.js").Session} Session */
/** @typedef {import("./session.js").Area} Area */

/** @type {Record<string, string>} */
const ZONES = {
  margins: "template.zone.margins",
  franking: "template.zone.franking",
  quiet: "template.zone.quiet",
  visible: "template.zone.visible",
  below: "template.zone.below",
};
/** @type {Record<string, number[] | undefined>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const STEP_MM = 0.5;
const LARGE_STEP_MM = 5;
/** A click that slips by fewer pixels moves nothing. */
const SLACK_PIXELS = 3;

/**
 * @param {Session} session
 * @param {AbortSignal} signal
 */
export function stage(session, signal) {
  const proof = h("canvas", { role: "img", "aria-label": t("template.proof") });
  const zones = h("div", { class: "template-zones" });
  const paper = h("div", { class: "paper template-paper" }, proof, zones);
  const legend = h("ul", { class: "template-legend small" });
  /** @type {Map<string, HTMLElement>} */
  const frames = new Map();
  /** @type {import("./session.js").Drawing | undefined} */
  let shown;
  /** @type {unknown} */
  let earlierPictures;

  async function showDrawing() {
    const { drawing, piece } = session;
    shown = drawing;
    paper.style.setProperty("--shape", String(piece.width / piece.height));
    paper.classList.toggle("letter", Boolean(session.find("window")));
    fill(zones, drawing.zones.map(({ kind, area }) => place(h("div", { class: `zone ${kind}` }), area, piece)));
    fill(legend, drawing.zones.map(({ kind }) => h("li", null, h("span", { class: `zone ${kind}` }), t(ZONES[kind]))));

    // Pictures are decoded side by side, and shown in their order.
    const decoded = Promise.all([decode(drawing.png), earlierPictures]);
    earlierPictures = decoded.catch(() => undefined);
    const [picture] = await decoded;
    Object.assign(proof, { width: picture.width, height: picture.height });
    proof.getContext("bitmaprenderer")?.transferFromImageBitmap(picture);
    // For scripts/time-drag.
    paper.dispatchEvent(new Event("proof", { bubbles: true }));
  }

  // Frames are kept, since a new one would lose the focus and the pointer.
  function showFrames() {
    for (const [id, element] of frames) {
      if (!session.find(id)) {
        element.remove();
        frames.delete(id);
      }
    }

    for (const drawn of session.drawing.parts.slice(1)) {
      const id = idOf(drawn.part);
      const element = frames.get(id) ?? paper.appendChild(frame(session, drawn.part));
      frames.set(id, element);
      element.ariaLabel = element.title = nameOf(drawn);
      element.ariaPressed = String(id === session.selected);
      place(element, foreseen(drawn, session.valuesOf(drawn)), session.piece);
    }
  }

  function show() {
    if (shown !== session.drawing) {
      void showDrawing();
    }
    showFrames();
  }
  session.addEventListener("change", show, { signal });
  show();

  const keys = h("p", { class: "muted small", id: "template-keys" }, t("template.keys"));
  const element = h("div", { class: "template-stage" }, h("div", { class: "desk" }, paper), legend, keys);
  return { element, focusSelected: () => frames.get(session.selected)?.focus() };
}

/** @param {string} base64 */
function decode(base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length).map((_, index) => text.charCodeAt(index));
  return createImageBitmap(new Blob([bytes], { type: "image/png" }));
}

/**
 * Where a part will lie once the server has drawn `wanted`.
 * @param {import("./session.js").DrawnPart} drawn
 * @param {import("./session.js").Values} wanted
 */
function foreseen({ area, values }, wanted) {
  const wider = wanted.width / values.width || wanted.size / values.size || 1;
  const higher = wanted.height / values.height || wider;
  return {
    x: area.x + (wanted.x - values.x || 0),
    y: area.y + (wanted.y - values.y || 0),
    width: area.width * wider,
    height: area.height * higher,
  };
}

/**
 * @param {HTMLElement} element
 * @param {Area} area
 * @param {Area} piece
 */
function place(element, { x, y, width, height }, piece) {
  Object.assign(element.style, {
    left: `${(100 * x) / piece.width}%`,
    top: `${(100 * y) / piece.height}%`,
    width: `${(100 * width) / piece.width}%`,
    height: `${(100 * height) / piece.height}%`,
  });
  return element;
}

/**
 * @param {Session} session
 * @param {import("./session.js").Part} part
 */
function frame(session, part) {
  const id = idOf(part);
  const isListed = part.index !== undefined;
  const handles = isListed ? ["se"] : ["nw", "n", "ne", "e", "se", "s", "sw", "w"];
  const element = h(
    "button",
    { type: "button", class: `template-frame ${part.table}`, "aria-describedby": "template-keys" },
    handles.map((handle) => h("span", { "data-handle": handle })),
  );

  let keyGesture = {};
  element.addEventListener("focus", () => session.select(id));
  element.addEventListener("pointerdown", (event) => drag(session, id, element, event));
  element.addEventListener("keydown", (event) => {
    const [arrow, drawn] = [ARROWS[event.key], session.find(id)];
    if (arrow && drawn && !event.altKey) {
      event.preventDefault();
      const [right, down] = arrow.map((way) => way * (event.shiftKey ? LARGE_STEP_MM : STEP_MM));
      keyGesture = event.repeat ? keyGesture : {};
      session.set(part, moved(session.valuesOf(drawn), right, down, session.piece), keyGesture);
    } else if (event.key === "Delete" && isListed && !event.repeat) {
      element.dispatchEvent(new Event("removepart", { bubbles: true }));
    }
  });
  return element;
}

/**
 * @param {Session} session
 * @param {string} id
 * @param {HTMLElement} element
 * @param {PointerEvent} start
 */
function drag(session, id, element, start) {
  const drawn = session.find(id);
  if (!drawn || !element.parentElement || start.button !== 0) {
    return;
  }
  const values = session.valuesOf(drawn);
  const from = { part: drawn.part, area: foreseen(drawn, values), values };
  const handle = /** @type {HTMLElement} */ (start.target).dataset.handle;
  const mmPerPixel = session.piece.width / element.parentElement.clientWidth;

  let hasBegun = false;
  /** @param {PointerEvent} event */
  function follow(event) {
    const pixels = [event.clientX - start.clientX, event.clientY - start.clientY];
    hasBegun ||= Math.hypot(...pixels) >= SLACK_PIXELS;
    if (hasBegun) {
      const [right, down] = pixels.map((length) => length * mmPerPixel);
      const wanted = handle ? resized(from, handle, right, down) : moved(values, right, down, session.piece);
      session.set(from.part, wanted, start);
    }
  }

  const ended = new AbortController();
  element.focus({ preventScroll: true });
  session.select(id);
  element.setPointerCapture(start.pointerId);
  element.addEventListener("pointermove", follow, { signal: ended.signal });
  element.addEventListener("lostpointercapture", () => ended.abort(), { once: true });
}
