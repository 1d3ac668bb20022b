// The welcome above the player. The browser remembers that it has been seen.

import { html } from "../shared/elements.mjs";
import { Stored } from "../shared/stored.mjs";

/** @typedef {{ jump(step: number): void, setPlaying(isOn: boolean): void, schedule(): void }} Player */

const hasVisited = new Stored("localStorage", "mislab-visited", /** @type {boolean} */ (false));
let isOpen = !hasVisited.value;

/** The player, or the wish to start it as soon as it is there. @type {Player | "play" | undefined} */
let player;

function playFromStart() {
  if (typeof player !== "object") return void (player = "play");
  player.jump(0);
  player.setPlaying(true);
  player.schedule();
}

addEventListener("mislab-step", (event) => {
  const isAwaited = player === "play";
  player = Object(event.composedPath()[0]).player;
  if (isAwaited) queueMicrotask(playFromStart);
});

/**
 * @param {{ parentElement: ShadowRoot,
 *   data: { words: string, ways: [string, string, string][], hasBegun: boolean } }} component
 */
export default function mount({ parentElement, data }) {
  if (data.hasBegun) isOpen = false;
  else hasVisited.value = true;
  if (!isOpen) parentElement.querySelector("section")?.remove();
  if (!isOpen || parentElement.querySelector("section")) return;
  const ways = html("nav", { "aria-label": "Ways to begin" });
  const attributes = { "data-testid": "mislab-front-door", "aria-label": "Welcome" };
  const door = html("section", attributes, html("p", {}, data.words), ways);
  for (const [page, label, href] of [...data.ways, ["", "✕"]]) {
    const button = html("button", page ? {} : { class: "close", "aria-label": "Close" }, label);
    button.addEventListener("click", () => {
      isOpen = false;
      door.remove();
      if (page === "explore") playFromStart();
      else if (page) Object(globalThis).mislabTab.go(href);
    });
    (page ? ways : door).append(button);
  }
  parentElement.append(door);
}
