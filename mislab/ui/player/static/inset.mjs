// The inset of a crowded step: its witness alone, in a corner of the graph where it hides least.

/** @import { Edge, Frame, Point } from "./frame.mjs" */
import { html } from "../../static/elements.mjs";

/**
 * @typedef {object} Drawing The graph as it is on the screen.
 * @property {Map<number, Point>} points
 * @property {number} width
 * @property {number} height
 * @property {number} radius
 */

/**
 * @callback Painter Paints just these vertices, as the step shows them.
 * @param {CanvasRenderingContext2D} context
 * @param {Omit<Drawing, "radius">} drawing
 * @returns {void}
 */

/** Below this radius, the vertices have no room for their names. */
const LEAST_RADIUS = 10;
/** In a graph of up to so many vertices, the eye can follow an edge past a vertex. */
const FEW_VERTICES = 30;
/** Among more, a witness is hard to make out wherever it lies. */
const MANY_VERTICES = 70;
const MARGIN = 24;
const LONGEST_UNIT = 48;
const CORNERS = ["top right", "top left", "bottom right", "bottom left"];

export class Inset {
  #canvas = html("canvas", { role: "img", "aria-label": "This step's vertices alone" });
  #note = html("span");
  #switch = html("button", { type: "button", "aria-expanded": "true" }, "Up close");
  #corner = CORNERS[0];

  /**
   * @param {HTMLElement} element
   * @param {() => void} onToggle
   */
  constructor(element, onToggle) {
    this.element = element;
    element.append(html("div", {}, this.#switch, this.#note), this.#canvas);
    this.#switch.addEventListener("click", () => {
      this.#switch.ariaExpanded = String(this.#canvas.hidden);
      this.#canvas.hidden = !this.#canvas.hidden;
      onToggle();
    });
  }

  /**
   * @param {Frame | null} frame
   * @param {Drawing | null} graph
   * @param {number} scale The screen pixels to one of the drawing's.
   * @param {Painter} paint
   */
  show(frame, graph, scale, paint) {
    const inset = frame?.inset;
    this.element.hidden = !inset || !graph || !isCrowded(frame, graph);
    if (this.element.hidden || !inset || !graph) return;
    const width = Math.round(Math.min(250, 0.46 * graph.width));
    const height = Math.round(Math.min(180, 0.42 * graph.height));
    const canvas = this.#canvas;
    this.#note.textContent = inset.omitted && !canvas.hidden ? `${inset.omitted} not shown` : "";
    if (canvas.hidden) return;
    this.#moveAside(Object.keys(inset.points).map(Number), graph, width + 12, height + 36);
    const ratio = scale * devicePixelRatio;
    Object.assign(canvas, { width: width * ratio, height: height * ratio });
    Object.assign(canvas.style, { width: `${width}px`, height: `${height}px` });
    const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
    context.scale(ratio, ratio);
    paint(context, { points: fitted(inset.points, width, height), width, height });
  }

  /**
   * Stay in the corner, unless another hides less of the witness.
   * @param {number[]} witness
   * @param {Drawing} graph
   * @param {number} width
   * @param {number} height
   */
  #moveAside(witness, graph, width, height) {
    /** @param {string} corner */
    const hides = (corner) =>
      witness.filter((v) => {
        const { x, y } = graph.points.get(v) ?? { x: NaN, y: NaN };
        return (corner.endsWith("left") ? x : graph.width - x) < width &&
          (corner.startsWith("top") ? y : graph.height - y) < height;
      }).length;
    this.#corner = CORNERS.reduce((a, b) => (hides(b) < hides(a) ? b : a), this.#corner);
    this.element.dataset.corner = this.#corner;
  }
}

/**
 * Whether the vertices are too small to read, or highlighted edges run through unrelated ones.
 * @param {Frame} frame
 * @param {Drawing} graph
 */
function isCrowded(frame, { points, radius }) {
  if (points.size <= Object.keys(frame.inset?.points ?? {}).length) return false;
  if (radius < LEAST_RADIUS || points.size > MANY_VERTICES) return true;
  if (points.size <= FEW_VERTICES) return false;
  /** @param {Edge} edge */
  const crosses = (edge) => {
    const [a, b] = edge.map((v) => points.get(v));
    if (!a || !b) return false;
    const [dx, dy] = [b.x - a.x, b.y - a.y];
    const length = Math.hypot(dx, dy);
    return [...points.values()].some(({ x, y }) => {
      const along = ((x - a.x) * dx + (y - a.y) * dy) / length;
      const aside = ((y - a.y) * dx - (x - a.x) * dy) / length;
      return along > radius && along < length - radius && Math.abs(aside) < radius;
    });
  };
  return frame.links.some((link) => link.edges.some(crosses));
}

/**
 * @param {Record<string, [number, number]>} points
 * @param {number} width
 * @param {number} height
 */
function fitted(points, width, height) {
  const [x, y] = [width, height].map((room, axis) => {
    const values = Object.values(points).map((point) => point[axis]);
    const [low, high] = [Math.min(...values), Math.max(...values)];
    const unit = Math.min((room - 2 * MARGIN) / (high - low), LONGEST_UNIT);
    return (/** @type {number} */ value) => room / 2 + (value - (low + high) / 2) * unit;
  });
  return new Map(
    Object.entries(points).map(([v, at]) => [Number(v), { x: x(at[0]), y: y(at[1]) }]),
  );
}
