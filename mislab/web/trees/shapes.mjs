// What a map is made of. The same shapes are painted on a canvas and written as SVG.

/** @import { Outline } from "./outline.mjs" */
import { svg } from "../shared/elements.mjs";

/**
 * A path, filled or, if it has a `width`, stroked. Its colour is the name of a CSS variable.
 * @typedef {{ d: string, colour: string, width?: number, alpha?: number }} Path
 * @typedef {{ text: string, x: number, y: number, colour: string, size: number }} Label
 * Cells are one pixel wide. Each is three numbers: its left, its top and its bottom.
 * @typedef {{ cells: number[], colour: string, alpha: number }} Cells
 * @typedef {Path | Label | Cells} Shape
 * @typedef {(name: string) => string} Palette
 * @typedef {(x: number, y: number, r: number) => string} Figure
 */

export const FONT = "'Source Sans', 'Source Sans Pro', system-ui, sans-serif";

/** A coordinate, short enough for a small file. @param {number} value */
export const short = (value) => Math.round(value * 10) / 10;

/** @type {Figure} */
export const circle = (x, y, r) =>
  `M${short(x - r)} ${short(y)}a${short(r)} ${short(r)} 0 1 1 0 .01z`;

/**
 * @param {number[][][]} strokes The points of each, about the origin and for a radius of 1.
 * @returns {Figure}
 */
const polygons = (...strokes) => (x, y, r) =>
  strokes.map((points) =>
    `M${points.map(([a, b]) => `${short(x + a * r)} ${short(y + b * r)}`).join(" ")}z`
  ).join("");

const diamond = polygons([[0, -1.25], [1.25, 0], [0, 1.25], [-1.25, 0]]);
const star = polygons(Array.from({ length: 10 }, (_, i) => {
  const reach = i % 2 ? 0.62 : 1.45;
  return [reach * Math.sin(i * Math.PI / 5), -reach * Math.cos(i * Math.PI / 5)];
}));
const halves = polygons(
  [[-1.1, -0.9], [-0.2, -0.9], [-0.2, 0.9], [-1.1, 0.9]],
  [[1.1, -0.9], [0.2, -0.9], [0.2, 0.9], [1.1, 0.9]],
);
const cross = polygons([[-0.6, -0.6], [0.6, 0.6]], [[-0.6, 0.6], [0.6, -0.6]]);
/** @type {Figure} */
const dot = (x, y, r) => circle(x, y, 0.7 * r);

/**
 * How each kind of node is drawn, those that lie on top last.
 * @type {Record<string, { label: string, figure: Figure, colour: string, hollow?: boolean }>}
 */
export const GLYPHS = {
  prune: { label: "pruned", figure: cross, colour: "soft", hollow: true },
  skip: { label: "skipped", figure: polygons([[-0.6, 0], [0.6, 0]]), colour: "soft", hollow: true },
  open: { label: "not finished", figure: dot, colour: "soft", hollow: true },
  branch: { label: "branching", figure: dot, colour: "muted" },
  fallback: { label: "branching", figure: dot, colour: "muted" },
  "part-best": { label: "best of a part", figure: star, colour: "take", hollow: true },
  split: { label: "split", figure: halves, colour: "tint-0" },
  targeted: { label: "targeted", figure: diamond, colour: "chosen" },
  best: { label: "new best", figure: star, colour: "take" },
};

/**
 * @param {string} kind
 * @param {number} x
 * @param {number} y
 * @param {number} r
 * @returns {Path}
 */
export function glyph(kind, x, y, r) {
  const { figure, colour, hollow } = GLYPHS[kind];
  return { d: figure(x, y, r), colour, width: hollow ? Math.max(1, Math.round(r / 2) / 2) : 0 };
}

/** The kinds that a legend of these trees names. @param {Outline[]} trees */
export function marksOf(trees) {
  const kinds = ["targeted", "split", "best"];
  // In larger trees, the leaves are too close together for glyphs.
  if (trees.every((tree) => tree.leaves <= 80)) kinds.push("prune");
  return kinds.filter((kind) => trees.some((tree) => tree.count(kind)));
}

/** A kind's glyph for a legend, in the colours of where it is put. @param {string} kind */
export function icon(kind) {
  const shape = glyph(kind, 0, 0, 5.5);
  const frame = { viewBox: "-8 -8 16 16", width: "1em", height: "1em", "aria-hidden": "true" };
  return svg("svg", frame, ...asSvg([shape], (name) => `var(--${name})`));
}

/**
 * @param {Element} element
 * @returns {Palette}
 */
export function paletteOf(element) {
  const style = getComputedStyle(element);
  /** @type {Record<string, string>} */
  const known = {};
  return (name) => known[name] ??= style.getPropertyValue(`--${name}`).trim();
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Shape[]} shapes
 * @param {Palette} palette
 */
export function paint(context, shapes, palette) {
  context.lineCap = context.lineJoin = "round";
  for (const shape of shapes) {
    context.fillStyle = context.strokeStyle = palette(shape.colour);
    context.globalAlpha = "text" in shape ? 1 : shape.alpha ?? 1;
    if ("text" in shape) {
      context.font = `600 ${shape.size}px ${FONT}`;
      context.strokeStyle = palette("paper");
      context.lineWidth = shape.size / 3;
      context.strokeText(shape.text, shape.x, shape.y);
      context.fillText(shape.text, shape.x, shape.y);
    } else if ("cells" in shape) {
      const { cells } = shape;
      for (let i = 0; i < cells.length; i += 3) {
        context.fillRect(cells[i], cells[i + 1], 1, cells[i + 2] - cells[i + 1]);
      }
    } else if (shape.width) {
      context.lineWidth = shape.width;
      context.stroke(new Path2D(shape.d));
    } else context.fill(new Path2D(shape.d));
  }
  context.globalAlpha = 1;
}

/**
 * @param {Shape[]} shapes
 * @param {Palette} palette
 * @returns {SVGElement[]}
 */
export function asSvg(shapes, palette) {
  const round = { "stroke-linecap": "round", "stroke-linejoin": "round" };
  return shapes.flatMap(/** @returns {SVGElement[]} */ (shape) => {
    const colour = palette(shape.colour);
    if ("text" in shape) {
      const place = { x: short(shape.x), y: short(shape.y), "font-size": short(shape.size) };
      const halo = { stroke: palette("paper"), "stroke-width": short(shape.size / 3), ...round };
      // Programs for slides ignore paint-order, so the halo is a text of its own.
      return [halo, { fill: colour }].map((paint) =>
        svg("text", { ...place, "font-weight": 600, ...paint }, shape.text)
      );
    }
    if ("cells" in shape) {
      const d = shape.cells.map((n, i) => [`M${n}`, ` ${n}h1`, `V${n}h-1z`][i % 3]).join("");
      const crisp = { "shape-rendering": "crispEdges" };
      return [svg("path", { d, opacity: shape.alpha.toFixed(2), fill: colour, ...crisp })];
    }
    const paint = shape.width
      ? { fill: "none", stroke: colour, "stroke-width": short(shape.width), ...round }
      : { fill: colour };
    return [svg("path", { d: shape.d, opacity: shape.alpha ?? 1, ...paint })];
  });
}
