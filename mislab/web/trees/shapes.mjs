// What a drawing of a tree is made of. The same shapes are painted on a canvas and written as SVG.

import { Theme } from "../scene/theme.mjs";
import { html, svg } from "../shared/elements.mjs";

/**
 * A path, filled or, if it has a `width`, stroked. Its colour is the name of a CSS variable.
 * @typedef {{ d: string, colour: string, width?: number, alpha?: number }} Path
 * A text is bold unless it is light. Its halo is the width of a stroke in the paper's colour.
 * @typedef {{ text: string, x: number, y: number, colour: string, size: number, halo?: number,
 *   isCentred?: boolean, isLight?: boolean }} Label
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
export const polygons = (...strokes) => (x, y, r) =>
  strokes.map((points) =>
    `M${points.map(([a, b]) => `${short(x + a * r)} ${short(y + b * r)}`).join(" ")}z`
  ).join("");

/** @extends {Map<string, Path>} */
export class Paths extends Map {
  /** Join a path to the one that looks like it. @param {Path} path */
  add(path) {
    const key = `${path.colour} ${path.width} ${path.alpha}`;
    const alike = this.get(key);
    if (alike) alike.d += path.d;
    else this.set(key, path);
  }
}

/** @param {{ size: number, isLight?: boolean }} label */
const fontOf = ({ size, isLight }) => `${isLight ? 400 : 600} ${size}px ${FONT}`;
const ruler = /** @type {CanvasRenderingContext2D} */ (html("canvas").getContext("2d"));

/**
 * @param {string} text
 * @param {number} size
 */
export function textWidth(text, size) {
  ruler.font = fontOf({ size });
  return ruler.measureText(text).width;
}

/** @param {Element} element @returns {Palette} */
export function paletteOf(element) {
  const theme = new Theme(element);
  return (name) => theme.colour(name);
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
      context.font = fontOf(shape);
      context.textAlign = shape.isCentred ? "center" : "left";
      context.strokeStyle = palette("paper");
      context.lineWidth = shape.halo ?? 1;
      if (shape.halo) context.strokeText(shape.text, shape.x, shape.y);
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
      const text = {
        x: short(shape.x),
        y: short(shape.y),
        "font-size": short(shape.size),
        "font-weight": shape.isLight ? 400 : 600,
        "text-anchor": shape.isCentred ? "middle" : "start",
      };
      const halo = { stroke: palette("paper"), "stroke-width": short(shape.halo ?? 0), ...round };
      // Programs for slides ignore paint-order, so the halo is a text of its own.
      const paints = [...shape.halo ? [halo] : [], { fill: colour }];
      return paints.map((paint) => svg("text", { ...text, ...paint }, shape.text));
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
