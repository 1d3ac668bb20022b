// The shapes of one tree in one view. Wherever there is room to tell two children apart, it is
// drawn as a tree: the limbs. Narrower subtrees form the fringe, a pixel tree over an icicle's
// silhouette: a cell per pixel column and depth, the darker the more nodes it holds. Zooming in
// turns fringe into limbs.

/** @import { Outline } from "./outline.mjs" */
/** @import { Cells, Path, Shape } from "./shapes.mjs" */
import { circle, glyph, GLYPHS, short } from "./shapes.mjs";

/**
 * A node is at (left + x * slot, top + depth * row). Sizes are in CSS pixels, and grow with `unit`.
 * @typedef {object} View
 * @property {number} width
 * @property {number} height
 * @property {number} left
 * @property {number} top
 * @property {number} slot
 * @property {number} row
 * @property {number} unit
 */

/** A subtree that is narrower than this, in pixels, is fringe. */
const LIMB_WIDTH = 4;
/** A cell's opacity, if it holds 1, 2 to 3, 4 to 7, ... nodes. */
const TONES = [0.3, 0.42, 0.54, 0.66, 0.77, 0.86, 0.94, 1];
/** The kinds that colour the edges to their children, and their share of the fringe. */
const TINTED = ["targeted", "split"];
/** Nodes of these kinds are marked however dense it gets, while so many fit 100 pixels of width. */
const LANDMARKS = { best: Infinity, targeted: 8, split: 5 };
/** A kind with less than this share of the branchings is lost in the tint, so some keep a glyph. */
const RARE = 0.03;

export class Sketch {
  /** @type {number[]} */
  #limbs = [];
  /** @type {Set<number>} */
  #landmarks = new Set();
  /** The nodes that have a glyph. @type {number[]} */
  #marked = [];
  /** The nodes in each cell: all, those that are no leaves, and those of each tinted kind. */
  #cells;
  #firstRow;
  #rows;

  /**
   * @param {Outline} tree
   * @param {View} view
   */
  constructor(tree, view) {
    this.tree = tree;
    this.view = view;
    // Rows that are lower than a pixel share their cells.
    this.depthsPerRow = Math.ceil(1 / view.row);
    const rowHeight = view.row * this.depthsPerRow;
    this.#firstRow = Math.max(0, Math.floor(-view.top / rowHeight));
    this.#rows = Math.ceil(view.height / rowHeight) + 2;
    this.#cells = [0, 0, ...TINTED].map(() => new Uint32Array(this.#rows * view.width));
    this.#survey();
    this.#marked = [...new Set([...this.#limbs, ...this.#landmarks])].filter((n) => this.radius(n));
  }

  /** @param {number} node */
  x(node) {
    return this.view.left + this.tree.x[node] * this.view.slot;
  }

  /** @param {number} node */
  y(node) {
    return this.view.top + this.tree.depth[node] * this.view.row;
  }

  /** Where the fringe that was searched by this node ends. @param {number} node */
  frontier(node) {
    return this.view.left + this.tree.leavesBefore[node + 1] * this.view.slot;
  }

  /** Sort the nodes in view into limbs and cells. */
  #survey() {
    const { tree, view: { left, slot, width } } = this;
    const [all, inner, ...tinted] = this.#cells;
    const tint = tree.kinds.map((kind) => tinted[TINTED.indexOf(kind)]);
    const most = tree.kinds.map((kind) => (Object(LANDMARKS)[kind] ?? 0) * width / 100);
    const isRare = tree.counts.map((count) => count < RARE * tree.branches);
    /** @type {number[][]} */
    const found = tree.kinds.map(() => []);
    const isWide = (/** @type {number} */ node) => tree.leavesBelow(node) * slot >= LIMB_WIDTH;
    let lastX = -Infinity;
    for (let node = 0; node < tree.size; node++) {
      const parent = tree.parent[node], end = tree.end[node], x = left + tree.x[node] * slot;
      // Of a split's many small components, one to a pixel gets an edge.
      const isLimb = parent < 0 || isWide(parent) &&
          (node === parent + 1 || end === tree.end[parent] || isWide(node) || x - lastX >= 1);
      if (isLimb) {
        this.#limbs.push(node);
        lastX = x;
      }
      const from = tree.leavesBefore[node], to = tree.leavesBefore[end];
      if (left + to * slot < 0 || left + from * slot > width) node = end - 1;
      else if (x >= 0 && x < width) {
        const kind = tree.kind[node];
        if (most[kind] && (isRare[kind] || found[kind].length <= most[kind])) {
          found[kind].push(node);
        }
        const row = Math.floor(tree.depth[node] / this.depthsPerRow) - this.#firstRow;
        if (isLimb || row < 0 || row >= this.#rows) continue;
        const cell = row * width + Math.floor(x);
        all[cell]++;
        if (end > node + 1) inner[cell]++;
        if (tint[kind]) tint[kind][cell]++;
      }
    }
    this.#landmarks = new Set(found.flatMap((nodes, kind) => {
      if (nodes.length <= most[kind]) return nodes;
      const place = (/** @type {number} */ node) => Math.floor(this.x(node) / width * most[kind]);
      return isRare[kind] ? [...new Map(nodes.map((node) => [place(node), node])).values()] : [];
    }));
  }

  /** @returns {Cells[]} */
  fringe() {
    const { width, top, row: step } = this.view;
    const [all, inner, ...tinted] = this.#cells;
    const height = step * this.depthsPerRow;
    /** @type {Cells[][]} */
    const shades = ["muted", ...TINTED.map((kind) => GLYPHS[kind].colour)].map((colour) =>
      TONES.map((alpha) => ({ cells: [], colour, alpha }))
    );
    const deepest = new Int32Array(width);
    // A tint gets the share of the cells that its kind has of their nodes, by error diffusion.
    const owed = TINTED.map(() => 0);
    for (let row = 0; row < this.#rows; row++) {
      // A node's cell is where its edge would be: above it.
      const y = top + (this.#firstRow + row) * height - step;
      const [upper, lower] = [Math.round(y), Math.round(y + height)];
      for (let x = 0, cell = row * width; x < width; x++, cell++) {
        if (!all[cell]) continue;
        deepest[x] = lower;
        let tint = 0;
        for (let i = 0; i < tinted.length; i++) {
          if (!tinted[i][cell]) continue;
          owed[i] += tinted[i][cell] / inner[cell];
          if (owed[i] < 0.5 || tint) continue;
          owed[i]--;
          tint = i + 1;
        }
        const tone = Math.max(31 - Math.clz32(all[cell]), tint ? 3 : 0);
        shades[tint][Math.min(tone, TONES.length - 1)].cells.push(x, upper, lower);
      }
    }
    return [this.#silhouette(deepest), ...shades.flat()].filter(({ cells }) => cells.length);
  }

  /**
   * @param {Int32Array} deepest
   * @returns {Cells}
   */
  #silhouette(deepest) {
    const { top, slot } = this.view;
    const upper = Math.max(Math.round(top), 0);
    const cells = slot < 1 ? [...deepest].flatMap((y, x) => y > upper ? [x, upper, y] : []) : [];
    return { cells, colour: "soft", alpha: Math.min(0.14 - 0.1 * Math.log10(slot), 0.5) };
  }

  /**
   * The edges and glyphs of the nodes up to `last`. One that is `undecided` gets no glyph.
   * @returns {Path[]}
   */
  limbs(last = Infinity, undecided = -1) {
    const { tree, view: { unit, slot, row } } = this;
    const edges = new Paths();
    const thinnest = Math.min(Math.max(0.25 * slot, 1), Math.max(1.4 * unit, slot / 32));
    for (const node of this.#limbs) {
      if (!node || node > last) continue;
      const above = tree.kindOf(tree.parent[node]);
      const width = thinnest + 0.18 * unit * Math.min(Math.floor(Math.log2(this.#room(node))), 10);
      const colour = TINTED.includes(above) ? GLYPHS[above].colour : "muted";
      edges.add(this.#edge(node), colour, Math.min(width, Math.max(row / 3, 0.75)), 0.8);
    }
    const marked = this.#marked.filter((node) => node <= last && node !== undecided);
    return [...edges.values(), ...this.#glyphs(marked)];
  }

  /** @param {number[]} nodes */
  #glyphs(nodes) {
    const layers = Object.fromEntries(Object.keys(GLYPHS).map((kind) => [kind, new Paths()]));
    for (const node of nodes) {
      const [r, kind] = [this.radius(node), this.tree.kindOf(node)];
      if (!r) continue;
      const { d, colour, width = 0 } = glyph(kind, this.x(node), this.y(node), r);
      if (kind in LANDMARKS) layers[kind].add(d, "paper", 2.5 * this.view.unit);
      layers[kind].add(d, colour, width);
    }
    return Object.values(layers).flatMap((paths) => [...paths.values()]);
  }

  /** A subtree's width, in that of the narrowest limb; at least 1. @param {number} node */
  #room(node) {
    const { slot } = this.view;
    return Math.max(1, this.tree.leavesBelow(node) * slot / Math.max(slot, LIMB_WIDTH / 2));
  }

  /** That of a node's glyph, or 0 if there is no room for one. @param {number} node */
  radius(node) {
    const { unit, slot, row } = this.view;
    const kind = this.tree.kindOf(node);
    const room = Math.min(0.42 * slot * Math.sqrt(this.tree.leavesBelow(node)), 0.26 * row);
    const r = Math.min(room, Math.max(7 * unit, slot / 7));
    if (this.#landmarks.has(node)) return Math.max(r, (kind === "best" ? 5 : 3) * unit);
    return r >= (GLYPHS[kind].hollow ? 2.4 : 1.8) && slot >= 1 ? r : 0;
  }

  /** @param {number} node */
  #edge(node) {
    const parent = this.tree.parent[node];
    // Deep in a zoom, ends far outside the view would cost the canvas its precision.
    const within = (/** @type {number} */ x) => short(Math.min(Math.max(x, -30000), 30000));
    const [x0, x1] = [within(this.x(parent)), within(this.x(node))];
    const [y0, y1] = [this.y(parent), this.y(node)];
    const [high, low] = [short(y0 + 0.5 * (y1 - y0)), short(y0 + 0.2 * (y1 - y0))];
    return `M${x0} ${short(y0)}C${x0} ${high} ${x1} ${low} ${x1} ${short(y1)}`;
  }

  /**
   * The way down to the current node.
   * @param {number} node
   * @returns {Path[]}
   */
  trail(node, undecided = -1) {
    const nodes = [];
    for (let at = node; at > 0; at = this.tree.parent[at]) nodes.push(at);
    const d = nodes.map((at) => this.#edge(at)).join("");
    return [
      { d, colour: "focus", width: 2.6 * this.view.unit },
      ...this.#glyphs([0, ...nodes].filter((at) => at !== undecided)),
    ];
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
    const ring = [{ d, colour: "paper", width: 4.5 * unit }, { d, colour, width: 2.2 * unit }];
    if (!text) return ring;
    const size = 14 * unit;
    const length = 0.52 * size * text.length;
    const beside = x + r + 6 + length < width ? x + r + 6 : Math.max(x - r - 6 - length, 2);
    return [...ring, { text, x: beside, y: y - 0.35 * size, colour, size }];
  }

  /**
   * The node that is nearest to a point, among those up to `last`, or -1 if none is near.
   * @param {number} x
   * @param {number} y
   * @param {number} last
   */
  nearest(x, y, last) {
    // In a dense tree, a point says more about the place in the search than about the depth.
    const weight = this.view.slot < 1 ? 0.1 : 1;
    let [best, least] = [-1, (60 * this.view.unit) ** 2];
    for (let node = 0; node <= last; node++) {
      const distance = (this.x(node) - x) ** 2 + weight * (this.y(node) - y) ** 2;
      if (distance < least) [best, least] = [node, distance];
    }
    return best;
  }
}

/**
 * Paths that look alike, joined into one.
 * @extends {Map<string, Path>}
 */
class Paths extends Map {
  /**
   * @param {string} d
   * @param {string} colour
   * @param {number} width
   */
  add(d, colour, width, alpha = 1) {
    const key = `${colour} ${width} ${alpha}`;
    const path = this.get(key);
    if (path) path.d += d;
    else this.set(key, { d, colour, width, alpha });
  }
}
