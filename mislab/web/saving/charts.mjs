// A chart as a slide, whether Plotly draws it or it is made of HTML, and the button that saves it.

/** @import { Caption } from "./slide.mjs" */
/** @import { Theme } from "../scene/theme.mjs" */
import { readTheme } from "../scene/theme.mjs";
import { html, svg } from "../shared/elements.mjs";
import { openSaveDialog } from "./dialog.mjs";
import { copyHtml } from "./from-html.mjs";
import { fileTheme, Slide } from "./slide.mjs";

/**
 * @typedef {Element & { data: object[], layout: Record<string, object> }} Plot
 * @typedef {{ toImage(figure: object, options: object): Promise<string> }} Plotly
 */

/** A chart is drawn this much smaller and then magnified, so that its lines grow with its text. */
const MAGNIFICATION = { usual: 1.4, crowded: 1.2 };
/** With more curves than this, a chart is crowded, and its legend takes several rows. */
const FEW_CURVES = 6;
/** The narrowest is just above the width at which the bars take their layout for phones. */
const HTML_WIDTHS = [780, 840, 900, 980, 1080, 1200, 1400];
/** On a slide, a chart's size does not depend on the window's, and no name is cut. */
const HTML_STYLES = `
.race { font-size: 16px; }
.race [role="table"] { grid-template-columns: max-content minmax(16em, 1fr) repeat(4, auto); }
.race [role="row"] { padding: 0.25em 0; }
.race :is(.race-name, .race-gain) { max-width: none; }
.rules-grid { overflow: visible; font-size: 16px; }
.rules-grid table { width: 100%; }
.rules-grid :is(th, td) { padding-inline: 0.6em; }`;

/**
 * @param {string} markup From views/charts/. Its paragraphs are a part of the caption.
 * @param {Caption?} caption
 * @param {Theme} theme
 */
export function htmlChartSlide(markup, caption, theme) {
  const slide = new Slide(theme);
  if (caption) slide.writeCaption(caption);
  const chart = html("div");
  chart.innerHTML = markup;
  if (!caption) { for (const note of chart.querySelectorAll("[role=table] ~ p")) note.remove(); }
  const area = { ...slide.area, top: slide.area.top + 8 };
  copyHtml(slide, [chart, html("style", {}, HTML_STYLES)], area, HTML_WIDTHS);
  return slide.finish(caption?.title || "A chart");
}

/** @param {Plot} plot @param {Caption?} caption @param {Theme} theme */
export async function plotSlide(plot, caption, theme) {
  const slide = new Slide(theme);
  if (caption) slide.writeCaption(caption);
  const scale = MAGNIFICATION[plot.data.length > FEW_CURVES ? "crowded" : "usual"];
  const [width, height] = [slide.area.width, slide.area.height].map((side) =>
    Math.floor(side / scale)
  );
  const layout = withFont(plot.layout, theme.family);
  const plotly = /** @type {Plotly} */ (Object(globalThis).Plotly);
  const options = { format: "svg", width, height, imageDataOnly: true };
  const markup = await plotly.toImage({ data: plot.data, layout }, options);
  // Plotly's markup has the names as text, and a name may hold characters that XML cannot.
  const clean = markup.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, " ");
  const drawn = new DOMParser().parseFromString(clean, "image/svg+xml").documentElement;
  slide.place(svg("g", { "text-anchor": "start" }, ...drawn.children), slide.area, scale);
  return slide.finish(caption?.title || "A chart");
}

/** A copy of a layout, with one font throughout. @param {Plot["layout"]} layout @param {string} family */
function withFont(layout, family) {
  const changed = { ...layout, font: { ...layout.font, family } };
  return JSON.parse(JSON.stringify(changed, (key, value) => key === "family" ? family : value));
}

/**
 * @param {string} name The file's.
 * @param {() => Caption} caption
 * @param {(caption: Caption?, theme: Theme) => SVGElement | Promise<SVGElement>} draw
 */
export function saveChartButton(name, caption, draw) {
  const button = html("button", {
    type: "button",
    "aria-label": "Save",
    title: "Save this chart for a slide",
  });
  // The class gives it the colours of colours.css.
  const element = html("div", { class: "scene save-chart" }, button);
  button.onclick = () => {
    readTheme(element);
    openSaveDialog(element, [{
      label: "The chart",
      name,
      draw: (hasCaption) => draw(hasCaption ? caption() : null, fileTheme(element)),
    }]);
  };
  return element;
}
