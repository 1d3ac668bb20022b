// The one routine that draws a scene, on a canvas or as SVG. Sizes are in screen pixels, so zooming
// in makes room instead of magnifying.

/** @import { Box, Surface } from "./types.mjs" */
/** @import { Geometry } from "./geometry.mjs" */
/** @import { Label, Words } from "./labels.mjs" */
/** @import { VertexLook } from "./roles.mjs" */
/** @import { Layer, Scene } from "./scene.mjs" */
/** @import { Disc } from "./shapes.mjs" */
import { clamp } from "./geometry.mjs";
import { paintLabels, paintWords } from "./labels.mjs";
import { paintBadge, paintCorners, paintLines, paintVertex } from "./shapes.mjs";

/**
 * @typedef {(key: string, box: Box, paint: (surface: Surface) => void) => void} Stamp
 *   Copies what `paint` paints, which stays inside the box and depends on nothing but the key.
 * @typedef {Disc & { v: number, name: string, nameSize: number }} NamedDisc
 *   `nameSize` is 0 if the name does not fit inside.
 */

const SMALLEST_TEXT = 8.5;
const LONGEST_NAME = 20;
/** Among more merged vertices, only those that the picture is about say what they stand for. */
const MOST_SPELLED = 12;
/** More edges than this would fill the picture however faint they were, so they get thinner. */
const DENSE = 8000;

/** @param {Disc} disc */
const rank = ({ look }) => look.faded ? 0 : 1 + Number(!!look.marked) + Number(!!look.isKey);

/**
 * Paint the scene from back to front, so that nothing faint covers a highlight.
 * @param {Surface} surface @param {Scene} scene @param {Geometry} geometry @param {Stamp} [stamp]
 */
export function paint(surface, scene, geometry, stamp) {
  const discs = [...scene.looks].map(([v, look]) => discOf(v, look, surface, geometry))
    .sort((a, b) => rank(a) - rank(b));
  paintBackdrop(surface, scene, geometry, stamp);
  paintVertices(surface, discs.filter(({ look }) => look.faded), stamp);
  for (const layer of scene.highlights) paintEdges(surface, layer, geometry);
  for (const layer of scene.highlights) paintMiddles(surface, layer, geometry);
  paintVertices(surface, discs.filter(({ look }) => !look.faded), stamp);
  const spellsAll = discs.filter(({ look }) => look.merged).length <= MOST_SPELLED;
  const labels = discs.flatMap((disc) => labelsOf(disc, geometry, spellsAll).reverse());
  paintLabels(surface, labels, discs, scene.highlights.flatMap(({ edges }) => edges), geometry);
}

/** @type {(v: number, look: VertexLook, surface: Surface, geometry: Geometry) => NamedDisc} */
function discOf(v, look, { theme }, { points, radius, names, wordy }) {
  const { x, y } = points.get(v) ?? { x: NaN, y: NaN };
  // What the picture is about grows until its name fits, if that takes only a little.
  const grows = look.role === "chosen" || (look.isKey && look.marked && radius >= 8.5);
  const r = grows ? Math.max(radius, 11) : radius * (look.scale ?? 1);
  const name = look.value ?? names.of(v, LONGEST_NAME);
  const size = Math.min(r * 1.02, (17.2 * r) / theme.width(name, 10));
  const fits = (!wordy || look.value) && size >= Math.max(SMALLEST_TEXT, 0.55 * r);
  return { v, look, x, y, r, name, nameSize: fits ? Math.floor(size * 2) / 2 : 0 };
}

/** @type {(surface: Surface, scene: Scene, geometry: Geometry, stamp?: Stamp) => void} */
function paintBackdrop(surface, { backdrop, graph, looks }, geometry, stamp) {
  const { width, height } = geometry;
  /** @param {Surface} target @param {Layer} layer */
  const paintFaintly = (target, { look, edges }) => {
    // The more edges there are behind a highlight, the fainter each must be.
    const alpha = (look.alpha ?? 1) * clamp(Math.sqrt(300 / edges.length), 0.3, 1);
    const width = look.width * Math.min((DENSE / edges.length) ** 2, 1);
    paintEdges(target, { look: { ...look, alpha, width }, edges }, geometry);
  };
  backdrop.forEach((layer, i) => {
    if (!stamp || i > 0 || looks.size < graph.vertices.length) return paintFaintly(surface, layer);
    // The faintest edges are the same at every step if those that are left lie on top of them.
    const box = { x: width / 2, y: height / 2, width, height };
    stamp("edges", box, (target) => paintFaintly(target, { ...layer, edges: graph.edges }));
  });
}

/** @param {Surface} surface @param {Layer} layer @param {Geometry} geometry */
function paintEdges(surface, { look, edges }, geometry) {
  if (!edges.length) return;
  const crowding = look.core ? clamp(10 / edges.length, 0.7, 1) : 1;
  const width = look.width * crowding *
    clamp(Math.max(geometry.radius / 15, geometry.gap / 38), 0.55, 1);
  paintLines(surface, geometry.lines(edges), { ...look, width });
}

/** The badge or note in the middle of each edge.
 * @param {Surface} surface @param {Layer} layer @param {Geometry} geometry */
function paintMiddles(surface, { look: { badge }, edges, note }, geometry) {
  for (const { from, to, control } of badge || note ? geometry.lines(edges) : []) {
    const chord = { x: (from.x + to.x) / 2, y: (from.y + to.y) / 2 };
    const at = control ? { x: (chord.x + control.x) / 2, y: (chord.y + control.y) / 2 } : chord;
    if (badge) paintBadge(surface, badge, at, 9);
    if (note) paintWords(surface, { text: note, fill: "ink", boxed: true }, at);
  }
}

/** @param {Surface} surface @param {NamedDisc[]} discs @param {Stamp} [stamp] */
function paintVertices(surface, discs, stamp) {
  for (const disc of discs) {
    const { v, look, x, y, r } = disc;
    if (!stamp || look.marked) paintWithName(surface, disc);
    else {
      const box = { x, y, width: 2.8 * r + 10, height: 2.8 * r + 10 };
      stamp(`${v} ${look.role} ${Boolean(look.merged)}`, box, (target) => {
        paintWithName(target, disc);
        paintCorners(target, disc);
      });
    }
  }
  for (const disc of discs) if (!stamp || disc.look.marked) paintCorners(surface, disc);
}

/** @param {Surface} surface @param {NamedDisc} disc */
function paintWithName(surface, disc) {
  const { name, nameSize: size, look: { text = "ink", faded } } = disc;
  paintVertex(surface, disc);
  if (size) surface.text(name, disc, { size, fill: text, alpha: faded ? 0.42 : 1 });
}

/** What goes beside a vertex, the most important first.
 * @type {(disc: NamedDisc, geometry: Geometry, spellsAll: boolean) => Label[]} */
function labelsOf(disc, { names, wordy }, spellsAll) {
  const { v, look, r, name } = disc;
  /** @type {Words[]} */
  const labels = [];
  if (!disc.nameSize && (look.isKey || (r >= 8.5 && (wordy || name.length > 3)))) {
    labels.push({ text: name, fill: look.marked || look.role === "present" ? "ink" : "muted" });
  }
  if (look.value && wordy && !look.note && r >= 8.5) {
    labels.push({ text: names.of(v, LONGEST_NAME), fill: "ink" });
  }
  if (look.merged && !look.value && (look.isKey || (spellsAll && r >= 12))) {
    labels.push({ text: `= ${names.spell(look.merged.note, 10)}`, fill: "muted" });
  }
  if (look.note) labels.push({ text: look.note, fill: "ink", boxed: true });
  return labels.map((words) => ({ ...words, v, disc }));
}
