// The welcome above the player. The browser remembers that it has been seen.

import { html } from "../shared/elements.mjs";
import { Stored } from "../shared/stored.mjs";

const hasVisited = new Stored("localStorage", "mislab-visited", /** @type {boolean} */ (false));
let isOpen = !hasVisited.value;

/**
 * @param {{ parentElement: ShadowRoot,
 *   data: { words: string, href: string, hasBegun: boolean } }} component
 */
export default function mount({ parentElement, data }) {
  function close() {
    isOpen = false;
    parentElement.querySelector("section")?.remove();
    parentElement.host.removeAttribute("data-welcome");
  }
  if (!data.hasBegun) hasVisited.value = true;
  if (data.hasBegun || !isOpen) return close();
  if (parentElement.querySelector("section")) return;
  const learn = html("button", { class: "learn" }, "Learn it");
  const dismiss = html("button", { class: "close", "aria-label": "Close" }, "✕");
  learn.addEventListener("click", () => (close(), Object(globalThis).mislabTab.go(data.href)));
  dismiss.addEventListener("click", close);
  const attributes = { "data-testid": "mislab-front-door", "aria-label": "Welcome" };
  parentElement.append(html("section", attributes, html("p", {}, data.words), learn, dismiss));
  parentElement.host.setAttribute("data-welcome", "");
}
