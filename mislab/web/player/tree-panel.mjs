// The player's tree and its legend. A tree that fits is drawn once, as a close-up of all of it.
// Any other has a close-up and a map.

/** @import { Outline, OutlineData } from "../trees/outline.mjs" */
import { kindsOnMaps, legendItems } from "../trees/kinds.mjs";
import { readOutline } from "../trees/outline.mjs";
import { TreeView } from "../trees/tree-view.mjs";

export class TreePanel {
  /** What `show` was told last. @type {[step: number | null, hidesFuture: boolean]?} */
  shown = null;
  /** The outline that was sent last, and its tree once that is unpacked. */
  #outlineId = "";
  /** @type {Outline | null} */
  #tree = null;
  /** The letters of the components come with the frames. @type {Record<string, string>} */
  #parts = {};
  /** The room for both views. A step does not measure it, as that costs a layout. */
  #size = { width: 0, height: 0 };
  #resizes = new ResizeObserver(() => {
    this.#size = { width: this.box.clientWidth, height: this.box.clientHeight };
    this.views[1].refresh();
  });

  /**
   * @param {(part: string) => HTMLElement} find
   * @param {(step: number) => void} open
   */
  constructor(find, open) {
    /** @type {import("../trees/tree-view.mjs").ViewOptions} */
    const options = { onPick: ({ step }) => open(step), onDraw: () => this.#showLegend() };
    const onDraw = () => (this.#arrange(), this.#showLegend());
    this.box = find("tree-views");
    this.legend = find("tree-legend");
    this.views = [
      new TreeView(find("map"), options),
      new TreeView(find("close-up"), { ...options, onDraw, isCloseUp: true }),
    ];
    this.#resizes.observe(this.box);
  }

  /** @param {{ map: OutlineData | null, parts: Record<string, string> }} data */
  async load({ map, parts }) {
    const outline = map?.id === this.#outlineId ? null : map;
    if (outline) [this.#outlineId, this.#tree, this.#parts] = [outline.id, null, {}];
    Object.assign(this.#parts, parts);
    if (!outline) return;
    const tree = await readOutline(outline);
    if (outline.id !== this.#outlineId) return;
    this.#tree = Object.assign(tree, { parts: this.#parts });
    if (this.shown) this.show(...this.shown);
  }

  /**
   * @param {number | null} step The last that is known, or null after the search.
   * @param {boolean} hidesFuture
   */
  show(step, hidesFuture) {
    this.shown = [step, hidesFuture];
    if (!this.#tree) return;
    for (const view of this.views) {
      if (view.tree !== this.#tree) view.setTree(this.#tree);
      view.show(step, hidesFuture);
    }
  }

  destroy() {
    this.shown = null;
    this.#resizes.disconnect();
    for (const view of this.views) view.destroy();
  }

  #arrange() {
    const isWhole = this.views[1].fitsWhole(this.#size);
    if (isWhole === this.box.classList.contains("whole")) return;
    this.box.classList.toggle("whole", isWhole);
    for (const view of this.views) view.refresh();
  }

  #showLegend() {
    const kinds = this.views.flatMap(({ drawing }) =>
      drawing
        ? [...drawing.marked.map((node) => drawing.kindOf(node)), ...kindsOnMaps([drawing.tree])]
        : []
    );
    const key = [...new Set(kinds)].sort().join();
    if (key === this.legend.dataset.kinds) return;
    this.legend.replaceChildren(...legendItems(kinds, this.views[0].theme));
    this.legend.dataset.kinds = key;
  }
}
