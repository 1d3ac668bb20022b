// The player's trees: the close-up, the map, their legend and their heading.

/** @import { Outline, OutlineData } from "../trees/outline.mjs" */
import { html, svg } from "../shared/elements.mjs";
import { kindsOnMaps, legendItems } from "../trees/kinds.mjs";
import { readOutline } from "../trees/outline.mjs";
import { TreeView } from "../trees/tree-view.mjs";
import { scoreTable } from "./scores.mjs";

/**
 * @typedef {{ id: string, total: string, map: OutlineData | null, parts: Record<string, string>,
 *   scores?: import("./scores.mjs").Score[], options: { predict: boolean } }} Data
 * @typedef {{ step: number, kind: string }} Frame
 * @typedef {"code" | "enlarge"} Panel
 * @typedef {object} State
 * @property {Panel | null} panel The algorithm takes the trees' place, or the map that of all.
 * @property {boolean} isHidden Whether Predict still hides what happens at this step.
 */

export class TreePanel {
  /** @type {Data | undefined} */
  #data;
  /** @type {{ frame: Frame, state: State } | undefined} */
  #shown;
  /** The outline that was sent last, and its tree once that is unpacked. */
  #outlineId = "";
  /** @type {Outline | null} */
  #tree = null;
  /** The letters of the components come with the frames. @type {Record<string, string>} */
  #parts = {};
  #total = html("span");
  #scores = html("div", { class: "scores" });
  #legend = html("ul", { class: "legend tree-legend", "aria-label": "Legend of the tree" });
  #buttons = {
    code: html("button", {
      class: "quiet show-code",
      title: "The pseudocode, and what the solver is carrying (A)",
    }, "Algorithm"),
    enlarge: html(
      "button",
      {
        class: "quiet enlarge",
        "aria-label": "Enlarge the map",
        title: "Let the map take over the player (M)",
      },
      this.#total,
      svg(
        "svg",
        { viewBox: "0 0 20 20" },
        svg("path", { d: "M12 3h5v5M17 3l-6 6M8 17H3v-5M3 17l6-6" }),
        svg("path", { d: "M4 4l12 12M16 4 4 16" }),
      ),
    ),
  };
  #closeUp;
  #map;

  /**
   * @param {HTMLElement} container
   * @param {{ open(step: number): void, toggle(panel: Panel): void }} player
   */
  constructor(container, { open, toggle }) {
    const near = html("div", { class: "tree", "data-testid": "mislab-tree" }, this.#scores);
    const far = html("div", { class: "map" });
    container.append(
      html("div", { class: "tree-head" }, this.#buttons.code, this.#buttons.enlarge),
      html("div", { class: "tree-views" }, near, far),
      this.#legend,
    );
    this.#buttons.code.onclick = () => toggle("code");
    this.#buttons.enlarge.onclick = () => toggle("enlarge");
    /** @type {import("../trees/tree-view.mjs").ViewOptions} */
    const options = { onPick: ({ step }) => open(step), onDraw: () => this.#showLegend() };
    this.#closeUp = new TreeView(near, { ...options, isCloseUp: true });
    this.#map = new TreeView(far, options);
  }

  /** Take all that the player is given, each time. @param {Data} data */
  async load(data) {
    if (data.id !== this.#data?.id) this.#shown = undefined;
    this.#data = data;
    this.#total.textContent = data.options.predict ? "Whole tree" : data.total;
    this.#scores.replaceChildren(data.scores ? scoreTable(data.scores) : "");
    const outline = data.map?.id === this.#outlineId ? null : data.map;
    if (outline) [this.#outlineId, this.#tree, this.#parts] = [outline.id, null, {}];
    Object.assign(this.#parts, data.parts);
    if (!outline) return;
    const tree = await readOutline(outline);
    if (outline.id !== this.#outlineId) return;
    this.#tree = Object.assign(tree, { parts: this.#parts });
    this.#draw();
  }

  /**
   * @param {Frame} frame
   * @param {State} state
   */
  show(frame, state) {
    this.#shown = { frame, state };
    for (const [panel, button] of Object.entries(this.#buttons)) {
      button.ariaPressed = String(panel === state.panel);
    }
    this.#draw();
  }

  /** Draw in the colours of a new theme. */
  restyle() {
    this.#closeUp.refresh();
    this.#map.refresh();
  }

  destroy() {
    this.#shown = undefined;
    this.#closeUp.destroy();
    this.#map.destroy();
  }

  #draw() {
    if (!this.#data || !this.#shown || !this.#tree) return;
    const { frame, state } = this.#shown;
    const known = frame.kind === "end" ? null : frame.step - Number(state.isHidden);
    for (const view of [this.#map, this.#closeUp]) {
      if (view.tree !== this.#tree) view.setTree(this.#tree);
      view.show(known, this.#data.options.predict);
    }
  }

  #showLegend() {
    const kinds = [this.#closeUp, this.#map].flatMap(({ drawing }) =>
      drawing
        ? [...drawing.marked.map((node) => drawing.kindOf(node)), ...kindsOnMaps([drawing.tree])]
        : []
    );
    const key = [...new Set(kinds)].sort().join();
    if (key !== this.#legend.dataset.kinds) this.#legend.replaceChildren(...legendItems(kinds));
    this.#legend.dataset.kinds = key;
  }
}
