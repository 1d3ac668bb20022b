// The table under a caption of the strategy `scored`: a row for each of the best few vertices.

import { html } from "../shared/elements.mjs";
import { mention } from "./frame.mjs";

/**
 * @typedef {object} Ranking
 * @property {string[]} headings The parts of a score, and last the sum.
 * @property {number[]} vertices
 * @property {string[][]} rows
 * @property {number | null} decisive The part by which the first vertex leads most.
 */

/**
 * @param {Ranking} ranking
 * @param {(text: string) => (Node | string)[]} rich Turns a text's vertices into their chips.
 */
export function rankingTable({ headings, vertices, rows, decisive }, rich) {
  const head = headings.map((heading) => html("th", { scope: "col" }, heading));
  const body = rows.map((row, rank) => {
    const cells = row.map((points, part) =>
      html("td", {}, !rank && part === decisive ? html("mark", {}, points) : points)
    );
    return html("tr", {}, html("th", { scope: "row" }, ...rich(mention(vertices[rank]))), ...cells);
  });
  const attributes = { class: "ranking", "data-testid": "mislab-ranking" };
  return html("table", attributes, html("tr", {}, html("td"), ...head), ...body);
}
