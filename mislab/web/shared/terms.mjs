// Technical terms that show their definitions. A marked term carries all that its card says, so
// views/terms.py can mark a lesson's paragraphs, which Streamlit draws and no script may change.

import { html } from "./elements.mjs";

/**
 * @typedef {{ forms: string[], lesson: string, card: Record<string, string> }} Term
 * @typedef {{ pattern: string, terms: Term[] }} Glossary The most specialised terms come last.
 */

/** Pixels between the card and its term, or the edge of the window. */
const GAP = 8;
/** A user's words are always in quotation marks, and may contain more of them. */
const QUOTATION = /“.*”/;

/**
 * Cut each line into plain text and marked terms: the first uses of the most specialised ones.
 * @param {string[]} lines
 * @param {Glossary} glossary
 * @param {{ most: number, subject: string | null, href: string | null }} options The terms of the
 *   lesson `subject` are not marked. `href` is a lesson's address, with {slug}.
 * @returns {(string | HTMLElement)[][]}
 */
export function markTerms(lines, { pattern, terms }, { most, subject, href }) {
  /** @type {Map<Term, { term: Term, line: number, start: number, end: number }>} */
  const found = new Map();
  lines.forEach((text, line) => {
    const ours = text.replace(QUOTATION, (quoted) => "·".repeat(quoted.length));
    for (const { 0: word, index: start } of ours.matchAll(new RegExp(pattern, "gi"))) {
      const term = terms.find(({ forms }) => forms.includes(word.toLowerCase()));
      if (!term || found.has(term) || [term.lesson, term.forms[0]].includes(subject ?? "")) {
        continue;
      }
      found.set(term, { term, line, start, end: start + word.length });
    }
  });
  const chosen = terms.filter((term) => found.has(term)).slice(-most);
  return lines.map((text, line) => {
    const pieces = [];
    let done = 0;
    for (const { term, start, end, ...use } of found.values()) {
      if (use.line !== line || !chosen.includes(term)) continue;
      const attributes = { class: "term", role: "button", tabindex: 0, "aria-haspopup": "dialog" };
      const marked = html("span", attributes, text.slice(start, end));
      Object.assign(marked.dataset, term.card);
      if (href) marked.dataset.href = href.replace("{slug}", term.lesson);
      pieces.push(text.slice(done, start), marked);
      done = end;
    }
    return [...pieces, text.slice(done)];
  });
}

/** Let every marked term of the page show its definition, also inside a shadow root. */
export function listenToTerms() {
  Object(globalThis).mislabDefinitions ??= new Definitions();
}

/** @param {Event} event */
const termOf = (event) => /** @type {HTMLElement | undefined} */ (
  event.composedPath().find((node) => node instanceof HTMLElement && node.matches(".term"))
);

/** One card at a time. It stands in the body, where no panel can cut it off. */
class Definitions {
  /** @type {{ term: HTMLElement, name?: string, card: HTMLElement } | null} */
  #open = null;

  constructor() {
    addEventListener("click", (event) => {
      const term = termOf(event);
      if (term) this.#toggle(term);
    });
    addEventListener("pointerdown", (event) => {
      const parts = [this.#open?.term, this.#open?.card];
      if (!parts.some((part) => part && event.composedPath().includes(part))) this.#close();
    }, true);
    // On the window, so that it comes before the player's keys.
    addEventListener("keydown", (event) => {
      if (!this.#useKey(event)) return;
      event.preventDefault();
      event.stopPropagation();
    }, true);
  }

  /** Return whether the key was meant for a term or its card. @param {KeyboardEvent} event */
  #useKey(event) {
    const term = termOf(event);
    if (term && (event.key === "Enter" || event.key === " ")) {
      this.#toggle(term);
      this.#open?.card.focus({ preventScroll: true });
      return true;
    }
    if (!this.#open) return false;
    const { card } = this.#open;
    const isOnCard = event.target === card;
    const hasLinkAhead = isOnCard && !event.shiftKey && card.querySelector("a");
    const leaves = event.key === "Escape" || (event.key === "Tab" && !hasLinkAhead) ||
      (isOnCard && (event.key === "Enter" || event.key === " "));
    if (!leaves) return false;
    const hadFocus = card.contains(document.activeElement);
    if (hadFocus) this.#open.term.focus({ preventScroll: true });
    this.#close();
    return hadFocus || event.key === "Escape";
  }

  /** @param {HTMLElement} term */
  #toggle(term) {
    const wasOpen = this.#open?.term === term;
    this.#close();
    if (wasOpen) return;
    const { term: name = "", definition = "", title, href } = term.dataset;
    const attributes = { class: "term-card", role: "dialog", "aria-label": name, tabindex: -1 };
    const card = html("div", attributes, html("b", {}, `${name}.`), " ", definition);
    if (href) {
      card.append(html("a", { href, target: "_blank", rel: "noopener" }, `Lesson: ${title} ↗`));
    }
    const { color, fontFamily } = getComputedStyle(term);
    card.classList.toggle("dark", Number(color.match(/\d+/)) > 127);
    card.style.fontFamily = fontFamily;
    document.body.append(card);
    this.#open = { term, name, card };
    this.#follow(card);
  }

  #close() {
    this.#open?.card.remove();
    this.#open = null;
  }

  /** Keep the card beside its term, and close it when that is gone. @param {HTMLElement} card */
  #follow(card) {
    if (this.#open?.card !== card) return;
    const { term, name } = this.#open;
    const { left, top, bottom, width } = term.getBoundingClientRect();
    if (!width || bottom < 0 || top > innerHeight || term.dataset.term !== name) {
      return this.#close();
    }
    const { offsetWidth, offsetHeight } = card;
    const fitsBelow = bottom + offsetHeight + 2 * GAP <= innerHeight;
    const rightmost = document.documentElement.clientWidth - offsetWidth - GAP;
    card.style.left = `${Math.max(GAP, Math.min(left, rightmost))}px`;
    card.style.top = `${Math.max(GAP, fitsBelow ? bottom + GAP : top - offsetHeight - GAP)}px`;
    requestAnimationFrame(() => this.#follow(card));
  }
}
