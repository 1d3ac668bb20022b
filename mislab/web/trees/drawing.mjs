// A tree as shapes: its edges, its glyphs and the current path. The two zoom levels, `Overview` and
// `CloseUp`, decide which nodes are drawn, where, and how large.

/** @import { Outline } from "./outline.mjs" */
/** @import { Path, Shape } from "./shapes.mjs" */
/** @import { Theme } from "../scene/theme.mjs" */
import { circle, short } from "../scene/figures.mjs";
import { clamp } from "../scene/geometry.mjs";
import { glyph, KINDS } from "./kinds.mjs";
import { Paths } from "./shapes.mjs";

/**
 * A tree, and the box to draw it in. Sizes are in CSS pixels, and grow with `unit`.
 * @typedef {{ tree: Outline, width: number, height: number, unit: number, theme: Theme }} Subject
 * The current node, unless the search has ended, and the last node that it has entered.
 * @typedef {{ current: number | null, reached: number }} Progress
 * A node is at (left + place * slot, top + depth * row).
 * @typedef {Subject & { left: number, top: number, slot: number, row: number }} View
 */

/** The kinds that colour the edges to their children. */
export const TINTED = ["targeted", "split"];
/** The radius of a glyph that has all the room it needs. */
const RADIUS = 8;

export class TreeDrawing {
  /** The nodes that have an edge, and those that have a glyph. @type {number[]} */
  nodes = [];
  /** @type {number[]} */
  marked = [];

  /** @param {View} view */
  constructor(view) {
    this.tree = view.tree;
    this.view = view;
  }

  /** Whether there are more leaves than pixels. */
  get isDense() {
    return this.view.slot < 1;
  }

  /** @param {number} node */
  x(node) {
    return this.view.left + this.tree.x[node] * this.view.slot;
  }

  /** @param {number} node */
  y(node) {
    return this.view.top + this.tree.depth[node] * this.view.row;
  }

  /** @param {number} node */
  kindOf(node) {
    return this.tree.kindOf(node);
  }

  /** That of a node's glyph, or 0 if there is no room for one. @param {number} _node */
  radius(_node) {
    return RADIUS * this.view.unit;
  }

  /** That of the edge above a node. @param {number} _node */
  edgeWidth(_node) {
    return 1.5 * this.view.unit;
  }

  /** What stands for the nodes that are too many for an edge each. @returns {Shape[]} */
  fringe() {
    return [];
  }

  /** The edges and glyphs of the nodes up to `last`. */
  limbs(last = Infinity) {
    const edges = new Paths();
    for (const node of this.nodes) {
      if (!node || node > last) continue;
      const above = this.tree.kindOf(this.tree.parent[node]);
      const line = TINTED.includes(above) ? KINDS[above].colour : "muted";
      edges.add({ d: this.edge(node), line, width: this.edgeWidth(node), alpha: 0.8 });
    }
    return [...edges.values(), ...this.glyphs(this.marked.filter((node) => node <= last))];
  }

  /** @param {number[]} nodes */
  glyphs(nodes) {
    const [paper, plain, coloured, bests] = [new Paths(), new Paths(), new Paths(), new Paths()];
    for (const node of nodes) {
      const [x, y, r, kind] = [this.x(node), this.y(node), this.radius(node), this.kindOf(node)];
      if (!r) continue;
      const shape = glyph(kind, x, y, r);
      const layer = kind === "best" ? bests : TINTED.includes(kind) ? coloured : plain;
      if (layer !== plain) layer.add({ d: shape.d, line: "paper", width: 2.5 * this.view.unit });
      // No edge shows through a hollow glyph.
      if (kind === "targeted") paper.add({ d: circle(x, y, r), fill: "paper" });
      else if (shape.width) paper.add({ d: shape.d + circle(x, y, 0.7 * r), fill: "paper" });
      layer.add(shape);
    }
    return [paper, plain, coloured, bests].flatMap((layer) => [...layer.values()]);
  }

  /** The curve from a node's parent down to it. @param {number} node */
  edge(node) {
    const parent = this.tree.parent[node];
    // Deep in a zoom, ends far outside the view would cost the canvas its precision.
    const [x0, x1] = [this.x(parent), this.x(node)].map((x) => short(clamp(x, -30000, 30000)));
    const [y0, y1] = [this.y(parent), this.y(node)];
    const [high, low] = [short(y0 + 0.5 * (y1 - y0)), short(y0 + 0.2 * (y1 - y0))];
    return `M${x0} ${short(y0)}C${x0} ${high} ${x1} ${low} ${x1} ${short(y1)}`;
  }

  /**
   * The thick line along a path of nodes.
   * @param {number[]} path
   * @returns {Path[]}
   */
  trail(path) {
    const d = path.filter((node) => node > 0).map((node) => this.edge(node)).join("");
    return [{ d, line: "focus", width: 3.2 * this.view.unit }, ...this.glyphs(path)];
  }

  /**
   * What lies over the limbs while the search is at a node, or has ended.
   * @param {Progress} progress
   * @returns {Shape[]}
   */
  overlay({ current }) {
    if (current === null) return [];
    return [...this.trail(this.tree.pathTo(current)), ...this.ring(current, "focus")];
  }

  /**
   * @param {number} node
   * @param {string} colour
   * @param {string} [text] What to write beside the ring.
   * @returns {Shape[]}
   */
  ring(node, colour, text) {
    const { unit, width } = this.view;
    const [x, y, r] = [this.x(node), this.y(node), 1.45 * this.radius(node) + 4 * unit];
    const d = circle(x, y, r);
    const ring = [{ d, line: "paper", width: 4.5 * unit }, { d, line: colour, width: 2.2 * unit }];
    if (!text) return ring;
    const size = 14 * unit;
    // Not measured, since a saved file may be shown in another font.
    const length = 0.52 * size * text.length;
    const beside = x + r + 6 + length < width ? x + r + 6 : Math.max(x - r - 6 - length, 2);
    const style = { fill: colour, size, halo: size / 3, isLeftAligned: true };
    return [...ring, { text, x: beside, y: y - 0.7 * size, ...style }];
  }

  /**
   * The node that is nearest to a point, or -1 if none is near.
   * @param {number} x
   * @param {number} y
   * @param {Iterable<number>} among
   */
  nearest(x, y, among = this.tree.kind.keys()) {
    // In a dense tree, a point says more about the place in the search than about the depth.
    const weight = this.isDense ? 0.1 : 1;
    let [best, least] = [-1, (60 * this.view.unit) ** 2];
    for (const node of among) {
      const distance = (this.x(node) - x) ** 2 + weight * (this.y(node) - y) ** 2;
      if (distance < least) [best, least] = [node, distance];
    }
    return best < this.tree.entered ? best : -1;
  }
}
