// The player's trees: the close-up, the map, their legend and their heading.

/** @import { OutlineData } from "../trees/outline.mjs" */
import { html, svg } from "../shared/elements.mjs";
import { TreeMap } from "../trees/tree-map.mjs";

/**
 * @typedef {{ id: string, total: string, map?: OutlineData, scores?: object[],
 *   options: { predict: boolean, compact: boolean } }} Data
 * @typedef {{ step: number, kind: string }} Frame
 * @typedef {"code" | "enlarge"} Panel
 * @typedef {object} State
 * @property {Panel | null} panel The algorithm takes the trees' place, or the map that of all.
 * @property {boolean} isHidden Whether Predict still hides what happens at this step.
 * @property {boolean} showsScores
 */

export class TreePanel {
  /** @type {Data | undefined} */
  #data;
  /** @type {{ frame: Frame, state: State } | undefined} */
  #shown;
  #total = html("span");
  #closeUpElement = html("div", { class: "tree", "data-testid": "mislab-tree" });
  #legend = html("ul", { class: "tree-legend", "aria-label": "Legend of the tree" });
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
  #script = Reflect.get(globalThis, "MislabCloseUp");
  #closeUp;
  #map;
  #resizes = new ResizeObserver(() => {
    this.#closeUp.measure();
    this.#draw();
  });

  /**
   * @param {HTMLElement} container
   * @param {{ open(step: number): void, toggle(panel: Panel): void }} player
   */
  constructor(container, { open, toggle }) {
    const map = html("div", { class: "map" });
    container.append(
      html("div", { class: "tree-head" }, this.#buttons.code, this.#buttons.enlarge),
      html("div", { class: "tree-views" }, this.#closeUpElement, map),
      this.#legend,
    );
    this.#buttons.code.onclick = () => toggle("code");
    this.#buttons.enlarge.onclick = () => toggle("enlarge");
    this.#map = new TreeMap(map, { onPick: ({ step }) => open(step) });
    this.#closeUp = new this.#script.TreeView(this.#closeUpElement, this.#legend, open);
    this.#resizes.observe(this.#closeUpElement, { box: "border-box" });
  }

  /** Take all that the player is given, each time. @param {Data} data */
  load(data) {
    if (data.id !== this.#data?.id) {
      this.#shown = undefined;
      this.#map.options.future = data.options.predict ? "hidden" : "faint";
      this.#map.refresh();
      this.#total.textContent = data.options.predict ? "Whole tree" : data.total;
    }
    this.#data = data;
    this.#closeUp.load(data);
    if (data.map) this.#map.load(data.map).then(() => this.#draw());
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
    this.#map.refresh();
  }

  destroy() {
    this.#shown = undefined;
    this.#resizes.disconnect();
    this.#map.destroy();
  }

  #draw() {
    if (!this.#data || !this.#shown) return;
    const { options, scores } = this.#data;
    const { frame, state } = this.#shown;
    if (options.compact || state.panel === "code") return;
    const known = frame.step - Number(state.isHidden);
    this.#map.show(frame.kind === "end" ? null : known);
    if (state.panel === "enlarge") {
      const entries = options.predict ? [] : this.#map.legend();
      this.#closeUp.forget();
      this.#legend.replaceChildren(
        ...entries.map(({ icon, label }) => html("li", {}, icon, label)),
      );
    } else if (state.showsScores) {
      this.#closeUp.forget();
      this.#script.showScores(this.#closeUpElement, scores);
    } else this.#closeUp.show(frame, { secret: options.predict, known });
  }
}
