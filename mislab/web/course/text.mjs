// A lecturer's text, from slide_text.py. It is built element by element, and never read as HTML.

import { html } from "../shared/elements.mjs";

/**
 * @typedef {string | [string, Record<string, string>, ...unknown[]]} Part Text, or a tag with its
 *   attributes and its parts.
 * @typedef {string | Part[]} Text A lecture of version 1 has only plain text.
 */

const MATHML = "http://www.w3.org/1998/Math/MathML";

/**
 * @param {Part} part
 * @returns {Element | string}
 */
function built(part, isInFormula = false) {
  if (typeof part === "string") return part;
  const [tag, attributes, ...parts] = part;
  const isMath = isInFormula || tag === "math";
  const element = isMath ? document.createElementNS(MATHML, tag) : document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...parts.map((each) => built(/** @type {Part} */ (each), isMath)));
  return element;
}

/** @param {Text} text */
export const inline = (text) => typeof text === "string" ? [text] : text.map((part) => built(part));

/** @param {Text} text */
export const paragraphs = (text) => typeof text === "string" ? [html("p", {}, text)] : inline(text);
