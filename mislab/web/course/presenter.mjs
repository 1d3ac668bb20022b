// The presenter's window: the notes, the next picture, the clock and the live tally.
// Its keys go to the projected window, and it shows what that window reports.

import { html } from "../shared/elements.mjs";
import { button, listenToKeys } from "./commands.mjs";
import { NO_DECK, slideOf } from "./deck.mjs";
import { SlideView } from "./slide.mjs";
import { inline, paragraphs } from "./text.mjs";
import { barsOf } from "./voting.mjs";
import { ToLecture } from "./windows.mjs";

/**
 * @import { Command } from "./commands.mjs"
 * @import { Report } from "./voting.mjs"
 * @import { Reply, State } from "./windows.mjs"
 */

const GONE = "The lecture's window does not answer. Open the lecture, and press N there.";
const BLANK = "The screen is blank. The next press brings the picture back.";
const ON_COVER = "Drag the lecture's window to the projector, and keep this one on your own " +
  "screen. The keys and the remote work in either.";
const NOT_EXPORTED = "The notes were left out of this export. “mislab export --with-notes” " +
  "includes them.";

/** @param {number} milliseconds */
function minutesAndSeconds(milliseconds) {
  const seconds = Math.max(Math.floor(milliseconds / 1000), 0);
  return `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, "0")}`;
}

export class PresenterView {
  #deck = NO_DECK;
  /** @type {State | undefined} */
  #state;
  #listening = new AbortController();
  #lecture = new ToLecture((reply) => this.#receive(reply), this.#listening.signal);
  #next = new SlideView();
  #title = html("h1", {}, "Presenter's window");
  #place = html("span", { class: "place" });
  #notice = html("p", { class: "notice", role: "status", hidden: "" });
  #notes = html("div", { "data-testid": "mislab-notes" });
  #ask = button("Ask the class", () => this.#send("ask"));
  #again = button("Vote again", () => this.#send("voteAgain"));
  #tally = html("div", { "data-testid": "mislab-live-tally" });
  #votes = html("div", { class: "votes", hidden: "" }, this.#tally, this.#again);
  #nextTitle = html("h2");
  #elapsed = html("b", { role: "timer", "aria-label": "Time since the lecture began" });
  #time = html("span", { "aria-label": "Time of day" });

  /** @param {ParentNode} parent */
  constructor(parent) {
    document.title = "Presenter's window · mislab";
    const buttons = html(
      "nav",
      { "aria-label": "Lecture" },
      button("Previous", () => this.#send("back"), "‹"),
      this.#place,
      button("Next", () => this.#send("forward"), "›"),
      this.#ask,
      button("Blank", () => this.#send("blank")),
    );
    const restart = button("Restart the clock", () => this.#send("restartClock"), "Restart");
    const clock = html("div", { class: "clock" }, this.#elapsed, restart, this.#time);
    const own = html("section", {}, clock, html("h2", {}, "Notes"), this.#notes, this.#votes);
    const preview = html("div", { "data-testid": "mislab-next", inert: "" }, this.#next.element);
    this.root = html(
      "div",
      { class: "lecture presenting presenter", "data-testid": "mislab-presenter" },
      html("header", {}, this.#title, buttons),
      this.#notice,
      html("div", { class: "desk" }, own, html("section", {}, this.#nextTitle, preview)),
    );
    parent.append(this.root);
    listenToKeys((command) => this.#send(command), this.#listening.signal);
  }

  destroy() {
    this.#listening.abort();
    this.#next.clear();
    this.root.remove();
  }

  /** @param {Command} command */
  #send(command) {
    const begins = command === "forward" && this.#state?.position[0] === 0;
    if (command !== "presenter") this.#lecture.send(command, begins || command === "fullScreen");
  }

  /**
   * A reply comes every second, which also moves the clock on.
   * @param {Reply | null} reply
   */
  #receive(reply) {
    const text = reply ? (reply.state.isBlank ? BLANK : "") : GONE;
    if (text !== this.#notice.textContent) this.#notice.textContent = text;
    this.#notice.hidden = !text;
    if (!reply) return;
    const { deck, state } = reply;
    this.#elapsed.textContent = minutesAndSeconds(state.started && Date.now() - state.started);
    this.#time.textContent = new Date().toLocaleTimeString([], { timeStyle: "short" });
    if (deck) {
      this.#deck = deck;
      this.#next.clear();
    }
    const before = this.#state;
    const differs = (/** @type {keyof State} */ part) =>
      JSON.stringify(state[part]) !== JSON.stringify(before?.[part]);
    this.#state = state;
    if (differs("votes")) this.#showVotes(state.votes);
    if (deck || differs("position") || differs("next")) this.#show(state);
  }

  /** @param {Report | null} report */
  #showVotes(report) {
    this.#ask.ariaPressed = String(Boolean(report));
    this.#votes.hidden = !report;
    if (!report) return;
    this.#tally.replaceChildren(
      html("p", {}, report.status),
      report.bars ? barsOf(report.bars) : "",
    );
    this.#again.hidden = !report.canVoteAgain;
  }

  /** @param {State} state */
  #show({ position, next }) {
    const [deck, [number, beat]] = [this.#deck, position];
    const slide = slideOf(deck, number);
    this.#title.replaceChildren(...inline(slide.title));
    this.#place.textContent = `${number} / ${deck.slides.length}`;
    const absence = deck.lacksNotes ? NOT_EXPORTED : "This slide has no notes.";
    const notes = slide.notes.length ? slide.notes : [number ? absence : ON_COVER];
    this.#notes.replaceChildren(...notes.flatMap(paragraphs));
    this.#next.element.hidden = !next;
    if (next) {
      const { position: [to, toBeat], whatIf } = next === "votes"
        ? { position, whatIf: false }
        : next;
      const coming = slideOf(deck, to);
      const title = to === number ? [] : [" slide: ", ...inline(coming.title)];
      this.#nextTitle.replaceChildren(next === "votes" ? "Next: the votes" : "Next", ...title);
      this.#next.show(deck, coming, coming.beats[toBeat], whatIf);
    } else this.#nextTitle.textContent = "This is the end of the lecture.";
    Object.assign(this.root.dataset, { slide: number, beat });
  }
}
