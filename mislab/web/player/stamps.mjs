// Parts of a picture that most steps leave as they are. Each is painted once, and then copied.

/** @import { Box, Surface } from "../scene/types.mjs" */
/** @import { Stamp } from "../scene/painter.mjs" */
/** @import { Theme } from "../scene/theme.mjs" */
import { CanvasSurface } from "../scene/canvas.mjs";

/** @typedef {[image: ImageBitmap, left: number, top: number, width: number, height: number]} Stamped */

export class Stamps {
  /** @type {Map<string, Stamped>} */
  #made = new Map();
  #easel = new OffscreenCanvas(1, 1);

  /** @param {number} ratio The canvas's pixels to one unit of the picture. */
  constructor(ratio) {
    this.ratio = ratio;
  }

  /** @param {CanvasSurface} surface @returns {Stamp} */
  on({ context, theme }) {
    context.imageSmoothingEnabled = false;
    return (key, box, paint) => {
      const stamp = this.#made.get(key) ?? this.#make(box, paint, theme);
      this.#made.set(key, stamp);
      context.globalAlpha = 1;
      context.drawImage(...stamp);
    };
  }

  /**
   * The stamp covers whole pixels, so a copy is as sharp as the original.
   * @param {Box} box @param {(surface: Surface) => void} paint
   * @param {Theme} theme
   * @returns {Stamped}
   */
  #make(box, paint, theme) {
    const { ratio } = this;
    const [left, top] = [box.x - box.width / 2, box.y - box.height / 2]
      .map((edge) => Math.floor(edge * ratio));
    const [width, height] = [box.width, box.height].map((size) => Math.ceil(size * ratio) + 1);
    const surface = new CanvasSurface(Object.assign(this.#easel, { width, height }), theme);
    surface.context.setTransform(ratio, 0, 0, ratio, -left, -top);
    paint(surface);
    const image = this.#easel.transferToImageBitmap();
    return [image, left / ratio, top / ratio, width / ratio, height / ratio];
  }
}
