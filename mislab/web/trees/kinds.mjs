// The kinds of node: how each is drawn and named, in every tree and every legend.

/** @import { Outline } from "./outline.mjs" */
/** @import { Figure, Path } from "./shapes.mjs" */
import { html, svg } from "../shared/elements.mjs";
import { asSvg, circle, polygons, short } from "./shapes.mjs";

const diamond = polygons([[0, -1.25], [1.25, 0], [0, 1.25], [-1.25, 0]]);
const square = polygons([[-0.9, -0.9], [0.9, -0.9], [0.9, 0.9], [-0.9, 0.9]]);
const triangle = polygons([[0, -0.75], [1.2, 0.75], [-1.2, 0.75]]);
const star = polygons(Array.from({ length: 10 }, (_, i) => {
  const reach = i % 2 ? 0.62 : 1.45;
  return [reach * Math.sin(i * Math.PI / 5), -reach * Math.cos(i * Math.PI / 5)];
}));
const halves = polygons(
  [[-1.1, -0.9], [-0.15, -0.9], [-0.15, 0.9], [-1.1, 0.9]],
  [[1.1, -0.9], [0.15, -0.9], [0.15, 0.9], [1.1, 0.9]],
);
const cross = polygons([[-0.7, -0.7], [0.7, 0.7]], [[-0.7, 0.7], [0.7, -0.7]]);
const dash = polygons([[-0.7, 0], [0.7, 0]]);
/** @type {Figure} */
const dot = (x, y, r) => circle(x, y, 0.7 * r);
/** @type {Figure} */
const questionMark = (x, y, r) => {
  const half = short(r / 2);
  return `M${x - half} ${y - half}a${half} ${half} 0 1 1 ${half} ${half}v${r / 4}M${x} ${y + r}z`;
};

/**
 * In the order of a legend. A figure with a `stroke`, a share of its radius, is hollow.
 * @type {Record<string, { label: string, figure: Figure, colour: string, stroke?: number }>}
 */
export const KINDS = {
  targeted: { label: "targeted", figure: diamond, colour: "chosen" },
  fallback: { label: "fallback", figure: diamond, colour: "muted", stroke: 0.22 },
  yours: { label: "your choice", figure: square, colour: "focus" },
  branch: { label: "branching", figure: dot, colour: "muted" },
  split: { label: "split", figure: halves, colour: "tint-0" },
  prune: { label: "pruned", figure: cross, colour: "muted", stroke: 0.27 },
  best: { label: "new best", figure: star, colour: "take" },
  "part-best": { label: "best of a part", figure: star, colour: "take", stroke: 0.22 },
  skip: { label: "skipped", figure: dash, colour: "muted", stroke: 0.27 },
  ask: { label: "to choose", figure: questionMark, colour: "muted", stroke: 0.27 },
  open: { label: "not finished", figure: dot, colour: "soft", stroke: 0.22 },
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
  const width = stroke ? Math.max(1, Math.round(2 * stroke * r) / 2) : 0;
  return { d: figure(x, y, r), colour, width };
}

/** The kinds that can be made out on the maps of these trees. @param {Outline[]} trees */
export function kindsOnMaps(trees) {
  // In larger trees, the leaves are too close together for glyphs.
  const isSmall = trees.every((tree) => tree.leaves <= 80);
  const kinds = isSmall ? Object.keys(KINDS) : ["targeted", "fallback", "split", "best"];
  return kinds.filter((kind) => trees.some((tree) => tree.count(kind)));
}

/** The items of a legend, in the colours of where they are put. @param {string[]} kinds */
export function legendItems(kinds) {
  const box = { viewBox: "-8 -8 16 16", width: "1.15em", height: "1.15em", "aria-hidden": "true" };
  return Object.keys(KINDS).filter((kind) => kinds.includes(kind)).map((kind) => {
    const icon = asSvg([glyph(kind, 0, 0, 5.5)], (name) => `var(--${name})`);
    return html("li", {}, svg("svg", box, ...icon), KINDS[kind].label);
  });
}
