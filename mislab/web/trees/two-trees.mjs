// Two searches of one graph, side by side at one scale. They grow by one clock, which counts
// branchings, so the one that needs fewer finishes first. A class's game has a third.

/** @import { Outline, OutlineData } from "./outline.mjs" */
import { openSaveDialog } from "../saving/dialog.mjs";
import { fileTheme } from "../saving/slide.mjs";
import { clamp } from "../scene/geometry.mjs";
import { readTheme, Theme } from "../scene/theme.mjs";
import { html, svg } from "../shared/elements.mjs";
import { viewIn } from "../shared/mount.mjs";
import { KINDS, kindsOnMaps, legendItems } from "./kinds.mjs";
import { readOutline } from "./outline.mjs";
import { poster } from "./poster.mjs";
import { counted, TreeView } from "./tree-view.mjs";

/**
 * @typedef {{ title: string, note: string, whole: boolean, tree: OutlineData }} SideData
 * @typedef {object} PairData
 * @property {SideData[]} sides
 * @property {number | null} parting The first node at which they differ.
 * @typedef {(node: { side: number, step: number }) => void} Opener
 */

/** The larger search plays for so long per branching, within the limits. In milliseconds. */
const PACE = { each: 700, least: 2000, most: 9000 };
const FACES = { Play: "M0 0 10 6 0 12z", Pause: "M0 0h3.6v12H0zM6.4 0H10v12H6.4z" };

/** One half: a heading with a count, and a map. */
class Side {
  title = html("span", { class: "title" });
  count = html("span", { class: "count" });
  badge = html("span", { class: "badge", hidden: "" }, "✓ finished first");
  open = html("button", { class: "open", type: "button", hidden: "" }, "Open in Explore");
  /** The step of the node that was clicked. @type {number | null} */
  picked = null;
  whole = true;

  /** @param {import("./tree-view.mjs").ViewOptions} options */
  constructor(options) {
    const crown = html("div", { class: "crown" });
    const header = html("header", {}, this.title, this.badge, this.count);
    this.root = html("section", {}, header, crown, this.open);
    this.map = new TreeView(crown, options);
  }

  /**
   * @param {SideData} data
   * @param {Outline} tree
   * @param {Outline[]} both
   * @param {number | null} parting
   */
  set({ title, note, whole }, tree, both, parting) {
    this.title.replaceChildren(html("b", {}, title), html("span", { class: "note" }, ` ${note}`));
    this.title.title = note ? `${title}, ${note}` : title;
    this.whole = whole;
    this.map.landmark = parting === null ? null : { node: parting, text: deed(tree, parting) };
    this.map.setTree(tree, both);
  }

  /** @param {number} clock */
  show(clock) {
    const { tree } = this.map;
    if (!tree) return;
    const isOver = clock >= tree.branches;
    const step = isOver ? null : tree.step[tree.reachedWith(clock)];
    this.map.show(this.picked ?? step);
    const [number, noun] = counted(Math.min(clock, tree.branches), "branching").split(" ");
    const atLeast = isOver && !this.whole ? "unfinished after " : "";
    this.count.replaceChildren(atLeast, html("b", {}, number), ` ${noun}`);
  }
}

/**
 * What a search does at the node where the two first differ.
 * @param {Outline} tree
 * @param {number} node
 */
function deed(tree, node) {
  const { label } = KINDS[tree.kindOf(node)];
  return `they differ: ${tree.vertex[node] ? `vertex ${tree.nameAt(node, 15)}` : label}`;
}

/**
 * The whole trees, as a slide shows them.
 * @param {PairData} data
 * @param {Outline[]} trees
 */
export function panelsOf({ sides, parting }, trees) {
  return sides.map(({ title, note, whole }, i) => ({
    title: note ? `${title}, ${note}` : title,
    count: `${whole ? "" : "unfinished after "}${counted(trees[i].branches, "branching")}`,
    tree: trees[i],
    landmark: parting === null ? null : { node: parting, text: deed(trees[i], parting) },
  }));
}

export class TwoTrees {
  /** Opens a node in Explore, where that can be done. @type {Opener | undefined} */
  onOpen;
  #id = "";
  /** @type {Outline[]} */
  #trees = [];
  /** @type {import("./poster.mjs").Panel[]} */
  #panels = [];
  /** The branchings that each has had so far, and those of the larger. */
  #clock = 0;
  #end = 0;
  #animation = 0;
  #play = html("button", { class: "play", type: "button" });
  #slider = html("input", { type: "range", min: 0, "aria-label": "Branchings so far" });
  #key = html("ul", { class: "key", "aria-label": "Legend of the trees" });
  #host = html("div", { class: "two-trees-host" });
  #system = matchMedia("(prefers-color-scheme: dark)");
  #restyle = () => {
    if (readTheme(this.root)) { for (const { map } of this.#sides) map.refresh(); }
  };
  /** @type {Side[]} */
  #sides = [];

  /** @param {Element | ShadowRoot} parent It is filled. */
  constructor(parent) {
    const save = html("button", { type: "button" }, "Save a picture…");
    const enlarge = html("button", { class: "enlarge", type: "button" }, "Full screen");
    enlarge.hidden = !document.fullscreenEnabled;
    this.root = html(
      "div",
      { class: "two-trees", "data-testid": "mislab-two-trees" },
      html("footer", {}, this.#play, this.#slider, this.#key, enlarge, save),
    );
    this.#host.append(this.root);
    parent.append(this.#host);
    this.#play.onclick = () => this.#animation ? this.pause() : this.play();
    this.#slider.oninput = () => this.#seek(this.#slider.valueAsNumber);
    save.onclick = () => this.#panels.length && this.#save();
    enlarge.onclick = () =>
      document.fullscreenElement ? document.exitFullscreen() : this.root.requestFullscreen();
    this.#setSides(2);
    this.#system.addEventListener("change", this.#restyle);
    this.pause();
  }

  /** Show both trees whole, unless they are on show already. @param {PairData} data */
  async update({ sides, parting }) {
    this.#restyle();
    const id = JSON.stringify(sides.map((side) => ({ ...side, tree: side.tree.id })));
    if (id === this.#id) return;
    this.#id = id;
    const trees = await Promise.all(sides.map(({ tree }) => readOutline(tree)));
    if (id !== this.#id) return;
    this.#trees = trees;
    this.#panels = panelsOf({ sides, parting }, trees);
    this.#setSides(trees.length);
    this.#end = Math.max(...trees.map(({ branches }) => branches));
    this.#slider.max = String(this.#end);
    this.#key.replaceChildren(...legendItems(kindsOnMaps(trees), new Theme(this.root)));
    for (const [i, side] of this.#sides.entries()) side.set(sides[i], trees[i], trees, parting);
    this.#seek(this.#end);
  }

  /** Go on growing, or start again if both are whole. */
  play() {
    this.#seek(this.#clock < this.#end ? this.#clock : 0);
    const duration = clamp(PACE.each * this.#end, PACE.least, PACE.most);
    const [from, started] = [this.#clock, performance.now()];
    const tick = () => {
      const clock = from + Math.floor(this.#end * (performance.now() - started) / duration);
      if (clock >= this.#end) return this.#seek(this.#end);
      if (clock !== this.#clock) this.#show(clock);
      this.#animation = requestAnimationFrame(tick);
    };
    this.#face("Pause");
    tick();
  }

  pause() {
    cancelAnimationFrame(this.#animation);
    this.#animation = 0;
    this.#face("Play");
  }

  destroy() {
    this.pause();
    this.#id = "";
    this.#system.removeEventListener("change", this.#restyle);
    for (const { map } of this.#sides) map.destroy();
    this.#host.remove();
  }

  /** @param {number} number */
  #setSides(number) {
    for (const { map, root } of this.#sides.splice(number)) {
      map.destroy();
      root.remove();
    }
    for (let side = this.#sides.length; side < number; side++) {
      const half = new Side({
        onPick: ({ node, step }) => this.#pick(side, node, step),
        onZoom: (move) => this.#sides.forEach(({ map }, i) => i === side || map.move(move)),
      });
      half.open.onclick = () => this.onOpen?.({ side, step: half.picked ?? 0 });
      this.root.lastElementChild?.before(half.root);
      this.#sides.push(half);
    }
    this.root.style.setProperty("--sides", String(number));
  }

  /** @param {keyof FACES} word */
  #face(word) {
    const sign = svg("svg", { viewBox: "0 0 10 12" }, svg("path", { d: FACES[word] }));
    this.#play.replaceChildren(sign, word);
  }

  /** @param {number} clock */
  #seek(clock) {
    this.pause();
    for (const side of this.#sides) [side.picked, side.open.hidden] = [null, true];
    this.#show(clock);
  }

  /** @param {number} clock */
  #show(clock) {
    this.#clock = this.#slider.valueAsNumber = clock;
    for (const [i, side] of this.#sides.entries()) {
      side.show(clock);
      const own = this.#trees[i]?.branches;
      const isFirst = this.#trees.every(({ branches }, other) => other === i || own < branches);
      side.badge.hidden = !(side.whole && isFirst && own <= clock);
    }
  }

  /**
   * Set the clock to when this node is decided.
   * @param {number} side
   * @param {number} node
   * @param {number} step
   */
  #pick(side, node, step) {
    const half = this.#sides[side];
    const clock = this.#trees[side].branchesBefore[node + 1];
    this.#seek(clock);
    [half.picked, half.open.hidden] = [step, !this.onOpen];
    half.show(clock);
  }

  #save() {
    const panels = this.#panels;
    openSaveDialog(this.root, [{
      label: "The trees",
      name: "two-trees",
      draw: (hasCaption) => poster(panels, hasCaption, fileTheme(this.root)),
    }]);
  }
}

/** @param {import("../shared/mount.mjs").Component<PairData & { opens: boolean }>} component */
export default function mount({ parentElement, data, setTriggerValue }) {
  const [trees, cleanUp] = viewIn(parentElement, () => new TwoTrees(parentElement));
  trees.onOpen = data.opens ? (node) => setTriggerValue("open", node) : undefined;
  trees.root.style.setProperty("--height", "min(100vh - 18.5rem, 42vw)");
  trees.update(data);
  return cleanUp;
}
