// A deck of deck.py, and the way through it. Slide 0 is the cover.

/**
 * @import { Figure } from "./figure.mjs"
 * @import { Text } from "./text.mjs"
 * @typedef {{ text: Text, plain: string, isRight: boolean }} Choice
 * @typedef {{ figure?: number, step?: number, resolved?: boolean, whatIf?: boolean,
 *   say?: Text, ask?: Text, answer?: Text, choices?: Choice[], plainAsk?: string,
 *   plainAnswer?: string, question?: number, vote?: "prediction" | "best" }} Beat With choices to
 *   vote on, `question` is the beat that asks for them. `vote` says which vertex a class looks for.
 * @typedef {{ title: Text, notes: Text[], beats: Beat[] }} Slide
 * @typedef {{ title: string, slides: Slide[], figures: Figure[], lacksNotes?: boolean }} Deck
 * @typedef {[slide: number, beat: number]} Position
 */

/** @type {Deck} */
export const NO_DECK = { title: "", slides: [], figures: [] };

/**
 * @param {Deck} deck
 * @param {number} number
 * @returns {Slide}
 */
export const slideOf = ({ title, slides }, number) =>
  slides[number - 1] ?? { title, notes: [], beats: [{}] };

/**
 * The nearest position that the deck has.
 * @param {Deck} deck
 * @param {Position} position
 * @returns {Position}
 */
export function within(deck, [slide, beat]) {
  const number = Math.min(Math.max(slide, 0), deck.slides.length);
  return [number, Math.min(beat, slideOf(deck, number).beats.length - 1)];
}

/**
 * Where a press leads, or null at the end of the lecture.
 * @param {Deck} deck
 * @param {Position} position
 * @param {1 | -1} direction
 * @returns {Position | null}
 */
export function neighbour(deck, [slide, beat], direction) {
  if (slideOf(deck, slide).beats[beat + direction]) return [slide, beat + direction];
  if (direction < 0) return within(deck, [slide - 1, Infinity]);
  return slide < deck.slides.length ? [slide + 1, 0] : null;
}
