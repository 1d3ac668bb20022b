// Presents a deck of deck.py, beat by beat. The four buttons of a presentation remote do it all.

import { here, MOVED, pageOf } from "../shared/address.mjs";
import { html } from "../shared/elements.mjs";
import { FigureView } from "./figure.mjs";

/**
 * @import { Figure } from "./figure.mjs"
 * @typedef {{ figure?: number, step?: number, resolved?: boolean, whatIf?: boolean,
 *   say?: string, ask?: string, answer?: string }} Beat
 * @typedef {{ title: string, notes: string[], beats: Beat[] }} Slide
 * @typedef {{ title: string, slides: Slide[], figures: Figure[] }} Deck
 */

const HELP = [
  ["→ or Page Down", "Onward. The first press goes full screen"],
  ["← or Page Up", "Back"],
  ["N, or the remote's blank button", "Your notes"],
  ["F, or the remote's start button", "Full screen on and off"],
  ["↓ and ↑", "A whole slide on and back"],
];

/**
 * @param {string} label
 * @param {() => void} action
 */
export function button(label, action, text = label) {
  const element = html("button", { "aria-label": label }, text);
  element.addEventListener("click", action);
  return element;
}

/** The slide and its beat. */
const placeInAddress = () => [0, 1].map((i) => Number(location.hash.match(/\d+/g)?.[i] ?? 0));

export class LectureView {
  /** @type {Deck} */
  #deck = { title: "", slides: [], figures: [] };
  /** Slide 0 is the cover. */
  #slide = 0;
  #beat = 0;
  /** @type {{ view: FigureView, number: number, kind: string } | undefined} */
  #shown;
  #listening = new AbortController();
  #title = html("h1");
  #cover = html("div", { class: "cover" });
  #figure = html("div", { class: "figure" });
  #words = html("div", { class: "words", "aria-live": "polite" });
  #notes = html("aside", { "data-testid": "mislab-notes", "aria-label": "Notes", hidden: "" });
  #place = html("span", { class: "place" });
  /**
   * Remotes send Page Up and Page Down or the arrows, "." or B to blank, and F5 and Escape in turn.
   * @type {[string[], () => void][]}
   */
  #keys = [
    [["ArrowRight", "PageDown", " "], () => this.move(1)],
    [["ArrowLeft", "PageUp"], () => this.move(-1)],
    [["ArrowDown"], () => this.go(this.#slide + 1, 0)],
    [["ArrowUp"], () => this.go(this.#slide - 1, 0)],
    [["Home"], () => this.go(0, 0)],
    [["End"], () => this.go(Infinity, 0)],
    [["n", "b", "."], () => this.toggleNotes()],
    [["f", "F5"], () => this.present(!this.isPresenting)],
    [["Escape"], () => this.present(false)],
  ];
  /** The host's own buttons, on the cover. */
  tools = html("p", { class: "tools" });

  /** @param {ParentNode} parent */
  constructor(parent) {
    const buttons = html(
      "nav",
      { "aria-label": "Lecture" },
      button("Previous", () => this.move(-1), "‹"),
      this.#place,
      button("Next", () => this.move(1), "›"),
      button("Notes", () => this.toggleNotes()),
      button("Full screen", () => this.present(!this.isPresenting)),
    );
    const parts = [html("header", {}, this.#title, buttons), this.#cover, this.#figure];
    const attributes = { class: "lecture", "data-testid": "mislab-lecture" };
    this.root = html("div", attributes, ...parts, this.#words, this.#notes);
    parent.append(this.root);
    const { signal } = this.#listening;
    document.addEventListener("keydown", (event) => this.#onKey(event), { signal, capture: true });
    const follow = () => document.fullscreenElement || this.present(false);
    document.addEventListener("fullscreenchange", follow, { signal });
    addEventListener(MOVED, () => this.#followAddress(), { signal });
  }

  /** @param {Deck} deck */
  update(deck) {
    this.#deck = deck;
    const slides = deck.slides.map(({ title }, i) =>
      html("li", {}, button(title, () => this.go(i + 1, 0)))
    );
    const keys = HELP.flatMap(([key, use]) => [html("dt", {}, key), html("dd", {}, use)]);
    const begin = button("Begin", () => this.move(1));
    begin.className = "primary";
    const help = html("div", {}, begin, html("dl", {}, ...keys), this.tools);
    this.#cover.replaceChildren(html("ol", {}, ...slides), help);
    const [slide, beat] = placeInAddress();
    this.#show(slide, beat);
  }

  /** After Back, the address may be that of another lecture, whose deck is on its way. */
  #followAddress() {
    const [slide, beat] = placeInAddress();
    const hasMoved = slide !== this.#slide || beat !== this.#beat;
    if (hasMoved && pageOf(here()) === "lecture") this.#show(slide, beat);
  }

  /** @param {1 | -1} direction */
  move(direction) {
    if (direction > 0 && this.#slide === 0) this.present(true);
    const { slides } = this.#deck;
    const beat = this.#beat + direction;
    if (slides[this.#slide - 1]?.beats[beat]) this.go(this.#slide, beat);
    else if (direction < 0) this.go(this.#slide - 1, Infinity);
    else if (this.#slide < slides.length) this.go(this.#slide + 1, 0);
  }

  /**
   * @param {number} number
   * @param {number} beatNumber
   */
  go(number, beatNumber) {
    this.#show(number, beatNumber);
    history.replaceState(history.state, "", `${location.search}#${this.#slide}.${this.#beat}`);
  }

  /**
   * @param {number} number
   * @param {number} beatNumber
   */
  #show(number, beatNumber) {
    const { title, slides } = this.#deck;
    this.#slide = Math.min(Math.max(number, 0), slides.length);
    const slide = slides[this.#slide - 1] ?? { title, notes: [], beats: [{}] };
    this.#beat = Math.min(beatNumber, slide.beats.length - 1);
    const beat = slide.beats[this.#beat];
    this.#title.textContent = slide.title;
    this.#place.textContent = `${this.#slide} / ${slides.length}`;
    this.#cover.hidden = this.#slide > 0;
    const notes = slide.notes.length ? slide.notes : ["There are no notes here."];
    this.#notes.replaceChildren(...notes.map((note) => html("p", {}, note)));
    this.#showWords(slide, beat);
    this.#showFigure(beat);
    Object.assign(this.root.dataset, { slide: this.#slide, beat: this.#beat });
  }

  get isPresenting() {
    return this.root.classList.contains("presenting");
  }

  /**
   * Where the browser refuses the full screen, the lecture still fills the window.
   * @param {boolean} isOn
   */
  present(isOn) {
    this.root.classList.toggle("presenting", isOn);
    if (isOn) this.root.requestFullscreen?.().catch(() => {});
    else if (document.fullscreenElement) document.exitFullscreen();
  }

  toggleNotes() {
    this.#notes.hidden = !this.#notes.hidden;
  }

  destroy() {
    this.#listening.abort();
    this.#shown?.view.destroy();
    this.root.remove();
  }

  /**
   * The words of the slide's other beats lie unseen in the same place, so the picture holds still.
   * @param {Slide} slide
   * @param {Beat} current
   */
  #showWords(slide, current) {
    const blocks = slide.beats.map((beat) => {
      const lines = /** @type {const} */ (["say", "ask", "answer"]).flatMap((kind) =>
        beat[kind] ? [html("p", { class: kind }, beat[kind])] : []
      );
      return html("div", beat === current ? { "data-testid": "mislab-words" } : {}, ...lines);
    });
    this.#words.replaceChildren(...blocks);
    this.#words.hidden = !this.#words.textContent;
  }

  /** @param {Beat} beat */
  #showFigure({ figure: number = -1, step, resolved = false, whatIf = false }) {
    const figure = this.#deck.figures[number];
    this.#figure.hidden = !figure;
    if (number !== this.#shown?.number || figure?.kind !== this.#shown.kind) {
      this.#shown?.view.destroy();
      this.#shown = figure &&
        { view: new FigureView(this.#figure, figure), number, kind: figure.kind };
      this.#shown?.view.play?.();
    }
    if (step !== undefined) this.#shown?.view.go(step, resolved, whatIf);
  }

  /** @param {KeyboardEvent} event */
  #onKey(event) {
    const target = /** @type {Element} */ (event.composedPath()[0]);
    const isTheirs = event.key === " " && target.matches("button, a, select, input");
    const key = event.key.length > 1 ? event.key : event.key.toLowerCase();
    const action = this.#keys.find(([keys]) => keys.includes(key))?.[1];
    if (!action || isTheirs || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    event.stopPropagation();
    action();
  }
}
