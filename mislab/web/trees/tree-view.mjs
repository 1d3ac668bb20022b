// A tree on a canvas, filled in as far as the search has come: a map of all of it, or a close-up.

/** @import { Progress, TreeDrawing } from "./drawing.mjs" */
/** @import { Point, Size } from "../scene/types.mjs" */
/** @import { Move } from "./gestures.mjs" */
/** @import { Outline } from "./outline.mjs" */
import { CanvasSurface } from "../scene/canvas.mjs";
import { clamp } from "../scene/geometry.mjs";
import { grouped } from "../scene/names.mjs";
import { Theme } from "../scene/theme.mjs";
import { html } from "../shared/elements.mjs";
import { CloseUpCamera, MapCamera } from "./camera.mjs";
import { wholeTree } from "./close-up.mjs";
import { followGestures } from "./gestures.mjs";
import { KINDS } from "./kinds.mjs";
import { paint } from "./shapes.mjs";

/**
 * @typedef {object} ViewOptions
 * @property {boolean} [isCloseUp]
 * @property {(pick: { node: number, step: number }) => void} [onPick]
 * @property {(move: Move) => void} [onZoom] Told of each zoom that the visitor makes.
 * @property {() => void} [onDraw] Told when other nodes may be on show.
 */

/** The opacity of what the search has yet to reach. */
const FAINT = 0.45;
const STYLES = `
.tree-view { position: relative; width: 100%; height: 100%; overflow: hidden; }
.tree-view { -webkit-user-select: none; user-select: none; }
.tree-view > canvas { position: absolute; width: 100%; height: 100%; touch-action: pan-y; }
.tree-view > canvas:focus-visible { outline-offset: -2px; }
.tree-view[data-zoomed="true"] > canvas { touch-action: none; cursor: grab; }
.tree-view > ul { position: absolute; contain: strict; width: 1px; height: 1px; opacity: 0; }
.tree-view .zoom { position: absolute; bottom: 4px; right: 4px; display: flex; gap: 2px; }
.tree-view .zoom[hidden], .tree-view .zoom [hidden] { display: none; }
.tree-view .zoom button {
  min-width: 24px; width: auto; height: 24px; min-height: 0; padding: 0 6px; font: inherit;
  font-size: 15px; line-height: 1; color: var(--muted); background: var(--paper); cursor: pointer;
  border: 1px solid var(--rule); border-radius: 6px;
}
@media (hover: hover) {
  .tree-view:not(:hover, :focus-within, [data-zoomed="true"]) .zoom { opacity: 0; }
}
.tree-view .tip {
  position: absolute; max-width: calc(100% - 24px); padding: 3px 8px; border-radius: 6px;
  font-size: 13px; color: var(--paper); background: var(--ink); pointer-events: none;
}`;

/**
 * @param {number} count
 * @param {string} noun
 */
export const counted = (count, noun) => `${grouped(count)} ${noun}${count === 1 ? "" : "s"}`;

export class TreeView {
  /** @type {Outline | null} */
  tree = null;
  /** A node that is ringed throughout. @type {{ node: number, text: string } | null} */
  landmark = null;
  /** @type {TreeDrawing | null} */
  drawing = null;
  /** What is drawn of the tree, and how far the search has come in it. */
  #shown = /** @type {(Progress & { tree: Outline })?} */ (null);
  /** @type {MapCamera | CloseUpCamera} */
  #camera = new MapCamera();
  /** @type {Outline[]} */
  #company = [];
  #box = { width: 0, height: 0, unit: 1 };
  /** Trees in company that all fit with their labels are drawn so, and cannot be zoomed. */
  #isLabelledMap = false;
  #animation = 0;
  #canvas = html("canvas", { role: "img" });
  #list = html("ul", { "aria-label": "The nodes of the close-up" });
  /** The parts of the drawing that no step changes. */
  #layers = { fringe: html("canvas"), limbs: html("canvas") };
  #tip = html("div", { class: "tip", hidden: "" });
  #fit = this.#button("Fit", "Show the whole tree", 0);
  #buttons = html(
    "div",
    { class: "zoom", hidden: "" },
    this.#fit,
    this.#button("−", "Zoom out of the tree", 1 / 2.5),
    this.#button("+", "Zoom into the tree", 2.5),
  );
  #resizes = new ResizeObserver(() => this.refresh());

  /**
   * @param {HTMLElement} element The view fills it, and takes its colours from its CSS variables.
   * @param {ViewOptions} options
   */
  constructor(element, options = {}) {
    this.options = options;
    this.root = html("div", { class: "tree-view" });
    this.root.append(html("style", {}, STYLES), this.#canvas, this.#buttons, this.#tip);
    if (options.isCloseUp) this.root.append(this.#list);
    else this.root.dataset.testid = "mislab-tree-map";
    element.append(this.root);
    this.theme = new Theme(this.root);
    this.#resizes.observe(this.root);
    document.fonts.ready.then(() => this.refresh());
    followGestures(this.#canvas, {
      move: (move) => this.#steer(move),
      tap: (point) => this.#pick(point),
      hover: (point) => this.#point(point),
      takesWheel: () => this.#camera.isZoomed || !(options.onZoom || options.isCloseUp),
    });
  }

  /**
   * Take another tree, which `show` then draws.
   * @param {Outline} tree
   * @param {Outline[]} company The trees that share the scale, if any do.
   */
  setTree(tree, company = []) {
    [this.tree, this.#shown, this.drawing] = [tree, null, null];
    this.#company = company;
    this.#camera = this.options.isCloseUp ? new CloseUpCamera() : new MapCamera(company);
    if (!this.options.isCloseUp) this.root.dataset.branches = String(tree.branches);
    this.refresh();
  }

  /**
   * Fill the tree in up to a step and ring its node; or fill all of it.
   * @param {number | null} step
   * @param {boolean} hidesFuture Whether what follows the step is left out, instead of faint.
   */
  show(step, hidesFuture = false) {
    if (!this.tree) return;
    const tree = hidesFuture && step !== null ? this.tree.until(step) : this.tree;
    const current = step === null ? null : this.tree.nodeAt(step);
    const reached = step === null ? tree.size - 1 : tree.reachedBy(step);
    const before = this.#shown;
    if (before?.tree === tree && before.current === current && before.reached === reached) return;
    this.#shown = { tree, current, reached };
    if (current === null) delete this.root.dataset.node;
    else this.root.dataset.node = String(current);
    const hasMoved = this.#camera.follow(this.#subject(this.#shown));
    if (hasMoved || before?.tree !== tree) this.#draw();
    else this.#paint();
  }

  /** Measure and draw anew, as after a change of theme. A step does not, as it costs a layout. */
  refresh() {
    this.theme = new Theme(this.root);
    const screen = clamp(Math.min(innerWidth / 1366, innerHeight / 768), 1, 2);
    const unit = Number(this.theme.colour("scale")) || screen;
    this.#box = { width: this.root.clientWidth, height: this.root.clientHeight, unit };
    this.#draw();
  }

  /**
   * Whether what is on show would fit a box of this size, whole and with all its labels.
   * @param {Size} size
   */
  fitsWhole(size) {
    return Boolean(this.#shown && wholeTree({ ...this.#subject(this.#shown), ...size }));
  }

  /** Zoom and pan. @param {Move} move */
  move(move) {
    if (!this.drawing || !this.#shown || this.#isLabelledMap) return;
    this.#camera.move(this.#subject(this.#shown), move);
    cancelAnimationFrame(this.#animation);
    this.#animation = requestAnimationFrame(() => this.#draw());
  }

  destroy() {
    cancelAnimationFrame(this.#animation);
    this.#resizes.disconnect();
    this.root.remove();
  }

  /** @param {Progress & { tree: Outline }} shown */
  #subject(shown) {
    return { ...shown, ...this.#box, theme: this.theme };
  }

  #draw() {
    this.drawing = null;
    if (!this.#shown || !this.#box.width || !this.#box.height) return this.options.onDraw?.();
    const subject = this.#subject(this.#shown);
    const whole = this.#company.length ? wholeTree(subject, this.#company) : null;
    this.#isLabelledMap = Boolean(whole);
    const drawing = this.drawing = whole ?? this.#camera.draw(subject);
    paint(this.#cleared(this.#layers.fringe), drawing.fringe());
    paint(this.#cleared(this.#layers.limbs), drawing.limbs());
    const isZoomed = !whole && this.#camera.isZoomed;
    this.root.dataset.zoomed = String(isZoomed);
    this.#canvas.tabIndex = isZoomed ? 0 : -1;
    this.#tip.hidden = true;
    this.#fit.hidden = !isZoomed;
    this.#buttons.hidden = Boolean(this.options.isCloseUp || whole) ||
      !isZoomed && drawing.view.slot >= 20;
    this.#describe(drawing, this.#shown.current);
    this.#paint();
    this.options.onDraw?.();
  }

  #paint() {
    if (!this.drawing || !this.#shown) return;
    const { drawing, landmark } = this;
    const { tree, reached } = this.#shown;
    const { width, height, left, slot } = drawing.view;
    const surface = this.#cleared(this.#canvas), { context } = surface;
    /** @type {(layer: HTMLCanvasElement, alpha: number, from?: number, to?: number) => void} */
    const stamp = (layer, alpha, from = 0, to = width) => {
      const [ratio, span] = [layer.width / width, to - from];
      context.globalAlpha = alpha;
      if (span <= 0) return;
      context.drawImage(layer, from * ratio, 0, span * ratio, layer.height, from, 0, span, height);
    };
    const isWhole = reached === tree.size - 1;
    const frontier = clamp(Math.ceil(left + tree.leavesBefore[reached + 1] * slot), 0, width);
    stamp(this.#layers.fringe, 1, 0, frontier);
    stamp(this.#layers.fringe, FAINT, frontier);
    stamp(this.#layers.limbs, isWhole ? 1 : FAINT);
    paint(surface, [
      ...isWhole ? [] : drawing.limbs(reached),
      ...drawing.overlay(this.#shown),
      ...landmark ? drawing.ring(landmark.node, "ink", landmark.text) : [],
    ]);
  }

  /** @param {HTMLCanvasElement} canvas */
  #cleared(canvas) {
    return new CanvasSurface(canvas, this.theme).clear(this.#box, devicePixelRatio);
  }

  /**
   * For a screen reader, name the picture, and list the nodes of a close-up.
   * @param {TreeDrawing} drawing
   * @param {number | null} current
   */
  #describe({ tree, nodes }, current) {
    const extent = tree === this.tree ? "The whole search tree" : "The search tree so far";
    this.#canvas.ariaLabel = this.options.isCloseUp && nodes.length < tree.size
      ? "The search tree, up close"
      : `${extent}, with ${counted(tree.branches, "branching")}`;
    if (!this.options.isCloseUp) return;
    this.#list.replaceChildren(...nodes.map((node) => {
      const words = `${tree.edgeLabel(node, Infinity) || "root"}: ${nodeInWords(tree, node)}`;
      const level = tree.depth[node] + 1;
      return html("li", { "aria-level": level, "aria-current": String(node === current) }, words);
    }));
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
      if (!this.drawing) return;
      const { drawing } = this;
      const { width, height } = drawing.view;
      const node = this.#shown?.current ?? this.landmark?.node;
      const [x, y] = node === undefined ? [-1, 0] : [drawing.x(node), drawing.y(node)];
      const about = x >= 0 && x <= width ? { x, y } : { x: width / 2, y: height / 2 };
      this.#steer({ ...about, factor, dx: 0, dy: 0 });
    });
    return button;
  }

  /** @param {Point | null} point */
  #nodeNear(point) {
    return point && this.drawing ? this.drawing.nearest(point.x, point.y) : -1;
  }

  /** @param {Point} point */
  #pick(point) {
    const [node, tree] = [this.#nodeNear(point), this.drawing?.tree];
    if (!this.options.onPick) this.#point(point);
    else if (tree && node >= 0) this.options.onPick({ node, step: tree.step[node] });
  }

  /** @param {Point | null} point */
  #point(point) {
    const [node, tree, tip] = [this.#nodeNear(point), this.drawing?.tree, this.#tip];
    tip.hidden = node < 0;
    this.#canvas.style.cursor = node >= 0 && this.options.onPick ? "pointer" : "";
    if (!point || !tree || tip.hidden) return;
    const step = tree.kindOf(node) === "ask" ? "" : `Step ${grouped(tree.step[node])}: `;
    tip.textContent = step + nodeInWords(tree, node);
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
function nodeInWords(tree, node) {
  const kind = tree.kindOf(node);
  const { label } = KINDS[kind];
  const branching = kind === "targeted" || kind === "fallback" ? `${label} branching` : "branching";
  const what = tree.vertex[node] ? `${branching} on ${tree.nameAt(node)}` : label;
  const below = tree.branchesBelow(node) - (tree.vertex[node] ? 1 : 0);
  return below ? `${what}, with ${counted(below, "branching")} below` : what;
}
