// A small picture of a graph, between a lesson's paragraphs.

import { fitted } from "../scene/geometry.mjs";
import { SvgGraph } from "../scene/svg-graph.mjs";
import { svg } from "../shared/elements.mjs";
import { pictureOf } from "./board.mjs";

/** @import { Drawing, Graph } from "./types.mjs" */

const SKETCH = { width: 300, height: 84 };

export class Sketch {
  /** @param {Element | ShadowRoot} parent */
  constructor(parent) {
    const element = svg("svg", { class: "sketch", role: "img", "data-testid": "mislab-sketch" });
    this.picture = new SvgGraph(element);
    parent.append(element);
  }

  /** @param {{ graph: Graph, drawing: Drawing, label: string }} data */
  update({ graph, drawing, label }) {
    const vertices = fitted(graph.vertices, SKETCH, { margin: 18, stretch: 1.5 });
    this.picture.element.ariaLabel = label;
    this.picture.arrange({ vertices, edges: graph.edges }, SKETCH, { radius: 13 });
    this.picture.show(pictureOf(graph, drawing));
  }
}
