// The back end for a canvas, of graphs and of trees.

/** @import { Line, Point, Size, Style, TextStyle } from "./types.mjs" */
/** @import { Theme } from "./theme.mjs" */
import { FONT_SIZE } from "./theme.mjs";

export class CanvasSurface {
  /** @param {HTMLCanvasElement | OffscreenCanvas} canvas @param {Theme} theme */
  constructor(canvas, theme) {
    this.context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
    this.theme = theme;
  }

  /** Make the canvas a blank picture of this size, with `ratio` pixels to a unit.
   * @param {Size} size @param {number} ratio */
  clear(size, ratio) {
    const { context, context: { canvas } } = this;
    const [width, height] = [size.width, size.height].map((side) => Math.round(side * ratio));
    // A canvas is slow to resize.
    if (canvas.width !== width || canvas.height !== height) {
      Object.assign(canvas, { width, height });
    }
    context.setTransform(width / size.width, 0, 0, height / size.height, 0, 0);
    context.clearRect(0, 0, size.width, size.height);
    return this;
  }

  /** @param {Point} centre @param {number} radius @param {Style} style */
  circle({ x, y }, radius, style) {
    this.#use(style);
    this.context.beginPath();
    this.context.arc(x, y, radius, 0, 2 * Math.PI);
    if (style.fill) this.context.fill();
    if (style.line) this.context.stroke();
  }

  /** @param {string} d @param {Style} style */
  path(d, style) {
    const path = new Path2D(d);
    this.#use(style);
    if (style.fill) this.context.fill(path);
    if (style.line) this.context.stroke(path);
  }

  /** @param {number[]} cells @param {Style} style */
  cells(cells, style) {
    this.#use(style);
    for (let i = 0; i < cells.length; i += 3) {
      this.context.fillRect(cells[i], cells[i + 1], 1, cells[i + 2] - cells[i + 1]);
    }
  }

  /** @param {Line[]} lines @param {Style} style */
  lines(lines, style) {
    const { context } = this;
    this.#use(style);
    // Many short paths are drawn much faster than one long one, unless the lines are hairlines.
    const isOnePath = !style.dash && context.lineWidth * context.getTransform().a <= 1;
    lines.forEach(({ from, to, control }, i) => {
      if (!isOnePath || i === 0) context.beginPath();
      context.moveTo(from.x, from.y);
      if (control) context.quadraticCurveTo(control.x, control.y, to.x, to.y);
      else context.lineTo(to.x, to.y);
      if (!isOnePath || i === lines.length - 1) context.stroke();
    });
  }

  /** @param {string} text @param {Point} at @param {TextStyle} style */
  text(text, { x, y }, style) {
    const { context } = this;
    const [scale, halo] = [style.size / FONT_SIZE, style.halo ?? 0];
    this.#use(halo ? { ...style, line: "paper", width: halo / scale, hasRoundEnds: true } : style);
    // A change of font is slow, so there is one size, which is scaled.
    context.font = this.theme.font(FONT_SIZE, style.weight);
    context.textAlign = style.isLeftAligned ? "left" : "center";
    context.save();
    context.transform(scale, 0, 0, scale, x, y);
    if (halo) context.strokeText(text, 0, 0.35 * FONT_SIZE);
    context.fillText(text, 0, 0.35 * FONT_SIZE);
    context.restore();
  }

  /** @param {Style} style */
  #use({ fill, line, width = 1, dash = [], alpha = 1, hasRoundEnds }) {
    const { context, theme } = this;
    context.globalAlpha = alpha;
    if (fill) context.fillStyle = theme.colour(fill);
    if (!line) return;
    context.strokeStyle = theme.colour(line);
    context.lineWidth = width;
    context.lineCap = hasRoundEnds ? "round" : "butt";
    context.lineJoin = hasRoundEnds ? "round" : "miter";
    context.setLineDash(dash);
  }
}
