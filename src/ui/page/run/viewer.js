// A proof on its desk. A click zooms in on that spot, which stays in view from piece to piece.

import { fileUrl } from "../common/api.js";
import { button } from "../common/controls.js";
import { fill, h } from "../common/dom.js";
import { t } from "../common/words.js";

export function viewer() {
  const element = h("div", { class: "desk run-desk", tabindex: 0, role: "group", "aria-label": t("run.proof") });
  const zoom = button(t("run.zoom"), () => toggleZoom(0.5, 0.5), { kind: "quiet", icon: "search" });
  zoom.ariaPressed = "false";

  /**
   * @param {number} across The spot's share of the proof's width.
   * @param {number} down
   */
  function toggleZoom(across, down) {
    zoom.ariaPressed = String(element.classList.toggle("zoomed"));
    element.scrollTo(
      across * element.scrollWidth - element.clientWidth / 2,
      down * element.scrollHeight - element.clientHeight / 2,
    );
  }

  /**
   * Gives a picture that is ready to show, so that paging does not flicker.
   * @param {import("../common/api.js").StoredFile} file
   * @param {string} alt
   */
  async function load(file, alt) {
    const image = h("img", { class: "paper", src: fileUrl(file), alt });
    image.addEventListener("click", (event) => toggleZoom(event.offsetX / image.width, event.offsetY / image.height));
    await image.decode();
    image.style.setProperty("--pixels", `${image.naturalWidth}px`);
    return image;
  }

  /** @param {Node} content */
  function show(content) {
    const { scrollLeft, scrollTop } = element;
    fill(element, content);
    element.scrollTo(scrollLeft, scrollTop);
  }

  return { element, zoom, load, show };
}
