// An exercise's graph. It is drawn to fit its box, and its vertices or edges can be clicked.

import { html, svg } from "../shared/elements.mjs";
import { clamp, extent, fitted } from "../scene/geometry.mjs";
import { VERTEX_EXTRAS, VERTEX_ROLES } from "../scene/roles.mjs";
import { SvgGraph } from "../scene/svg-graph.mjs";

/** @import { Edge, GraphData, Picture } from "../scene/types.mjs" */
/** @import { Clicks } from "../scene/svg-graph.mjs" */
/** @import { Drawing } from "./types.mjs" */

/** A finger's reach, in pixels. Vertices that lie closer than this can be zoomed in on. */
const REACH = 24;
/** Where the text is larger than this, the picture is magnified with it. */
const FONT_SIZE = 15;

export class Board {
  /** @type {GraphData} */
  graph = { vertices: [], edges: [] };
  /** @type {Drawing} */
  drawing = {};
  /** @type {Clicks} */
  clicks = null;
  zoom = 1;

  /** @param {(target: number) => void} onClick Gets the place of a vertex or edge in its list. */
  constructor(onClick) {
    this.onClick = onClick;
    const element = svg("svg", { role: "group", "aria-label": "The graph" });
    this.picture = new SvgGraph(element, onClick);
    this.window = html("div", { class: "window" }, element);
    this.zoomers = html("div", { class: "zoom" }, this.zoomer("+", 1.6), this.zoomer("−", 1 / 1.6));
    this.root = html("div", { class: "board" }, this.window, this.zoomers);
    element.addEventListener("click", (event) => this.clickNear(event));
    new ResizeObserver(() => this.arrange()).observe(this.root);
  }

  /** @param {GraphData} graph @param {Clicks} clicks */
  load(graph, clicks) {
    Object.assign(this, { graph, clicks, drawing: {}, zoom: 1 });
    this.arrange();
  }

  /** @param {string} sign @param {number} factor */
  zoomer(sign, factor) {
    const button = html("button", { "aria-label": factor > 1 ? "Zoom in" : "Zoom out" }, sign);
    button.addEventListener("click", () => {
      const { scrollLeft, scrollTop, clientWidth, clientHeight } = this.window;
      const grown = clamp(this.zoom * factor, 1, 12) / this.zoom;
      this.zoom *= grown;
      this.arrange();
      this.window.scrollTo(
        (scrollLeft + clientWidth / 2) * grown - clientWidth / 2,
        (scrollTop + clientHeight / 2) * grown - clientHeight / 2,
      );
    });
    return button;
  }

  /** Place the vertices for the box's present size. The graph is turned if the box is upright. */
  arrange() {
    const { root, picture, zoom, clicks, graph: { vertices, edges } } = this;
    const scale = parseFloat(getComputedStyle(root).fontSize) / FONT_SIZE || 1;
    const [width, height] = [root.clientWidth, root.clientHeight].map((px) => px * zoom / scale);
    const box = extent(vertices);
    const isTurned = height > 1.15 * width && box.width > box.height;
    const turned = isTurned ? vertices.map((v) => ({ ...v, x: v.y, y: v.x })) : vertices;
    const margin = Math.min(45, width / 11);
    const places = fitted(turned, { width, height }, { margin, stretch: 1.5 });
    picture.arrange({ vertices: places, edges }, { width, height }, { clicks });
    picture.element.setAttribute("width", `${root.clientWidth * zoom}`);
    picture.element.setAttribute("height", `${root.clientHeight * zoom}`);
    this.zoomers.hidden = zoom < 1.01 && picture.geometry.gap * scale > 1.3 * REACH;
    this.window.classList.toggle("zoomed", zoom > 1.01);
    this.draw(this.drawing);
  }

  /** A click counts for the nearest target, so that a finger need not be exact.
   * @param {MouseEvent} event */
  clickNear(event) {
    const [{ geometry }, point] = [this.picture, this.picture.pointOf(event)];
    const target = this.clicks === "vertex"
      ? geometry.vertexNear(point, REACH - geometry.radius / 2)
      : geometry.edgeNear(point, REACH, this.graph.edges);
    if (this.clicks && target !== null) this.onClick(target);
  }

  /** @param {Drawing} drawing */
  draw(drawing) {
    this.drawing = drawing;
    const pressed = [...drawing.picked ?? [], ...drawing.set ?? []];
    this.picture.show(pictureOf(this.graph, drawing), { pressed });
  }
}

/** @param {GraphData} graph @param {Drawing} drawing @returns {Picture} */
export function pictureOf({ vertices, edges }, drawing) {
  const { dropped = [], waiting = [], parts = {}, weights = [], notes, ...highlights } = drawing;
  const { strong, culprit, missing, removed, ...marked } = highlights;
  /** @type {Record<string, number[]>} */
  const byRole = { drop: dropped, ...marked };
  const states = vertices.map((_, v) =>
    dropped.includes(v) ? "d" : waiting.includes(v) ? "w" : "p"
  );
  const groups = Object.entries(parts).flatMap(([kind, all]) =>
    all.map((part) => ({ kind, part }))
  );
  return {
    view: { states: states.join(""), added: [], merged: {} },
    notes,
    // In the order of the table, whose later roles win.
    marks: Object.keys({ ...VERTEX_ROLES, ...VERTEX_EXTRAS })
      .map((role) => ({ role, vertices: byRole[role] ?? [] })),
    links: [
      { role: "lost", edges: edges.filter((edge) => edge.some((v) => dropped.includes(v))) },
      { role: "clique", note: "1", edges: edges.filter((_, i) => weights[i] === 1) },
      { role: "half", note: "½", edges: edges.filter((_, i) => weights[i] === 0.5) },
      ...Object.entries({ strong, culprit, missing, removed })
        .map(([role, edges = []]) => ({ role, edges })),
    ],
    groups: groups.map(({ kind, part }, i) => ({
      kind,
      tag: `${i + 1}`,
      vertices: part,
      edges: kind === "piece" ? [] : edges.filter((edge) => edge.every((v) => part.includes(v))),
    })),
  };
}
