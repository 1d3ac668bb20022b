// The algorithm itself: its pseudocode with the current line marked, and what the solver carries.

/** @import { Carried, Constraint, Deferral, Frame } from "./frame.mjs" */
/** @import { Link, Mark } from "../scene/types.mjs" */
import { grouped } from "../scene/names.mjs";
import { html } from "../shared/elements.mjs";
import { mention } from "./frame.mjs";

/** @typedef {{ marks: Mark[], links: Link[] }} Pointed */
/** @typedef {Pointed & { text: string, origin: string }} Entry */

const LONGEST_LIST = 5;

/** @param {number[]} vertices */
function listed(vertices) {
  if (vertices.length <= LONGEST_LIST) return vertices.map(mention).join(", ");
  return `${vertices.slice(0, 3).map(mention).join(", ")} and ${vertices.length - 3} more`;
}

/** @param {number} step */
const stepName = (step) => `step ${grouped(step)}`;

/** @type {(constraint: Constraint) => Entry} */
const constraintEntry = ([step, owner, members, atLeast]) => ({
  text: members.length
    ? `at least ${atLeast} of ${listed(members)}`
    : `needs ${atLeast} more, but none is left`,
  origin: stepName(step),
  marks: [
    { role: "support", label: `at least ${atLeast} of these`, vertices: members },
    { role: "other", label: `dropped at ${stepName(step)}`, vertices: [owner] },
  ],
  links: [{ role: "origin", label: "", edges: members.map((v) => [owner, v]) }],
});

/** @type {(deferral: Deferral) => Entry} */
const deferralEntry = ([step, rule, test, hit, miss]) => ({
  text: test.length
    ? `${listed(hit)} if ${test.length > 1 ? "any of " : ""}${listed(test)} is in, ` +
      `else ${listed(miss)}`
    : `${listed(miss)}, and not ${listed(hit)}`,
  origin: `${rule}, ${stepName(step)}`,
  marks: [
    { role: "support", label: "decides", vertices: test },
    { role: "focus", label: "taken if that is in the set", vertices: hit },
    { role: "other", label: "taken otherwise", vertices: miss },
  ],
  links: [],
});

export class AlgorithmPanel {
  #code = html("ol", { class: "code", "aria-label": "Pseudocode" });
  #lists = html("div", { class: "carried" });
  /** @type {Carried | null} */
  #carried = null;

  /**
   * @param {HTMLElement} element
   * @param {(text: string) => string} spell Puts the vertices' names into a text.
   * @param {(pointed: Pointed | null) => void} onPoint
   */
  constructor(element, spell, onPoint) {
    this.spell = spell;
    this.onPoint = onPoint;
    element.append(this.#code, this.#lists);
  }

  /** @param {Record<string, string>} lines By name. Each leading space is one level of indent. */
  load(lines) {
    const items = Object.entries(lines).map(([name, line]) =>
      html("li", { "data-line": name, style: `--indent: ${line.search(/\S/)}` }, line.trim())
    );
    this.#code.replaceChildren(...items);
  }

  /** @param {Frame} frame */
  show({ line, carried }) {
    for (const item of this.#code.querySelectorAll("li")) {
      item.ariaCurrent = item.dataset.line === line ? "step" : null;
    }
    if (carried === this.#carried) return;
    this.#carried = carried;
    const { constraints, deferrals, totals } = carried;
    this.#lists.replaceChildren(
      this.#list("Open constraints", constraints.map(constraintEntry), totals[0], "looser"),
      this.#list("Folds to undo", deferrals.map(deferralEntry), totals[1], "older"),
    );
  }

  /**
   * @param {string} title
   * @param {Entry[]} entries
   * @param {number | null} total
   * @param {string} rest What those that are not listed are.
   */
  #list(title, entries, total, rest) {
    if (total === null) return "";
    const items = entries.map((entry) => this.#item(entry));
    const more = total - entries.length;
    if (more) items.push(html("li", { class: "rest" }, `${grouped(more)} ${rest}`));
    return html(
      "section",
      { "aria-label": title },
      html("h3", {}, `${title}: ${total ? grouped(total) : "none"}`),
      ...(total ? [html("ul", {}, ...items)] : []),
    );
  }

  /** @param {Entry} entry */
  #item(entry) {
    const origin = html("small", {}, entry.origin);
    const item = html("li", { tabindex: 0 }, `${this.spell(entry.text)} `, origin);
    const leave = () => item.matches(":focus") || this.onPoint(null);
    // A finger cannot hover, but its tap gives the focus.
    item.addEventListener("pointerenter", () => this.onPoint(entry));
    item.addEventListener("focus", () => this.onPoint(entry));
    item.addEventListener("pointerleave", leave);
    item.addEventListener("blur", () => this.onPoint(null));
    return item;
  }
}
