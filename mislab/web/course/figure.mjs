// Draws a figure of figures.py into an element, whatever its kind.

import { htmlChartSlide, saveChartButton } from "../saving/charts.mjs";
import { TwoTrees } from "../trees/two-trees.mjs";
import { html } from "../shared/elements.mjs";

/**
 * @import { Votes } from "../player/votes.mjs"
 * @typedef {{ verdict: string, reason: string, bars: string }} Race `bars` is markup, from bars.py.
 * @typedef {{ kind: "race", data: Race } | { kind: "message", data: string } |
 *   { kind: "trees", data: Parameters<TwoTrees["update"]>[0] } |
 *   { kind: "player" | "exercise", data: object }} Figure
 * @typedef {{ update(data: object): unknown, destroy?(): void }} View
 * @typedef {{ question: string, rule: string, right: number[], vertex: number }} Quiz
 * @typedef {View & { frame: { quiz?: Quiz }, votes: Votes, jump(step: number): void, setPhase(isEffect: boolean): void,
 *   whatIf: { set(isOpen: boolean): void },
 *   predictions: { setHidden(frame: object, isHidden: boolean): void } }} Player
 * @typedef {{ MislabPlayer: new (parent: Element) => Player,
 *   MislabLearn: Record<"Exercise" | "Contents" | "Sketch", new (parent: Element) => View> }} Libraries
 */

export const libraries = /** @type {Libraries} */ (/** @type {unknown} */ (globalThis));

/** @param {Race} race */
function raceChart({ verdict, reason, bars }) {
  const chart = html("div");
  chart.innerHTML = bars;
  const words = [html("p", { class: "verdict" }, verdict), html("p", { class: "reason" }, reason)];
  const save = saveChartButton(
    "mislab-race",
    () => ({ title: "Branchings of each strategy", text: verdict }),
    (caption, theme) => htmlChartSlide(bars, caption, theme),
  );
  return html("div", { "data-testid": "mislab-race" }, save, ...words, chart);
}

export class FigureView {
  /** @type {Player | undefined} */
  #player;
  /** @type {{ destroy?(): void } | undefined} */
  #view;

  /**
   * @param {HTMLElement} element
   * @param {Figure} figure
   */
  constructor(element, figure) {
    this.element = element;
    element.dataset.kind = figure.kind;
    if (figure.kind === "race") element.append(raceChart(figure.data));
    else if (figure.kind === "message") element.append(html("p", {}, figure.data));
    else if (figure.kind === "trees") {
      const trees = (this.#view = new TwoTrees(element));
      this.play = () => ready.then(() => trees.play());
      const ready = Promise.resolve(trees.update(figure.data));
    } else if (figure.kind === "player") {
      this.#view = this.#player = new libraries.MislabPlayer(element);
      this.#player.update(figure.data);
    } else {
      const exercise = (this.#view = new libraries.MislabLearn.Exercise(element));
      exercise.update(figure.data);
    }
  }

  get player() {
    return this.#player;
  }

  /**
   * Put a player at a step.
   * @param {number} step
   * @param {boolean} isResolved whether a reduction shows its effect, and Predict its answer
   * @param {boolean} showsWhatIf
   */
  go(step, isResolved, showsWhatIf) {
    this.#player?.votes.show(null);
    this.#player?.jump(step);
    this.#player?.predictions.setHidden(this.#player.frame, !isResolved);
    this.#player?.setPhase(isResolved);
    this.#player?.whatIf.set(showsWhatIf);
  }

  destroy() {
    this.#view?.destroy?.();
    this.element.replaceChildren();
    delete this.element.dataset.kind;
  }
}
