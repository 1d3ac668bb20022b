// What a student has done, kept in their own browser. docs/learn.md describes the format.

import { Stored } from "../shared/stored.mjs";

/** Sent to the window after each change. The browser's own event tells only other tabs. */
const CHANGED = "mislab-progress";

/** @typedef {{solved: boolean, seed: number}} Standing */

const lessons = new Stored(
  "localStorage",
  "mislab-progress",
  /** @type {Record<string, Partial<Standing>>} */ ({}),
  "lessons",
);

/** @param {string} slug @returns {Standing} */
export function standing(slug) {
  const { solved, seed = 0 } = lessons.value[slug] ?? {};
  return { solved: solved === true, seed: Number.isSafeInteger(seed) && seed > 0 ? seed : 0 };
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
