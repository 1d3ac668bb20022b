// The messages between the projected window, which holds the lecture, and the presenter's window.
//
// The presenter's window calls every second, so the two find each other after either is reloaded.
// Pages that are opened from disk share no origin, so nothing but `postMessage` would reach them.

/**
 * @import { Command } from "./commands.mjs"
 * @import { Deck, Position } from "./deck.mjs"
 * @import { Report } from "./voting.mjs"
 * @typedef {{ position: Position, whatIf: boolean }} Next
 * @typedef {{ position: Position, next: Next | "votes" | null, isBlank: boolean, started: number,
 *   votes: Report | null }} State
 * @typedef {{ mislabPresenter: 1, deckId: string, command?: Command }} Call
 * @typedef {{ mislabLecture: 1, deckId: string, deck?: Deck, state: State }} Reply
 */

const FIELD = "presenter";
const CALL_INTERVAL = 1000;
/** After so many calls with no reply, the lecture's window counts as gone. */
const PATIENCE = 3;
const hasNoOrigin = location.protocol === "file:" || globalThis.origin === "null";
const targetOrigin = hasNoOrigin ? "*" : location.origin;

/** @param {MessageEvent} event */
const isFromThisSite = ({ origin }) =>
  origin === location.origin || (hasNoOrigin && origin === "null");

export const isPresentersWindow = () => new URLSearchParams(location.search).has(FIELD);

/** The projected window's end. */
export class ToPresenter {
  /** @type {Window | null} */
  #window = null;
  /** @type {Deck | undefined} */
  #deck;
  #deckId = "";
  #theirDeckId = "";
  /** @type {State | undefined} */
  #state;

  /**
   * @param {(command: Command) => void} run
   * @param {AbortSignal} signal ends the listening
   */
  constructor(run, signal) {
    addEventListener("message", (event) => {
      const [source, call] = [
        /** @type {Window} */ (event.source),
        /** @type {Call} */ (event.data),
      ];
      if (!call?.mislabPresenter || !isFromThisSite(event) || source?.opener !== self) return;
      [this.#window, this.#theirDeckId] = [source, call.deckId];
      if (call.command) run(call.command);
      this.#reply();
    }, { signal });
  }

  /** Returns whether the browser allowed the window. */
  open() {
    if (!this.#window || this.#window.closed) {
      const size = `popup,width=${screen.availWidth},height=${screen.availHeight}`;
      this.#window = open(`${location.pathname}?${FIELD}=1`, "", size);
    }
    this.#window?.focus();
    return Boolean(this.#window);
  }

  /**
   * @param {Deck} deck
   * @param {State} state
   */
  tell(deck, state) {
    if (deck !== this.#deck) [this.#deck, this.#deckId] = [deck, String(Math.random())];
    this.#state = state;
    this.#reply();
  }

  #reply() {
    if (!this.#state || !this.#theirDeckId) return;
    const deck = this.#theirDeckId === this.#deckId ? undefined : this.#deck;
    /** @type {Reply} */
    const reply = { mislabLecture: 1, deckId: this.#deckId, deck, state: this.#state };
    this.#window?.postMessage(reply, targetOrigin);
  }
}

/** The presenter's end. */
export class ToLecture {
  #deckId = "none";
  #unanswered = 0;

  /**
   * @param {(reply: Reply | null) => void} receive gets null while the lecture's window is gone
   * @param {AbortSignal} signal ends the listening
   */
  constructor(receive, signal) {
    addEventListener("message", (event) => {
      const reply = /** @type {Reply} */ (event.data);
      if (!reply?.mislabLecture || !isFromThisSite(event) || event.source !== opener) return;
      [this.#deckId, this.#unanswered] = [reply.deckId, 0];
      receive(reply);
    }, { signal });
    const timer = setInterval(() => {
      if (!opener || ++this.#unanswered > PATIENCE) receive(null);
      this.send();
    }, CALL_INTERVAL);
    signal.addEventListener("abort", () => clearInterval(timer));
    this.send();
  }

  /**
   * @param {Command} [command]
   * @param {boolean} mayGoFullScreen Only a window that was just used may, but Chrome and Edge let
   *   it hand that right to another.
   */
  send(command, mayGoFullScreen = false) {
    /** @type {Call} */
    const call = { mislabPresenter: 1, deckId: this.#deckId, command };
    try {
      opener?.postMessage(call, { targetOrigin, ...mayGoFullScreen && { delegate: "fullscreen" } });
    } catch {
      opener?.postMessage(call, targetOrigin);
    }
  }
}
