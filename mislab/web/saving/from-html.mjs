// HTML as SVG. The browser lays it out, and its boxes and lines of text are copied from there, so
// a chart or a table that is made of HTML needs no second drawing.

/** @import { Area, Slide } from "./slide.mjs" */
import { short } from "../scene/figures.mjs";
import { html, svg } from "../shared/elements.mjs";

const SIDES = /** @type {const} */ (["Top", "Right", "Bottom", "Left"]);
const DASHES = { dotted: "1 3", dashed: "4 3" };
const ruler = /** @type {OffscreenCanvasRenderingContext2D} */ (
  new OffscreenCanvas(1, 1).getContext("2d", { willReadFrequently: true })
);

/**
 * Copy HTML into an area of a slide, as large as it fits. Return the height that it takes.
 * @param {Slide} slide
 * @param {Node[]} content With the style element that it needs.
 * @param {Area} area
 * @param {number[]} widths It is laid out in the first of these that gives it the area's shape.
 */
export function copyHtml(slide, content, area, widths) {
  const { theme } = slide;
  const sheet = html("div", {}, ...content);
  sheet.style.cssText = `font: 16px/1.3 ${theme.family}; color: ${theme.colour("ink")}`;
  const host = html("div", { style: "all: initial; position: fixed; right: 200vw; top: 0" });
  host.attachShadow({ mode: "open" }).append(sheet);
  document.body.append(host);
  for (const width of widths) {
    sheet.style.width = `${width}px`;
    const isTooWide = sheet.scrollWidth > width;
    if (!isTooWide && sheet.scrollHeight * area.width <= width * area.height) break;
  }
  const { left, top } = sheet.getBoundingClientRect();
  const [width, height] = [sheet.scrollWidth, sheet.scrollHeight];
  const shapes = shapesOf(sheet, new DOMPoint(left, top), 1);
  host.remove();
  const scale = Math.min(area.width / width, area.height / height);
  const corner = { left: area.left + (area.width - scale * width) / 2, top: area.top };
  slide.place(svg("g", { "text-anchor": "start" }, ...shapes), corner, scale);
  return scale * height;
}

/**
 * @param {Element} element @param {DOMPoint} origin @param {number} opacity That of its parents.
 * @returns {SVGElement[]}
 */
function shapesOf(element, origin, opacity) {
  const style = getComputedStyle(element);
  if (style.display === "none") return [];
  opacity *= Number(style.opacity);
  const inner = [...element.childNodes].flatMap((child) => {
    if (child instanceof Element) return shapesOf(child, origin, opacity);
    if (!(child instanceof Text)) return [];
    const size = parseFloat(style.fontSize);
    const font = { "font-size": short(size), "font-weight": style.fontWeight };
    const fill = paintOf("fill", style.color, opacity);
    return linesOf(child).map(({ text, box }) => {
      const { x, y, height } = from(origin, box);
      const place = { x: short(x), y: short(y + height / 2 + 0.35 * size) };
      return svg("text", { ...place, ...font, ...fill }, text);
    });
  });
  return [...boxOf(from(origin, element.getBoundingClientRect()), style, opacity), ...inner];
}

/** @param {DOMPoint} origin @param {DOMRect} box */
const from = (origin, box) =>
  new DOMRect(box.x - origin.x, box.y - origin.y, box.width, box.height);

/** A box's background and borders.
 * @param {DOMRect} box @param {CSSStyleDeclaration} style @param {number} opacity */
function boxOf({ x, y, width, height }, style, opacity) {
  const pair = (/** @type {number[]} */ [across, down]) =>
    `${short(x + across * width)} ${short(y + down * height)}`;
  const corners = [[0, 0], [1, 0], [1, 1], [0, 1]];
  // A clip path that is a polygon in percentages gives the box its shape.
  const clip = [...style.clipPath.matchAll(/([\d.]+)(?:%|px) ([\d.]+)(?:%|px)/g)]
    .map(([, across, down]) => [Number(across) / 100, Number(down) / 100]);
  const d = `M${(clip.length ? clip : corners).map(pair).join("L")}z`;
  const fill = paintOf("fill", style.backgroundColor, opacity);
  const shapes = fill && width && height ? [svg("path", { d, ...fill })] : [];
  SIDES.forEach((side, i) => {
    const thickness = parseFloat(style[`border${side}Width`]);
    const stroke = thickness && paintOf("stroke", style[`border${side}Color`], opacity);
    if (!stroke) return;
    const dashes = Object(DASHES)[style[`border${side}Style`]] ?? "none";
    const line = { "stroke-width": thickness, "stroke-dasharray": dashes, ...stroke };
    shapes.push(svg("path", { d: `M${pair(corners[i])}L${pair(corners[(i + 1) % 4])}`, ...line }));
  });
  return shapes;
}

/** A text as the browser has broken it into lines. @param {Text} node */
function linesOf(node) {
  /** @type {{ text: string, box: DOMRect }[]} */
  const lines = [];
  const range = new Range();
  for (const { 0: letter, index } of node.data.matchAll(/\S[\s\u00ad]*/gu)) {
    range.setStart(node, index);
    range.setEnd(node, index + letter.replace(/[\s\u00ad]+$/, "").length);
    // After a hyphenated line, the first box is that of the hyphen.
    const [box, last] = [[...range.getClientRects()].at(-1), lines.at(-1)];
    if (!box) continue;
    if (last && Math.abs(last.box.bottom - box.bottom) < box.height / 2) {
      last.text += letter;
      last.box.x = Math.min(last.box.x, box.x);
    } else lines.push({ text: letter, box });
  }
  // A soft hyphen shows only at the end of a line.
  return lines.map(({ text, box }) => ({
    text: text.replace(/\u00ad$/, "-").replaceAll("\u00ad", "").trimEnd(),
    box,
  }));
}

/**
 * Any colour of CSS as the attributes that all programs read, or null if it is transparent.
 * @param {"fill" | "stroke"} use @param {string} colour @param {number} opacity
 */
function paintOf(use, colour, opacity) {
  ruler.clearRect(0, 0, 1, 1);
  ruler.fillStyle = colour;
  ruler.fillRect(0, 0, 1, 1);
  const [red, green, blue, alpha] = ruler.getImageData(0, 0, 1, 1).data;
  const share = (opacity * alpha / 255).toFixed(2);
  return alpha ? { [use]: `rgb(${red},${green},${blue})`, [`${use}-opacity`]: share } : null;
}
