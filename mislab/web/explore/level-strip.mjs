// The row of levels, with the student's best scores, which only the browser knows.

import { html } from "../shared/elements.mjs";
import { Stored } from "../shared/stored.mjs";

/**
 * @typedef {{ name: string, number: number, title: string, par: number, usual: number }} Level
 * @typedef {{ levels: Level[], current: string, score: number | null }} Data
 */

/** The fewest branchings so far, by the level's name. */
const bests = new Stored(
  "localStorage",
  "mislab-levels",
  /** @type {Record<string, number>} */ ({}),
);

/**
 * @param {Level} level
 * @param {number | undefined} best
 */
function standing({ par, usual }, best) {
  return `Par ${par} · max-degree ${usual} · your best ${best ?? "–"}`;
}

/** @param {import("../shared/mount.mjs").Component<Data>} component */
export default function mount({ parentElement, data, setTriggerValue }) {
  const { levels, current, score } = data;
  if (score !== null && !(bests.value[current] <= score)) {
    bests.value = { ...bests.value, [current]: score };
  }
  const strip = html("div", { class: "strip", "data-testid": "mislab-levels" });
  const chips = html("nav", { "aria-label": "Levels" });
  strip.append(chips);
  for (const level of levels) {
    const best = bests.value[level.name];
    const about = `${level.title}. ${standing(level, best)}`;
    const attributes = { title: about, "aria-label": about };
    const mark = best <= level.par ? "★" : best ? "✓" : "";
    const chip = html("button", attributes, String(level.number), html("sup", {}, mark));
    chip.addEventListener("click", () => setTriggerValue("level", { name: level.name }));
    chips.append(chip);
    if (level.name !== current) continue;
    chip.ariaCurrent = "true";
    strip.append(html("span", {}, standing(level, best)));
  }
  const leave = html("button", { class: "leave", title: "Back to your own graph" }, "Free play");
  leave.addEventListener("click", () => setTriggerValue("level", { name: "" }));
  strip.append(leave);
  parentElement.querySelector(".strip")?.remove();
  parentElement.append(strip);
}
