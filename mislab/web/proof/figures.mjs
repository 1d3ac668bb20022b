// Draws the figures of a written proof. Each holds its own data. They keep the light colours.

/** @import { Graph, GraphData, Picture, Place, Size } from "../scene/types.mjs" */
import { svg } from "../shared/elements.mjs";
import { fitted, Geometry } from "../scene/geometry.mjs";
import { Names } from "../scene/names.mjs";
import { paint } from "../scene/painter.mjs";
import { Scene } from "../scene/scene.mjs";
import { SvgSurface } from "../scene/svg.mjs";
import { Theme } from "../scene/theme.mjs";

/** @typedef {Picture & { inset: { points: Record<string, [number, number]> }? }} StepFigure */

const ANSWER = { width: 680, height: 400 };
const STEP = { width: 360, height: 230 };
/** In a larger graph, a step shows only the vertices that are left, or else what it is about. */
const MOST_VERTICES = 26;

/** @param {GraphData} data */
function unpacked({ vertices, edges }) {
  const graph = { vertices: vertices.map(({ x, y }, id) => ({ id, x, y })), edges };
  return { graph, names: new Names(vertices.map(({ name }, v) => [v, name])) };
}

/**
 * @param {Element} figure
 * @param {{ graph: Graph, names: Names }} drawing
 * @param {Picture} picture
 * @param {Place[]} places
 * @param {Size} size
 */
function draw(figure, { graph, names }, picture, places, size) {
  const box = {
    class: "scene",
    viewBox: `0 0 ${size.width} ${size.height}`,
    "aria-hidden": "true",
  };
  const element = figure.appendChild(svg("svg", box));
  const geometry = new Geometry(fitted(places, size, { margin: 28, stretch: 1.4 }), size, names);
  geometry.radius = Math.min(geometry.radius, 15);
  const surface = new SvgSurface(theme ??= new Theme(element));
  paint(surface, new Scene(graph, picture, new Set(places.map(({ id }) => id))), geometry);
  element.append(surface.element);
}

/** @type {Theme | undefined} */
let theme;

/** @param {Graph} graph @param {StepFigure} figure */
function placesFor({ vertices }, { view, marks = [], inset }) {
  if (vertices.length <= MOST_VERTICES) return vertices;
  const marked = new Set(marks.flatMap((mark) => mark.vertices));
  const left = vertices.filter(({ id }) => view.states[id] === "p" || marked.has(id));
  if (left.length <= MOST_VERTICES) return left;
  return Object.entries(inset?.points ?? {}).map(([v, [x, y]]) => ({ id: Number(v), x, y }));
}

export function drawFigures() {
  const { own, answer, searched } = JSON.parse(
    document.getElementById("drawing")?.textContent ?? "",
  );
  const [whole, view] = [unpacked(own), { states: "p".repeat(own.vertices.length), added: [] }];
  const picture = { view: { ...view, merged: {} }, keepsAllStrong: true, ...answer };
  const target = document.getElementById("answer");
  if (target && own.vertices.length) draw(target, whole, picture, whole.graph.vertices, ANSWER);
  if (!searched) return;
  const drawing = unpacked(searched);
  for (const figure of document.querySelectorAll(".step figure")) {
    const step = JSON.parse(figure.textContent ?? "");
    const places = placesFor(drawing.graph, step);
    if (places.length) draw(figure, drawing, step, places, STEP);
    else figure.remove();
  }
}
