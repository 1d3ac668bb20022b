// The welcome above the player. The browser remembers that it has been seen.

import { html } from "../shared/elements.mjs";
import { Remembered } from "../shared/remembered.mjs";

/** @typedef {{ setPlaying(isPlaying: boolean): void, schedule(): void }} Player */

const hasVisited = new Remembered("localStorage", "mislab-visited", /** @type {boolean} */ (false));
let isOpen = !hasVisited.value;

/**
 * Start the player, once the server has put it at its first step.
 * @param {Event} event
 */
function playFromStart(event) {
  if (/** @type {CustomEvent} */ (event).detail.step !== 0) return;
  removeEventListener("mislab-step", playFromStart);
  const { player } = /** @type {EventTarget & { player: Player }} */ (event.composedPath()[0]);
  player.setPlaying(true);
  player.schedule();
}

/**
 * @param {{ parentElement: ShadowRoot,
 *   data: { words: string, ways: Record<string, string>, hasBegun: boolean },
 *   setTriggerValue(name: string, value: string): void }} component
 */
export default function mount({ parentElement, data, setTriggerValue }) {
  hasVisited.value = true;
  if (data.hasBegun) isOpen = false;
  if (!isOpen) parentElement.querySelector("section")?.remove();
  if (!isOpen || parentElement.querySelector("section")) return;
  const ways = html("nav", { "aria-label": "Ways to begin" });
  const attributes = { "data-testid": "mislab-front-door", "aria-label": "Welcome" };
  const door = html("section", attributes, html("p", {}, data.words), ways);
  for (const [way, label] of [...Object.entries(data.ways), ["", "✕"]]) {
    const button = html("button", way ? {} : { class: "close", "aria-label": "Close" }, label);
    button.addEventListener("click", () => {
      isOpen = false;
      door.remove();
      if (way === "explore") addEventListener("mislab-step", playFromStart);
      if (way) setTriggerValue("way", way);
    });
    (way ? ways : door).append(button);
  }
  parentElement.append(door);
}
