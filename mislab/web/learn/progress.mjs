// What a student has done, kept in their own browser. docs/learn.md describes the format.

const KEY = "mislab-progress";
const VERSION = 1;
/** Sent to the window after each change. The browser's own event tells only other tabs. */
const CHANGED = "mislab-progress";

/** @typedef {{solved: boolean, seed: number}} Standing */

/**
 * Stands in where nothing can be stored, or where what is stored has a version that must be left
 * as it is. It is on the window, since a page can hold several copies of this module.
 * @type {{mislabUnsavedProgress?: Record<string, Standing>}}
 */
const unsaved = /** @type {object} */ (globalThis);

/** @returns {Record<string, Partial<Standing>>} */
function read() {
  try {
    if (!unsaved.mislabUnsavedProgress) {
      const stored = parsed(localStorage.getItem(KEY));
      if (!(stored?.version > VERSION)) return { ...stored?.lessons };
    }
  } catch {
    // The browser refuses storage, as some do inside another site's frame.
  }
  return unsaved.mislabUnsavedProgress ??= {};
}

/** @param {string | null} text */
function parsed(text) {
  try {
    return JSON.parse(text ?? "");
  } catch {
    return null;
  }
}

/** @param {string} slug @returns {Standing} */
export function standing(slug) {
  const { solved, seed = 0 } = read()[slug] ?? {};
  return { solved: solved === true, seed: Number.isSafeInteger(seed) && seed > 0 ? seed : 0 };
}

/** @param {string} slug @param {Partial<Standing>} change */
export function record(slug, change) {
  write({ ...read(), [slug]: { ...standing(slug), ...change } });
}

export function forget() {
  write({});
}

/** Whether progress outlasts this page. */
export const isKept = () => (read(), !unsaved.mislabUnsavedProgress);

/** @param {object} lessons */
function write(lessons) {
  try {
    if (isKept()) localStorage.setItem(KEY, JSON.stringify({ version: VERSION, lessons }));
    else unsaved.mislabUnsavedProgress = { ...lessons };
  } catch {
    unsaved.mislabUnsavedProgress = { ...lessons }; // The storage is full.
  }
  dispatchEvent(new Event(CHANGED));
}

/** Call `listener` after each change, for as long as `element` is on the page. @param {Element} element @param {() => void} listener */
export function watch(element, listener) {
  const stop = new AbortController();
  for (const type of [CHANGED, "storage"]) {
    addEventListener(type, () => element.isConnected ? listener() : stop.abort(), stop);
  }
}
