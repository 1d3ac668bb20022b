// A scene on the page as SVG. Over the picture lies an unseen handle for each vertex, which gives
// its name in full. The vertices or the edges can be buttons for the keyboard and a screen reader.

/** @import { Graph, GraphData, Picture, Size } from "./types.mjs" */
import { svg } from "../shared/elements.mjs";
import { Geometry } from "./geometry.mjs";
import { paintLegend } from "./legend.mjs";
import { Names } from "./names.mjs";
import { paint } from "./painter.mjs";
import { Scene } from "./scene.mjs";
import { pathOf, SvgSurface } from "./svg.mjs";
import { followTheme, readTheme, Theme } from "./theme.mjs";

/** @typedef {"vertex" | "edge" | null} Clicks Which of them are buttons. */

/** Here every edge has to be followed, so vertices take less of the gap between them than in the
 * player, as long as that leaves room for their names. */
const RADIUS = { share: 0.32, least: 10 };

export class SvgGraph {
  /** @type {Graph} */
  graph = { vertices: [], edges: [] };
  geometry = new Geometry([], { width: 0, height: 0 }, new Names());
  /** @type {SVGElement[]} */
  #buttons = [];
  #picture = svg("g", { class: "picture" });
  #handles = svg("g");

  /** @param {SVGSVGElement} element @param {(index: number) => void} [onPress] For keys. */
  constructor(element, onPress) {
    this.element = element;
    element.classList.add("scene");
    element.append(this.#picture, this.#handles);
    followTheme(element);
    this.#handles.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" && event.key !== " ") return;
      event.preventDefault();
      onPress?.(this.#buttons.findIndex((button) => button === event.target));
    });
  }

  /**
   * Put the vertices where the data says, in a picture of this size. The focus stays where it is.
   * @param {GraphData} data
   * @param {Size} size
   * @param {{ clicks?: Clicks, prefix?: string, radius?: number }} options `prefix` goes before the
   *   name of a vertex's button.
   */
  arrange({ vertices, edges }, size, { clicks = null, prefix = "", radius } = {}) {
    const names = new Names(vertices.map(({ name }, v) => [v, name]));
    this.graph = { vertices: vertices.map(({ x, y }, id) => ({ id, x, y })), edges };
    const geometry = this.geometry = new Geometry(this.graph.vertices, size, names);
    radius ??= Math.min(geometry.radius, Math.max(RADIUS.share * geometry.gap, RADIUS.least));
    const r = geometry.radius = radius;
    const discs = vertices.map(({ name, x, y }) =>
      svg("circle", { class: "vertex", cx: x, cy: y, r: r + 2 }, svg("title", {}, name))
    );
    const lines = geometry.lines(clicks === "edge" ? edges : [])
      .map((line) => svg("path", { class: "edge", d: pathOf(line) }));
    const focused = this.#buttons.findIndex((button) => button.matches(":focus"));
    this.#buttons = clicks === "vertex" ? discs : lines;
    this.#buttons.forEach((button, i) => {
      const ends = clicks === "edge" && edges[i].map((v) => names.of(v)).join("–");
      button.setAttribute("aria-label", ends ? `Edge ${ends}` : prefix + names.of(i));
      button.setAttribute("role", "button");
      button.setAttribute("tabindex", "0");
    });
    this.element.setAttribute("viewBox", `0 0 ${size.width} ${size.height}`);
    this.#picture.ariaHidden = String(clicks === "vertex");
    this.#handles.replaceChildren(...lines, ...discs);
    if (focused >= 0) (this.#buttons[focused] ?? this.element).focus({ preventScroll: true });
  }

  /**
   * Draw the graph with these highlights.
   * @param {Partial<Picture>} highlights
   * @param {{ pressed?: number[], hasLegend?: boolean }} options The buttons of the `pressed`
   *   vertices are on.
   */
  show(highlights, { pressed = [], hasLegend = false } = {}) {
    readTheme(this.element);
    const view = { states: "p".repeat(this.graph.vertices.length), added: [], merged: {} };
    const scene = new Scene(this.graph, { view, keepsAllStrong: true, ...highlights });
    const surface = new SvgSurface(new Theme(this.element));
    paint(surface, scene, this.geometry);
    if (hasLegend) paintLegend(surface, scene.legend, this.geometry, 13);
    this.#picture.replaceChildren(surface.element);
    this.#buttons.forEach((button, v) => {
      if (!button.matches(".vertex")) return;
      button.ariaPressed = String(pressed.includes(v));
      button.setAttribute("aria-description", scene.looks.get(v)?.note ?? "");
    });
  }

  /** Where in the picture the pointer is. @param {MouseEvent} event */
  pointOf({ clientX, clientY }) {
    return new DOMPoint(clientX, clientY).matrixTransform(this.element.getScreenCTM()?.inverse());
  }
}
