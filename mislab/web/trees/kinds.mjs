// The kinds of node: how each is drawn and named, in every tree and every legend.

/** @import { Outline } from "./outline.mjs" */
/** @import { Figure } from "../scene/figures.mjs" */
/** @import { Theme } from "../scene/theme.mjs" */
/** @import { Path } from "./shapes.mjs" */
import { circle, cross, polygons, regular, short } from "../scene/figures.mjs";
import { SvgSurface } from "../scene/svg.mjs";
import { html, svg } from "../shared/elements.mjs";
import { paint } from "./shapes.mjs";

const square = regular(4, Math.PI / 4, 1.27);
const star = regular(10, -Math.PI / 2, 1.45, 0.62);
const triangle = polygons([[0, -0.75], [1.2, 0.75], [-1.2, 0.75]]);
const halves = polygons(
  [[-1.1, -0.9], [-0.15, -0.9], [-0.15, 0.9], [-1.1, 0.9]],
  [[1.1, -0.9], [0.15, -0.9], [0.15, 0.9], [1.1, 0.9]],
);
const dash = polygons([[-0.7, 0], [0.7, 0]]);
/** @type {Figure} */
const dot = (x, y, r) => circle(x, y, 0.7 * r);
/** A ring around a disc. The ring's inner circle runs backwards, which leaves it open.
 * @type {Figure} */
const bullseye = (x, y, r) => {
  // A smaller one would be a blur.
  if (r < 3.5) return circle(x, y, r);
  const inner = short(0.8 * r);
  const hole = `M${short(x - inner)} ${short(y + 0.01)}a${inner} ${inner} 0 1 0 0-.01z`;
  return circle(x, y, 1.15 * r) + hole + circle(x, y, 0.48 * r);
};
/** @type {Figure} */
const ring = (x, y, r) => circle(x, y, 0.85 * r);
/** @type {Figure} */
const ellipsis = (x, y, r) =>
  [-0.85, 0, 0.85].map((at) => circle(x + at * r, y, 0.28 * r)).join("");
/** @type {Figure} */
const questionMark = (x, y, r) => {
  const half = short(r / 2);
  return `M${x - half} ${y - half}a${half} ${half} 0 1 1 ${half} ${half}v${r / 4}M${x} ${y + r}z`;
};

/**
 * In the order of a legend. A figure with a `stroke`, a share of its radius, is hollow.
 * None is a diamond, which in a graph is the branching vertex, however it was chosen.
 * @type {Record<string, { label: string, figure: Figure, colour: string, stroke?: number }>}
 */
export const KINDS = {
  targeted: { label: "targeted", figure: bullseye, colour: "chosen" },
  fallback: { label: "fallback", figure: ring, colour: "muted", stroke: 0.22 },
  yours: { label: "your choice", figure: square, colour: "focus" },
  branch: { label: "branching", figure: dot, colour: "muted" },
  split: { label: "split", figure: halves, colour: "tint-0" },
  prune: { label: "pruned", figure: cross(0.7), colour: "muted", stroke: 0.27 },
  best: { label: "new best", figure: star, colour: "take" },
  "part-best": { label: "best of a component", figure: star, colour: "take", stroke: 0.22 },
  skip: { label: "skipped", figure: dash, colour: "muted", stroke: 0.27 },
  ask: { label: "to choose", figure: questionMark, colour: "muted", stroke: 0.27 },
  open: { label: "not finished", figure: ellipsis, colour: "muted" },
  collapsed: { label: "subtree and its nodes", figure: triangle, colour: "muted", stroke: 0.09 },
};

/**
 * @param {string} kind
 * @param {number} x
 * @param {number} y
 * @param {number} r
 * @returns {Path}
 */
export function glyph(kind, x, y, r) {
  const { figure, colour, stroke } = KINDS[kind];
  const d = figure(x, y, r);
  if (!stroke) return { d, fill: colour };
  return { d, line: colour, width: Math.max(1, Math.round(2 * stroke * r) / 2) };
}

/** The kinds that can be made out on the maps of these trees. @param {Outline[]} trees */
export function kindsOnMaps(trees) {
  // In larger trees, the leaves are too close together for glyphs.
  const isSmall = trees.every((tree) => tree.leaves <= 80);
  const kinds = isSmall ? Object.keys(KINDS) : ["targeted", "fallback", "split", "best"];
  return kinds.filter((kind) => trees.some((tree) => tree.count(kind)));
}

/** The items of a legend. @param {string[]} kinds @param {Theme} theme */
export function legendItems(kinds, theme) {
  const box = { viewBox: "-8 -8 16 16", width: "1.15em", height: "1.15em", "aria-hidden": "true" };
  return Object.keys(KINDS).filter((kind) => kinds.includes(kind)).map((kind) => {
    const icon = new SvgSurface(theme);
    paint(icon, [glyph(kind, 0, 0, 5.5)]);
    return html("li", {}, svg("svg", box, icon.element), KINDS[kind].label);
  });
}
