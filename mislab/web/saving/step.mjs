// A step as a slide: its graph and legend, with the title above and the rest of the caption beside.

/** @import { Area, Caption } from "./slide.mjs" */
/** @import { Names } from "../scene/names.mjs" */
/** @import { Scene } from "../scene/scene.mjs" */
/** @import { Theme } from "../scene/theme.mjs" */
/** @import { Place } from "../scene/types.mjs" */
/** @import { Ranking } from "../player/ranking.mjs" */
/** @import { TreeAtStep } from "../trees/poster.mjs" */
import { rankingTable } from "../player/ranking.mjs";
import { fitted, Geometry } from "../scene/geometry.mjs";
import { paintLegend } from "../scene/legend.mjs";
import { paint } from "../scene/painter.mjs";
import { html } from "../shared/elements.mjs";
import { paintTree } from "../trees/poster.mjs";
import { copyHtml } from "./from-html.mjs";
import { Slide, takeTop } from "./slide.mjs";

/**
 * @typedef {{ scene: Scene, places: Place[], names: Names }} Drawn A graph, as it is on the screen.
 * @typedef {Caption & { ranking?: Ranking | null }} Words "{7}" stands for the name of vertex 7.
 * @typedef {{ shown: Words & { step: number }, graph: { scene: Scene, names: Names,
 *   places: Place[], geometry: Geometry | null } }} Showing What a player shows.
 */

const COLUMN = { width: 400, gap: 28, tree: 290 };
const LONGEST_NAME = 40;
/** The graph is magnified by the first of these at which its vertices stay large enough for names. */
const SCALES = [1.6, 1.4, 1.2, 1];
const LEAST_RADIUS = 13;
const LEGEND = { size: 15, scale: 1.3 };
const RANKING_STYLES = `
table { width: 100%; border-collapse: collapse; text-align: right; }
th, td { padding: 1px 0 1px 0.5em; }
[scope="col"] { border-bottom: 1px solid #8a94a3; font-size: 0.85em; font-weight: 400; vertical-align: bottom; }
mark, td:last-child { font-weight: 700; }
mark { background: #f7d74c; color: #14181f; }`;

/** Vertices that were dragged stay where they are. @param {Showing} player @returns {Drawn} */
export function drawnBy({ graph: { scene, names, places, geometry } }) {
  const points = geometry && [...geometry.points].map(([id, point]) => ({ id, ...point }));
  return { scene, names, places: points ?? places };
}

/**
 * @param {Drawn} drawn
 * @param {Words?} words
 * @param {Theme} theme
 * @param {TreeAtStep?} tree It stands above the words, as in the player.
 */
export function stepSlide(drawn, words, theme, tree = null) {
  const slide = new Slide(theme);
  const spell = (/** @type {string} */ text) => drawn.names.spell(text, LONGEST_NAME);
  const { area } = slide;
  if (words) slide.writeCaption({ title: spell(words.title), text: "" });
  const legend = slide.part({ left: area.left, top: 0 }, LEGEND.scale);
  const [width, height] = [area.width, area.top + area.height + 16].map((n) => n / LEGEND.scale);
  const bottom = paintLegend(legend, drawn.scene.legend, { width, height }, LEGEND.size);
  area.height = bottom * LEGEND.scale - area.top;
  if (words?.text || tree) {
    area.width -= COLUMN.width + COLUMN.gap;
    const column = { ...area, left: area.left + area.width + COLUMN.gap, width: COLUMN.width };
    if (tree) paintTree(slide, tree, { ...column, height: COLUMN.tree });
    takeTop(column, tree ? COLUMN.tree + 8 : 20);
    if (words) writeWords(slide, words, spell, column);
  }
  paintGraph(slide, drawn, area);
  return slide.finish(spell(words?.title || "A graph"));
}

/** @param {Slide} slide @param {Words} words @param {(text: string) => string} spell @param {Area} column */
function writeWords(slide, { text, ranking }, spell, column) {
  const room = { ...column, height: column.height * (ranking ? 0.6 : 1) - 12 };
  takeTop(column, slide.write(spell(text), room, { size: 25, weight: 400 }) + 12);
  if (!ranking) return;
  const table = rankingTable(ranking, (vertex) => [spell(vertex)]);
  copyHtml(slide, [html("style", {}, RANKING_STYLES), table], column, [380, 420, 460, 520]);
}

/** @param {Slide} slide @param {Drawn} drawn @param {Area} area */
function paintGraph(slide, { scene, places, names }, area) {
  for (const scale of SCALES) {
    const size = { width: area.width / scale, height: area.height / scale };
    const geometry = new Geometry(fitted(places, size, { margin: 36, stretch: 1.3 }), size, names);
    if (geometry.radius < LEAST_RADIUS && scale > 1) continue;
    return paint(slide.part(area, scale), scene, geometry);
  }
}
