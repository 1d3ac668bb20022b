// One beat of a slide: its picture, and its words under that.

import { html } from "../shared/elements.mjs";
import { FigureView } from "./figure.mjs";
import { letter } from "./question.mjs";
import { inline, paragraphs } from "./text.mjs";

/** @import { Beat, Choice, Deck, Slide } from "./deck.mjs" */

/**
 * @param {Choice[]} choices
 * @param {boolean} isAnswered
 */
function choiceList(choices, isAnswered) {
  const items = choices.map(({ text, isRight }, i) => {
    const item = html("li", {}, html("b", {}, letter(i)), html("span", {}, ...inline(text)));
    if (isAnswered && isRight) item.classList.add("right");
    return item;
  });
  return html("ol", { class: "choices" }, ...items);
}

/** @param {Beat} beat */
export function wordsOf({ say, ask, choices, answer }) {
  return [
    say && html("div", { class: "say" }, ...paragraphs(say)),
    ask && html("div", { class: "ask" }, ...paragraphs(ask)),
    choices && choiceList(choices, Boolean(answer)),
    answer && html("div", { class: "answer" }, ...paragraphs(answer)),
  ].flatMap((part) => part ? [part] : []);
}

export class SlideView {
  /** @type {{ view: FigureView, number: number, kind: string } | undefined} */
  #shown;
  #figure = html("div", { class: "figure" });
  #words = html("div", { class: "words", "aria-live": "polite" });
  element = html("div", { class: "slide" }, this.#figure, this.#words);

  /**
   * @param {Deck} deck
   * @param {Slide} slide
   * @param {Beat} beat
   * @param {boolean} addsWhatIf
   */
  show(deck, slide, beat, addsWhatIf) {
    this.#showWords(slide, beat);
    this.#showFigure(deck, addsWhatIf ? { ...beat, whatIf: true } : beat);
  }

  get player() {
    return this.#shown?.view.player;
  }

  /** The next figure is drawn afresh. */
  clear() {
    this.#shown?.view.destroy();
    this.#shown = undefined;
  }

  /**
   * The words of the slide's other beats lie unseen in the same place, so the picture holds still.
   * @param {Slide} slide
   * @param {Beat} current
   */
  #showWords(slide, current) {
    const others = slide.beats.filter((beat) => beat !== current);
    this.#words.replaceChildren(
      html("div", { "data-testid": "mislab-words" }, ...wordsOf(current)),
      ...others.map((beat) => html("div", {}, ...wordsOf(beat))),
    );
    this.#words.hidden = !this.#words.textContent;
  }

  /**
   * @param {Deck} deck
   * @param {Beat} beat
   */
  #showFigure(deck, { figure: number = -1, step, resolved = false, whatIf = false }) {
    const figure = deck.figures[number];
    this.#figure.hidden = !figure;
    if (number !== this.#shown?.number || figure?.kind !== this.#shown.kind) {
      this.clear();
      this.#shown = figure &&
        { view: new FigureView(this.#figure, figure), number, kind: figure.kind };
      this.#shown?.view.play?.();
    }
    if (step !== undefined) this.#shown?.view.go(step, resolved, whatIf);
  }
}
