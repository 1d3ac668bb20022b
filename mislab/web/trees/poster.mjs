// Trees for a slide. One that fits is a close-up, with "drop" or "take" on every edge. A larger one
// is a map, with those labels from the root down for as far as there is room.

/** @import { Progress, TreeDrawing } from "./drawing.mjs" */
/** @import { Outline } from "./outline.mjs" */
/** @import { Label, Shape } from "./shapes.mjs" */
/** @import { Area } from "../saving/slide.mjs" */
/** @import { Theme } from "../scene/theme.mjs" */
/** @import { Box, Size } from "../scene/types.mjs" */
import { Slide, takeTop } from "../saving/slide.mjs";
import { wrap } from "../scene/legend.mjs";
import { MapCamera } from "./camera.mjs";
import { closeUp } from "./close-up.mjs";
import { glyph, KINDS, kindsOnMaps } from "./kinds.mjs";
import { paint } from "./shapes.mjs";
import { counted } from "./tree-view.mjs";

/**
 * @typedef {Progress & { tree: Outline, isCut?: boolean }} TreeAtStep A cut tree lacks its future.
 * @typedef {object} Panel
 * @property {string} title
 * @property {string} count
 * @property {Outline} tree
 * @property {{ node: number, text: string } | null} landmark
 */

/** A close-up is tried at these magnifications, and is given up where its labels get too small. */
const UNITS = [2, 1.7, 1.4, 1.25, 1.1, 1, 0.9, 0.8, 0.7, 0.6, 0.52, 0.46];
const LEAST_UNIT = 0.9;
/** A low area does not get the largest letters. */
const HEIGHT_PER_UNIT = 240;
const MAP_UNIT = 1.3;
const MAP_LABEL = 17;
const LEGEND = { size: 20, row: 30, rows: 2 };
/** The opacity of what the search has yet to reach. */
const FAINT = 0.4;
/** What a caption and a legend leave of a slide. */
const LEAST_ROOM = { width: 1216, height: 480 };
const SIDES = "At each branching, the left branch drops a vertex and the right branch takes it.";

/**
 * @param {Outline} whole
 * @param {number | null} step The last that is known, or null after the search.
 * @returns {TreeAtStep}
 */
export function atStep(whole, step, hidesFuture = false) {
  if (step === null) return { tree: whole, current: null, reached: whole.size - 1 };
  const tree = hidesFuture ? whole.until(step) : whole;
  return { tree, current: whole.nodeAt(step), reached: tree.reachedBy(step), isCut: hidesFuture };
}

/** Whether every edge gets its label on a slide. @param {TreeAtStep} shown @param {Theme} theme */
export const fitsWhole = (shown, theme) => Boolean(closeUps([shown], LEAST_ROOM, theme));

/**
 * @param {TreeAtStep} shown @param {boolean} hasCaption @param {Theme} theme
 * @param {boolean} isNear Whether only the path to the current node is drawn.
 */
export function treeSlide(shown, hasCaption, theme, isNear = false) {
  const { tree, current, reached, isCut } = shown;
  const slide = new Slide(theme);
  const count = `${counted(tree.branches, "branching")}${isCut ? " so far" : ""}`;
  const title = `${isNear ? "A part of a" : "A"} search tree with ${count}`;
  const sentences = [
    tree.branches > 0 && SIDES,
    current !== null && "The ring marks the current node.",
    !isCut && reached < tree.size - 1 && "The search has not reached the pale part yet.",
  ];
  if (hasCaption) slide.writeCaption({ title, text: sentences.filter(Boolean).join(" ") });
  const area = aboveLegend(slide);
  const drawing = isNear
    ? closeUp({ ...shown, ...area, theme, unit: 1.4 }, current ?? 0)
    : drawingsOf([shown], area, theme)[0];
  paint(slide.part(area), shapesOf(drawing, shown));
  paintKinds(slide, [drawing]);
  return slide.finish(title);
}

/** A tree in a part of a slide, under its count.
 * @param {Slide} slide @param {TreeAtStep} shown @param {Area} room */
export function paintTree(slide, shown, room) {
  const area = { ...room };
  const count = `${counted(shown.tree.branches, "branching")} ${shown.isCut ? "so far" : "in all"}`;
  takeTop(area, slide.write(`Search tree: ${count}`, area, { size: 20, weight: 700 }));
  paint(slide.part(area), shapesOf(drawingsOf([shown], area, slide.theme)[0], shown));
}

/** Whole trees side by side, at one scale.
 * @param {Panel[]} panels @param {boolean} hasCaption @param {Theme} theme */
export function poster(panels, hasCaption, theme) {
  const slide = new Slide(theme);
  if (hasCaption) slide.writeCaption({ title: "Search trees of the same graph", text: SIDES });
  const area = aboveLegend(slide);
  const [gap, head] = [32, panels.some(({ landmark }) => landmark) ? 104 : 80];
  const width = Math.floor((area.width + gap) / panels.length - gap);
  const trees = panels.map(({ tree }) => atStep(tree, null));
  const drawings = drawingsOf(trees, { width, height: area.height - head }, theme);
  panels.forEach(({ title, count, landmark }, i) => {
    const left = area.left + i * (width + gap);
    if (i) slide.path(`M${left - gap / 2} ${area.top + 8}v${area.height - 8}`, { line: "rule" });
    const half = slide.part({ left, top: area.top + head });
    /** @type {(text: string, y: number, size: number, weight: number, fill: string) => void} */
    const write = (text, y, most, weight, fill) => {
      const size = Math.min(most, Math.floor(width / theme.width(text, 1, weight)));
      half.text(text, { x: width / 2, y: y - head }, { size, weight, fill });
    };
    write(title, 24, 28, 700, "ink");
    write(count, 57, 24, 400, "ink");
    if (landmark) write(`The ring marks where ${landmark.text}`, 86, 18, 400, "muted");
    const ring = landmark ? drawings[i].ring(landmark.node, "ink") : [];
    paint(half, shapesOf(drawings[i], trees[i], ring));
  });
  paintKinds(slide, drawings);
  return slide.finish(panels.map(({ title, count }) => `${title}: ${count}`).join("; "));
}

/** @param {Slide} slide @returns {Area} */
const aboveLegend = ({ area }) => ({
  ...area,
  height: Math.floor(area.height + 16 - LEGEND.rows * LEGEND.row),
});

/** @param {TreeAtStep[]} trees @param {Size} size @param {Theme} theme @returns {TreeDrawing[]} */
function drawingsOf(trees, { width, height }, theme) {
  // In company, even its own, a map fills its box.
  const company = trees.map(({ tree }) => tree);
  return closeUps(trees, { width, height }, theme) ??
    company.map((tree) =>
      new MapCamera(company).draw({ tree, width, height, theme, unit: MAP_UNIT })
    );
}

/** All the trees whole and equally large, if they fit.
 * @param {TreeAtStep[]} trees @param {Size} size @param {Theme} theme */
function closeUps(trees, size, theme) {
  for (const unit of UNITS.filter((unit) => unit <= size.height / HEIGHT_PER_UNIT)) {
    const drawings = trees.map((shown) => closeUp({ ...shown, ...size, theme, unit }, 0));
    const fits = drawings.every(({ tree, nodes, view }) =>
      nodes.length === tree.size && view.unit >= LEAST_UNIT && view.unit === drawings[0].view.unit
    );
    if (fits) return drawings;
  }
  return null;
}

/** @param {TreeDrawing} drawing */
const isMap = (drawing) => !("labels" in drawing);

/** @param {TreeDrawing} drawing @param {TreeAtStep} shown @param {Shape[]} marks */
function shapesOf(drawing, shown, marks = []) {
  const { tree, reached } = shown;
  /** @param {Shape} shape */
  const faint = (shape) => ({ ...shape, alpha: (shape.alpha ?? 1) * FAINT });
  const frontier = drawing.view.left + tree.leavesBefore[reached + 1] * drawing.view.slot;
  const fringe = drawing.fringe().flatMap((shape) => {
    const all = "cells" in shape ? shape.cells : [];
    /** Each cell is three numbers, of which the first is its left. @param {boolean} isReached */
    const cells = (isReached) => all.filter((_, i) => all[i - i % 3] <= frontier === isReached);
    return [{ ...shape, cells: cells(true) }, faint({ ...shape, cells: cells(false) })];
  });
  return [
    ...fringe.filter((shape) => "cells" in shape && shape.cells.length),
    ...reached < tree.size - 1 ? drawing.limbs().map(faint) : [],
    ...drawing.limbs(reached),
    ...marks,
    ...drawing.overlay(shown),
    ...isMap(drawing) ? mapLabels(drawing, reached) : [],
  ];
}

/**
 * The labels of a map, above the middles of their edges. A branching gets both or neither, and only
 * if they cover no node and no other label.
 * @param {TreeDrawing} drawing @param {number} reached
 * @returns {Label[]}
 */
function mapLabels(drawing, reached) {
  const { tree, view: { theme } } = drawing;
  /** @type {Box[]} */
  const taken = drawing.marked.map((node) => {
    const side = 2 * drawing.radius(node);
    return { x: drawing.x(node), y: drawing.y(node), width: side, height: side };
  });
  /** @type {(a: Box, b: Box) => boolean} */
  const overlap = (a, b) =>
    2 * Math.abs(a.x - b.x) < a.width + b.width && 2 * Math.abs(a.y - b.y) < a.height + b.height;
  const labels = [];
  const queue = [0];
  for (const node of queue) {
    const children = tree.children(node);
    const boxes = (tree.vertex[node] ? children : []).map((child) => {
      const text = tree.edgeLabel(child);
      const [x, y] = [drawing.x(node), drawing.y(node)];
      const [across, down] = [drawing.x(child) - x, drawing.y(child) - y];
      const size = { width: theme.width(text, MAP_LABEL) + 6, height: MAP_LABEL + 2 };
      // A label that is wider than its edge moves outwards, and leaves room for a ring.
      const aside = Math.max(Math.abs(across), size.width + 3 * drawing.radius(node) + 14) / 2;
      const height = y + 0.39 * down - 0.8 * MAP_LABEL;
      const place = { x: x + (child === node + 1 ? -aside : aside), y: height };
      return { ...size, ...place, text, fill: child > reached ? "muted" : "ink" };
    });
    const isInside = (/** @type {Box} */ { x, width }) =>
      x > width / 2 && x < drawing.view.width - width / 2;
    const isFree = boxes.every((box) => isInside(box) && !taken.some((it) => overlap(box, it)));
    if (node && !isFree) continue;
    taken.push(...boxes);
    for (const { x, y, text, fill } of boxes) {
      labels.push({ x, y, text, fill, size: MAP_LABEL, halo: 5 });
    }
    const isWide = (/** @type {number} */ child) =>
      tree.leavesBelow(child) * drawing.view.slot > 7 * MAP_LABEL;
    // Between low rows, it would be unclear which edge a label belongs to.
    if (drawing.view.row > 2 * MAP_LABEL) queue.push(...children.filter(isWide));
  }
  return labels;
}

/** The legend, at the foot of the slide. @param {Slide} slide @param {TreeDrawing[]} drawings */
function paintKinds(slide, drawings) {
  const { area, theme } = slide;
  const drawn = drawings.flatMap((drawing) => [
    ...drawing.marked.map((node) => drawing.kindOf(node)),
    ...isMap(drawing) ? kindsOnMaps([drawing.tree]) : [],
  ]);
  /** @param {string} kind */
  const widthOf = (kind) => theme.width(KINDS[kind].label, LEGEND.size, 400) + 52;
  const rows = wrap(Object.keys(KINDS).filter((kind) => drawn.includes(kind)), widthOf, area.width);
  rows.forEach((row, i) => {
    const y = area.top + area.height + 16 - (rows.length - i - 0.5) * LEGEND.row;
    let x = area.left + (area.width - row.reduce((sum, kind) => sum + widthOf(kind), 0)) / 2 + 20;
    for (const kind of row) {
      const label = { text: KINDS[kind].label, x: x + 18, y, size: LEGEND.size, weight: 400 };
      paint(slide, [glyph(kind, x, y, 8), { ...label, fill: "ink", isLeftAligned: true }]);
      x += widthOf(kind);
    }
  });
}
