// The picture of a step as a 16:9 PNG for slides: the caption, the graph and the legend.

/** @import { Surface } from "../scene/types.mjs" */
/** @import { Scene } from "../scene/scene.mjs" */
/** @import { Theme } from "../scene/theme.mjs" */
import { html } from "../shared/elements.mjs";
import { CanvasSurface } from "../scene/canvas.mjs";
import { fitted, Geometry } from "../scene/geometry.mjs";
import { paintLegend, wrap } from "../scene/legend.mjs";
import { paint } from "../scene/painter.mjs";

const SLIDE = { width: 1280, height: 720, margin: 36, ratio: 2 };
const ROOM = SLIDE.width - 2 * SLIDE.margin;

/** Write a paragraph from height `top` down, and return where it ends.
 * @type {(surface: Surface, text: string, top: number, size: number, weight: number) => number} */
function writeParagraph(surface, text, top, size, weight) {
  const words = text.split(/\s/);
  const rows = wrap(words, (word) => surface.theme.width(`${word} `, size, weight), ROOM);
  const style = { size, weight, fill: "ink", isLeftAligned: true };
  for (const [i, row] of rows.entries()) {
    surface.text(row.join(" "), { x: 0, y: top + size * (0.5 + 1.35 * i) }, style);
  }
  return top + rows.length * size * 1.35;
}

/**
 * @param {{ title: string, text: string, step: number }} frame
 * @param {{ scene: Scene, theme: Theme, geometry: Geometry }} graph As it is on the screen.
 */
export function savePicture({ title, text, step }, { scene, theme, geometry: { points, names } }) {
  const { width, height, margin, ratio } = SLIDE;
  const canvas = html("canvas");
  const surface = new CanvasSurface(canvas, theme).clear(SLIDE, ratio);
  surface.path(`M0 0H${width}V${height}H0z`, { fill: "paper" });
  surface.context.translate(margin, 0);
  let top = writeParagraph(surface, names.spell(title, 40), 26, 32, 700);
  top = writeParagraph(surface, names.spell(text, 40), top + 4, 21, 400);
  const bottom = paintLegend(surface, scene.legend, { width: ROOM, height: height - 16 }, 17);
  const size = { width: ROOM, height: bottom - top };
  const places = [...points].map(([id, point]) => ({ id, ...point }));
  const geometry = new Geometry(fitted(places, size, { margin: 34, stretch: 1.3 }), size, names);
  surface.context.translate(0, top);
  paint(surface, scene, geometry);
  html("a", { href: canvas.toDataURL("image/png"), download: `mislab-step-${step}.png` }).click();
}
