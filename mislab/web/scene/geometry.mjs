// Where the vertices are in a picture, how large they can be, and how the edges run.

/** @import { Edge, Line, Place, Point, Size } from "./types.mjs" */
/** @import { Names } from "./names.mjs" */

export const LARGEST_RADIUS = 19;
/** The radius as a share of the gap between vertices. `from` so many vertices on it falls, so that
 * the edges can be seen between them, but not below the radius that a name of three digits needs. */
const SHARE = { most: 0.39, least: 0.26, from: 40 };
const NAMED_RADIUS = 10.6;
/** Above this many vertices, edges are not bent around the vertices in their way. */
const MOST_VERTICES_FOR_BENDS = 90;

/** @type {(value: number, low: number, high: number) => number} */
export const clamp = (value, low, high) => Math.min(Math.max(value, low), high);

/** @type {(a: Point, b: Point) => number} */
export const distance = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);

/** A number that only this edge has, whichever end comes first. @param {Edge} edge */
export const edgeKey = ([u, v]) => ((u + v) * (u + v + 1)) / 2 + Math.min(u, v);

/** The smallest box around the points. @param {Point[]} points */
export function extent(points) {
  const [xs, ys] = [points.map(({ x }) => x), points.map(({ y }) => y)];
  const [left, top] = [Math.min(...xs), Math.min(...ys)];
  const [width, height] = [Math.max(...xs) - left, Math.max(...ys) - top];
  return { x: left + width / 2, y: top + height / 2, width, height };
}

/**
 * Whether the points spread alike in all directions, as they do if a rotation keeps them. A half
 * turn does not count, since stretching keeps that symmetry. As in graphs/planar.py.
 * @param {Point[]} points
 */
export function isSymmetric(points) {
  /** @param {(point: Point) => number} term */
  const mean = (term) => points.reduce((sum, point) => sum + term(point), 0) / points.length;
  const [a, b] = [mean(({ x }) => x), mean(({ y }) => y)];
  const [across, down] = [mean(({ x }) => (x - a) ** 2), mean(({ y }) => (y - b) ** 2)];
  const slant = mean(({ x, y }) => (x - a) * (y - b));
  return Math.hypot(across - down, 2 * slant) < 0.005 * (across + down);
}

/**
 * The points, centred in a picture and scaled to fill it.
 * @template {Point} P
 * @param {P[]} points
 * @param {Size} size
 * @param {{ margin: number, stretch?: number, most?: number }} limits One axis is scaled at most
 *   `stretch` times as much as the other, and neither by more than `most`. A symmetric drawing is
 *   not stretched.
 * @returns {P[]}
 */
export function fitted(points, { width, height }, { margin, stretch = 1, most = Infinity }) {
  if (isSymmetric(points)) stretch = 1;
  const box = extent(points);
  const across = Math.max(width - 2 * margin, 1e-3) / (box.width || 1e-9);
  const down = Math.max(height - 2 * margin, 1e-3) / (box.height || 1e-9);
  return points.map((point) => ({
    ...point,
    x: width / 2 + (point.x - box.x) * Math.min(across, stretch * down, most),
    y: height / 2 + (point.y - box.y) * Math.min(down, stretch * across, most),
  }));
}

/** The share of the way along a line at which a point lies, and how far to its side.
 * @param {Point} point @param {Line} line */
export function beside({ x, y }, { from, to }) {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const length = Math.sqrt(dx * dx + dy * dy) || 1e-9;
  const along = ((x - from.x) * dx + (y - from.y) * dy) / length ** 2;
  return { along, aside: ((y - from.y) * dx - (x - from.x) * dy) / length, length };
}

/** How far a point lies to the side of a line that bulges by `bend` in its middle.
 * @param {{ along: number, aside: number }} point @param {number} bend */
const offCurve = ({ along, aside }, bend) => Math.abs(aside - 4 * bend * along * (1 - along));

/** The index of the least distance, if that is within reach.
 * @param {number[]} distances @param {number} reach */
function nearest(distances, reach) {
  const least = distances.reduce((a, b) => Math.min(a, b), Infinity);
  return least <= reach ? distances.indexOf(least) : null;
}

export class Geometry {
  /** @type {Map<number, Line & { bend: number }>} */
  #lines = new Map();

  /** @param {Place[]} places @param {Size} size @param {Names} names */
  constructor(places, { width, height }, names) {
    this.points = new Map(places.map(({ id, x, y }) => [id, { x, y }]));
    this.width = width;
    this.height = height;
    this.names = names;
    /** Whether so many names are long that all go beside their vertices. */
    this.wordy = places.filter(({ id }) => names.of(id).length > 5).length > places.length / 3;
    this.gap = typicalGap(places);
    const share = clamp(SHARE.most - (places.length - SHARE.from) / 400, SHARE.least, SHARE.most);
    const radius = clamp(NAMED_RADIUS, share * this.gap, SHARE.most * this.gap);
    this.radius = clamp(radius, 3, this.wordy ? 13 : LARGEST_RADIUS);
  }

  /** The lines of those edges whose ends are both in the picture. @param {Edge[]} edges */
  lines(edges) {
    return edges.map((edge) => this.#lines.get(edgeKey(edge)) ?? this.#route(edge))
      .filter((line) => line !== null);
  }

  /** The nearest vertex, if the point is at most `reach` outside it.
   * @param {Point} point @param {number} reach */
  vertexNear(point, reach, among = [...this.points.keys()]) {
    const centres = among.map((v) => this.points.get(v) ?? { x: Infinity, y: Infinity });
    const index = nearest(centres.map((centre) => distance(point, centre)), this.radius + reach);
    return index === null ? null : among[index];
  }

  /** The index of the nearest edge, if that is within reach.
   * @param {Point} point @param {number} reach @param {Edge[]} edges */
  edgeNear(point, reach, edges) {
    const distances = this.lines(edges).map((line) => {
      const at = beside(point, line);
      if (at.along > 0 && at.along < 1) return offCurve(at, line.bend);
      return distance(point, at.along > 0 ? line.to : line.from);
    });
    return nearest(distances, reach);
  }

  /** @param {Edge} edge */
  #route(edge) {
    const [from, to] = [this.points.get(Math.min(...edge)), this.points.get(Math.max(...edge))];
    if (!from || !to) return null;
    const bend = this.points.size > MOST_VERTICES_FOR_BENDS ? 0 : this.#bend({ from, to });
    const lift = bend && (2 * bend) / distance(from, to);
    const x = (from.x + to.x) / 2 - (to.y - from.y) * lift;
    const y = (from.y + to.y) / 2 + (to.x - from.x) * lift;
    const line = { from, to, bend, control: bend ? { x, y } : undefined };
    this.#lines.set(edgeKey(edge), line);
    return line;
  }

  /** The least bulge that keeps a line from seeming to end at a third vertex. @param {Line} line */
  #bend(line) {
    const { radius } = this;
    const obstacles = [...this.points.values()].map((point) => beside(point, line))
      .filter(({ along }) => along > 0.02 && along < 0.98);
    /** @param {number} bend */
    const clearance = (bend) => Math.min(radius * 1.3, ...obstacles.map((o) => offCurve(o, bend)));
    if (clearance(0) > 1.05 * radius) return 0;
    return [0, 0.5, -0.5, 1, -1, 1.5, -1.5, 2, -2].map((step) => step * radius)
      .reduce((kept, bend) => clearance(bend) > clearance(kept) + radius / 4 ? bend : kept);
  }
}

/** The distance to the nearest other point, for all but the most crowded few.
 * @param {Point[]} all */
function typicalGap(all) {
  const gaps = all.map((a) => {
    let least = Infinity;
    for (const b of all) if (a !== b) least = Math.min(least, (a.x - b.x) ** 2 + (a.y - b.y) ** 2);
    return Math.sqrt(least);
  });
  return gaps.sort((a, b) => a - b)[Math.floor(gaps.length / 12)] ?? Infinity;
}
