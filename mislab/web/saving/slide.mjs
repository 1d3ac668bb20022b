// A 16:9 slide as SVG that needs nothing outside itself: its paper, its caption and its file.

/** @import { Size } from "../scene/types.mjs" */
import { wrap } from "../scene/legend.mjs";
import { SvgSurface } from "../scene/svg.mjs";
import { Theme } from "../scene/theme.mjs";
import { svg } from "../shared/elements.mjs";

/**
 * @typedef {{ title: string, text: string }} Caption A line break in the text begins a paragraph.
 * @typedef {Size & { left: number, top: number }} Area
 * @typedef {{ size: number, weight: number }} Font
 */

export const SLIDE = { width: 1280, height: 720, margin: 32 };
/** Every system has one of these, and their letters are equally wide, so measurements hold. */
const FONT = "Arial, Helvetica, 'Liberation Sans', sans-serif";
const LINE_HEIGHT = 1.3;
const TITLE = { size: 34, weight: 700 };
const TEXT = { size: 22, weight: 400 };
const SMALLEST_TEXT = 9;

/** The element's colours, with the font of a file. @param {Element} element */
export const fileTheme = (element) => Object.assign(new Theme(element), { family: FONT });

export class Slide extends SvgSurface {
  /** What the caption and the legend have left free. @type {Area} */
  area = {
    left: SLIDE.margin,
    top: SLIDE.margin,
    width: SLIDE.width - 2 * SLIDE.margin,
    height: SLIDE.height - 2 * SLIDE.margin,
  };

  /** @param {Theme} theme from `fileTheme` */
  constructor(theme) {
    super(theme, true);
    this.path(`M0 0H${SLIDE.width}V${SLIDE.height}H0z`, { fill: "paper" });
  }

  /** Write a caption at the top of the free area, and take its room from that.
   * @param {Caption} caption */
  writeCaption({ title, text }) {
    const { area } = this;
    if (title) takeTop(area, this.write(title, { ...area, height: 90 }, TITLE) + 6);
    if (text) takeTop(area, this.write(text, { ...area, height: 120 }, TEXT) + 6);
  }

  /**
   * Write paragraphs, in smaller letters if they would not fit. Return the height that they take.
   * @param {string} text @param {Area} area @param {Font} font
   * @returns {number}
   */
  write(text, area, { size, weight }) {
    const widthOf = (/** @type {string} */ word) => this.theme.width(`${word} `, size, weight);
    const words = text.split("\n").map((paragraph) => paragraph.split(/\s+/).filter(Boolean));
    const paragraphs = words.map((each) => wrap(each, widthOf, area.width));
    const [line, gap] = [LINE_HEIGHT * size, 0.4 * size];
    const height = paragraphs.flat().length * line + (paragraphs.length - 1) * gap;
    const fits = height <= area.height && words.flat().every((word) => widthOf(word) <= area.width);
    if (!fits && size > SMALLEST_TEXT) return this.write(text, area, { size: size - 1, weight });
    const style = { size, weight, fill: "ink", isLeftAligned: true };
    let y = area.top - line / 2;
    for (const rows of paragraphs) {
      for (const row of rows) this.text(row.join(" "), { x: area.left, y: y += line }, style);
      y += gap;
    }
    return height;
  }

  /**
   * A surface of its own, which begins at a corner of the slide and may be magnified.
   * @param {{ left: number, top: number }} corner
   */
  part({ left, top }, scale = 1) {
    const part = new SvgSurface(this.theme, true);
    this.place(part.element, { left, top }, scale);
    return part;
  }

  /** @param {SVGElement} group @param {{ left: number, top: number }} corner */
  place(group, { left, top }, scale = 1) {
    const [x, y, factor] = [left, top, scale].map((number) => Number(number.toFixed(3)));
    group.setAttribute("transform", `translate(${x} ${y}) scale(${factor})`);
    this.element.append(group);
  }

  /** @param {string} title What a screen reader calls the picture. */
  finish(title) {
    const { width, height } = SLIDE;
    const page = { width, height, viewBox: `0 0 ${width} ${height}`, role: "img" };
    const picture = svg("svg", { ...page, "font-family": FONT, "text-anchor": "middle" });
    picture.append(svg("title", {}, title), ...this.element.children);
    return picture;
  }
}

/** @param {Area} area @param {number} height */
export function takeTop(area, height) {
  area.top += height;
  area.height -= height;
}

/** The text of its file. A name may hold characters that XML cannot. @param {Element} picture */
export const markupOf = (picture) =>
  new XMLSerializer().serializeToString(picture).replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, " ");
