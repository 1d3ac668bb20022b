// The map of a whole search: every node at once, filled in as far as the search has come.

/** @import { Move, Point } from "./gestures.mjs" */
/** @import { Outline, OutlineData } from "./outline.mjs" */
/** @import { Shape } from "./shapes.mjs" */
import { html } from "../shared/elements.mjs";
import { Camera } from "./camera.mjs";
import { followGestures } from "./gestures.mjs";
import { readOutline } from "./outline.mjs";
import { GLYPHS, icon, marksOf, paint, paletteOf } from "./shapes.mjs";
import { Sketch } from "./sketch.mjs";

/**
 * @typedef {object} MapOptions
 * @property {(pick: { node: number, step: number, first: number }) => void} [onPick]
 * @property {"faint" | "hidden"} [future] How to draw the nodes that the search has yet to reach.
 * @property {(move: Move) => void} [onZoom] Told of each zoom that the visitor makes.
 */

const FAINT = 0.4;
const STYLES = `
.tree-map { position: relative; width: 100%; height: 100%; overflow: hidden; user-select: none; }
.tree-map > canvas { position: absolute; inset: 0; width: 100%; height: 100%; touch-action: pan-y; }
.tree-map[data-zoomed="true"] > canvas { touch-action: none; cursor: grab; }
.tree-map .map-zoom { position: absolute; bottom: 4px; right: 4px; display: flex; gap: 2px; }
.tree-map .map-zoom[hidden], .tree-map .map-zoom [hidden] { display: none; }
.tree-map .map-zoom button {
  min-width: 24px; width: auto; height: 24px; min-height: 0; padding: 0 6px; font: inherit;
  font-size: 15px; line-height: 1; color: var(--muted); background: var(--paper); cursor: pointer;
  border: 1px solid var(--rule); border-radius: 6px;
}
@media (hover: hover) {
  .tree-map:not(:hover, :focus-within, [data-zoomed="true"]) .map-zoom { opacity: 0; }
}
.tree-map .map-tip {
  position: absolute; max-width: calc(100% - 24px); padding: 3px 8px; border-radius: 6px;
  font-size: 13px; color: var(--paper); background: var(--ink); pointer-events: none;
}`;

/**
 * @param {number} count
 * @param {string} noun
 */
export const counted = (count, noun) =>
  `${count.toLocaleString("en-US")} ${noun}${count === 1 ? "" : "s"}`;

export class TreeMap {
  /** @type {Outline | null} */
  tree = null;
  /** A node that is ringed throughout. @type {{ node: number, text: string } | null} */
  landmark = null;
  /** @type {Camera | null} */
  #camera = null;
  /** The sketch of the present view, with its parts that no step changes painted. */
  #scene = /** @type {{ sketch: Sketch, fringe: HTMLCanvasElement, limbs: HTMLCanvasElement }?} */ (
    null
  );
  #id = "";
  /** @type {number | null} */
  #step = null;
  #frame = 0;
  #canvas = html("canvas", { role: "img" });
  #tip = html("div", { class: "map-tip", hidden: "" });
  #fit = this.#button("Fit", "Show the whole tree", 0);
  #buttons = html(
    "div",
    { class: "map-zoom", hidden: "" },
    this.#fit,
    this.#button("−", "Zoom out of the tree", 1 / 2.5),
    this.#button("+", "Zoom into the tree", 2.5),
  );
  #resizes = new ResizeObserver(() => this.refresh());

  /**
   * @param {HTMLElement} element The map fills it, and takes its colours from its CSS variables.
   * @param {MapOptions} options
   */
  constructor(element, options = {}) {
    this.options = options;
    this.root = html("div", { class: "tree-map", "data-testid": "mislab-tree-map" });
    this.root.append(html("style", {}, STYLES), this.#canvas, this.#buttons, this.#tip);
    element.append(this.root);
    this.palette = paletteOf(this.root);
    this.#resizes.observe(this.root);
    followGestures(this.#canvas, {
      move: (move) => this.#steer(move),
      tap: (point) => this.#pick(point),
      hover: (point) => this.#point(point),
      takesWheel: () => !this.options.onZoom || this.root.dataset.zoomed === "true",
    });
  }

  /** @param {OutlineData} data */
  async load(data) {
    if (data.id === this.#id) return;
    this.#id = data.id;
    const tree = await readOutline(data);
    if (data.id === this.#id) this.setTree(tree, [tree]);
  }

  /**
   * @param {Outline} tree
   * @param {Outline[]} company The trees that share its scale, itself included.
   */
  setTree(tree, company) {
    this.tree = tree;
    this.#camera = new Camera(tree, company);
    this.refresh();
    this.root.dataset.branches = String(tree.branches);
    this.#canvas.ariaLabel = `The whole search tree, with ${counted(tree.branches, "branching")}`;
  }

  /** Fill the map up to a step and ring its node; or all of it. @param {number | null} step */
  show(step) {
    const before = this.#standing();
    this.#step = step;
    const { tree } = this;
    if (!tree || !this.#scene || before === this.#standing()) return;
    if (step === null || !this.#bringIntoView(tree.nodeAt(step))) this.#draw();
  }

  /** Draw everything anew, as after a change of theme. */
  refresh() {
    const { clientWidth: width, clientHeight: height } = this.root;
    this.#scene = null;
    if (!this.tree || !this.#camera || !width || !height) return;
    this.palette = paletteOf(this.root);
    const unit = Math.min(Math.max(Math.min(innerWidth / 1366, innerHeight / 768), 1), 2);
    const sketch = new Sketch(this.tree, this.#camera.view(width, height, unit));
    const [fringe, limbs] = [sketch.fringe(), sketch.limbs()].map((shapes) => {
      const layer = html("canvas");
      paint(this.#cleared(layer, sketch), shapes, this.palette);
      return layer;
    });
    this.#scene = { sketch, fringe, limbs };
    const isZoomed = this.#camera.zoom > 1;
    this.root.dataset.zoomed = String(isZoomed);
    this.#fit.hidden = !isZoomed;
    this.#buttons.hidden = !isZoomed && sketch.view.slot >= 20;
    this.#draw();
  }

  /** The marks that this tree has. */
  legend() {
    const kinds = marksOf(this.tree ? [this.tree] : []);
    return kinds.map((kind) => ({ label: GLYPHS[kind].label, icon: icon(kind) }));
  }

  /** Zoom and pan. @param {Move} move */
  move(move) {
    if (!this.#scene || !this.#camera) return;
    const { width, height, unit } = this.#scene.sketch.view;
    this.#camera.move(this.#camera.view(width, height, unit), move);
    this.#tip.hidden = true;
    cancelAnimationFrame(this.#frame);
    this.#frame = requestAnimationFrame(() => this.refresh());
  }

  destroy() {
    cancelAnimationFrame(this.#frame);
    this.#resizes.disconnect();
    this.root.remove();
  }

  /** The last node that the search has reached. @param {Outline} tree */
  #reached(tree) {
    return this.#step === null ? tree.size - 1 : tree.reachedBy(this.#step);
  }

  /** The node that is entered, if what becomes of it is still a secret, or else -1. */
  #undecided() {
    const [tree, step] = [this.tree, this.#step];
    if (!tree || step === null || this.options.future !== "hidden") return -1;
    return tree.step[tree.reachedBy(step)] > step ? tree.reachedBy(step) : -1;
  }

  /** All that the picture takes from the step. */
  #standing() {
    const [tree, step] = [this.tree, this.#step];
    if (!tree || step === null) return "";
    return `${tree.reachedBy(step)} ${tree.nodeAt(step)} ${this.#undecided()}`;
  }

  #draw() {
    if (!this.#scene) return;
    const { sketch, fringe, limbs } = this.#scene;
    const { tree, view: { width, height } } = sketch;
    const context = this.#cleared(this.#canvas, sketch);
    const reached = this.#reached(tree);
    const future = this.options.future === "hidden" ? 0 : FAINT;
    /** @type {(layer: HTMLCanvasElement, alpha: number, from?: number, to?: number) => void} */
    const stamp = (layer, alpha, from = 0, to = width) => {
      const ratio = layer.width / width;
      context.globalAlpha = alpha;
      if (!alpha || to <= from) return;
      const span = to - from;
      context.drawImage(layer, from * ratio, 0, span * ratio, layer.height, from, 0, span, height);
    };
    const undecided = this.#undecided();
    const isWhole = reached === tree.size - 1 && undecided < 0;
    const frontier = Math.min(Math.max(Math.ceil(sketch.frontier(reached)), 0), width);
    stamp(fringe, 1, 0, frontier);
    stamp(fringe, future, frontier);
    stamp(limbs, isWhole ? 1 : future);
    /** @type {Shape[]} */
    const shapes = isWhole ? [] : sketch.limbs(reached, undecided);
    const { landmark } = this;
    if (this.#step !== null) {
      const current = tree.nodeAt(this.#step);
      shapes.push(...sketch.trail(current, undecided), ...sketch.ring(current, "focus"));
      this.root.dataset.node = String(current);
    } else delete this.root.dataset.node;
    if (landmark) shapes.push(...sketch.ring(landmark.node, "ink", landmark.text));
    paint(context, shapes, this.palette);
  }

  /**
   * @param {HTMLCanvasElement} canvas
   * @param {Sketch} sketch
   */
  #cleared(canvas, { view }) {
    const [width, height] = [view.width, view.height].map((size) =>
      Math.round(size * devicePixelRatio)
    );
    if (canvas.width !== width || canvas.height !== height) {
      Object.assign(canvas, { width, height });
    }
    const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
    context.setTransform(width / view.width, 0, 0, height / view.height, 0, 0);
    context.clearRect(0, 0, view.width, view.height);
    return context;
  }

  /** Pan to a node that a zoom has left outside. Return whether it had. @param {number} node */
  #bringIntoView(node) {
    if (!this.#scene || this.#camera?.zoom === 1) return false;
    const { sketch } = this.#scene;
    const { width, height } = sketch.view;
    const [x, y] = [sketch.x(node), sketch.y(node)];
    const dx = x < 0 || x > width ? width / 2 - x : 0;
    const dy = y < 0 || y > height ? height / 2 - y : 0;
    if (!dx && !dy) return false;
    this.#camera?.move(sketch.view, { x, y, factor: 1, dx, dy });
    this.refresh();
    return true;
  }

  /** @param {Move} move */
  #steer(move) {
    this.move(move);
    if (move.factor !== 1) this.options.onZoom?.({ ...move, dx: 0, dy: 0 });
  }

  /**
   * @param {string} text
   * @param {string} label
   * @param {number} factor
   */
  #button(text, label, factor) {
    const button = html("button", { type: "button", title: label, "aria-label": label }, text);
    // The focus stays where it is, so that the keys go on driving the player.
    button.addEventListener("mousedown", (event) => event.preventDefault());
    button.addEventListener("click", () => {
      if (!this.#scene) return;
      const { sketch } = this.#scene;
      const { width, height } = sketch.view;
      const node = this.#step === null ? this.landmark?.node : sketch.tree.nodeAt(this.#step);
      const [x, y] = node === undefined ? [-1, 0] : [sketch.x(node), sketch.y(node)];
      const about = x >= 0 && x <= width ? { x, y } : { x: width / 2, y: height / 2 };
      this.#steer({ ...about, factor, dx: 0, dy: 0 });
    });
    return button;
  }

  /** @param {Point | null} point */
  #nodeNear(point) {
    if (!point || !this.#scene) return -1;
    const { sketch } = this.#scene;
    const isSecret = this.options.future === "hidden";
    const last = isSecret ? this.#reached(sketch.tree) : sketch.tree.size - 1;
    return sketch.nearest(point.x, point.y, last);
  }

  /** @param {Point} point */
  #pick(point) {
    const [node, tree] = [this.#nodeNear(point), this.tree];
    if (!this.options.onPick) this.#point(point);
    else if (tree && node >= 0) {
      this.options.onPick({ node, step: tree.step[node], first: tree.first[node] });
    }
  }

  /** @param {Point | null} point */
  #point(point) {
    const [node, tree, tip] = [this.#nodeNear(point), this.tree, this.#tip];
    tip.hidden = node < 0 || this.options.future === "hidden";
    this.#canvas.style.cursor = node >= 0 && this.options.onPick ? "pointer" : "";
    if (!point || !tree || tip.hidden) return;
    tip.textContent = describe(tree, node);
    const left = Math.min(point.x - tip.offsetWidth / 2, this.root.clientWidth - tip.offsetWidth);
    const above = point.y - tip.offsetHeight - 14;
    tip.style.left = `${Math.max(left, 0)}px`;
    tip.style.top = `${above < 0 ? point.y + 22 : above}px`;
  }
}

/**
 * @param {Outline} tree
 * @param {number} node
 */
function describe(tree, node) {
  const kind = tree.kindOf(node);
  const what = tree.vertex[node]
    ? `${kind === "targeted" ? "targeted " : ""}branching on ${tree.nameAt(node)}`
    : GLYPHS[kind].label;
  const below = tree.branchesBelow(node) - (tree.vertex[node] ? 1 : 0);
  const step = tree.step[node].toLocaleString("en-US");
  return `Step ${step}: ${what}${below ? `, with ${counted(below, "branching")} below` : ""}`;
}
