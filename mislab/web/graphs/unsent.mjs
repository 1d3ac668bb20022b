// The last edit of a drawing, for as long as the server has not confirmed it.

/**
 * `base` stands for the graph that the server had when the edit was made.
 * @typedef {{ base: string, stamp: string, graph: object }} Unsent
 */

/** The number is the version of this format. */
const KEY = "mislab.drawing.1";

/** @type {Unsent | null} */
let unsent = null;
try {
  unsent = JSON.parse(sessionStorage.getItem(KEY) ?? "null");
} catch {
  // Without storage, an edit still outlasts all but a reload.
}

/** @param {Unsent | null} edit */
export function keepUnsent(edit) {
  unsent = edit;
  try {
    sessionStorage.setItem(KEY, JSON.stringify(edit));
  } catch {
    // As above.
  }
}

export function readUnsent() {
  return unsent;
}
