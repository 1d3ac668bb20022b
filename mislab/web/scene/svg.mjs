// The painter's back end for SVG. Text stays text, and colours stay the variables of colours.css.

/** @import { Box, Line, Point, Style, TextStyle } from "./types.mjs" */
/** @import { Theme } from "./theme.mjs" */
import { svg } from "../shared/elements.mjs";

/** @param {Point} point */
const pair = ({ x, y }) => `${Math.round(100 * x) / 100} ${Math.round(100 * y) / 100}`;

/** @param {Line} line */
export const pathOf = ({ from, to, control }) =>
  `M${pair(from)}${control ? `Q${pair(control)} ` : "L"}${pair(to)}`;

export class SvgSurface {
  /** Holds all that has been painted. */
  element = svg("g", { "text-anchor": "middle" });

  /** @param {Theme} theme */
  constructor(theme) {
    this.theme = theme;
  }

  /** @param {Point} centre @param {number} r @param {Style} style */
  circle({ x, y }, r, style) {
    this.#add(svg("circle", { cx: x, cy: y, r }), style);
  }

  /** @param {Point[]} corners @param {Style} style */
  polygon(corners, style) {
    this.#add(svg("polygon", { points: corners.map(pair).join(" ") }), style);
  }

  /** @param {Box} box @param {number} rx @param {Style} style */
  box({ x, y, width, height }, rx, style) {
    this.#add(svg("rect", { x: x - width / 2, y: y - height / 2, width, height, rx }), style);
  }

  /** @param {Line[]} lines @param {Style} style */
  lines(lines, style) {
    this.#add(svg("path", { d: lines.map(pathOf).join("") }), style);
  }

  /** @param {string} text @param {Point} centre @param {TextStyle} style */
  text(text, { x, y }, style) {
    const font = { "font-size": style.size, "font-weight": style.weight ?? 600 };
    this.#add(svg("text", { x, y, dy: "0.35em", ...font }, text), style);
  }

  /** @param {SVGElement} shape @param {Style} style */
  #add(shape, { fill, line, width, dash, alpha, hasRoundEnds, role }) {
    const attributes = {
      "data-role": role,
      "fill": fill ? `var(--${fill})` : "none",
      "fill-opacity": alpha,
      "stroke": line && `var(--${line})`,
      "stroke-opacity": alpha,
      "stroke-width": width,
      "stroke-dasharray": dash,
      "stroke-linecap": hasRoundEnds && "round",
    };
    for (const [name, value] of Object.entries(attributes)) {
      if (value) shape.setAttribute(name, String(value));
    }
    this.element.append(shape);
  }
}
