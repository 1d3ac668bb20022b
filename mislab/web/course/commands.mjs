// What a lecturer can do, by key or by button. Both windows take the same commands.

import { html } from "../shared/elements.mjs";

/** Remotes send Page Up and Page Down or the arrows, "." or B to blank, and F5 and Escape in turn. */
const KEYS = {
  forward: ["ArrowRight", "PageDown", " "],
  back: ["ArrowLeft", "PageUp"],
  nextSlide: ["ArrowDown"],
  previousSlide: ["ArrowUp"],
  cover: ["Home"],
  lastSlide: ["End"],
  blank: ["b", "."],
  presenter: ["n"],
  ask: ["a"],
  voteAgain: ["v"],
  fullScreen: ["f", "F5"],
  leaveFullScreen: ["Escape"],
  restartClock: /** @type {string[]} */ ([]),
};

/** @typedef {keyof typeof KEYS} Command */

/**
 * @param {(command: Command) => void} run
 * @param {AbortSignal} signal ends the listening
 */
export function listenToKeys(run, signal) {
  document.addEventListener("keydown", (event) => {
    const target = /** @type {Element} */ (event.composedPath()[0]);
    const isTheirs = event.key === " " && target.matches("button, a, select, input");
    const key = event.key.length > 1 ? event.key : event.key.toLowerCase();
    const command = Object.entries(KEYS).find(([, keys]) => keys.includes(key))?.[0];
    if (!command || isTheirs || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    event.stopPropagation();
    run(/** @type {Command} */ (command));
  }, { signal, capture: true });
}

/**
 * A click does not leave the focus on it, or Space would press it again instead of going on.
 * @param {string} label
 * @param {() => void} action
 */
export function button(label, action, text = label) {
  const element = html("button", { "aria-label": label }, text);
  element.addEventListener("click", (event) => {
    if (event.detail) element.blur();
    action();
  });
  return element;
}
