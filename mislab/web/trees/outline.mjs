// A whole search tree, as trace/outline.py sends it. Each leaf gets a slot, from left to right in
// the order of the search, so a subtree's width is its number of leaves.

import { shorten } from "../scene/names.mjs";

/**
 * @typedef {object} OutlineData
 * @property {string} id
 * @property {string[]} kinds
 * @property {Record<string, string>} names
 * @property {string} columns
 *
 * @typedef {Record<"kind" | "parent" | "first" | "step" | "vertex", Int32Array>} Columns
 */

const COLUMNS = 5;

/** @param {OutlineData} data */
export async function readOutline(data) {
  const text = atob(data.columns);
  const packed = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) packed[i] = text.charCodeAt(i);
  const stream = new Blob([packed]).stream().pipeThrough(new DecompressionStream("deflate"));
  const planes = new Uint8Array(await new Response(stream).arrayBuffer());
  const n = planes.length / 4;
  const numbers = new Int32Array(n);
  for (let i = 0; i < n; i++) {
    numbers[i] = planes[i] | planes[n + i] << 8 | planes[2 * n + i] << 16 | planes[3 * n + i] << 24;
  }
  const size = n / COLUMNS;
  const [kind, children, first, step, vertex] = Array.from(
    { length: COLUMNS },
    (_, i) => numbers.subarray(i * size, (i + 1) * size),
  );
  // The steps come as differences, and the shape as the number of each node's children.
  const parent = new Int32Array(size);
  for (let node = 0, open = -1; node < size; node++) {
    parent[node] = open;
    if (open >= 0) {
      first[node] += step[node - 1];
      children[open]--;
    }
    step[node] += first[node];
    open = node;
    while (open >= 0 && !children[open]) open = parent[open];
  }
  return new Outline(data, { kind, parent, first, step, vertex });
}

/** Each array has an entry per node, in the order in which the search entered them. */
export class Outline {
  /** What `until` made last. @type {{ key: string, tree: Outline } | undefined} */
  #past;

  /**
   * @param {Pick<OutlineData, "kinds" | "names"> & { parts?: Record<string, string> }} words
   * @param {Columns} columns
   */
  constructor({ kinds, names, parts = {} }, { kind, parent, first, step, vertex }) {
    const size = this.size = kind.length;
    /** The nodes that the search has entered. Only `until` adds others. */
    this.entered = size;
    this.kinds = kinds;
    this.names = names;
    /** The letters of the components, by their nodes, as far as they are known. */
    this.parts = parts;
    this.kind = kind;
    this.parent = parent;
    /** The step that enters the node, and the one that decides it. */
    this.first = first;
    this.step = step;
    /** One more than the vertex of a branching, and 0 at other nodes. */
    this.vertex = vertex;
    this.depth = new Int32Array(size);
    /** The node after the last of its subtree. */
    this.end = new Int32Array(size);
    /** The leaves and the branchings that come before a node. The last entries are the totals. */
    this.leavesBefore = new Int32Array(size + 1);
    this.branchesBefore = new Int32Array(size + 1);
    /** In slots. Halfway between the middle of a node's leaves and that of its children. */
    this.x = new Float64Array(size);
    /** The number of nodes of each kind. */
    this.counts = kinds.map(() => 0);
    this.height = 0;
    this.#descend();
    this.#ascend();
    this.leaves = this.leavesBefore[size];
    this.branches = this.branchesBefore[size];
  }

  #descend() {
    const { size, kind, parent, vertex, depth, counts, leavesBefore, branchesBefore } = this;
    for (let node = 0; node < size; node++) {
      if (node) depth[node] = depth[parent[node]] + 1;
      const hasChild = node + 1 < size && parent[node + 1] === node;
      leavesBefore[node + 1] = leavesBefore[node] + (hasChild ? 0 : 1);
      branchesBefore[node + 1] = branchesBefore[node] + (vertex[node] ? 1 : 0);
      counts[kind[node]]++;
      if (depth[node] > this.height) this.height = depth[node];
    }
  }

  #ascend() {
    const { parent, end, x, leavesBefore } = this;
    for (let node = this.size - 1; node >= 0; node--) {
      end[node] ||= node + 1;
      const middle = (leavesBefore[node] + leavesBefore[end[node]]) / 2;
      // Until now, an inner node's x has been that of its last child.
      x[node] = end[node] > node + 1 ? (2 * middle + x[node] + x[node + 1]) / 4 : middle;
      const above = parent[node];
      if (node && !end[above]) [end[above], x[above]] = [end[node], x[node]];
    }
  }

  /** @param {number} node */
  kindOf(node) {
    return this.kinds[this.kind[node]];
  }

  /** @param {string} kind */
  count(kind) {
    return this.counts[this.kinds.indexOf(kind)];
  }

  /** The name of the vertex that a node branches on, in `most` letters. @param {number} node */
  nameAt(node, most = Infinity) {
    return shorten(this.names[this.vertex[node] - 1], most);
  }

  /** What the edge above a node says. @param {number} node */
  edgeLabel(node, most = 12) {
    const parent = this.parent[node];
    if (parent < 0) return "";
    const side = node === parent + 1 ? "drop" : "take";
    if (this.vertex[parent]) return `${side} ${this.nameAt(parent, most)}`;
    // A split's last child, which adds its components up, is decided as it is entered.
    const isUndecided = ["open", "ask"].includes(this.kindOf(node));
    const isComponent = isUndecided || this.step[node] > this.first[node];
    return isComponent ? `part ${this.parts[node] ?? ""}`.trim() : "total";
  }

  /** @param {number} node */
  isLeaf(node) {
    return this.end[node] === node + 1;
  }

  /** @param {number} node */
  children(node) {
    const children = [];
    for (let child = node + 1; child < this.end[node]; child = this.end[child]) {
      children.push(child);
    }
    return children;
  }

  /** From the root on. @param {number} node */
  pathTo(node) {
    const path = [];
    for (let at = node; at >= 0; at = this.parent[at]) path.push(at);
    return path.reverse();
  }

  /** Whether a node's subtree holds a new best. @param {number} node */
  improves(node) {
    return this.kind.subarray(node, this.end[node]).includes(this.kinds.indexOf("best"));
  }

  /** @param {number} node */
  leavesBelow(node) {
    return this.leavesBefore[this.end[node]] - this.leavesBefore[node];
  }

  /** With the node itself. @param {number} node */
  branchesBelow(node) {
    return this.branchesBefore[this.end[node]] - this.branchesBefore[node];
  }

  /** The last node that was entered by this step. @param {number} step */
  reachedBy(step) {
    return lastAtMost(this.first, step);
  }

  /** The node that a step belongs to. @param {number} step */
  nodeAt(step) {
    const node = this.reachedBy(step);
    if (step <= this.step[node] || this.kindOf(node) === "open") return node;
    // Between two nodes, a split adopts a component's set. After the last, the search ends.
    return node + 1 < this.size ? this.parent[node + 1] : 0;
  }

  /** The last node that is entered with at most so many branchings made. @param {number} count */
  reachedWith(count) {
    return lastAtMost(this.branchesBefore, count) - 1;
  }

  /**
   * The tree as far as it is known after a step, so that no drawing of it can tell what follows.
   * The node that is not decided yet, and the children that branchings still owe, are "ask".
   * @param {number} step
   */
  until(step) {
    const last = this.reachedBy(step);
    const isDecided = this.step[last] <= step && this.kindOf(last) !== "open";
    const key = `${last} ${isDecided}`;
    if (this.#past?.key === key) return this.#past.tree;
    const branchings = this.pathTo(last).filter((node) =>
      this.vertex[node] && this.step[node] <= step
    );
    const owing = branchings.reverse().flatMap((node) =>
      node === last ? [node, node] : this.end[node + 1] > last ? [node] : []
    );
    const cut = (/** @type {Int32Array} */ column, /** @type {number} */ filler) => {
      const known = new Int32Array(last + 1 + owing.length).fill(filler);
      known.set(column.subarray(0, last + 1));
      return known;
    };
    const [ask, never] = [this.kinds.indexOf("ask"), 2 ** 31 - 1];
    const columns = {
      kind: cut(this.kind, ask),
      parent: cut(this.parent, 0),
      first: cut(this.first, never),
      step: cut(this.step, never),
      vertex: cut(this.vertex, 0),
    };
    columns.parent.set(owing, last + 1);
    if (!isDecided) [columns.kind[last], columns.vertex[last]] = [ask, 0];
    const tree = Object.assign(new Outline(this, columns), { entered: last + 1 });
    this.#past = { key, tree };
    return tree;
  }
}

/**
 * @param {ArrayLike<number>} rising
 * @param {number} value
 */
function lastAtMost(rising, value) {
  let [low, high] = [0, rising.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (rising[middle] <= value) low = middle;
    else high = middle - 1;
  }
  return low;
}
