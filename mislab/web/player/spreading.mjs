// Vertices move to make room. With the removed ones hidden, those that are left get the whole
// panel. In a large graph, they leave a corner to the inset.

/** @import { Edge, Graph, Mark, Place, Point, Size } from "../scene/types.mjs" */
import { clamp, fitted, isSymmetric } from "../scene/geometry.mjs";

/** Vertices keep their places until fewer than this share of those that were placed are left. */
const LEAST_SHARE = 0.7;
const MOST_REMEMBERED = 40;
const FILL = { margin: 0, stretch: Infinity };

export class Spreading {
  /** The arrangements made so far, so that stepping back shows each again. @type {Place[][]} */
  #made = [];

  /** @param {Graph} graph */
  constructor({ vertices, edges }) {
    /** The fixed places of all the vertices. */
    this.home = vertices;
    this.edges = edges;
  }

  /**
   * The vertices that are left, and any removed one that the step is about.
   * @param {{ view: { states: string }, marks: Mark[] }} picture
   */
  verticesOf({ view, marks }) {
    const marked = new Set(marks.flatMap((mark) => mark.vertices));
    const shown = this.home.filter(({ id }, i) => view.states[i] === "p" || marked.has(id));
    return new Set(shown.map(({ id }) => id));
  }

  /**
   * Places for these vertices, and perhaps for a few more. An answer that still fits is the very
   * same array as before.
   * @param {Set<number>} vertices
   * @param {Edge[]} added The edges that reductions have added.
   * @param {number} aspect The panel's width over its height.
   */
  places(vertices, added, aspect) {
    if (vertices.size === this.home.length) return this.home;
    const fitting = this.#made.find((places) =>
      (vertices.size >= LEAST_SHARE * places.length || vertices.size < 4) &&
      places.filter(({ id }) => vertices.has(id)).length === vertices.size
    );
    if (fitting || !vertices.size) return fitting ?? this.home;
    const left = this.home.filter(({ id }) => vertices.has(id));
    const start = fitted(left, { width: 3, height: 3 }, FILL);
    lowerStress(start, hopsAmong(start, [...this.edges, ...added]));
    const places = fitted(start, { width: aspect, height: 1 }, FILL);
    pushApart(places, aspect);
    this.#made = [...this.#made.slice(-MOST_REMEMBERED), places];
    return places;
  }
}

/**
 * The places, with none left in the corner of the panel that had the fewest.
 * @param {Place[]} places
 * @param {Size} panel
 * @param {Size} corner
 * @param {number} margin What stays free along the panel's border.
 * @returns {Place[]}
 */
export function clearCorner(places, panel, corner, margin) {
  // A grid or a symmetric drawing would lose more than it gains.
  const isGrid = new Set(places.map(({ x }) => Math.round(10 * x))).size <= places.length / 3;
  if (isGrid || isSymmetric(places)) return places;
  // From here on, the corner is at the origin, and the room inside the margin has a height of 1.
  const unit = panel.height - 2 * margin, aspect = (panel.width - 2 * margin) / unit;
  const free = { x: (corner.width - margin) / unit, y: (corner.height - margin) / unit };
  /** @param {Point} point */
  const isInside = ({ x, y }) => x < free.x && y < free.y;
  const inner = places.map(({ id, x, y }) => ({
    id,
    x: (x - margin) / unit,
    y: (y - margin) / unit,
  }));
  const mirrors = [[1, 0], [0, 0], [1, 1], [0, 1]].map(
    ([across, down]) => (/** @type {Place} */ { id, x, y }) => ({
      id,
      x: across ? aspect - x : x,
      y: down ? 1 - y : y,
    }),
  );
  const counts = mirrors.map((mirror) => inner.map(mirror).filter(isInside).length);
  if (counts.includes(0)) return places;
  const mirror = mirrors[counts.indexOf(Math.min(...counts))];
  // Each vertex moves away from the origin along its ray, so that all of the ray gets equally dense.
  const moved = inner.map(mirror).map(({ id, ...point }) => {
    const [x, y] = [Math.max(point.x, 1e-6), Math.max(point.y, 1e-6)];
    const [start, end] = [Math.min(free.x / x, free.y / y), Math.min(aspect / x, 1 / y)];
    const factor = Math.sqrt(start ** 2 + 1 - (start / end) ** 2);
    return { id, x: x * factor, y: y * factor };
  });
  pushApart(moved, aspect, (place) => {
    if (!isInside(place)) return;
    if (free.x - place.x < free.y - place.y) place.x = free.x;
    else place.y = free.y;
  }, 0.72);
  return moved.map(mirror).map(({ id, x, y }) => ({
    id,
    x: margin + x * unit,
    y: margin + y * unit,
  }));
}

/**
 * All distances, row by row. Separate components count as just far enough to stay apart.
 * @param {Place[]} places
 * @param {Edge[]} edges
 */
function hopsAmong(places, edges) {
  const numbers = new Map(places.map(({ id }, i) => [id, i]));
  const rows = places.map(() => /** @type {number[]} */ ([]));
  for (const [u, v] of edges) {
    const [i, j] = [numbers.get(u), numbers.get(v)];
    if (i === undefined || j === undefined) continue;
    rows[i].push(j);
    rows[j].push(i);
  }
  let longest = 0;
  const hops = places.map((_, source) => {
    const row = new Float32Array(places.length).fill(-1);
    const queue = [source];
    row[source] = 0;
    for (const i of queue) {
      longest = Math.max(longest, row[i]);
      for (const j of rows[i]) {
        if (row[j] >= 0) continue;
        row[j] = row[i] + 1;
        queue.push(j);
      }
    }
    return row;
  });
  return hops.map((row) => row.map((length) => (length < 0 ? longest / 2 + 1.5 : length)));
}

/**
 * Stress majorization, vertex by vertex. It starts from the fixed places, so left stays left.
 * @param {Place[]} places
 * @param {Float32Array[]} hops
 */
function lowerStress(places, hops) {
  for (let round = 0; round < roundsFor(places) && places.length > 1; round++) {
    places.forEach((a, i) => {
      let [x, y, total] = [0, 0, 0];
      for (let j = 0; j < places.length; j++) {
        if (j === i) continue;
        const b = places[j];
        const dx = a.x - b.x || 1e-3 * (i - j), dy = a.y - b.y || 1e-3 * (i - j);
        const weight = 1 / hops[i][j] ** 2, pull = hops[i][j] / Math.sqrt(dx * dx + dy * dy);
        x += weight * (b.x + dx * pull);
        y += weight * (b.y + dy * pull);
        total += weight;
      }
      [a.x, a.y] = [x / total, y / total];
    });
  }
}

/** Each round looks at every pair, and all of them should fit into a step. @param {Place[]} places */
const roundsFor = (places) => clamp(400_000 / places.length ** 2, 6, 50);

/**
 * Push apart the vertices that are too close, within a panel of height 1.
 * @param {Place[]} places
 * @param {number} aspect
 * @param {(place: Place) => void} [confine] Moves a vertex out of where none may be.
 * @param {number} share Of the distance at which the vertices would fill the panel.
 */
function pushApart(places, aspect, confine, share = 0.8) {
  const gap = Math.min(0.3, share * Math.sqrt(aspect / places.length));
  for (let round = 0; round < roundsFor(places); round++) {
    places.forEach((a, i) => {
      for (let j = 0; j < i; j++) {
        const b = places[j];
        const dx = a.x - b.x || 1e-4, dy = a.y - b.y || 1e-4;
        const push = (gap / Math.sqrt(dx * dx + dy * dy) - 1) / 2;
        if (push <= 0) continue;
        [a.x, a.y, b.x, b.y] = [a.x + dx * push, a.y + dy * push, b.x - dx * push, b.y - dy * push];
      }
      [a.x, a.y] = [clamp(a.x, 0, aspect), clamp(a.y, 0, 1)];
    });
    if (confine) places.forEach(confine);
  }
}
