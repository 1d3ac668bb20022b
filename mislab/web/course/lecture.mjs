// The projected window: it presents a deck beat by beat, and never shows a note.
// The four buttons of a presentation remote do it all.

import { here, MOVED, pageOf } from "../shared/address.mjs";
import { html } from "../shared/elements.mjs";
import { Stored } from "../shared/stored.mjs";
import { button, listenToKeys } from "./commands.mjs";
import { neighbour, NO_DECK, slideOf, within } from "./deck.mjs";
import { Handout } from "./handout.mjs";
import { questionOf, vertexQuestionId } from "./question.mjs";
import { SlideView } from "./slide.mjs";
import { inline } from "./text.mjs";
import { Voting } from "./voting.mjs";
import { ToPresenter } from "./windows.mjs";

/**
 * @import { Command } from "./commands.mjs"
 * @import { Deck, Position } from "./deck.mjs"
 */

const HELP = [
  ["→ or Page Down", "Onward. The first press goes full screen"],
  ["← or Page Up", "Back"],
  ["N", "Your notes, in the presenter's window"],
  ["A", "Ask the class: phones vote on the questions"],
  ["B, or the remote's blank button", "Blank the screen"],
  ["F, or the remote's start button", "Full screen on and off"],
  ["↓ and ↑", "A whole slide on and back"],
];
const BLOCKED =
  "The browser blocked the presenter's window. Allow pop-ups here, and press N again.";

/** When the lecture began, in milliseconds, or 0. */
const started = new Stored("sessionStorage", "mislab-lecture-start", /** @type {number} */ (0));

/** @returns {Position} */
function positionInAddress() {
  const [slide = 0, beat = 0] = (location.hash.match(/\d+/g) ?? []).map(Number);
  return [slide, beat];
}

export class LectureView {
  #deck = NO_DECK;
  /** @type {Position} */
  #position = [0, 0];
  #listening = new AbortController();
  #presenter = new ToPresenter((command) => this.run(command), this.#listening.signal);
  #slide = new SlideView();
  #handout;
  #print = button("Print a handout", () => print());
  #voting = new Voting(() => this.#tellPresenter(), () => this.#show(this.#position));
  #ask = button("Ask the class", () => this.run("ask"));
  #title = html("h1");
  #cover = html("div", { class: "cover" });
  #notice = html("p", { class: "notice", role: "alert", hidden: "" });
  #blank = html("div", { class: "blank", "data-testid": "mislab-blank", hidden: "" });
  #place = html("span", { class: "place" });
  /** @type {Record<Command, () => void>} */
  #actions = {
    forward: () => this.#move(1),
    back: () => this.#move(-1),
    nextSlide: () => this.#go([this.#position[0] + 1, 0]),
    previousSlide: () => this.#go([this.#position[0] - 1, 0]),
    cover: () => this.#go([0, 0]),
    lastSlide: () => this.#go([Infinity, 0]),
    blank: () => this.#blank.hidden = !this.#blank.hidden,
    presenter: () => this.#say(this.#presenter.open() ? "" : BLOCKED),
    ask: () => {
      this.#voting.toggle();
      this.#show(this.#position);
    },
    voteAgain: () => this.#voting.voteAgain(),
    fullScreen: () => this.present(!this.#isPresenting),
    leaveFullScreen: () => this.present(false),
    restartClock: () => started.value = Date.now(),
  };
  /** The host's own buttons, on the cover. */
  tools = html("p", { class: "tools" });

  /** @param {ParentNode} parent */
  constructor(parent) {
    const buttons = html(
      "nav",
      { "aria-label": "Lecture" },
      button("Previous", () => this.run("back"), "‹"),
      this.#place,
      button("Next", () => this.run("forward"), "›"),
      this.#ask,
      button("Presenter's window", () => this.run("presenter")),
      button("Full screen", () => this.run("fullScreen")),
    );
    const stage = html(
      "div",
      { class: "stage" },
      this.#cover,
      this.#slide.element,
      this.#voting.element,
    );
    const parts = [this.#notice, stage, this.#blank];
    const attributes = { class: "lecture", "data-testid": "mislab-lecture", hidden: "" };
    this.root = html("div", attributes, html("header", {}, this.#title, buttons), ...parts);
    parent.append(this.root);
    const { signal } = this.#listening;
    this.#handout = new Handout(parent, signal);
    listenToKeys((command) => this.run(command), signal);
    this.#blank.addEventListener("click", () => this.run("blank"));
    const follow = () => document.fullscreenElement || this.present(false);
    document.addEventListener("fullscreenchange", follow, { signal });
    addEventListener(MOVED, () => this.#followAddress(), { signal });
  }

  /**
   * @param {Deck} deck
   * @param {boolean} isSameLecture whether it only adds the races to the deck before
   */
  update(deck, isSameLecture = false) {
    if (!isSameLecture && this.#deck !== NO_DECK) this.#voting.startAfresh();
    this.#deck = deck;
    this.root.hidden = false;
    if (!isSameLecture) this.#slide.clear();
    const slides = deck.slides.map(({ title }, i) => {
      const entry = html("button", {}, ...inline(title));
      entry.addEventListener("click", () => this.#go([i + 1, 0]));
      return html("li", {}, entry);
    });
    const keys = HELP.flatMap(([key, use]) => [html("dt", {}, key), html("dd", {}, use)]);
    const begin = button("Begin", () => this.run("forward"));
    begin.className = "primary";
    this.#print.disabled = true;
    this.#handout.prepare(deck).then((isLatest) => isLatest && (this.#print.disabled = false));
    const help = html("div", {}, begin, this.#print, html("dl", {}, ...keys), this.tools);
    this.#cover.replaceChildren(html("ol", {}, ...slides), help);
    this.#show(positionInAddress());
  }

  /**
   * While the screen is blank, a press only brings the picture back.
   * @param {Command} command
   */
  run(command) {
    if (this.#deck === NO_DECK) return;
    const staysBlank = ["presenter", "restartClock", "fullScreen"].includes(command);
    this.#actions[this.#blank.hidden || staysBlank ? command : "blank"]();
    this.#tellPresenter();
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

  destroy() {
    this.#listening.abort();
    this.#voting.destroy();
    this.#slide.clear();
    this.root.remove();
  }

  get #isPresenting() {
    return this.root.classList.contains("presenting");
  }

  /** After Back, the address may be that of another lecture, whose deck is on its way. */
  #followAddress() {
    const position = positionInAddress();
    const hasMoved = String(position) !== String(this.#position);
    if (hasMoved && pageOf(here()) === "lecture") this.#show(position);
  }

  /** @param {1 | -1} direction */
  #move(direction) {
    if (direction > 0 && this.#position[0] === 0) {
      this.present(true);
      started.value = Date.now();
    }
    if (!this.#voting.takes(direction)) this.#go(this.#neighbour(direction) ?? this.#position);
  }

  /** @param {Position} position */
  #beatAt([slide, beat]) {
    return slideOf(this.#deck, slide).beats[beat];
  }

  /**
   * Whether the beat answers a vote on a vertex that has had votes. It then comes with What if.
   * @param {Position} position
   */
  #judgesVotes(position) {
    const beat = this.#beatAt(position);
    const id = vertexQuestionId(`${this.#voting.name} ${position[0]}`, beat);
    return Boolean(beat.resolved) && this.#voting.hasVotesOn(id);
  }

  /**
   * An answer that comes with What if is left out if the beat after it has What if anyway.
   * @param {1 | -1} direction
   */
  #neighbour(direction) {
    const next = neighbour(this.#deck, this.#position, direction);
    if (!next || !this.#judgesVotes(next) || this.#beatAt(next).whatIf) return next;
    const after = neighbour(this.#deck, next, 1);
    const isRepeated = after && this.#judgesVotes(after) && this.#beatAt(after).whatIf;
    return isRepeated ? neighbour(this.#deck, next, direction) : next;
  }

  /** @param {Position} position */
  #go(position) {
    if (!started.value) started.value = Date.now();
    this.#say("");
    this.#voting.leave();
    this.#show(position);
    history.replaceState(history.state, "", `${location.search}#${this.#position.join(".")}`);
  }

  /** @param {Position} position */
  #show(position) {
    if (this.#deck === NO_DECK) return;
    const [number, beat] = this.#position = within(this.#deck, position);
    const slide = slideOf(this.#deck, number);
    this.#title.replaceChildren(...inline(slide.title));
    this.#place.textContent = `${number} / ${this.#deck.slides.length}`;
    this.#cover.hidden = number > 0;
    this.#slide.element.hidden = number === 0;
    this.#ask.ariaPressed = String(this.#voting.isOn);
    this.#slide.show(this.#deck, slide, slide.beats[beat], this.#judgesVotes(this.#position));
    const prefix = `${this.#voting.name} ${number}`;
    const question = questionOf(prefix, slide.beats[beat], beat, this.#slide.player);
    this.#voting.arrive(question, number === 0);
    Object.assign(this.root.dataset, { slide: number, beat });
  }

  /** @param {string} text */
  #say(text) {
    Object.assign(this.#notice, { textContent: text, hidden: !text });
  }

  #tellPresenter() {
    if (this.#deck === NO_DECK) return;
    const position = this.#neighbour(1);
    const next = position && { position, whatIf: this.#judgesVotes(position) };
    this.#presenter.tell(this.#deck, {
      position: this.#position,
      next: this.#voting.showsVotesNext ? "votes" : next,
      isBlank: !this.#blank.hidden,
      started: started.value,
      votes: this.#voting.report,
    });
  }
}
