// The inset of a crowded step: its witness alone, in a corner of the graph where it hides least.

/** @import { Edge, Frame, Point } from "./frame.mjs" */
import { html } from "../shared/elements.mjs";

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
const SHAPED = ["focus", "support", "other"];
const MARGIN = 24;
const MOST_STRETCH = 1.2;
const LONGEST_UNIT = 50;
/** Across and down. */
const LEAST_SIZE = [165, 70];
const CORNERS = ["top right", "top left", "bottom right", "bottom left"];

export class Inset {
  #canvas = html("canvas", { role: "img", "aria-label": "This step's vertices alone" });
  #window = html("figure", {}, this.#canvas);
  #note = html("span");
  #switch = html("button", { type: "button", "aria-expanded": "true" }, "Up close");
  #corner = CORNERS[0];

  /**
   * @param {HTMLElement} element
   * @param {() => void} onToggle
   */
  constructor(element, onToggle) {
    this.element = element;
    element.append(html("div", {}, this.#switch, this.#note), this.#window);
    this.#switch.addEventListener("click", () => {
      this.#switch.ariaExpanded = String(this.#window.hidden);
      this.#window.hidden = !this.#window.hidden;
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
    const room = [Math.min(270, 0.75 * graph.width), Math.min(190, 0.46 * graph.height)];
    const drawing = fitted(inset.points, room);
    const { width, height } = drawing;
    const canvas = this.#canvas;
    this.#note.textContent = inset.omitted && !this.#window.hidden
      ? `${inset.omitted} not shown`
      : "";
    if (this.#window.hidden) return;
    const rivals = frame.marks.flatMap((mark) => mark.role === "default" ? mark.vertices : []);
    const named = [...Object.keys(inset.points).map(Number), ...rivals];
    this.#moveAside(named, graph, width + 12, height + 36);
    const ratio = scale * devicePixelRatio;
    // A canvas is slow to resize, so it has all the room, and its window shows what is used.
    const [columns, rows] = room.map((size) => Math.ceil(size * ratio));
    if (canvas.width !== columns || canvas.height !== rows) {
      Object.assign(canvas, { width: columns, height: rows });
      canvas.style.width = `${columns / ratio}px`;
    }
    Object.assign(this.#window.style, { width: `${width}px`, height: `${height}px` });
    const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
    context.setTransform(ratio, 0, 0, ratio, 0, 0);
    context.clearRect(0, 0, columns / ratio, rows / ratio);
    paint(context, drawing);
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
        return (corner.endsWith("left") ? x : graph.width - x) < width + graph.radius &&
          (corner.startsWith("top") ? y : graph.height - y) < height + graph.radius;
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
  // A mere vertex with its edges is not worth hiding a part of such a graph.
  const isStructure = frame.groups.length || frame.marks.some(({ role }) => SHAPED.includes(role));
  if (points.size <= FEW_VERTICES || !isStructure) return false;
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
 * The arrangement, in a picture that takes no more of the room than it needs.
 * @param {Record<string, [number, number]>} points
 * @param {number[]} room
 */
function fitted(points, room) {
  const extents = [0, 1].map((axis) => {
    const values = Object.values(points).map((point) => point[axis]);
    return [Math.min(...values), Math.max(...values)];
  });
  const units = extents.map(([low, high], axis) => (room[axis] - 2 * MARGIN) / (high - low));
  const [x, y] = extents.map(([low, high], axis) => {
    const unit = Math.min(units[axis], MOST_STRETCH * units[1 - axis], LONGEST_UNIT);
    const size = Math.round(Math.max((high - low) * unit + 2 * MARGIN, LEAST_SIZE[axis]));
    /** @param {number} value */
    const place = (value) => size / 2 + (value - (low + high) / 2) * unit;
    return { size, place };
  });
  const placed = Object.entries(points).map((
    [v, at],
  ) => /** @type {const} */ ([Number(v), { x: x.place(at[0]), y: y.place(at[1]) }]));
  return { points: new Map(placed), width: x.size, height: y.size };
}
