// Which part of a tree is in view, and how large.

/** @import { Outline } from "./outline.mjs" */
/** @import { View } from "./sketch.mjs" */

/** A tree that has room to spare is not spread further than this, so that it looks small. */
const WIDEST_SLOT = 36;
const TALLEST_ROW = 46;
/** Zooming in spreads the rows until they are this tall. */
const ROOMY_ROW = 22;
/** Trees in company are measured against each other, so small ones may be spread further. */
const SPREAD = 2.2;
const MARGIN = { side: 12, top: 24, bottom: 16 };

/**
 * @param {number} value
 * @param {number} low
 * @param {number} high
 */
const clamp = (value, low, high) => Math.min(Math.max(value, low), high);

export class Camera {
  zoom = 1;
  /** The middle of the view in slots, and its top in rows. */
  #middle = 0;
  #depth = 0;

  /**
   * @param {Outline} tree
   * @param {Outline[]} company The trees that share its scale, itself included.
   */
  constructor(tree, company) {
    this.tree = tree;
    this.leaves = Math.max(...company.map((each) => each.leaves));
    this.rows = Math.max(...company.map((each) => each.height), 1);
    this.spread = company.length > 1 ? SPREAD : 1;
    // On its own, a tree has nothing to be measured against but its frame: it fills more of it
    // with every tenfold of nodes.
    this.share = company.length > 1 ? 1 : Math.min(0.42 + 0.14 * Math.log10(tree.size), 1);
  }

  /**
   * @param {number} width
   * @param {number} height
   * @param {number} unit
   * @returns {View}
   */
  view(width, height, unit) {
    const across = Math.max(width - 2 * MARGIN.side * unit, 1);
    const down = Math.max(height - (MARGIN.top + MARGIN.bottom) * unit, 1);
    const [widest, tallest] = [WIDEST_SLOT, TALLEST_ROW].map((size) => size * unit * this.spread);
    const fitting = Math.min(this.share * across / this.leaves, widest);
    this.zoom = clamp(this.zoom, 1, widest / fitting);
    const slot = fitting * this.zoom;
    const lowest = Math.min(Math.sqrt(this.share) * down / this.rows, tallest);
    const row = clamp(ROOMY_ROW * unit, lowest, lowest * Math.sqrt(this.zoom));
    const half = Math.min(across / slot, this.tree.leaves) / 2;
    this.#middle = clamp(this.#middle, half, this.tree.leaves - half);
    this.#depth = clamp(this.#depth, 0, Math.max(this.tree.height - down / row, 0));
    const [left, top] = [width / 2 - this.#middle * slot, MARGIN.top * unit - this.#depth * row];
    return { width, height, left, top, slot, row, unit };
  }

  /**
   * Zoom by a factor about a point of the view, and then move the tree by (dx, dy) pixels.
   * @param {View} view
   * @param {import("./gestures.mjs").Move} move
   */
  move({ width, height, left, top, slot, row, unit }, { x, y, factor, dx, dy }) {
    this.zoom *= factor;
    const next = this.view(width, height, unit);
    this.#middle = (x - left) / slot - (x + dx - width / 2) / next.slot;
    this.#depth = (y - top) / row - (y + dy - MARGIN.top * unit) / next.row;
  }
}
