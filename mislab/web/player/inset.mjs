// The inset of a crowded step: its witness alone, in a corner of the graph where it hides none.
// If there is no such corner, it stays closed until the visitor opens it.

/** @import { Frame } from "./frame.mjs" */
/** @import { Graph, Picture, Size } from "../scene/types.mjs" */
/** @import { Theme } from "../scene/theme.mjs" */
import { html } from "../shared/elements.mjs";
import { CanvasSurface } from "../scene/canvas.mjs";
import { beside, extent, fitted, Geometry } from "../scene/geometry.mjs";
import { paint } from "../scene/painter.mjs";
import { Scene } from "../scene/scene.mjs";

const LARGEST_RADIUS = 14;
/** Below this radius, the vertices have no room for their names. */
const LEAST_RADIUS = 10;
/** In a graph of up to so many vertices, the eye can follow an edge past a vertex. */
const FEW_VERTICES = 30;
/** Among more, a witness is hard to make out wherever it lies. */
const MANY_VERTICES = 70;
const SHAPED = ["focus", "support", "other"];
const FIT = { margin: 24, stretch: 1.2, most: 50 };
const LEAST_SIZE = { width: 165, height: 70 };
const CORNERS = ["top right", "top left", "bottom right", "bottom left"];
/** The most room for its picture, and what its heading, its border and their margins add. */
const ROOM = { width: 250, height: 165 };
const FRAME = { width: 10, height: 40 };
const CLOSED = { width: 100, height: FRAME.height };
/** From its border to the centre of the nearest vertex, however large that is. */
const CLEARANCE = 20;
/** A graph gives up at most this share of its panel. */
const MOST_SHARE = 0.25;

/**
 * The corner that a graph keeps free because most of its steps have an inset, or null.
 * @param {number} vertices @param {Size} panel @param {number} scale
 * @returns {Size | null}
 */
export function roomForInset(vertices, panel, scale) {
  const width = scale * (ROOM.width + FRAME.width + CLEARANCE);
  const height = scale * (ROOM.height + FRAME.height + CLEARANCE);
  const isAffordable = width * height <= MOST_SHARE * panel.width * panel.height &&
    height < 0.7 * panel.height && width < 0.7 * panel.width;
  return vertices > MANY_VERTICES && isAffordable ? { width, height } : null;
}

export class Inset {
  #canvas = html("canvas", { role: "img", "aria-label": "This step's vertices alone" });
  #window = html("figure", {}, this.#canvas);
  #note = html("span");
  #switch = html("button", { type: "button", "aria-expanded": "true" }, "Up close");
  #corner = CORNERS[0];
  /** Whether the visitor has opened or closed it, if either. @type {boolean | undefined} */
  #isWanted;

  /**
   * @param {HTMLElement} element
   * @param {() => void} onToggle
   */
  constructor(element, onToggle) {
    this.element = element;
    element.append(html("div", {}, this.#switch, this.#note), this.#window);
    this.#switch.addEventListener("click", () => {
      this.#isWanted = Boolean(this.#window.hidden);
      onToggle();
    });
  }

  /**
   * @param {Frame | null} frame
   * @param {Picture} picture The frame's witness or its effect.
   * @param {{ drawn: Graph, geometry: Geometry?, scale: number }} panel The graph on the screen.
   *   `scale` is the screen pixels to one of the geometry's.
   * @param {Theme} theme
   */
  show(frame, picture, { drawn, geometry: graph, scale }, theme) {
    const inset = frame?.inset;
    this.element.hidden = !inset || !graph || !isCrowded(frame, graph);
    if (this.element.hidden || !inset || !graph) return;
    const room = {
      width: Math.min(ROOM.width, 0.75 * graph.width),
      height: Math.min(ROOM.height, 0.46 * graph.height),
    };
    const geometry = arranged(inset.points, room, graph);
    const { width, height } = geometry;
    const rivals = frame.marks.flatMap((mark) => mark.role === "default" ? mark.vertices : []);
    const witness = new Set([...geometry.points.keys(), ...rivals]);
    const open = { width: width + FRAME.width, height: height + FRAME.height };
    const isOpen = this.#isWanted ?? CORNERS.some((corner) => !under(corner, open, graph).length);
    this.#moveAside(witness, graph, isOpen ? open : CLOSED);
    this.#window.hidden = !isOpen;
    this.#switch.ariaExpanded = String(isOpen);
    this.#note.textContent = inset.omitted && isOpen ? `${inset.omitted} not shown` : "";
    if (!isOpen) return;
    // A canvas is slow to resize, so it has all the room, and its window shows what is used.
    const surface = new CanvasSurface(this.#canvas, theme).clear(room, scale * devicePixelRatio);
    this.#canvas.style.width = `${room.width}px`;
    Object.assign(this.#window.style, { width: `${width}px`, height: `${height}px` });
    // There is no room for notes, nor for the edges between the polygons of a cover.
    const marks = picture.marks?.map((mark) => ({ ...mark, note: "" }));
    const scene = new Scene(drawn, { ...picture, marks }, new Set(geometry.points.keys()));
    if (picture.groups?.some(({ edges }) => edges.length)) scene.backdrop = [];
    paint(surface, scene, geometry);
  }

  /**
   * Stay in the corner, unless another hides less of the witness, or else of the other vertices.
   * @param {Set<number>} witness
   * @param {Geometry} graph
   * @param {Size} size
   */
  #moveAside(witness, graph, size) {
    /** @param {string} corner */
    const hides = (corner) =>
      under(corner, size, graph).reduce((sum, v) => sum + (witness.has(v) ? 1000 : 1), 0);
    this.#corner = CORNERS.reduce((a, b) => (hides(b) < hides(a) ? b : a), this.#corner);
    this.element.dataset.corner = this.#corner;
  }
}

/**
 * The vertices that a box in this corner would hide, or partly hide.
 * @param {string} corner @param {Size} box @param {Geometry} graph
 */
function under(corner, { width, height }, graph) {
  const { radius } = graph;
  return [...graph.points].filter(([, { x, y }]) =>
    (corner.endsWith("left") ? x : graph.width - x) < width + radius &&
    (corner.startsWith("top") ? y : graph.height - y) < height + radius
  ).map(([v]) => v);
}

/**
 * Whether the vertices are too small to read, or highlighted edges run through unrelated ones.
 * @param {Frame} frame
 * @param {Geometry} graph
 */
function isCrowded(frame, graph) {
  const { points, radius } = graph;
  if (points.size <= Object.keys(frame.inset?.points ?? {}).length) return false;
  if (radius < LEAST_RADIUS || points.size > MANY_VERTICES) return true;
  // A mere vertex with its edges is not worth hiding a part of such a graph.
  const isStructure = frame.groups.length || frame.marks.some(({ role }) => SHAPED.includes(role));
  if (points.size <= FEW_VERTICES || !isStructure) return false;
  return graph.lines(frame.links.flatMap((link) => link.edges)).some((line) =>
    [...points.values()].some((point) => {
      const { along, aside, length } = beside(point, line);
      return Math.min(along, 1 - along) * length > radius && Math.abs(aside) < radius;
    })
  );
}

/**
 * The arrangement, in a picture that takes no more of the room than it needs.
 * @param {Record<string, [number, number]>} points @param {Size} room @param {Geometry} graph
 */
function arranged(points, room, { names }) {
  const given = Object.entries(points).map(([v, [x, y]]) => ({ id: Number(v), x, y }));
  const places = fitted(given, room, FIT);
  const [width, height] = /** @type {const} */ (["width", "height"]).map((side) =>
    Math.round(Math.max(extent(places)[side] + 2 * FIT.margin, LEAST_SIZE[side]))
  );
  const centred = fitted(places, { width, height }, { margin: 0, most: 1 });
  const geometry = new Geometry(centred, { width, height }, names);
  geometry.radius = Math.min(geometry.radius, LARGEST_RADIUS);
  return geometry;
}
