// Two trees as an SVG file for a slide.

/** @import { Outline } from "./outline.mjs" */
/** @import { Palette, Shape } from "./shapes.mjs" */
import { svg } from "../shared/elements.mjs";
import { MapCamera } from "./camera.mjs";
import { glyph, KINDS, kindsOnMaps } from "./kinds.mjs";
import { asSvg, FONT } from "./shapes.mjs";

/**
 * @typedef {object} Panel
 * @property {string} title
 * @property {string} count
 * @property {Outline} tree
 * @property {{ node: number, text: string } | null} landmark
 */

const [WIDTH, HEIGHT, MARGIN, HEAD, FOOT] = [1600, 900, 30, 130, 70];
const UNIT = 1.6;

/**
 * @param {Panel[]} panels
 * @param {Palette} palette
 */
export function poster(panels, palette) {
  const trees = panels.map(({ tree }) => tree);
  const width = WIDTH / 2 - 2 * MARGIN;
  const halves = panels.map(({ title, count, tree, landmark }, side) => {
    const drawing = new MapCamera(trees).draw(tree, {
      width,
      height: HEIGHT - HEAD - FOOT,
      unit: UNIT,
    });
    const ring = landmark ? drawing.ring(landmark.node, "ink", landmark.text) : [];
    const heading = { x: width / 2, "text-anchor": "middle" };
    const size = Math.min(40, Math.floor(1.8 * width / title.length));
    return svg(
      "g",
      { transform: `translate(${side * WIDTH / 2 + MARGIN} ${HEAD})` },
      svg(
        "text",
        { ...heading, y: -66, "font-size": size, "font-weight": 700, fill: palette("ink") },
        title,
      ),
      svg("text", { ...heading, y: -22, "font-size": 30, fill: palette("muted") }, count),
      ...asSvg([...drawing.fringe(), ...drawing.limbs(), ...ring], palette),
    );
  });
  const kinds = kindsOnMaps(trees);
  /** @type {Shape[]} */
  const key = kinds.flatMap((kind, i) => {
    const [x, y] = [WIDTH / 2 + 190 * (i - kinds.length / 2) + 40, HEIGHT - FOOT / 2];
    const label = { text: KINDS[kind].label, x: x + 20, y: y + 8, colour: "muted", size: 24 };
    return [glyph(kind, x, y, 9), label];
  });
  const divider = { d: `M${WIDTH / 2} ${MARGIN}V${HEIGHT - FOOT}`, colour: "rule", width: 1.5 };
  const picture = svg(
    "svg",
    { width: WIDTH, height: HEIGHT, viewBox: `0 0 ${WIDTH} ${HEIGHT}`, "font-family": FONT },
    svg("title", {}, panels.map(({ title, count }) => `${title}: ${count}`).join("; ")),
    svg("rect", { width: WIDTH, height: HEIGHT, fill: palette("paper") }),
    ...halves,
    ...asSvg([divider, ...key], palette),
  );
  // A vertex's name may hold characters that XML cannot.
  return new XMLSerializer().serializeToString(picture).replace(
    /[\p{Cc}\p{Cs}\ufffe\uffff]/gu,
    " ",
  );
}
