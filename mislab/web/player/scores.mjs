// The table that takes the close-up's place at the end of You choose.

import { html } from "../shared/elements.mjs";

/** @typedef {{ name: string, branches: number, text: string, yours: boolean }} Score */

/** One bar of branchings for each contestant. @param {Score[]} scores */
export function scoreTable(scores) {
  const most = Math.max(1, ...scores.map((score) => score.branches));
  const rows = scores.map(({ name, branches, text, yours }) =>
    html(
      "tr",
      { class: yours ? "yours" : "" },
      html("th", { scope: "row" }, name),
      html("td", {}, html("span", { style: `width: ${(50 * branches) / most}%` }), text),
    )
  );
  const caption = html("caption", {}, "Branchings needed (fewer is better)");
  return html("table", { "data-testid": "mislab-scores" }, caption, ...rows);
}
