// A graph that is being edited, with its history. It knows nothing of the page.

/** @import { GraphData, Point } from "../scene/types.mjs" */
import { distance } from "../scene/geometry.mjs";

/** @typedef {GraphData & { cleared: boolean }} State Never changed, so the history can hold it. */

export class EditableGraph {
  /** @type {State[]} */
  past = [];
  /** @type {State[]} */
  future = [];

  /** @param {GraphData} graph */
  constructor(graph) {
    this.graph = { cleared: false, ...graph };
  }

  /** @param {Partial<State>} changes */
  apply(changes) {
    this.past.push(this.graph);
    this.future = [];
    this.graph = { ...this.graph, ...changes };
  }

  undo() {
    this.#travel(this.past, this.future);
  }

  redo() {
    this.#travel(this.future, this.past);
  }

  /** @param {State[]} ahead @param {State[]} behind */
  #travel(ahead, behind) {
    const state = ahead.pop();
    if (!state) return;
    behind.push(this.graph);
    this.graph = state;
  }

  clear() {
    this.apply({ vertices: [], edges: [], cleared: true });
  }

  /** @param {string} name */
  has(name) {
    return this.graph.vertices.some((vertex) => vertex.name === name);
  }

  /** @param {Point} point */
  addVertex({ x, y }) {
    let number = this.graph.vertices.length + 1;
    while (this.has(String(number))) number += 1;
    this.apply({ vertices: [...this.graph.vertices, { name: String(number), x, y }] });
  }

  /** @param {number} index @param {Point | { name: string }} changes */
  withVertex(index, changes) {
    return this.graph.vertices.with(index, { ...this.graph.vertices[index], ...changes });
  }

  /** @param {number} index @param {Point | { name: string }} changes */
  changeVertex(index, changes) {
    this.apply({ vertices: this.withVertex(index, changes) });
  }

  /** @param {number} index */
  removeVertex(index) {
    this.apply({
      vertices: this.graph.vertices.filter((_, i) => i !== index),
      edges: this.graph.edges
        .filter((edge) => !edge.includes(index))
        .map(([u, v]) => [u - Number(u > index), v - Number(v > index)]),
    });
  }

  /** @param {number} u @param {number} v */
  toggleEdge(u, v) {
    const others = this.graph.edges.filter((edge) => !(edge.includes(u) && edge.includes(v)));
    this.apply({ edges: others.length < this.graph.edges.length ? others : [...others, [u, v]] });
  }

  /** Of some places spread over the sheet, the furthest from all vertices.
   * @param {number[]} size */
  freePlace([width, height]) {
    const places = Array.from({ length: 45 }, (_, i) => ({
      x: (width * ((i % 9) + 1)) / 10,
      y: (height * (Math.floor(i / 9) + 1)) / 6,
    }));
    /** @param {Point} place */
    const room = (place) =>
      Math.min(...this.graph.vertices.map((vertex) => distance(vertex, place)));
    return places.reduce((best, place) => (room(place) > room(best) ? place : best));
  }
}
