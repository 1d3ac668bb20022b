// Small figures as SVG path data, which a canvas paints too.

/** @import { Box } from "./types.mjs" */
/** @typedef {(x: number, y: number, r: number) => string} Figure */

/** A coordinate, short enough for a small file. @param {number} value */
export const short = (value) => Math.round(value * 100) / 100;

/** @type {Figure} */
export const circle = (x, y, r) =>
  `M${short(x - r)} ${short(y)}a${short(r)} ${short(r)} 0 1 1 0 .01z`;

/**
 * @param {number[][][]} strokes The points of each, about the origin and for a radius of 1.
 * @returns {Figure}
 */
export const polygons = (...strokes) => (x, y, r) =>
  strokes.map((points) =>
    `M${points.map(([a, b]) => `${short(x + a * r)} ${short(y + b * r)}`).join(" ")}z`
  ).join("");

/** Corners at equal angles from the `first` on. Their distances, in radii, take turns.
 * @param {number} count @param {number} first @param {number[]} reaches */
export const regular = (count, first, ...reaches) =>
  polygons(Array.from({ length: count }, (_, i) => {
    const [angle, reach] = [first + (2 * Math.PI * i) / count, reaches[i % reaches.length]];
    return [reach * Math.cos(angle), reach * Math.sin(angle)];
  }));

/** @param {number} a How far each arm reaches across and down. */
export const cross = (a) => polygons([[-a, -a], [a, a]], [[-a, a], [a, -a]]);

/** @param {Box} box @param {number} r That of its corners. */
export function rounded({ x, y, width, height }, r) {
  const [across, down, arc] = [width - 2 * r, height - 2 * r, `a${r} ${r} 0 0 1`];
  return `M${x - across / 2} ${y - height / 2}h${across}${arc} ${r} ${r}v${down}` +
    `${arc} ${-r} ${r}h${-across}${arc} ${-r} ${-r}v${-down}${arc} ${r} ${-r}z`;
}
