// What a student taps on the phone's page: one of several choices, or a vertex of a graph.

/** @import { GraphData } from "../scene/types.mjs" */
import { html, svg } from "../shared/elements.mjs";
import { extent, fitted, Geometry } from "../scene/geometry.mjs";
import { Names } from "../scene/names.mjs";
import { SvgGraph } from "../scene/svg-graph.mjs";

/** A tap may miss its vertex by so many pixels. */
const REACH = 22;
/** Vertices need to be so many pixels apart to be read and tapped. Else the graph is enlarged. */
const [LEAST_GAP, MOST_ZOOM] = [30, 4];

export class ChoiceBallot {
  prompt = "Tap your answer.";

  /** @param {HTMLElement} holder @param {string[]} choices @param {(i: number) => void} pick */
  constructor(holder, choices, pick) {
    this.choices = choices;
    this.buttons = choices.map((choice, i) => {
      const button = html("button", {}, choice);
      button.addEventListener("click", () => pick(i));
      return button;
    });
    holder.append(...this.buttons);
  }

  /** @param {number} option */
  nameOf(option) {
    return `“${this.choices[option]}”`;
  }

  /** @param {number | null} vote @param {boolean} isOpen @param {number[]} right */
  show(vote, isOpen, right = []) {
    this.buttons.forEach((button, i) => {
      button.ariaPressed = String(i === vote);
      button.disabled = !isOpen;
      button.classList.toggle("right", right.includes(i));
    });
  }

  destroy() {
    for (const button of this.buttons) button.remove();
  }
}

export class GraphBallot {
  prompt = "Tap a vertex.";
  /** What `show` was told last. @type {Parameters<GraphBallot["show"]>} */
  #shown = [null, true];
  #graph;
  #scene;
  #observer;

  /** @param {HTMLElement} holder @param {GraphData} graph @param {(v: number) => void} pick */
  constructor(holder, graph, pick) {
    this.#graph = graph;
    const element = holder.appendChild(svg("svg", { role: "group", "aria-label": "The graph" }));
    const scene = this.#scene = new SvgGraph(element, pick);
    element.addEventListener("click", (event) => {
      // A screen reader's click is on a button, but has no position.
      const pressed = [...element.querySelectorAll(".vertex")].findIndex((x) => x === event.target);
      const near = scene.geometry.vertexNear(scene.pointOf(event), REACH, [
        ...graph.vertices.keys(),
      ]);
      const v = pressed < 0 ? near : pressed;
      if (v !== null) pick(v);
    });
    this.#observer = new ResizeObserver(() => this.#arrange(holder));
    this.#observer.observe(holder);
    this.#arrange(holder);
  }

  /** @param {number} v */
  nameOf(v) {
    return `vertex ${this.#graph.vertices[v].name}`;
  }

  /** @param {number | null} vote @param {boolean} isOpen @param {number[]} right */
  show(vote, isOpen, right = []) {
    this.#shown = [vote, isOpen, right];
    const pressed = vote === null ? [] : [vote];
    const marks = [{ role: "focus", vertices: pressed }, { role: "take", vertices: right }];
    this.#scene.show({ marks }, { pressed });
    this.#scene.element.classList.toggle("closed", !isOpen);
  }

  destroy() {
    this.#observer.disconnect();
    this.#scene.element.remove();
  }

  /** The graph is not turned, so that it looks as it does on the projector.
   * @param {HTMLElement} holder */
  #arrange({ offsetWidth, offsetHeight }) {
    const { vertices, edges } = this.#graph;
    const limits = { margin: 26, stretch: 2 };
    let size = { width: offsetWidth, height: offsetHeight };
    let places = fitted(vertices, size, limits);
    const { gap } = new Geometry(places.map((at, id) => ({ ...at, id })), size, new Names());
    if (gap < LEAST_GAP) {
      const [box, zoom] = [extent(places), Math.min(LEAST_GAP / gap, MOST_ZOOM)];
      const grown = (/** @type {number} */ length) => length * zoom + 2 * limits.margin;
      size = { width: grown(box.width), height: Math.max(grown(box.height), size.height) };
      places = fitted(places, size, { margin: limits.margin });
    }
    // Three digits need a larger vertex than a crowded graph would get.
    const radius = vertices.length > 99 ? 0.42 * Math.min(LEAST_GAP, gap * MOST_ZOOM) : undefined;
    this.prompt = size.width > offsetWidth ? "Tap a vertex. Scroll to see more." : "Tap a vertex.";
    this.#scene.element.style.cssText = `width: ${size.width}px; height: ${size.height}px`;
    this.#scene.arrange({ vertices: places, edges }, size, { clicks: "vertex", radius });
    this.show(...this.#shown);
  }
}
