// The votes as bars, with a second round under the first. It needs class/poll.css.

import { html } from "../shared/elements.mjs";
import { total } from "./poll.mjs";

const ROUNDS = ["First vote", "Second vote"];

/**
 * @param {string[]} names Of the choices or the vertices.
 * @param {number[][]} tallies As in `poll.question`.
 * @param {{ right?: number[], most?: number }} options With `most`, only so many of the options that
 *   got votes are listed, the most popular first. The `right` ones get a tick.
 */
export function tallyTable(names, tallies, { right = [], most } = {}) {
  const peak = (/** @type {number} */ i) => Math.max(...tallies.map((tally) => tally[i]));
  let listed = [...names.keys()];
  if (most) listed = listed.filter(peak).sort((a, b) => peak(b) - peak(a)).slice(0, most);
  const longest = Math.max(1, ...listed.map(peak));
  const rows = listed.map((i) => {
    const bars = tallies.map((tally, round) => {
      const bar = html("span", { style: `width: ${(80 * tally[i]) / longest}%` });
      return html("div", { class: `round-${round}` }, bar, String(tally[i]));
    });
    const name = html("th", { scope: "row" }, right.includes(i) ? "✓ " : "", names[i]);
    return html("tr", {}, name, html("td", {}, ...bars));
  });
  const keys = tallies.map((tally, round) => {
    const words = `${tallies.length > 1 ? ROUNDS[round] : "Votes"}: ${total(tally)}`;
    return html("div", { class: `round-${round}` }, html("span"), words);
  });
  const caption = html("caption", {}, ...keys);
  return html("table", { class: "tally", "data-testid": "mislab-tally" }, caption, ...rows);
}
