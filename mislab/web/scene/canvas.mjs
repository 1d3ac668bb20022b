// The painter's back end for a canvas.

/** @import { Box, Line, Point, Style, TextStyle } from "./types.mjs" */
/** @import { Theme } from "./theme.mjs" */
import { FONT_SIZE } from "./theme.mjs";

export class CanvasSurface {
  /** @param {HTMLCanvasElement | OffscreenCanvas} canvas @param {Theme} theme */
  constructor(canvas, theme) {
    this.context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
    this.theme = theme;
  }

  /** @param {Point} centre @param {number} radius @param {Style} style */
  circle({ x, y }, radius, style) {
    this.#paint(style, () => this.context.arc(x, y, radius, 0, 2 * Math.PI));
  }

  /** @param {Point[]} corners @param {Style} style */
  polygon(corners, style) {
    this.#paint(style, () => {
      for (const { x, y } of corners) this.context.lineTo(x, y);
      this.context.closePath();
    });
  }

  /** @param {Box} box @param {number} cornerRadius @param {Style} style */
  box({ x, y, width, height }, cornerRadius, style) {
    const [left, top] = [x - width / 2, y - height / 2];
    this.#paint(style, () => this.context.roundRect(left, top, width, height, cornerRadius));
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

  /** @param {string} text @param {Point} centre @param {TextStyle} style */
  text(text, { x, y }, style) {
    const { context } = this;
    this.#use(style);
    // A change of font is slow, so there is one size, which is scaled.
    context.font = this.theme.font(FONT_SIZE, style.weight);
    context.textAlign = "center";
    context.save();
    context.transform(style.size / FONT_SIZE, 0, 0, style.size / FONT_SIZE, x, y);
    context.fillText(text, 0, 0.35 * FONT_SIZE);
    context.restore();
  }

  /** @param {Style} style @param {() => void} trace Adds the outline to the path. */
  #paint(style, trace) {
    this.#use(style);
    this.context.beginPath();
    trace();
    if (style.fill) this.context.fill();
    if (style.line) this.context.stroke();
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
    context.setLineDash(dash);
  }
}
