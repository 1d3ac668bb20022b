// Labels beside vertices. None covers another label or a vertex: one with no room is left out,
// and the vertex's tooltip still gives it.

/** @import { Box, Edge, Point, Size, Surface } from "./types.mjs" */
/** @import { Geometry } from "./geometry.mjs" */
/** @import { Disc } from "./shapes.mjs" */
import { rounded } from "./figures.mjs";
import { clamp } from "./geometry.mjs";
import { reach } from "./shapes.mjs";

/** @typedef {{ text: string, fill: string, boxed?: boolean }} Words */
/** @typedef {Words & { v: number, disc: Disc }} Label */

const LABEL_SIZE = 14.5;
/** Below, above, right, left, then the diagonals. */
const SIDES = [[0, 1], [0, -1], [1, 0], [-1, 0], [1, 1], [-1, 1], [1, -1], [-1, -1]];

/** @type {(a: Box, b: Box) => boolean} */
const overlap = (a, b) =>
  Math.abs(a.x - b.x) < (a.width + b.width) / 2 && Math.abs(a.y - b.y) < (a.height + b.height) / 2;

/** @param {Box} box @param {Disc} disc */
function touches(box, disc) {
  const dx = Math.max(Math.abs(disc.x - box.x) - box.width / 2, 0);
  const dy = Math.max(Math.abs(disc.y - box.y) - box.height / 2, 0);
  return Math.hypot(dx, dy) < reach(disc);
}

/**
 * The boxes around its vertex that a label could take inside the picture. First come those on the
 * sides where none of these edges leaves the vertex and no badge sits.
 * @param {Label} label @param {Size} size @param {Edge[]} edges @param {Geometry} geometry
 */
function boxesAround({ v, disc }, { width, height }, edges, geometry) {
  const ends = edges.filter((edge) => edge.includes(v))
    .flatMap(([a, b]) => geometry.points.get(a + b - v) ?? []);
  const angles = ends.map((end) => Math.atan2(end.y - disc.y, end.x - disc.x));
  if (disc.look.badge || disc.look.tag) angles.push(-Math.PI / 2);
  /** @param {number[]} side */
  const blocked = ([right, down]) =>
    angles.filter((angle) => Math.cos(angle - Math.atan2(down, right)) > 0.65).length;
  const sides = SIDES.toSorted((a, b) => blocked(a) - blocked(b));
  return [1.5, 8].flatMap((gap) =>
    sides.flatMap(([right, down]) => {
      const away = (reach(disc) + gap) / Math.hypot(right, down);
      const [x, y] = [disc.x + right * (away + width / 2), disc.y + down * (away + height / 2)];
      // Above or below its vertex, a label may slide sideways to stay in the picture.
      const slid = clamp(x, width / 2, geometry.width - width / 2);
      const fitsAcross = right ? slid === x : Math.abs(slid - x) < width / 2;
      const fitsDown = y > height / 2 && y < geometry.height - height / 2;
      return fitsAcross && fitsDown ? [{ x: slid, y, width, height }] : [];
    })
  );
}

/**
 * Place and paint the labels. The last is the most important, and is placed first.
 * @param {Surface} surface @param {Label[]} labels @param {Disc[]} discs
 * @param {Edge[]} highlighted @param {Geometry} geometry
 */
export function paintLabels(surface, labels, discs, highlighted, geometry) {
  const size = geometry.radius < 11 ? LABEL_SIZE - 3 : LABEL_SIZE;
  const marked = discs.filter((disc) => disc.look.marked);
  /** @type {(Box & { label: Label })[]} */
  const placed = [];
  for (const label of labels.toReversed()) {
    const boxes = boxesAround(label, sizeOf(surface, label, size), highlighted, geometry);
    /** @param {Disc[]} obstacles */
    const clearOf = (obstacles) =>
      boxes.find((box) =>
        !placed.some((other) => overlap(box, other)) && !obstacles.some((d) => touches(box, d))
      );
    // In a crowd, what the picture is about may cover vertices that it is not about.
    const box = clearOf(discs) ?? (label.disc.look.isKey && clearOf(marked));
    if (box) placed.unshift({ ...box, label });
  }
  for (const box of placed) {
    paintWords(surface, box.label, box, size, box.label.disc.look.faded ? 0.6 : 1);
  }
}

/** @param {Surface} surface @param {Words} words @param {number} size */
function sizeOf({ theme }, { text, boxed }, size) {
  return { width: theme.width(text, size) + (boxed ? 10 : 4), height: size + 4 };
}

/** Words on a patch of paper, so that they can be read over edges.
 * @param {Surface} surface @param {Words} words @param {Point} centre */
export function paintWords(surface, words, centre, size = LABEL_SIZE, alpha = 1) {
  const box = { ...centre, ...sizeOf(surface, words, size) };
  const line = words.boxed ? "muted" : undefined;
  surface.path(rounded(box, 4), { fill: "paper", line, alpha: 0.85 });
  surface.text(words.text, box, { size, fill: words.fill, alpha });
}
