// The far zoom level, at which a whole tree is a map. Wherever there is room to tell two children
// apart, it is drawn as a tree: the limbs. Narrower subtrees form the fringe, a pixel tree over an
// icicle's silhouette: a cell per pixel column and depth, the darker the more nodes it holds.
// Zooming in turns fringe into limbs.

/** @import { View } from "./drawing.mjs" */
/** @import { Cells } from "./shapes.mjs" */
import { TINTED, TreeDrawing } from "./drawing.mjs";
import { KINDS } from "./kinds.mjs";

/** A subtree that is narrower than this, in pixels, is fringe. */
const LIMB_WIDTH = 4;
/** A cell's opacity, if it holds 1, 2 to 3, 4 to 7, ... nodes. */
const TONES = [0.3, 0.42, 0.54, 0.66, 0.77, 0.86, 0.94, 1];
/** Nodes of these kinds are marked however dense it gets, while so many fit 100 pixels of width. */
const LANDMARKS = { best: Infinity, targeted: 8, split: 5 };
/** A kind with less than this share of the branchings is lost in the tint, so some keep a glyph. */
const RARE = 0.03;

export class Overview extends TreeDrawing {
  /** @type {Set<number>} */
  #landmarks = new Set();
  /** The nodes in each cell: all, those that are no leaves, and those of each tinted kind. */
  #cells;
  #firstRow;
  #rows;

  /** @param {View} view */
  constructor(view) {
    super(view);
    // Rows that are lower than a pixel share their cells.
    this.depthsPerRow = Math.ceil(1 / view.row);
    const rowHeight = view.row * this.depthsPerRow;
    this.#firstRow = Math.max(0, Math.floor(-view.top / rowHeight));
    this.#rows = Math.ceil(view.height / rowHeight) + 2;
    this.#cells = [0, 0, ...TINTED].map(() => new Uint32Array(this.#rows * view.width));
    this.#survey();
    this.marked = [...new Set([...this.nodes, ...this.#landmarks])].filter((n) => this.radius(n));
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
        this.nodes.push(node);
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

  /** @override @returns {Cells[]} */
  fringe() {
    const { width, top, row: step } = this.view;
    const [all, inner, ...tinted] = this.#cells;
    const height = step * this.depthsPerRow;
    /** @type {Cells[][]} */
    const shades = ["muted", ...TINTED.map((kind) => KINDS[kind].colour)].map((fill) =>
      TONES.map((alpha) => ({ cells: [], fill, alpha }))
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
    return { cells, fill: "soft", alpha: Math.min(0.14 - 0.1 * Math.log10(slot), 0.5) };
  }

  /** The wider a subtree, the thicker its edge. @override @param {number} node */
  edgeWidth(node) {
    const { unit, slot, row } = this.view;
    const thinnest = Math.min(Math.max(0.25 * slot, 1), Math.max(1.4 * unit, slot / 32));
    const room = Math.max(1, this.tree.leavesBelow(node) * slot / Math.max(slot, LIMB_WIDTH / 2));
    const width = thinnest + 0.18 * unit * Math.min(Math.floor(Math.log2(room)), 10);
    return Math.min(width, Math.max(row / 3, 0.75));
  }

  /** @override @param {number} node */
  radius(node) {
    const { unit, slot, row } = this.view;
    const kind = this.tree.kindOf(node);
    const room = Math.min(0.42 * slot * Math.sqrt(this.tree.leavesBelow(node)), 0.26 * row);
    const r = Math.min(room, Math.max(7 * unit, slot / 7));
    if (this.#landmarks.has(node)) return Math.max(r, (kind === "best" ? 5 : 3) * unit);
    return r >= (KINDS[kind].stroke ? 2.4 : 1.8) && slot >= 1 ? r : 0;
  }
}
