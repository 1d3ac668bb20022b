// The page on which a student votes. It follows the room from question to question.

/** @import { Answer } from "./poll.mjs" */
/** @import { GraphData } from "../scene/types.mjs" */
import { html } from "../shared/elements.mjs";
import { Stored } from "../shared/stored.mjs";
import { ChoiceBallot, GraphBallot } from "./ballots.mjs";
import { newKey, pause, request } from "./requests.mjs";

/**
 * @typedef {{ text: string, choices?: string[], graph?: GraphData }} Question
 * @typedef {{ ballot: string, phase: "open" | "closed" | "revealed", round: number,
 *   vote: number | null, answer: Required<Answer> | null }} State
 */

/** Milliseconds. Each phone waits a little longer by chance, so that not all try at once. */
const RETRY_DELAY = 1500;
const OFFLINE = "No connection. Trying again…";
const voter = new Stored("localStorage", "mislab-voter", "");

export class Phone {
  #heading = html("h1", {}, "Joining…");
  #holder = html("div", { class: "ballot" });
  #status = html("p", { role: "status", "data-testid": "mislab-vote-status" });
  #key = voter.value ||= newKey();
  /** @type {State | null} */
  #state = null;
  /** @type {ChoiceBallot | GraphBallot | null} */
  #ballot = null;
  /** The option that was tapped, until the server has counted it. @type {number | null} */
  #unsent = null;
  #isSending = false;
  /** Why the room cannot be reached. */
  #problem = "";
  #listening = new AbortController();

  /** @param {HTMLElement} parent */
  constructor(parent) {
    parent.append(html("main", {}, this.#heading, this.#holder, this.#status));
    // A request that was made before the phone slept may never be answered.
    const wake = () => this.#listening.abort("woken");
    document.addEventListener("visibilitychange", wake);
    addEventListener("online", wake);
  }

  async follow() {
    for (let tag = "";;) {
      // Each scan of the code opens a tab, and a browser has only six connections to a server.
      while (document.hidden) await pause(300);
      const stop = this.#listening = new AbortController();
      const url = this.#route(`question?after=${tag}&ballot=${this.#state?.ballot ?? ""}`);
      const { status, data } = await request(url, this.#key, { stop });
      tag = data?.tag ?? "";
      if (stop.signal.reason === "woken" && !tag) continue;
      this.#problem = tag ? "" : data?.refusal ?? OFFLINE;
      if (tag) this.#take(data.state, data.question);
      else if (data?.refusal) this.#take(null, null);
      if (status === 404) this.#problem += " Check it, or wait here for the lecturer.";
      this.#render();
      if (!tag) await pause(RETRY_DELAY * (1 + Math.random()));
    }
  }

  /** @param {string} path */
  #route(path) {
    return new URL(`${location.pathname}/${path}`, location.href);
  }

  /** @param {State | null} state @param {Question | null} question Only sent if it is new. */
  #take(state, question) {
    if (state?.ballot !== this.#state?.ballot || state?.phase !== "open") this.#unsent = null;
    this.#state = state;
    if (state && !question) return;
    this.#ballot?.destroy();
    this.#ballot = null;
    if (!question) return;
    const { text, graph, choices = [] } = question;
    const pick = (/** @type {number} */ option) => this.#pick(option);
    this.#heading.textContent = text;
    this.#ballot = graph
      ? new GraphBallot(this.#holder, graph, pick)
      : new ChoiceBallot(this.#holder, choices, pick);
  }

  /** @param {number} option */
  #pick(option) {
    if (this.#state?.phase !== "open") return;
    this.#unsent = option;
    this.#render();
    if (!this.#isSending) this.#send();
  }

  /** Votes go one at a time, so that the last tap is the one that counts. */
  async #send() {
    this.#isSending = true;
    while (this.#state && this.#unsent !== null) {
      const body = { ballot: this.#state.ballot, option: this.#unsent };
      const { status, data } = await request(this.#route("vote"), this.#key, { body });
      if (!data) await pause(RETRY_DELAY);
      else if (this.#state?.ballot === body.ballot) {
        if (status === 200) [this.#state.vote, this.#problem] = [body.option, ""];
        if (this.#unsent === body.option) this.#unsent = null;
        this.#render();
      }
    }
    this.#isSending = false;
  }

  #render() {
    const [state, ballot] = [this.#state, this.#ballot];
    if (!state) this.#heading.textContent = this.#problem ? "Not in a room" : "You have joined";
    if (state) {
      ballot?.show(this.#unsent ?? state.vote, state.phase === "open", state.answer?.right);
    }
    const words = this.#problem || this.#words();
    if (this.#status.textContent !== words) this.#status.textContent = words;
  }

  #words() {
    if (!this.#state || !this.#ballot) return "The next question will appear here.";
    if (this.#unsent !== null) return "Sending your vote…";
    const { phase, round, vote, answer } = this.#state;
    const yours = vote === null ? "" : `You voted for ${this.#ballot.nameOf(vote)}.`;
    if (answer) {
      const praise = vote !== null && answer.right.includes(vote) ? "✓ " : "";
      return `${praise}${answer.remarks[vote ?? -1] || yours}\n${answer.text}`.trim();
    }
    if (phase === "closed") return `The vote has closed. ${yours}`;
    if (yours) return `${yours} You can still change it.`;
    return `${round > 1 ? "Second vote. " : ""}${this.#ballot.prompt}`;
  }
}
