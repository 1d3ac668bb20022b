// A whole search tree, as trace/outline.py sends it. Each leaf gets a slot, from left to right in
// the order of the search, so a subtree's width is its number of leaves.

/**
 * @typedef {object} OutlineData
 * @property {string} id
 * @property {number} branches
 * @property {string[]} kinds
 * @property {Record<string, string>} names
 * @property {string} columns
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
  const numbers = new Uint32Array(n);
  for (let i = 0; i < n; i++) {
    numbers[i] = planes[i] | planes[n + i] << 8 | planes[2 * n + i] << 16 | planes[3 * n + i] << 24;
  }
  return new Outline(data, numbers);
}

/** Each array has an entry per node, in the order in which the search entered them. */
export class Outline {
  /**
   * @param {OutlineData} data
   * @param {Uint32Array} numbers
   */
  constructor({ branches, kinds, names }, numbers) {
    const size = numbers.length / COLUMNS;
    const [kind, children, first, step, vertex] = Array.from(
      { length: COLUMNS },
      (_, i) => numbers.subarray(i * size, (i + 1) * size),
    );
    this.size = size;
    this.branches = branches;
    this.kinds = kinds;
    this.names = names;
    this.kind = kind;
    /** The step that enters the node, and the one that decides it. */
    this.first = first;
    this.step = step;
    /** One more than the vertex of a branching, and 0 at other nodes. */
    this.vertex = vertex;
    this.parent = new Int32Array(size);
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
    this.#descend(children);
    this.#ascend();
    this.leaves = this.leavesBefore[size];
  }

  /** @param {Uint32Array} children */
  #descend(children) {
    const { parent, depth, first, step, leavesBefore, branchesBefore } = this;
    let open = -1;
    for (let node = 0; node < this.size; node++) {
      parent[node] = open;
      if (open >= 0) {
        depth[node] = depth[open] + 1;
        first[node] += step[node - 1];
        children[open]--;
      }
      step[node] += first[node];
      leavesBefore[node + 1] = leavesBefore[node] + (children[node] ? 0 : 1);
      branchesBefore[node + 1] = branchesBefore[node] + (this.vertex[node] ? 1 : 0);
      this.counts[this.kind[node]]++;
      this.height = Math.max(this.height, depth[node]);
      open = node;
      while (open >= 0 && !children[open]) open = parent[open];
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

  /** The name of the vertex that a node branches on. @param {number} node */
  nameAt(node) {
    return this.names[this.vertex[node] - 1];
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
