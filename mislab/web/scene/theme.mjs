// The colours and the font of an element, in the light or the dark theme of colours.css.

const ruler = /** @type {OffscreenCanvasRenderingContext2D} */ (
  new OffscreenCanvas(1, 1).getContext("2d")
);
const system = matchMedia("(prefers-color-scheme: dark)");
/** Text is measured at this size, and then scaled. */
export const FONT_SIZE = 64;

/**
 * Give the element Streamlit's theme, or in a saved page the system's. Return whether it changed.
 * @param {HTMLElement | SVGElement} element
 */
export function readTheme(element) {
  const background = getComputedStyle(element).getPropertyValue("--st-background-color");
  // A canvas gives any colour back as #rrggbb.
  ruler.fillStyle = background || (system.matches ? "black" : "white");
  const [red, green, blue] = [1, 3, 5].map((i) => parseInt(`${ruler.fillStyle}`.substr(i, 2), 16));
  const before = element.dataset.theme;
  element.dataset.theme = red + green + blue < 384 ? "dark" : "light";
  return element.dataset.theme !== before;
}

/** Read the theme again whenever the system's changes. @param {SVGElement} element */
export function followTheme(element) {
  const reference = new WeakRef(element);
  system.addEventListener("change", () => {
    const living = reference.deref();
    if (living) readTheme(living);
  });
}

/** It remembers its answers, so a change of theme or font needs a new one. */
export class Theme {
  /** @type {Record<string, string>} */
  #colours = {};
  /** @type {Map<string, number>} */
  #widths = new Map();

  /** @param {Element} element */
  constructor(element) {
    this.style = getComputedStyle(element);
    this.family = this.style.fontFamily;
  }

  /** @param {string} name */
  colour(name) {
    return this.#colours[name] ??= this.style.getPropertyValue(`--${name}`);
  }

  /** @param {number} size */
  font(size, weight = 600) {
    return `${weight} ${size}px ${this.family}`;
  }

  /** @param {string} text @param {number} size */
  width(text, size, weight = 600) {
    const key = `${weight} ${text}`;
    if (!this.#widths.has(key)) {
      ruler.font = this.font(FONT_SIZE, weight);
      this.#widths.set(key, ruler.measureText(text).width / FONT_SIZE);
    }
    return Number(this.#widths.get(key)) * size;
  }
}
