// The last edit of a drawing, for as long as the server has not confirmed it.

import { Stored } from "../shared/stored.mjs";

/**
 * `base` stands for the graph that the server had when the edit was made.
 * @typedef {{ base: string, stamp: string, graph: object }} Unsent
 */

const unsent = new Stored(
  "sessionStorage",
  "mislab.drawing.1",
  /** @type {Unsent | null} */ (null),
  null,
);

/** @param {Unsent | null} edit */
export const keepUnsent = (edit) => void (unsent.value = edit);
export const readUnsent = () => unsent.value;
