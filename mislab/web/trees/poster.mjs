// Two trees as an SVG file for a slide.

/** @import { Outline } from "./outline.mjs" */
/** @import { Theme } from "../scene/theme.mjs" */
import { SvgSurface } from "../scene/svg.mjs";
import { svg } from "../shared/elements.mjs";
import { MapCamera } from "./camera.mjs";
import { glyph, KINDS, kindsOnMaps } from "./kinds.mjs";
import { paint } from "./shapes.mjs";

/**
 * @typedef {object} Panel
 * @property {string} title
 * @property {string} count
 * @property {Outline} tree
 * @property {{ node: number, text: string } | null} landmark
 */

const [PANEL, HEIGHT, MARGIN, HEAD, FOOT] = [800, 900, 30, 130, 70];
const BOX = { width: PANEL - 2 * MARGIN, height: HEIGHT - HEAD - FOOT, unit: 1.6 };

/**
 * @param {Panel[]} panels
 * @param {Theme} theme
 */
export function poster(panels, theme) {
  const width = PANEL * panels.length;
  const trees = panels.map(({ tree }) => tree);
  const halves = panels.map(({ title, count, tree, landmark }, side) => {
    const half = new SvgSurface(theme, true);
    const drawing = new MapCamera(trees).draw({ tree, theme, ...BOX });
    const ring = landmark ? drawing.ring(landmark.node, "ink", landmark.text) : [];
    const size = Math.min(40, Math.floor(1.8 * BOX.width / title.length));
    half.text(title, { x: BOX.width / 2, y: -80 }, { size, weight: 700, fill: "ink" });
    half.text(count, { x: BOX.width / 2, y: -32 }, { size: 30, weight: 400, fill: "muted" });
    paint(half, [...drawing.fringe(), ...drawing.limbs(), ...ring]);
    half.element.setAttribute("transform", `translate(${side * PANEL + MARGIN} ${HEAD})`);
    return half.element;
  });
  const ground = new SvgSurface(theme, true);
  ground.path(`M0 0H${width}V${HEIGHT}H0z`, { fill: "paper" });
  for (let x = PANEL; x < width; x += PANEL) {
    ground.path(`M${x} ${MARGIN}V${HEIGHT - FOOT}`, { line: "rule", width: 1.5 });
  }
  kindsOnMaps(trees).forEach((kind, i, { length }) => {
    const [x, y] = [width / 2 + 190 * (i - length / 2) + 40, HEIGHT - FOOT / 2];
    const label = { text: KINDS[kind].label, x: x + 20, y, fill: "muted", size: 24 };
    paint(ground, [glyph(kind, x, y, 9), { ...label, isLeftAligned: true }]);
  });
  const page = { width, height: HEIGHT, viewBox: `0 0 ${width} ${HEIGHT}` };
  const picture = svg("svg", { ...page, "font-family": theme.family });
  const summary = panels.map(({ title, count }) => `${title}: ${count}`).join("; ");
  picture.append(svg("title", {}, summary), ...ground.element.children, ...halves);
  // A vertex's name may hold characters that XML cannot.
  return new XMLSerializer().serializeToString(picture).replace(
    /[\p{Cc}\p{Cs}\ufffe\uffff]/gu,
    " ",
  );
}
