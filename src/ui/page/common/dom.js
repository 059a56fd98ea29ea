// Builds elements. Text always stays text.
//
//   h("button", { class: "button primary", onclick: go, disabled: busy }, t("list.number"))
//   fill(panel, heading, isEmpty && hint, rows.map(row))
//
// `onNAME` adds a listener. `style` takes an object, since the page's policy forbids the attribute.
// An attribute or child that is false, null or undefined is left out. `svg` is `h` for SVG.

/** @typedef {Node | string | number | false | null | undefined} Leaf */
/** @typedef {Leaf | readonly (Leaf | readonly (Leaf | readonly Leaf[])[])[]} Child */
/** @typedef {Record<string, unknown>} Attributes */

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes | null} [attributes]
 * @param {...Child} children
 */
export function h(tag, attributes, ...children) {
  const element = document.createElement(tag);
  fill(element, ...children);
  dress(element, attributes);
  return element;
}

/**
 * @template {keyof SVGElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes | null} [attributes]
 * @param {...Child} children
 */
export function svg(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  fill(element, ...children);
  dress(element, attributes);
  return element;
}

/**
 * Replaces what is in `parent`.
 * @param {Element} parent
 * @param {...Child} children
 */
export function fill(parent, ...children) {
  const leaves = /** @type {Leaf[]} */ (children.flat(3));
  const shown = leaves.filter((leaf) => leaf !== false && leaf !== null && leaf !== undefined);
  parent.replaceChildren(...shown.map((leaf) => (leaf instanceof Node ? leaf : String(leaf))));
}

let lastId = 0;

/** An id that ties a label to its control. */
export function uniqueId() {
  lastId += 1;
  return `id-${lastId}`;
}

/**
 * @param {HTMLElement | SVGElement} element
 * @param {Attributes | null} [attributes]
 */
function dress(element, attributes) {
  for (const [name, value] of Object.entries(attributes ?? {})) {
    if (value === null || value === undefined) {
      continue;
    }

    if (name.startsWith("on")) {
      element.addEventListener(name.slice(2), /** @type {EventListener} */ (value));
    } else if (name === "style") {
      for (const [property, setting] of Object.entries(value)) {
        element.style.setProperty(property.replace(/[A-Z]/g, "-$&").toLowerCase(), setting);
      }
    } else if (name === "value" && element.matches("select, textarea")) {
      Object.assign(element, { value });
    } else if (name.startsWith("aria-") || typeof value !== "boolean") {
      element.setAttribute(name, String(value));
    } else {
      element.toggleAttribute(name, value);
    }
  }
}
