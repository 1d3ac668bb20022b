// The back end for SVG, of graphs and of trees. Text stays text.

/** @import { Line, Point, Style, TextStyle } from "./types.mjs" */
/** @import { Theme } from "./theme.mjs" */
import { svg } from "../shared/elements.mjs";
import { short } from "./figures.mjs";

/** @param {Point} point */
const pair = ({ x, y }) => `${short(x)} ${short(y)}`;

/** @param {Line} line */
export const pathOf = ({ from, to, control }) =>
  `M${pair(from)}${control ? `Q${pair(control)} ` : "L"}${pair(to)}`;

export class SvgSurface {
  /** Holds all that has been painted. */
  element = svg("g", { "text-anchor": "middle" });

  /** @param {Theme} theme @param {boolean} isFile A file cannot use the variables of colours.css. */
  constructor(theme, isFile = false) {
    this.theme = theme;
    this.colour = (/** @type {string} */ name) => isFile ? theme.colour(name) : `var(--${name})`;
  }

  /** @param {Point} centre @param {number} r @param {Style} style */
  circle({ x, y }, r, style) {
    this.#add(svg("circle", { cx: x, cy: y, r }), style);
  }

  /** @param {string} d @param {Style} style */
  path(d, style) {
    this.#add(svg("path", { d }), style);
  }

  /** @param {number[]} cells @param {Style} style */
  cells(cells, style) {
    const d = cells.map((n, i) => [`M${n}`, ` ${n}h1`, `V${n}h-1z`][i % 3]).join("");
    this.#add(svg("path", { d, "shape-rendering": "crispEdges" }), style);
  }

  /** @param {Line[]} lines @param {Style} style */
  lines(lines, style) {
    this.path(lines.map(pathOf).join(""), style);
  }

  /** @param {string} text @param {Point} at @param {TextStyle} style */
  text(text, { x, y }, { size, weight = 600, halo, isLeftAligned, fill, alpha }) {
    const font = { "font-size": size, "font-weight": weight };
    const place = { x, y: y + 0.35 * size, ...isLeftAligned && { "text-anchor": "start" } };
    const words = () => svg("text", { ...place, ...font }, text);
    // Programs for slides ignore paint-order, so the halo is a text of its own.
    if (halo) this.#add(words(), { line: "paper", width: halo, hasRoundEnds: true });
    this.#add(words(), { fill, alpha });
  }

  /** @param {SVGElement} shape @param {Style} style */
  #add(shape, { fill, line, width, dash, alpha, hasRoundEnds, role }) {
    const attributes = {
      "data-role": role,
      "fill": fill ? this.colour(fill) : "none",
      "fill-opacity": alpha,
      "stroke": line && this.colour(line),
      "stroke-opacity": alpha,
      "stroke-width": width,
      "stroke-dasharray": dash,
      "stroke-linecap": hasRoundEnds && "round",
      "stroke-linejoin": hasRoundEnds && "round",
    };
    for (const [name, value] of Object.entries(attributes)) {
      if (value) shape.setAttribute(name, String(value));
    }
    this.element.append(shape);
  }
}
