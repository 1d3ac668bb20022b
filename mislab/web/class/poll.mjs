// The lecturer's side of a vote. Every page of one browser gets the same room, also after a reload
// or a restart of the server, and each sees what the others do.
//
//     const poll = new Poll();                  // Sends nothing yet.
//     parent.append(new PollPanel(poll).element);  // From poll-panel.mjs, with class/poll.css.
//     poll.addEventListener("change", draw);    // After every change of what is listed below.
//     await poll.open();                        // Optional: each command opens the room too.
//     await poll.ask({ id: "slide 4", text: "Which is larger?", choices: ["A", "B"] });
//     await poll.ask({ id: "slide 5", text: "Which vertex?", graph: player.votes.graph() });
//     await poll.close();                       // Phones can no longer vote.
//     await poll.again();                       // A second round. The first is kept.
//     await poll.reveal({ text: "B has 5.", right: [1] });  // Or player.votes.answer().
//     await poll.clear();                       // Phones wait for the next question.
//     poll.destroy();                           // This page stops listening. The room stays.
//
// Commands are carried out in the order of the calls, so they need not be awaited. None throws:
// each resolves to whether it worked. Asking an `id` again reopens its last round with its votes.
// The answer leaves this browser only in `reveal`. A phone shows all texts as plain text.
//
//     poll.question      null, or { id, phase: "open" | "closed" | "revealed", tallies }. There is a
//                        tally for each round, with the votes for each choice or vertex, in order.
//     poll.count         The number of votes in the current round.
//     poll.joined        The number of phones that have joined.
//     poll.invitations   [{ link, qr, isLoopback }], or [] while no room is open.
//     poll.problem       null, or { kind, text }, where the text says what to do. The kinds:
//                        "loopback"   The vote works, but only on this machine.
//                        "streamlit"  The app was started with `streamlit run`.
//                        "no-server"  An exported page.
//                        "offline"    The server does not answer. It is tried again and again.
//                        "refused"    The server refused the last command.
//     Poll.wasUsed       Whether this browser has had a room lately, so that a page may rejoin it.
//
// player/votes.mjs shows tallies on a player's graph, and tally.mjs shows them as bars.

/** @import { GraphData } from "../scene/types.mjs" */
import { Stored } from "../shared/stored.mjs";
import { newKey, pause, request } from "./requests.mjs";

/**
 * @typedef {{ id: string, text: string } & ({ choices: string[] } | { graph: GraphData })} Question
 * @typedef {{ text?: string, right?: number[], remarks?: string[] }} Answer
 *   A phone shows the remark on the option that it chose.
 * @typedef {{ id: string, phase: "open" | "closed" | "revealed", tallies: number[][] }} Standing
 * @typedef {{ link: string, qr: string[], isLoopback: boolean }} Invitation
 * @typedef {{ kind: keyof ADVICE | "refused", text: string }} Problem
 * @typedef {{ tag: string, serial: number, joined: number, question: Standing | null }} State
 */

const COMMAND = "mislab --host 0.0.0.0";
const ADVICE = {
  loopback: `Phones cannot reach this address. To let them in, start the app with:\n${COMMAND}`,
  streamlit: `Voting does not work under “streamlit run”. Start the app with:\n${COMMAND}`,
  "no-server": `This page has no server, so ask for a show of hands. For phones, run:\n${COMMAND}`,
  offline: "The server does not answer. Trying again…",
};
/** Milliseconds: between two looks at the tally, between two tries, and until a key is too old. */
const [PACE, RETRY_DELAY, LIFETIME] = [150, 1500, 2 * 3600 * 1000];
const room = new Stored("localStorage", "mislab-room", { key: "", used: 0 });

/** @param {number[]} tally */
export const total = (tally) => tally.reduce((sum, votes) => sum + votes, 0);

export class Poll extends EventTarget {
  /** @type {Standing | null} */
  question = null;
  joined = 0;
  /** @type {Invitation[]} */
  invitations = [];
  /** @type {Problem | null} */
  #failure = null;
  #key = "";
  /** The room's code, while it is known to be open. */
  #code = "";
  #last = { tag: "", serial: 0 };
  /** What this page asked last, to ask it again if the server forgets it. @type {Question | null} */
  #asked = null;
  /** @type {Promise<unknown>} */
  #queue = Promise.resolve();
  /** Ends the request for news. @type {AbortController | null} */
  #listening = null;
  /** The commands that found the server offline. They are sent when it is back. @type {object[]} */
  #undelivered = [];
  #isDestroyed = false;
  #routes;

  /** @param {string} [page] The address of one of the app's pages, if this page is not one. */
  constructor(page = document.baseURI) {
    super();
    this.#routes = /^https?:/.test(page) ? new URL("vote/", page) : null;
  }

  static get wasUsed() {
    return Boolean(room.value.key) && Date.now() - room.value.used < LIFETIME;
  }

  get count() {
    return total(this.question?.tallies.at(-1) ?? []);
  }

  /** @returns {Problem | null} */
  get problem() {
    return this.#failure ?? (this.invitations[0]?.isLoopback ? problemOf("loopback") : null);
  }

  /** Open this browser's room, or rejoin it. */
  open() {
    return this.#inTurn(() => this.#join());
  }

  /** @param {Question} question */
  ask(question) {
    this.#asked = question;
    return this.#command({ do: "ask", question });
  }

  close() {
    return this.#command({ do: "close" });
  }

  again() {
    return this.#command({ do: "again" });
  }

  /** @param {Answer} answer */
  reveal(answer = {}) {
    return this.#command({ do: "reveal", answer });
  }

  /** With `forget`, the question has no votes when it is asked again. With an `id`, any other
   * question stays. @param {{ forget?: boolean, id?: string }} options */
  clear({ forget = false, id } = {}) {
    this.#asked = null;
    return this.#command({ do: "clear", forget, id });
  }

  /** Commands that were given before are still carried out. */
  destroy() {
    this.#isDestroyed = true;
    this.#listening?.abort();
  }

  /** @param {() => Promise<boolean>} work */
  #inTurn(work) {
    return this.#queue = this.#queue.then(work, work);
  }

  /** @param {{ do: string } & Record<string, unknown>} body */
  #command(body) {
    return this.#inTurn(async () => {
      if (body.do === "ask") this.#undelivered = [];
      const send = async () => await this.#join() && this.#send(`${this.#code}/control`, body);
      const hadRoom = Boolean(this.#code);
      // If the room turns out to be gone, it is opened again.
      if (await send() || (hadRoom && !this.#code && await send())) return true;
      if (this.#failure?.kind === "offline") this.#undelivered.push(body);
      return false;
    });
  }

  async #join() {
    if (this.#code) return true;
    if (!this.#routes) return this.#fail(problemOf("no-server"));
    this.#key = Poll.wasUsed ? room.value.key : this.#key || newKey();
    room.value = { key: this.#key, used: Date.now() };
    const wasOpen = this.question?.phase === "open" && this.question.id === this.#asked?.id;
    const isOpen = await this.#send("rooms", {});
    if (!this.#listening && (isOpen || this.#failure?.kind === "offline")) this.#listen();
    if (!isOpen) return false;
    const forgotten = wasOpen && !this.question ? [{ do: "ask", question: this.#asked }] : [];
    const code = this.#code;
    for (const body of [...forgotten, ...this.#undelivered.splice(0)]) {
      await this.#send(`${code}/control`, body);
    }
    return Boolean(this.#code);
  }

  async #listen() {
    while (!this.#isDestroyed) {
      const stop = this.#listening = new AbortController();
      // A browser has only six connections to a server, so a tab that is not seen holds none open.
      const path = `${this.#code}/tally?after=${document.hidden ? "" : this.#last.tag}`;
      const worked = await (this.#code ? this.#send(path, undefined, stop) : this.open());
      await pause(worked && !document.hidden ? PACE : RETRY_DELAY);
    }
  }

  /** Send a request, and take in the room's state from its reply.
   * @param {string} path @param {object} [body] @param {AbortController} [stop] */
  async #send(path, body, stop) {
    const url = new URL(path, this.#routes ?? undefined);
    const { status, data } = await request(url, this.#key, { body, stop });
    if (status !== 200 || !data?.tag) {
      if (status === 404 || !data) this.#code = "";
      if (data?.refusal && status !== 404) {
        return this.#fail({ kind: "refused", text: data.refusal });
      }
      if (!status || status > 501 || this.invitations.length) {
        return this.#fail(problemOf("offline"));
      }
      const isApp = document.querySelector("[data-testid=stApp]");
      return this.#fail(problemOf(isApp ? "streamlit" : "no-server"));
    }
    if (data.code) [this.#code, this.invitations] = [data.code, data.invitations];
    if (body || this.#failure?.kind !== "refused") this.#failure = null;
    if (data.code || data.serial > this.#last.serial) this.#take(data);
    this.#announce();
    return true;
  }

  /** @param {State} state */
  #take({ tag, serial, joined, question }) {
    [this.#last, this.joined, this.question] = [{ tag, serial }, joined, question];
    if (Date.now() - room.value.used > 60_000) room.value = { key: this.#key, used: Date.now() };
  }

  /** @param {Problem} problem */
  #fail(problem) {
    this.#failure = problem;
    this.#announce();
    return false;
  }

  #announce() {
    if (!this.#isDestroyed) this.dispatchEvent(new Event("change"));
  }
}

/** @param {keyof ADVICE} kind @returns {Problem} */
function problemOf(kind) {
  return { kind, text: ADVICE[kind] };
}
