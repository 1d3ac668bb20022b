// The panel of What if: for one vertex, what is left after dropping it and after taking it.

/** @import { Edge, Graph, Group, Place, View } from "../scene/types.mjs" */
/** @import { Names } from "../scene/names.mjs" */
/** @import { Theme } from "../scene/theme.mjs" */
import { html } from "../shared/elements.mjs";
import { CanvasSurface } from "../scene/canvas.mjs";
import { fitted, Geometry } from "../scene/geometry.mjs";
import { paint } from "../scene/painter.mjs";
import { Scene } from "../scene/scene.mjs";

/**
 * @typedef {{ title: string, text: string, states: string, added: Edge[] }} Child
 *   `states` has a letter for each vertex of the node.
 * @typedef {{ vertex: number, vertices: number[], view: View, splits: boolean }} Node
 *   The vertex that is branched on, and the graph before that.
 * @typedef {{ drawn: Graph, places: Place[], names: Names, theme: Theme, scale: number }} Drawing
 */

const FIT = { margin: 19, stretch: 1.5 };
/** Green is left out, since it means "taken". */
const TINTS = [0, 2, 4, 3, 5];
const LARGEST_RADIUS = 13;

/**
 * The components that these edges make of the vertices.
 * @param {number[]} vertices @param {Edge[]} edges
 */
function components(vertices, edges) {
  const pieceOf = new Map(vertices.map((v) => [v, [v]]));
  for (const [u, v] of edges) {
    const [one, other] = [pieceOf.get(u), pieceOf.get(v)];
    if (!one || !other || one === other) continue;
    for (const member of other) pieceOf.set(member, one);
    one.push(...other);
  }
  return [...new Set(pieceOf.values())];
}

/** One of the two branches. */
export class BranchFigure {
  #title = html("b");
  #text = html("span");
  #canvas = html("canvas", { "aria-hidden": "true" });
  #room = html("div", {}, this.#canvas);
  element = html("figure", {}, html("figcaption", {}, this.#title, " ", this.#text), this.#room);

  /** @param {Child} child @param {Node} node @param {Drawing} drawing */
  show(child, { vertex, vertices, view, splits }, { drawn, places, names, theme, scale }) {
    const stateOf = new Map(vertices.map((v, i) => [v, child.states[i]]));
    const left = vertices.filter((v) => stateOf.get(v) === "p");
    const added = [...view.added, ...child.added]
      .filter((edge) => edge.every((v) => stateOf.get(v) === "p"));
    const pieces = splits ? components(left, [...drawn.edges, ...added]) : [left];
    this.#title.textContent = child.title;
    this.#text.textContent = child.text +
      (pieces.length > 1 ? ` They form ${pieces.length} components.` : "");

    const size = { width: this.#room.clientWidth / scale, height: this.#room.clientHeight / scale };
    if (!size.width || !size.height) return;
    const states = drawn.vertices.map(({ id }) => stateOf.get(id) ?? "d").join("");
    /** @type {Group[]} */
    const groups = pieces.map((vertices, i) => {
      return { kind: "piece", tag: "", vertices, edges: [], tint: TINTS[i % TINTS.length] };
    });
    const marks = [{ role: "chosen", vertices: [vertex] }];
    if (stateOf.get(vertex) === "t") marks.push({ role: "take", vertices: [vertex] });
    const picture = { view: { states, added, merged: {} }, marks, groups, keepsAllStrong: true };
    const shown = fitted(places.filter(({ id }) => stateOf.has(id)), size, FIT);
    const geometry = new Geometry(shown, size, names);
    geometry.radius = Math.min(geometry.radius, LARGEST_RADIUS);
    const surface = new CanvasSurface(this.#canvas, theme).clear(size, scale * devicePixelRatio);
    paint(surface, new Scene(drawn, picture, new Set(vertices)), geometry);
  }
}
