// Which part of a tree is in view, and how large: on a map, and in a close-up.

/** @import { Progress, Subject, View } from "./drawing.mjs" */
/** @import { Move } from "./gestures.mjs" */
/** @import { Outline } from "./outline.mjs" */
import { clamp } from "../scene/geometry.mjs";
import { closeUp, ROW } from "./close-up.mjs";
import { Overview } from "./overview.mjs";

/** A tree that has room to spare is not spread further than this, so that it looks small. */
const WIDEST_SLOT = 36;
const TALLEST_ROW = 46;
/** Zooming in spreads the rows until they are this tall. */
const ROOMY_ROW = 22;
/** Trees in company are measured against each other, so small ones may be spread further. */
const SPREAD = 2.2;
const MARGIN = { side: 12, top: 24, bottom: 16 };

/** It shows the whole tree, until the visitor zooms in. */
export class MapCamera {
  #zoom = 1;
  /** The middle of the view in slots, and its top in rows. */
  #middle = 0;
  #depth = 0;
  #company;

  /** @param {Outline[]} company The trees that share the scale, if any do. */
  constructor(company = []) {
    this.#company = company;
  }

  get isZoomed() {
    return this.#zoom > 1;
  }

  /** @param {Subject} subject */
  draw(subject) {
    return new Overview(this.#view(subject));
  }

  /**
   * Zoom by a factor about a point of the view, and then move the tree by (dx, dy) pixels.
   * @param {Subject} subject
   * @param {Move} move
   */
  move(subject, { x, y, factor, dx, dy }) {
    const { left, top, slot, row } = this.#view(subject);
    this.#zoom *= factor;
    const next = this.#view(subject);
    this.#middle = (x - left) / slot - (x + dx - subject.width / 2) / next.slot;
    this.#depth = (y - top) / row - (y + dy - MARGIN.top * subject.unit) / next.row;
  }

  /**
   * Pan to the current node, if a zoom has left it outside. Return whether the view changed.
   * @param {Subject & Progress} subject
   */
  follow(subject) {
    const { tree, current: node } = subject;
    if (node === null || !this.isZoomed) return false;
    const { width, height, left, top, slot, row } = this.#view(subject);
    const [x, y] = [left + tree.x[node] * slot, top + tree.depth[node] * row];
    const dx = x < 0 || x > width ? width / 2 - x : 0;
    const dy = y < 0 || y > height ? height / 2 - y : 0;
    this.move(subject, { x, y, factor: 1, dx, dy });
    return Boolean(dx || dy);
  }

  /**
   * @param {Subject} subject
   * @returns {View}
   */
  #view(subject) {
    const { tree, width, height, unit } = subject;
    const trees = [tree, ...this.#company];
    const leaves = Math.max(...trees.map((each) => each.leaves));
    const rows = Math.max(...trees.map((each) => each.height), 1);
    // On its own, a tree has nothing to be measured against but its box: it fills more of it with
    // every tenfold of nodes.
    const [spread, share] = this.#company.length
      ? [SPREAD, 1]
      : [1, Math.min(0.6 + 0.09 * Math.log10(tree.size), 1)];
    const across = Math.max(width - 2 * MARGIN.side * unit, 1);
    const down = Math.max(height - (MARGIN.top + MARGIN.bottom) * unit, 1);
    const [widest, tallest] = [WIDEST_SLOT, TALLEST_ROW].map((size) => size * unit * spread);
    const fitting = Math.min(share * across / leaves, widest);
    this.#zoom = clamp(this.#zoom, 1, widest / fitting);
    const slot = fitting * this.#zoom;
    const lowest = Math.min(down / rows, tallest);
    const row = clamp(ROOMY_ROW * unit, lowest, lowest * Math.sqrt(this.#zoom));
    const half = Math.min(across / slot, tree.leaves) / 2;
    this.#middle = clamp(this.#middle, half, tree.leaves - half);
    this.#depth = clamp(this.#depth, 0, Math.max(tree.height - down / row, 0));
    const [left, top] = [width / 2 - this.#middle * slot, MARGIN.top * unit - this.#depth * row];
    return { ...subject, left, top, slot, row };
  }
}

/** It stays with the current node. The visitor can scroll up the path to it. */
export class CloseUpCamera {
  isZoomed = false;
  /** By how many levels the visitor has scrolled up. */
  #lift = 0;
  #showsRoot = true;

  /** @param {Subject & Progress} subject */
  draw(subject) {
    const path = subject.tree.pathTo(subject.current ?? 0);
    const drawing = closeUp(subject, path[path.length - 1 - Math.round(this.#lift)]);
    this.#showsRoot = drawing.nodes[0] === 0;
    this.isZoomed = !this.#showsRoot || this.#lift > 0;
    return drawing;
  }

  /**
   * @param {Subject & Progress} subject
   * @param {Move} move A turn of the wheel comes as a zoom, and scrolls too.
   */
  move({ tree, current, unit }, { factor, dy }) {
    const levels = dy / (ROW.least * unit) + 2.5 * Math.log(factor);
    const most = this.#showsRoot ? this.#lift : tree.depth[current ?? 0];
    this.#lift = clamp(this.#lift + levels, 0, most);
  }

  follow() {
    this.#lift = 0;
    return true;
  }
}
