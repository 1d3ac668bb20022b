// What a student has done, kept in their own browser. docs/learn.md describes the format.

import { Stored } from "../shared/stored.mjs";

/** Sent to the window after each change. The browser's own event tells only other tabs. */
const CHANGED = "mislab-progress";

/** Fewer than an exported site's tasks, so that one of those can always earn the tick. */
const MOST_HELPED = 6;

/**
 * @typedef {object} Standing
 * @property {boolean} solved
 * @property {number} seed
 * @property {number[]} [helped] The seeds of the latest tasks whose answer was given away.
 */

const lessons = new Stored(
  "localStorage",
  "mislab-progress",
  /** @type {Record<string, Partial<Standing>>} */ ({}),
  "lessons",
);

/** @param {string} slug @returns {Standing} */
export function standing(slug) {
  const { solved, seed = 0, helped } = lessons.value[slug] ?? {};
  return {
    solved: solved === true,
    seed: Number.isSafeInteger(seed) && seed > 0 ? seed : 0,
    helped: Array.isArray(helped) ? helped : undefined,
  };
}

/** From now on this task earns no tick, even after a reload. @param {string} slug @param {number} seed */
export function recordHelp(slug, seed) {
  const { solved, helped = [] } = standing(slug);
  if (solved || helped.includes(seed)) return;
  record(slug, { helped: [...helped, seed].slice(-MOST_HELPED) });
}

/** A right answer earns the tick, unless there was help. @param {string} slug @param {number} seed */
export function recordRightAnswer(slug, seed) {
  if (!standing(slug).helped?.includes(seed)) record(slug, { solved: true, helped: undefined });
}

/** @param {string} slug @param {Partial<Standing>} change */
export function record(slug, change) {
  write({ ...lessons.value, [slug]: { ...standing(slug), ...change } });
}

export function forget() {
  write({});
}

/** Whether progress outlasts this page. */
export const isKept = () => lessons.isKept;

/** @param {typeof lessons.value} value */
function write(value) {
  lessons.value = value;
  dispatchEvent(new Event(CHANGED));
}

/** Call `listener` after each change, for as long as `element` is on the page. @param {Element} element @param {() => void} listener */
export function watch(element, listener) {
  const stop = new AbortController();
  for (const type of [CHANGED, "storage"]) {
    addEventListener(type, () => element.isConnected ? listener() : stop.abort(), stop);
  }
}
