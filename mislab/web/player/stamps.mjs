// Parts of a picture that most steps leave as they are. Each is painted once, and then copied.

/** @typedef {{ x: number, y: number, width: number, height: number }} Box */

export class Stamps {
  /** @type {Map<string, { image: ImageBitmap, box: Box, result: unknown }>} */
  #made = new Map();
  #easel = new OffscreenCanvas(1, 1);

  /** @param {number} ratio The canvas's pixels to one unit of the picture. */
  constructor(ratio) {
    this.ratio = ratio;
  }

  /**
   * Copy what `paint` paints, which must stay inside the box and depend on nothing but the key.
   * @template Result
   * @param {CanvasRenderingContext2D} context
   * @param {string} key
   * @param {Box} box
   * @param {(context: OffscreenCanvasRenderingContext2D) => Result} paint
   */
  press(context, key, box, paint) {
    const stamp = this.#made.get(key) ?? this.#make(box, paint);
    this.#made.set(key, stamp);
    const { x, y, width, height } = stamp.box;
    context.imageSmoothingEnabled = false;
    context.drawImage(stamp.image, x, y, width, height);
    return /** @type {Result} */ (stamp.result);
  }

  /**
   * The stamp covers whole pixels, so a copy is as sharp as the original.
   * @param {Box} box
   * @param {(context: OffscreenCanvasRenderingContext2D) => unknown} paint
   */
  #make(box, paint) {
    const { ratio } = this;
    const [left, top] = [box.x, box.y].map((edge) => Math.floor(edge * ratio));
    const [width, height] = [box.width, box.height].map((size) => Math.ceil(size * ratio) + 1);
    const canvas = Object.assign(this.#easel, { width, height });
    const context = /** @type {OffscreenCanvasRenderingContext2D} */ (canvas.getContext("2d"));
    context.setTransform(ratio, 0, 0, ratio, -left, -top);
    const whole = { x: left / ratio, y: top / ratio, width: width / ratio, height: height / ratio };
    const result = paint(context);
    return { image: canvas.transferToImageBitmap(), box: whole, result };
  }
}
