// "Ask the class" in a lecture. A question first shows its count, then its votes, then its answer.
// If nobody has voted, the press that would show the votes goes straight on.

import { Poll, total } from "../class/poll.mjs";
import { counted, PollPanel } from "../class/poll-panel.mjs";
import { tallyTable } from "../class/tally.mjs";
import { html } from "../shared/elements.mjs";
import { Stored } from "../shared/stored.mjs";
import { button } from "./commands.mjs";
import { VertexQuestion } from "./question.mjs";

/**
 * @import { ChoiceQuestion } from "./question.mjs"
 * @typedef {{ names: string[], tallies: number[][], most?: number, right?: number[] }} Bars
 * @typedef {{ status: string, bars: Bars | null, canVoteAgain: boolean }} Report
 *   What the presenter's window shows.
 */

const MOST_VERTICES_LISTED = 6;
/** While the class is being asked, a name for this lecture's votes that no other lecture has. */
const run = new Stored("sessionStorage", "mislab-lecture-votes", /** @type {string} */ (""));

/** @param {Bars} bars */
export const barsOf = ({ names, tallies, ...options }) => tallyTable(names, tallies, options);

export class Voting {
  #poll = new Poll();
  #panel = new PollPanel(this.#poll).element;
  #results = html("div");
  #again = button("Vote again", () => this.voteAgain());
  element = html("aside", { "aria-label": "Ask the class", hidden: "" });
  /** @type {ChoiceQuestion | VertexQuestion | null} */
  #question = null;
  /** The question that phones were sent last, and its votes. They outlast a lost server. */
  #sent = { id: "", tallies: /** @type {number[][]} */ ([]) };
  /** @type {"open" | "closed" | "revealed"} */
  #phase = "open";
  /** Whether the code is on show although no question is. */
  #invites = false;
  /** After a reload, nothing is sent until the room has said how its question stands. */
  #isRejoining = false;
  #onChange;
  #redraw;

  /**
   * @param {() => void} onChange
   * @param {() => void} redraw draws the beat again, which leads to `arrive`
   */
  constructor(onChange, redraw) {
    this.#onChange = onChange;
    this.#redraw = redraw;
    this.element.append(this.#panel, this.#results, this.#again);
    this.#poll.addEventListener("change", () => this.#takeNews());
    this.#isRejoining = this.isOn;
    if (this.isOn) this.#poll.open();
  }

  get isOn() {
    return Boolean(run.value);
  }

  /** Begins the id of each question. */
  get name() {
    return run.value;
  }

  /** Whether the next press shows the votes. */
  get showsVotesNext() {
    return Boolean(this.#question?.isAsked) && this.#phase === "open" && this.#tallies.length > 0;
  }

  /** @param {string} id */
  hasVotesOn(id) {
    return id === this.#sent.id && this.#sent.tallies.some(total);
  }

  /** @returns {Report | null} */
  get report() {
    if (!this.isOn) return null;
    const { problem, joined, count } = this.#poll;
    const votes = this.#isOpen && !this.#isCountStale ? `${counted(count, "vote")} so far. ` : "";
    const status = `${votes}${counted(joined, "phone")} joined. ${problem?.text ?? ""}`.trim();
    return { status, bars: this.#bars, canVoteAgain: this.#canVoteAgain };
  }

  toggle() {
    if (this.isOn && this.#sent.id) this.#poll.clear({ id: this.#sent.id });
    if (this.isOn) run.remove();
    else this.#begin();
    [this.#sent, this.#invites] = [{ id: "", tallies: [] }, this.isOn];
  }

  /** Another lecture has been opened, whose questions must not inherit votes. */
  startAfresh() {
    if (this.isOn) this.#begin();
  }

  /**
   * The screen has come to a beat.
   * @param {ChoiceQuestion | VertexQuestion | null} question
   * @param {boolean} isCover
   */
  arrive(question, isCover) {
    this.#question = this.isOn && !this.#isRejoining ? question : null;
    if (this.isOn && !this.#isRejoining) this.#followQuestion();
    this.#invites = this.isOn && (this.#invites || isCover);
    this.#render();
  }

  /** The screen is leaving its beat. */
  leave() {
    this.#invites = false;
  }

  /**
   * Take a press, if it shows the votes or hides them again. Returns whether it did.
   * @param {1 | -1} direction
   */
  takes(direction) {
    const reopens = direction < 0 && this.#question?.isAsked && this.#phase === "closed";
    if (reopens) this.#ask();
    else if (direction > 0 && this.showsVotesNext) this.#close();
    else return false;
    this.#render();
    return true;
  }

  async voteAgain() {
    if (!this.#canVoteAgain) return;
    const { id, tallies } = this.#sent;
    [this.#sent.tallies, this.#phase] = [[tallies[0], tallies[0].map(() => 0)], "open"];
    this.#render();
    // A server that was restarted has forgotten the question.
    if (!await this.#poll.again() && this.#question?.id === id && this.#isOpen) this.#ask();
  }

  destroy() {
    if (this.#sent.id) this.#poll.clear({ id: this.#sent.id });
    this.#poll.destroy();
  }

  #begin() {
    run.value = Math.random().toString(36).slice(2, 10);
    this.#poll.open();
  }

  #followQuestion() {
    const question = this.#question;
    const isSent = question?.id === this.#sent.id;
    if (question?.isAsked) {
      if (!isSent || (this.#phase !== "open" && !this.#tallies.length)) this.#ask();
      else if (this.#phase === "revealed") this.#close();
    } else if (!isSent) {
      if (this.#sent.id) this.#poll.clear({ id: this.#sent.id });
      this.#sent = { id: "", tallies: [] };
    } else if (!question.isAnswered) this.#close();
    else if (this.#phase !== "revealed") {
      this.#phase = "revealed";
      this.#poll.reveal(question.answer());
    }
  }

  #ask() {
    if (!this.#question) return;
    if (this.#question.id !== this.#sent.id) this.#sent = { id: this.#question.id, tallies: [] };
    this.#phase = "open";
    this.#poll.ask(this.#question.forPhones());
  }

  #close() {
    if (this.#phase !== "closed") this.#poll.close();
    this.#phase = "closed";
  }

  /** A server that does not answer is waited for, since asking anew would reopen a closed vote. */
  #rejoin() {
    if (this.#poll.problem?.kind === "offline") return this.#render();
    const { id = "", tallies = [], phase = "open" } = this.#poll.question ?? {};
    this.#isRejoining = false;
    if (phase !== "open") [this.#sent, this.#phase] = [{ id, tallies }, phase];
    this.#redraw();
  }

  #takeNews() {
    if (this.#isRejoining) return this.#rejoin();
    const [standing, hadVotes] = [this.#poll.question, this.#tallies.length > 0];
    if (standing?.id === this.#sent.id) this.#sent.tallies = standing.tallies;
    // Votes that were on their way during the press still get their What if.
    if (!hadVotes && this.#tallies.length && this.#question?.isAnswered) this.#redraw();
    else this.#render();
  }

  /** Until the server has taken the question, the room's count is that of the one before. */
  get #isCountStale() {
    const standing = this.#poll.question;
    return standing?.id !== this.#question?.id || standing?.phase !== "open";
  }

  get #isOpen() {
    return Boolean(this.#question?.isAsked) && this.#phase === "open";
  }

  /** The rounds of the question on show, or none if nobody has voted. */
  get #tallies() {
    if (!this.#question || !this.hasVotesOn(this.#question.id)) return [];
    return this.#isOpen ? this.#sent.tallies : this.#sent.tallies.filter(total);
  }

  get #canVoteAgain() {
    return Boolean(this.#question?.isAsked) && !this.#isOpen && this.#tallies.length === 1;
  }

  /** @returns {Bars | null} */
  get #bars() {
    const [question, tallies] = [this.#question, this.#tallies];
    if (!question || !tallies.length) return null;
    const most = question instanceof VertexQuestion ? MOST_VERTICES_LISTED : undefined;
    const right = question.isAnswered ? question.answer().right : [];
    return { names: question.names, tallies, most, right };
  }

  #render() {
    const [question, bars] = [this.#question, this.#isOpen ? null : this.#bars];
    this.#panel.hidden = !this.#isOpen && !(this.#invites && !bars);
    this.element.classList.toggle("uncounted", this.#isCountStale);
    this.#results.replaceChildren(bars ? barsOf(bars) : "");
    this.#again.hidden = !this.#canVoteAgain;
    this.element.hidden = this.#panel.hidden && !bars;
    if (question instanceof VertexQuestion) question.showOnGraph(bars?.tallies ?? []);
    this.#onChange();
  }
}
