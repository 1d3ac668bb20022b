// The near zoom level, at which every edge has a label. A tree that fits is drawn whole. Of any
// other, the end of the path to one node is open, and each subtree beside it is a triangle.

/** @import { Progress, Subject } from "./drawing.mjs" */
/** @import { Outline } from "./outline.mjs" */
/** @import { Label, Shape } from "./shapes.mjs" */
import { circle } from "../scene/figures.mjs";
import { clamp } from "../scene/geometry.mjs";
import { TreeDrawing } from "./drawing.mjs";
import { glyph } from "./kinds.mjs";

/**
 * The nodes of a subtree that are drawn, with their distances from its top, to the right. `left`
 * and `right` say how far each of its levels reaches.
 * @typedef {{ places: number[][], left: number[], right: number[] }} Subtree
 */

/** As in views/player/tree.py: only a tree of up to so many nodes may be drawn whole. */
const MOST_WHOLE = 150;
/** A whole tree is shrunk or enlarged to fit, within these limits. */
const SCALE = { least: 0.75, most: 2 };
/** Where there is room to spare, the nodes of a whole tree move up to this much further apart. */
const MOST_WIDENING = 1.6;
/** A path is shrunk less, since its size would change from step to step. */
const LEAST_PATH_SCALE = 0.9;
/** Of a split, at most so many components are drawn on either side of the current one. */
const MOST_SIBLINGS = 12;
export const ROW = { least: 48, most: 72 };
const MARGIN = { side: 6, node: 20, label: 37 };
/** The size of an edge's label, how far it is above its node, and the space between two. */
const LABEL = { size: 14, rise: 26, gap: 10 };
const COUNT_SIZE = 11;
/** The height of the line that says what a landmark's ring means. */
const LANDMARK_LINE = 26;

/**
 * The whole tree with all its labels, or null if it does not fit.
 * @param {Subject} subject
 * @param {Outline[]} company The trees that share the scale. All of them have to fit.
 */
export function wholeTree(subject, company = []) {
  const trees = [subject.tree, ...company];
  if (trees.some((tree) => tree.size > MOST_WHOLE)) return null;
  const rows = Math.max(...trees.map((tree) => tree.height));
  const head = company.length ? LANDMARK_LINE * subject.unit : 0;
  /** @type {(tree: Outline, scale: number, widening: number) => CloseUp} */
  const draw = (tree, scale, widening) =>
    new CloseUp({ ...subject, tree }, 0, (v) => tree.children(v), { scale, widening, rows, head });
  const alone = trees.map((tree) => draw(tree, SCALE.most, MOST_WIDENING));
  const unit = Math.min(...alone.map(({ view }) => view.unit));
  if (unit < SCALE.least * subject.unit) return null;
  if (!company.length) return alone[0];
  const widening = Math.min(...alone.map(({ view }) => view.slot)) / unit;
  return draw(subject.tree, unit / subject.unit, Math.min(widening, MOST_WIDENING));
}

/**
 * @param {Subject & Progress} subject
 * @param {number} focus The node that must be in view.
 */
export function closeUp(subject, focus) {
  const { tree, height, unit, reached } = subject;
  const whole = wholeTree(subject);
  if (whole) return whole;
  const rows = (height / unit - MARGIN.node - MARGIN.label) / ROW.least;
  const levels = Math.max(Math.floor(rows), 1) + Number(tree.isLeaf(focus));
  const path = tree.pathTo(focus).slice(-levels);
  let siblings = MOST_SIBLINGS;
  const childrenOf = (/** @type {number} */ node) => {
    const children = path.includes(node) ? tree.children(node) : [];
    const current = Math.max(children.findLastIndex((child) => child <= reached), 0);
    const start = clamp(current - siblings, 0, Math.max(children.length - 2 * siblings - 1, 0));
    return children.slice(start, start + 2 * siblings + 1);
  };
  // What is too wide first loses distant components, then its top levels, and at last shrinks.
  for (;;) {
    const drawing = new CloseUp(subject, path[0], childrenOf);
    if (drawing.view.unit >= LEAST_PATH_SCALE * unit) return drawing;
    if (siblings > 1) siblings--;
    else if (path.length > 2) path.shift();
    else return drawing;
  }
}

class CloseUp extends TreeDrawing {
  /** The children that are drawn. @type {Map<number, number[]>} */
  #children = new Map();
  #places;
  #head;

  /**
   * @param {Subject} subject The drawing is scaled to fit its box.
   * @param {number} top
   * @param {(node: number) => number[]} childrenOf
   * @param {{ scale?: number, widening?: number, rows?: number, head?: number }} limits How far it
   *   may be enlarged and widened, the rows to make room for, and the pixels to leave free on top.
   */
  constructor(subject, top, childrenOf, { scale = 1, widening = 1, rows, head = 0 } = {}) {
    super({ ...subject, left: 0, top: 0, slot: 1, row: 0 });
    const { places, left, right } = this.#arrange(top, childrenOf);
    this.#places = new Map(places.map(([node, x]) => [node, x]));
    this.nodes = this.marked = [...this.#places.keys()];
    this.#head = head;
    rows ??= left.length - 1;
    const [from, to, height] = [Math.min(...left), Math.max(...right), subject.height - head];
    const across = subject.width / (to - from + 2 * MARGIN.side);
    const above = top ? MARGIN.label : MARGIN.node;
    const unit = Math.min(
      scale * subject.unit,
      across,
      height / (above + rows * ROW.least + MARGIN.node),
    );
    const slot = Math.min(across, widening * unit);
    const room = height - (above + MARGIN.node) * unit;
    const row = Math.min(room / Math.max(rows, 1), ROW.most * unit);
    Object.assign(this.view, {
      left: (subject.width - (from + to) * slot) / 2,
      top: head + above * unit + (room - rows * row) / 2 - this.tree.depth[top] * row,
      slot,
      row,
      unit,
    });
  }

  /**
   * Each node is as wide as its texts, and neighbouring subtrees are pushed together only until
   * they touch (Reingold and Tilford), so no labels overlap.
   * @param {number} node
   * @param {(node: number) => number[]} childrenOf
   * @returns {Subtree}
   */
  #arrange(node, childrenOf) {
    const children = childrenOf(node);
    this.#children.set(node, children);
    /** @type {Subtree} */
    const { places, left, right } = { places: [], left: [], right: [] };
    let shift = 0;
    for (const part of children.map((child) => this.#arrange(child, childrenOf))) {
      const overlaps = part.left.slice(0, right.length).map((edge, level) => right[level] - edge);
      shift = overlaps.length ? Math.max(...overlaps) + LABEL.gap : 0;
      part.left.forEach((edge, level) => left[level] ??= edge + shift);
      part.right.forEach((edge, level) => right[level] = edge + shift);
      for (const [below, x] of part.places) places.push([below, x + shift]);
    }
    const middle = shift / 2;
    const labelWidth = this.view.theme.width(this.tree.edgeLabel(node), LABEL.size);
    const reach = this.kindOf(node) === "collapsed" ? 26 : this.#count(node) ? 44 : 16;
    // The edges to its children begin at its own level.
    const half = Math.max(labelWidth / 2, reach, middle);
    return {
      places: [[node, 0], ...places.map(([below, x]) => [below, x - middle])],
      left: [-half, ...left.map((edge) => edge - middle)],
      right: [half, ...right.map((edge) => edge - middle)],
    };
  }

  /** The nodes in a triangle, or the children of a split that are left out. @param {number} node */
  #count(node) {
    const { tree } = this;
    if (this.kindOf(node) === "collapsed") return compact(tree.end[node] - node);
    const missing = tree.children(node).length - (this.#children.get(node)?.length ?? 0);
    return missing ? `+${compact(missing)}` : "";
  }

  /** @override */
  get isDense() {
    return false;
  }

  /** The edge above the top node comes straight down. @override @param {number} node */
  x(node) {
    return this.view.left + (this.#places.get(node) ?? 0) * this.view.slot;
  }

  /** It turns early, and so passes straight behind its label. @override @param {number} node */
  edge(node) {
    const [parent, x] = [this.tree.parent[node], this.x(node)];
    const [high, bend] = [this.y(parent), 12 * this.view.unit];
    const side = clamp(this.x(parent), x - bend, x + bend);
    return `M${this.x(parent)} ${high}H${side}Q${x} ${high} ${x} ${high + bend}V${this.y(node)}`;
  }

  /** @override @param {number} node */
  kindOf(node) {
    const isClosed = !this.tree.isLeaf(node) && !this.#children.get(node)?.length;
    return isClosed ? "collapsed" : super.kindOf(node);
  }

  /** A triangle grows with the logarithm of its nodes. @override @param {number} node */
  radius(node) {
    if (this.kindOf(node) !== "collapsed") return super.radius(node);
    return Math.min(11.5 + Math.log2(this.tree.end[node] - node), 19) * this.view.unit;
  }

  /** A triangle has a star if it holds a new best. @override @param {number[]} nodes */
  glyphs(nodes) {
    const { tree, view: { unit } } = this;
    const starred = nodes.filter((node) =>
      this.kindOf(node) === "collapsed" && tree.improves(node)
    );
    const stars = starred.map((node) =>
      glyph("best", this.x(node) + 19 * unit, this.y(node) - 9 * unit, 4.5 * unit)
    );
    return [...super.glyphs(nodes), ...stars];
  }

  /** @override @param {Progress} progress */
  overlay({ current, reached }) {
    const path = current === null ? [] : this.tree.pathTo(current);
    const drawn = path.filter((node) => this.#places.has(node));
    const ring = drawn.filter((node) => node === current).flatMap((node) => [
      { d: circle(this.x(node), this.y(node), 14 * this.view.unit), fill: "paper" },
      ...this.glyphs([node]),
      ...this.ring(node, "focus"),
    ]);
    return [...this.trail(drawn), ...ring, ...this.labels(drawn, reached)];
  }

  /**
   * The labels leave no room beside a node, so the text has a line of its own above the tree.
   * @override
   * @param {number} node
   * @param {string} colour
   * @param {string} [text]
   * @returns {Shape[]}
   */
  ring(node, colour, text) {
    const ring = super.ring(node, colour);
    if (!text || !this.#head) return ring;
    const [y, size] = [this.#head / 2, 0.55 * this.#head];
    return [
      ...ring,
      { d: circle(1.4 * size, y, 0.45 * size), line: colour, width: size / 7 },
      { text, x: 2.3 * size, y, size, fill: colour, isLeftAligned: true },
    ];
  }

  /**
   * @param {number[]} path Its labels are bold.
   * @param {number} reached Those of later nodes are paler.
   * @returns {Label[]}
   */
  labels(path, reached) {
    const { unit } = this.view;
    return this.nodes.flatMap((node) => {
      const [x, y] = [this.x(node), this.y(node)];
      const fill = node > reached ? "muted" : "ink";
      const label = { text: this.tree.edgeLabel(node), x, y: y - LABEL.rise * unit, fill };
      const count = this.kindOf(node) === "collapsed"
        ? { x, y: y + 0.75 * this.radius(node) - 6.5 * unit }
        : { x: x + 30 * unit, y: y - 8 * unit };
      return [
        {
          ...label,
          size: LABEL.size * unit,
          halo: 6 * unit,
          weight: path.includes(node) ? 600 : 400,
        },
        { text: this.#count(node), size: COUNT_SIZE * unit, ...count, fill },
      ].filter(({ text }) => text);
    });
  }

  /**
   * A label counts as a part of the node below it.
   * @override
   * @param {number} x
   * @param {number} y
   */
  nearest(x, y) {
    return super.nearest(x, y + 9 * this.view.unit, this.nodes);
  }
}

const compact = new Intl.NumberFormat("en-US", { notation: "compact" }).format;
