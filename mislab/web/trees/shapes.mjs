// What a drawing of a tree is made of. The same shapes are painted on a canvas and written as SVG.

/** @import { Point, Style, Surface, TextStyle } from "../scene/types.mjs" */

/**
 * @typedef {Style & { d: string }} Path
 * @typedef {TextStyle & Point & { text: string }} Label
 * @typedef {Style & { cells: number[] }} Cells
 * @typedef {Path | Label | Cells} Shape
 */

/** @extends {Map<string, Path>} */
export class Paths extends Map {
  /** Join a path to the one that looks like it. @param {Path} path */
  add(path) {
    const key = `${path.fill} ${path.line} ${path.width} ${path.alpha}`;
    const alike = this.get(key);
    if (alike) alike.d += path.d;
    else this.set(key, path);
  }
}

/**
 * @param {Surface} surface
 * @param {Shape[]} shapes
 */
export function paint(surface, shapes) {
  for (const shape of shapes) {
    if ("text" in shape) surface.text(shape.text, shape, shape);
    else if ("cells" in shape) surface.cells(shape.cells, shape);
    else surface.path(shape.d, { ...shape, hasRoundEnds: Boolean(shape.line) });
  }
}
