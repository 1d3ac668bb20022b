// The table of roles: how each meaning of a vertex or an edge looks, wherever a graph is drawn.
// Every role has its own shape, outline, badge or dash as well as a colour of colours.css.

/** @import { Merged, Style } from "./types.mjs" */
import { cross, polygons } from "./figures.mjs";

/**
 * @typedef {object} VertexParts
 * @property {string} [words] What the legend says, unless the picture has its own words.
 * @property {keyof SHAPES} [shape] A circle if there is none.
 * @property {string} [text] The colour of the name.
 * @property {number} [scale]
 * @property {Style} [ring]
 * @property {keyof BADGES} [badge]
 * @property {boolean} [isKey] What the picture is about. It is drawn on top, and always named.
 * @property {boolean} [faded] No longer in the graph. It is drawn behind all that is.
 *
 * @typedef {Style & VertexParts & { marked?: boolean, merged?: Merged, tag?: string,
 *   note?: string, value?: string }} VertexLook The scene adds the last five.
 * @typedef {Style & { width: number, core?: boolean, badge?: keyof BADGES }} EdgeLook
 *   An edge with a `core` is a double line.
 */

/** The number of corners, the angle of the first, and their distance from the centre in radii. */
export const SHAPES = {
  diamond: [4, 0, 1.42],
  square: [4, Math.PI / 4, 1.3],
  hexagon: [6, 0, 1.16],
  pentagon: [5, -Math.PI / 2, 1.22],
};

/** A disc with a letter, or with strokes. */
export const BADGES = {
  take: { fill: "take", glyph: polygons([[-0.45, 0], [-0.12, 0.35], [0.45, -0.3], [-0.12, 0.35]]) },
  drop: { fill: "ink", glyph: cross(0.35) },
  defer: { fill: "muted", glyph: "?" },
  fault: { fill: "fault", glyph: "!" },
};

export const TINTS = 8;
export const ADDED_DASH = [8, 7];
const FADED = { fill: "paper", line: "muted", scale: 0.72, faded: true };
const KEY = { isKey: true, line: "ink", width: 2 };
/** In What if, a vertex has the colour and the number of its subtree's size. */
const HEAT = { line: "ink", width: 1.2, text: "on-pale" };

/** A vertex has one of these: its state, unless it is marked. @type {Record<string, VertexLook>} */
export const VERTEX_ROLES = {
  present: { fill: "vertex", line: "ink", width: 1.5 },
  receded: { fill: "vertex", line: "soft", text: "muted", width: 1.3 },
  taken: {
    ...FADED,
    fill: "pale-take",
    line: "take",
    alpha: 0.6,
    badge: "take",
    words: "taken earlier",
  },
  dropped: { ...FADED, alpha: 0.38, dash: [1.5, 3], words: "dropped earlier" },
  later: { ...FADED, alpha: 0.3, badge: "defer", words: "counted, decided later" },
  waiting: { ...FADED, fill: "vertex", alpha: 0.6, words: "in a waiting component" },
  chosen: { ...KEY, shape: "diamond", fill: "chosen", text: "on-strong" },
  support: { ...KEY, shape: "hexagon", fill: "support", text: "on-pale" },
  other: { ...KEY, shape: "pentagon", fill: "other", text: "on-pale" },
  set: { fill: "take", text: "on-strong", width: 2, badge: "take", words: "in the set" },
  focus: { ...KEY, shape: "square", fill: "focus", text: "on-strong" },
  "heat-0": { ...HEAT, fill: "heat-0", text: "on-heat" },
  "heat-1": { ...HEAT, fill: "heat-1" },
  "heat-2": { ...HEAT, fill: "heat-2" },
  "heat-3": { ...HEAT, fill: "heat-3" },
  "heat-4": { ...HEAT, fill: "heat-4", text: "on-heat" },
  unfinished: { fill: "paper", line: "muted", width: 1.2, dash: [2, 2] },
};

/** These are added to whatever look the vertex has. @type {Record<string, VertexLook>} */
export const VERTEX_EXTRAS = {
  made: { ...KEY, shape: "diamond" },
  default: { ring: { line: "ink", dash: [6, 4] } },
  candidate: { ring: { line: "ink", dash: [0.1, 5], hasRoundEnds: true } },
  take: { badge: "take" },
  drop: { badge: "drop" },
  defer: { badge: "defer" },
  picked: { ring: { line: "focus" } },
  fault: { ring: { line: "fault" }, badge: "fault" },
};

/** @type {Record<string, EdgeLook>} */
export const EDGE_ROLES = {
  gone: { line: "soft", width: 1, alpha: 0.13 },
  receded: { line: "soft", width: 1.1, alpha: 0.75 },
  present: { line: "muted", width: 1.3 },
  origin: { line: "other", width: 4, dash: [0.1, 8], hasRoundEnds: true },
  half: { line: "focus", width: 2.2 },
  strong: { line: "ink", width: 2.4 },
  clique: { line: "band", width: 6 },
  cycle: { line: "band", width: 6, core: true },
  culprit: { line: "chosen", width: 6, core: true },
  new: { line: "focus", width: 3, dash: ADDED_DASH },
  missing: { line: "fault", width: 4.5, dash: [0.1, 8], hasRoundEnds: true },
  lost: { line: "soft", width: 1.2, dash: [1.5, 3] },
  removed: { line: "muted", width: 1.6, dash: [1.5, 3], badge: "drop" },
  selected: { line: "focus", width: 6 },
};
