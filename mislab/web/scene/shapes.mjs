// Paints one vertex, badge, tag or layer of edges, in a picture or in its legend.

/** @import { Line, Point, Style, Surface } from "./types.mjs" */
/** @import { EdgeLook, VertexLook } from "./roles.mjs" */
import { regular, rounded } from "./figures.mjs";
import { clamp } from "./geometry.mjs";
import { BADGES, SHAPES } from "./roles.mjs";

/** @typedef {Point & { r: number, look: VertexLook }} Disc A vertex as it is painted. */

/** How far a vertex reaches from its centre. @param {Disc} disc */
export function reach({ r, look }) {
  const body = (r + (look.merged ? 3 : 0)) * (look.shape ? SHAPES[look.shape][2] : 1);
  return body + (look.ring ? clamp(r / 3, 3.5, 5.5) : 0);
}

/** @param {Surface} surface @param {Disc} disc */
export function paintVertex(surface, disc) {
  const { r, look: { fill, line = "ink", shape, alpha = 1, dash, merged, ring, role } } = disc;
  const width = Math.min(disc.look.width ?? 1.2, r / 4);
  /** @param {number} radius @param {Style} style */
  const outline = (radius, style) => {
    if (!shape) return surface.circle(disc, radius, style);
    const [count, first, length] = SHAPES[shape];
    surface.path(regular(count, first, length)(disc.x, disc.y, radius), style);
  };
  if (!shape && alpha === 1 && !dash && !merged && !ring) {
    // Two discs are drawn sooner than a disc and its outline.
    outline(r + width / 2, { fill: line });
    return outline(r - width / 2, { fill, role });
  }
  // Edges must not shine through a faded vertex.
  if (alpha < 1) outline(r, { fill: "paper" });
  if (merged) outline(r + 3, { line, width, dash, alpha });
  outline(r, { fill, line, width, dash, alpha, role });
  if (!ring) return;
  const dashes = ring.dash?.map((length) => length * clamp(r / 14, 0.55, 1));
  surface.circle(disc, reach(disc), { ...ring, width: Math.min(2.4, r / 4), dash: dashes, alpha });
}

/** The badge at the upper right, and the group's tag at the upper left.
 * @param {Surface} surface @param {Disc} disc */
export function paintCorners(surface, { x, y, r, look: { badge, tag, faded } }) {
  const offset = r * 0.9;
  if (badge) {
    const centre = { x: x + offset, y: y - offset };
    paintBadge(surface, badge, centre, clamp(r * 0.48, 3, 9), faded ? 0.5 : 1);
  }
  if (tag && r >= 5) {
    const size = clamp(r * 0.65, 8.5, 12);
    const [width, height] = [size * (0.5 + 0.68 * tag.length), size * 1.15];
    const box = { x: x - offset, y: y - offset - size * 0.28, width, height };
    surface.path(rounded(box, 3), { fill: "ink" });
    surface.text(tag, box, { size, fill: "paper", weight: 700 });
  }
}

/** @param {Surface} surface @param {keyof BADGES} badge @param {Point} at @param {number} r */
export function paintBadge(surface, badge, at, r, alpha = 1) {
  const { fill, glyph } = BADGES[badge];
  surface.circle(at, r, { fill, line: "paper", width: r / 5, alpha });
  if (typeof glyph === "string") {
    return surface.text(glyph, at, { size: r * 1.6, fill: "paper", weight: 700, alpha });
  }
  surface.path(glyph(at.x, at.y, r), { line: "paper", width: r / 4, hasRoundEnds: true, alpha });
}

/** @param {Surface} surface @param {Line[]} lines @param {EdgeLook} look */
export function paintLines(surface, lines, look) {
  surface.lines(lines, look);
  if (look.core) surface.lines(lines, { dash: look.dash, line: "paper", width: look.width / 3.5 });
}
