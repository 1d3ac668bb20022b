// A scene's legend: as items of a list on the page, or painted at the foot of a picture.

/** @import { Point, Size, Surface } from "./types.mjs" */
/** @import { LegendEntry, Sample } from "./scene.mjs" */
/** @import { Theme } from "./theme.mjs" */
import { html, svg } from "../shared/elements.mjs";
import { paintBadge, paintLines, paintVertex } from "./shapes.mjs";
import { SvgSurface } from "./svg.mjs";

/** It is at most 30 pixels wide.
 * @param {Surface} surface @param {Sample} sample @param {Point} at */
function paintSample(surface, sample, { x, y }) {
  if ("edge" in sample) {
    return paintLines(surface, [{ from: { x: x - 12, y }, to: { x: x + 12, y } }], sample.edge);
  }
  const look = { ...sample.vertex, alpha: sample.vertex.faded ? 0.7 : 1 };
  paintVertex(surface, { x, y, r: look.ring || look.merged ? 5.5 : 7.5, look });
  if (look.tag) surface.text(look.tag, { x, y }, { size: 11, fill: "on-pale" });
  if (look.badge) paintBadge(surface, look.badge, { x: x + 6, y: y - 4 }, 5.8, look.alpha);
}

/** The same few entries come again and again. @extends {Map<string, HTMLElement>} */
export class LegendItems extends Map {
  /** @param {LegendEntry} entry @param {Theme} theme */
  of(entry, theme) {
    const key = JSON.stringify(entry);
    if (!this.has(key)) {
      const [surface, isEdge] = [new SvgSurface(theme), "edge" in entry];
      paintSample(surface, entry, { x: isEdge ? 15 : 11, y: 11 });
      const box = {
        viewBox: `0 0 ${isEdge ? 30 : 24} 22`,
        height: "1.55em",
        "aria-hidden": "true",
      };
      this.set(key, html("li", {}, svg("svg", box, surface.element), entry.label));
    }
    return this.get(key);
  }
}

/**
 * Split items into rows that are at most `room` wide.
 * @template Item
 * @param {Item[]} items @param {(item: Item) => number} widthOf @param {number} room
 */
export function wrap(items, widthOf, room) {
  /** @type {Item[][]} */
  const rows = [];
  let used = Infinity;
  for (const item of items) {
    if (used + widthOf(item) > room) [rows[rows.length], used] = [[], 0];
    rows[rows.length - 1].push(item);
    used += widthOf(item);
  }
  return rows;
}

/**
 * Paint the legend at the foot of a picture, in letters of this size. Return where it starts.
 * @param {Surface} surface @param {LegendEntry[]} legend @param {Size} picture @param {number} size
 */
export function paintLegend(surface, legend, { width, height }, size) {
  /** @param {LegendEntry} entry */
  const widthOf = ({ label }) => surface.theme.width(label, size, 400) + 52;
  const rows = wrap(legend, widthOf, width);
  const style = { size, fill: "ink", weight: 400, isLeftAligned: true };
  const top = height - 28 * rows.length;
  rows.forEach((row, i) => {
    let x = 0;
    const y = top + 28 * i + 14;
    for (const entry of row) {
      paintSample(surface, entry, { x: x + 16, y });
      surface.text(entry.label, { x: x + 32, y }, style);
      x += widthOf(entry);
    }
  });
  return top;
}
