// A graph that is drawn to fit its box, and whose vertices or edges can be clicked.

import { html, svg } from "../shared/elements.mjs";
import { withHalf } from "./judges.mjs";

/** @import { Drawing, Edge, Graph } from "./types.mjs" */
/** @typedef {{x: number, y: number}} Point */

const VERTEX_ROLES = /** @type {const} */ (
  ["blocked", "gone", "support", "taken", "focus", "fault", "picked"]
);
const EDGE_ROLES = /** @type {const} */ (["strong", "clash", "missing", "cut"]);
const TINTS = 8;
/** A finger's reach, in pixels. Vertices that lie closer than this can be zoomed in on. */
const REACH = 24;
const LONGEST_NAME = 12;

export class Board {
  /** @type {Graph} */
  graph = { vertices: [], edges: [] };
  /** @type {Drawing} */
  drawing = {};
  /** @type {"vertex" | "edge" | null} */
  clicks = null;
  /** @type {Point[]} */
  points = [];
  /** @type {SVGGElement[]} */
  dots = [];
  radius = 0;
  /** The size of the text, in pixels. */
  em = 15;
  zoom = 1;

  /** @param {(target: number) => void} onClick Gets the place of a vertex or edge in its list. */
  constructor(onClick) {
    this.onClick = onClick;
    this.picture = svg("svg", { role: "group", "aria-label": "The graph" });
    this.window = html("div", { class: "window" }, this.picture);
    this.zoomers = html("div", { class: "zoom" }, this.zoomer("+", 1.6), this.zoomer("−", 1 / 1.6));
    this.root = html("div", { class: "board" }, this.window, this.zoomers);
    this.lines = svg("g");
    this.labels = svg("g", { class: "labels" });
    this.picture.addEventListener("click", (event) => this.clickNear(event));
    new ResizeObserver(() => this.arrange()).observe(this.root);
  }

  /** @param {Graph} graph @param {Board["clicks"]} clicks */
  load(graph, clicks) {
    Object.assign(this, { graph, clicks, drawing: {}, zoom: 1 });
    this.root.dataset.clicks = clicks ?? "";
    const sparseness = 2.5 * graph.vertices.length / (graph.edges.length || 1);
    this.root.style.setProperty("--edges", `${Math.max(sparseness, 0.2)}`);
    this.arrange();
  }

  /** @param {string} sign @param {number} factor */
  zoomer(sign, factor) {
    const button = html("button", { "aria-label": factor > 1 ? "Zoom in" : "Zoom out" }, sign);
    button.addEventListener("click", () => {
      const { scrollLeft, scrollTop, clientWidth, clientHeight } = this.window;
      const grown = Math.min(Math.max(this.zoom * factor, 1), 12) / this.zoom;
      this.zoom *= grown;
      this.arrange();
      this.window.scrollTo(
        (scrollLeft + clientWidth / 2) * grown - clientWidth / 2,
        (scrollTop + clientHeight / 2) * grown - clientHeight / 2,
      );
    });
    return button;
  }

  /** Make every element anew, for the box's present size. */
  arrange() {
    const { vertices, edges } = this.graph;
    const [width, height] = [this.root.clientWidth * this.zoom, this.root.clientHeight * this.zoom];
    const em = this.em = parseFloat(getComputedStyle(this.root).fontSize) || 15;
    const hasWords = vertices.some(({ name }) => name.length > 3);
    this.points = fitted(vertices, width, height, 3 * em);
    const gap = closest(this.points);
    this.radius = Math.max(
      Math.min(gap * (gap > 50 ? 0.27 : 0.33), em * (hasWords ? 1 : 1.35)),
      2.5,
    );
    this.zoomers.hidden = this.zoom < 1.01 && gap > 1.3 * REACH;
    this.window.classList.toggle("zoomed", this.zoom > 1.01);
    this.dots = vertices.map(({ name }, v) => this.dot(v, name, hasWords, gap));
    const handles = this.clicks !== "edge" ? [] : edges.map((edge, i) => {
      const name = edge.map((v) => vertices[v].name).join("–");
      return this.operable(this.path("handle", [edge]), `Edge ${name}`, i);
    });
    this.picture.setAttribute("width", `${width}`);
    this.picture.setAttribute("height", `${height}`);
    this.picture.style.setProperty("--unit", `${Math.min(this.radius / 10, 2.2)}px`);
    this.picture.replaceChildren(this.lines, ...handles, ...this.dots, this.labels);
    this.draw(this.drawing);
  }

  /** @param {number} v @param {string} name @param {boolean} isWord @param {number} gap */
  dot(v, name, isWord, gap) {
    const [r, { x, y }] = [this.radius, this.points[v]];
    const dot = svg(
      "g",
      { transform: `translate(${x} ${y})` },
      svg("title", {}, name),
      svg("circle", { class: "ring", r: r * 1.32 }),
      svg("circle", { class: "round", r }),
      svg("rect", { class: "square", x: -r, y: -r, width: 2 * r, height: 2 * r, rx: r / 4 }),
    );
    const letters = Array.from(name);
    if (isWord && gap > 38) {
      const short = letters.length > LONGEST_NAME ? `${letters.slice(0, 11).join("")}…` : name;
      dot.append(svg("text", { class: "halo", y: r * 1.9 }, short));
    } else if (!isWord && r >= 7) {
      dot.append(svg("text", { "font-size": r * (letters.length > 2 ? 0.85 : 1.05) }, name));
    }
    return this.clicks === "vertex" ? this.operable(dot, name, v) : dot;
  }

  /**
   * Let the keyboard and a screen reader use this vertex or edge as a button.
   * @template {SVGElement} E
   * @param {E} element @param {string} label @param {number} target
   */
  operable(element, label, target) {
    element.setAttribute("role", "button");
    element.setAttribute("tabindex", "0");
    element.setAttribute("aria-label", label);
    element.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" && event.key !== " ") return;
      event.preventDefault();
      this.onClick(target);
    });
    return element;
  }

  /** A click counts for the nearest target, so that a finger need not be exact. @param {MouseEvent} event */
  clickNear(event) {
    if (!this.clicks) return;
    const box = this.picture.getBoundingClientRect();
    const at = { x: event.clientX - box.left, y: event.clientY - box.top };
    const distances = this.clicks === "vertex"
      ? this.points.map((point) => distance(at, point) - this.radius / 2)
      : this.graph.edges.map(([u, v]) => toSegment(at, this.points[u], this.points[v]));
    const least = Math.min(...distances);
    if (least <= REACH) this.onClick(distances.indexOf(least));
  }

  /** @param {string} role @param {Edge[]} edges */
  path(role, edges) {
    const lines = edges.map((edge) => {
      const [a, b] = edge.map((v) => this.points[v]);
      // A missing edge is bent, since it may have to pass real ones and their vertices.
      const bend = `Q${(a.x + b.x) / 2 + (b.y - a.y) / 3} ${(a.y + b.y) / 2 + (a.x - b.x) / 3} `;
      return `M${a.x} ${a.y}${role === "missing" ? bend : "L"}${b.x} ${b.y}`;
    });
    return svg("path", { class: role, d: lines.join("") });
  }

  /** @param {Drawing} drawing */
  draw(drawing) {
    this.drawing = drawing;
    const { parts = [], weights = [], notes = {} } = drawing;
    const classes = this.dots.map(() => ["vertex"]);
    parts.forEach((part, i) => part.forEach((v) => classes[v].push("part", `tint-${i % TINTS}`)));
    for (const role of VERTEX_ROLES) for (const v of drawing[role] ?? []) classes[v].push(role);
    this.dots.forEach((dot, v) => {
      dot.setAttribute("class", classes[v].join(" "));
      const isOn = classes[v].includes("picked") || classes[v].includes("taken");
      if (this.clicks === "vertex") dot.setAttribute("aria-pressed", `${isOn}`);
    });

    const [gone, cut] = [new Set(drawing.gone), new Set(drawing.cut?.map(String))];
    /** @param {Edge} edge */
    const isGone = (edge) => gone.has(edge[0]) || gone.has(edge[1]) || cut.has(`${edge}`);
    const { edges } = this.graph;
    this.lines.replaceChildren(
      this.path("gone", edges.filter(isGone)),
      ...parts.map((part, i) => {
        const inner = edges.filter((edge) => edge.every((v) => part.includes(v)) && !isGone(edge));
        return this.path(`part tint-${i % TINTS}`, inner);
      }),
      this.path("plain", edges.filter((edge) => !isGone(edge))),
      this.path("strong", edges.filter((_, i) => weights[i])),
      ...EDGE_ROLES.map((role) => this.path(role, drawing[role] ?? [])),
    );
    this.labels.replaceChildren(
      ...Object.entries(notes).map(([v, note]) => {
        const { x, y } = this.points[Number(v)];
        const [room, width] = [0.3 * this.em * note.length, this.root.clientWidth * this.zoom];
        const at = { x: Math.min(Math.max(x, room), width - room), y: y - this.radius * 1.3 - 9 };
        return svg("text", { class: "halo", ...at }, note);
      }),
      ...weights.flatMap((weight, i) => {
        const [a, b] = edges[i].map((v) => this.points[v]);
        const middle = { class: "halo weight", x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 };
        return weight ? [svg("text", middle, withHalf(weight))] : [];
      }),
    );
  }
}

/**
 * The points, centred in a box. They are turned if the box is upright, and stretched a little.
 * @param {Point[]} points @param {number} width @param {number} height @param {number} margin
 */
function fitted(points, width, height, margin) {
  /** @param {number[]} values */
  const span = (values) => {
    const [low, high] = [Math.min(...values), Math.max(...values)];
    return { values, middle: (low + high) / 2, length: high - low || 1e-9 };
  };
  let [xs, ys] = [span(points.map(({ x }) => x)), span(points.map(({ y }) => y))];
  if (height > 1.15 * width && xs.length > ys.length) [xs, ys] = [ys, xs];
  const across = Math.max(width - 2 * Math.min(margin, width / 11), 1) / xs.length;
  const down = Math.max(height - 2 * margin, 1) / ys.length;
  return points.map((_, v) => ({
    x: width / 2 + (xs.values[v] - xs.middle) * Math.min(across, 1.5 * down),
    y: height / 2 + (ys.values[v] - ys.middle) * Math.min(down, 1.5 * across),
  }));
}

/** @param {Point} a @param {Point} b */
const distance = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);

/** How near its nearest neighbour a crowded point has it. One tight pair does not count. @param {Point[]} points */
function closest(points) {
  const nearest = points.map((a) =>
    points.reduce((least, b) => a === b ? least : Math.min(least, distance(a, b)), Infinity)
  );
  return nearest.sort((a, b) => a - b)[Math.floor(points.length / 10)] ?? Infinity;
}

/** @param {Point} at @param {Point} from @param {Point} to */
function toSegment(at, from, to) {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const along = ((at.x - from.x) * dx + (at.y - from.y) * dy) / (dx * dx + dy * dy);
  const share = Math.min(Math.max(along, 0), 1);
  return distance(at, { x: from.x + share * dx, y: from.y + share * dy });
}
