// The Save button of a chart in the app.

/** @import { Plot } from "./charts.mjs" */
/** @import { Caption } from "./slide.mjs" */
import { viewIn } from "../shared/mount.mjs";
import { htmlChartSlide, plotSlide, saveChartButton } from "./charts.mjs";

/**
 * @typedef {Caption & { chart: string, markup: string | null, isShy: boolean }} Data `chart` is its
 *   key. Without `markup`, Plotly draws it. A shy button shows only while its chart is pointed at.
 */

class SaveButton {
  /** @param {ShadowRoot} parent @param {Data} data */
  constructor(parent, data) {
    this.data = data;
    this.element = saveChartButton(`mislab-${data.chart}`, () => this.data, (caption, theme) => {
      const { chart, markup } = this.data;
      if (markup !== null) return htmlChartSlide(markup, caption, theme);
      const plot = document.querySelector(`.st-key-${CSS.escape(chart)} .js-plotly-plot`);
      if (!plot) throw new Error("The chart is still being drawn. Try again in a moment.");
      return plotSlide(/** @type {Plot} */ (plot), caption, theme);
    });
    parent.append(this.element);
    if (!data.isShy) return;
    this.element.classList.add("shy");
    const figure = parent.host.closest(`.st-key-figure-${CSS.escape(data.chart)}`);
    figure?.addEventListener("pointerenter", () => this.element.classList.remove("shy"));
    figure?.addEventListener("pointerleave", () => this.element.classList.add("shy"));
  }

  destroy() {
    this.element.remove();
  }
}

/** @param {import("../shared/mount.mjs").Component<Data>} component */
export default function mount({ parentElement, data }) {
  const [button, cleanUp] = viewIn(parentElement, () => new SaveButton(parentElement, data));
  button.data = data;
  return cleanUp;
}
