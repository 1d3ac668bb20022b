// "Ask the class" in Explore's player. A vote has three stages, and each press goes on to the next:
// the count, the votes on the graph, and the answer. In a game the last press makes the move.

/** @import { Predictions, Quiz } from "../player/predictions.mjs" */
/** @import { Votes } from "../player/votes.mjs" */
/** @import { WhatIf } from "../player/what-if.mjs" */
/** @import { Names } from "../scene/names.mjs" */
import { leaders } from "../player/votes.mjs";
import { html } from "../shared/elements.mjs";
import { Stored } from "../shared/stored.mjs";
import { Poll } from "./poll.mjs";
import { PollPanel } from "./poll-panel.mjs";
import { tallyTable } from "./tally.mjs";

/**
 * @typedef {Parameters<Predictions["isHidden"]>[0] & { kind: string, branching: number | null,
 *   view: object, quiz?: Quiz }} Frame
 * @typedef {{ id: string, last: number, graph: { id: string }, marks: object,
 *   options: { pick: boolean } }} Data
 * @typedef {{ data: Data, frame: Frame | null, wanted: number, root: HTMLElement, names: Names,
 *   store: { frames: Map<number, Frame> }, votes: Votes, whatIf: WhatIf, predictions: Predictions,
 *   onMove?: (direction: number) => boolean, find(part: string): HTMLElement, fitHeight(): void,
 *   jump(step: number): void, choose(v: number): void, showPanel(panel: null): void }} Player
 * @typedef {"count" | "votes" | "answer"} Stage
 * @typedef {{ id: string, step: number, stage: Stage, isGame: boolean, dataId: string,
 *   isInRoom?: boolean, isAnswered?: boolean, isMoveSent?: boolean }} Vote
 */

const QUESTION = "Which vertex should we branch on?";
const AIM = "A good vertex leads to few branchings.";
const MOST_BARS = 7;
/** The vote that a reload goes on with, and whether a game's next move is put to the class too. */
const kept = new Stored("sessionStorage", "mislab-asking", {
  id: "",
  stage: /** @type {Stage} */ ("count"),
  playsOn: false,
});

/** A short name for a long text. @param {string} text */
function digest(text) {
  let hash = 0xcbf29ce484222325n; // FNV-1a
  for (const byte of new TextEncoder().encode(text)) {
    hash = BigInt.asUintN(64, (hash ^ BigInt(byte)) * 0x100000001b3n);
  }
  return hash.toString(36);
}

export class Asking {
  /** Whether the class has made a move of the game on show. */
  isClassGame = false;
  /** @type {Vote | null} */
  #vote = null;
  /** The step to ask about, until its frame is here. @type {number | null} */
  #awaited = null;
  #poll = new Poll();
  #panel = new PollPanel(this.#poll);
  #bars = html("div");
  #ask = html(
    "button",
    { class: "ask", title: "Let a class vote from their phones" },
    "Ask the class",
  );
  #next = html("button", { class: "primary", title: "Or press →" });
  #again = html("button", { title: "After a discussion. Both votes are shown" }, "Vote again");
  #stop = html("button", {}, "End the vote");
  #player;

  /** @param {Player} player */
  constructor(player) {
    this.#player = player;
    player.find("branches").after(
      html("div", { class: "class-panel" }, this.#panel.element, this.#bars),
    );
    player.find("stop").after(this.#ask, this.#next, this.#again, this.#stop);
    this.#onClick(this.#ask, () => this.#start());
    this.#onClick(this.#next, () => this.#advance());
    this.#onClick(this.#again, () => this.#enter("count", () => this.#poll.again()));
    this.#onClick(this.#stop, () => this.#leave({ forget: true }));
    player.onMove = (direction) => this.#press(direction);
    player.root.addEventListener("mislab-step", () => this.#follow());
    this.#poll.addEventListener("change", () => this.#hear());
  }

  /** Note that a move of the game is being made. Return whether it counts as the class's. */
  takeMove() {
    if (!this.#vote?.isGame) return false;
    this.#vote.isMoveSent = true;
    this.#poll.close();
    return true;
  }

  destroy() {
    if (this.#vote) this.#leave({ playsOn: this.#vote.isGame, forget: this.#vote.isMoveSent });
    this.#poll.destroy();
  }

  /** The button may go, so the player takes the focus and with it the keys.
   * @param {HTMLElement} button @param {() => void} action */
  #onClick(button, action) {
    button.addEventListener("click", () => {
      action();
      this.#render();
      if (button.hidden) this.#player.root.focus({ preventScroll: true });
    });
  }

  /** The step that the button asks about: a game's open choice, or this or the next branching. */
  get #offered() {
    const { frame, data, store, predictions } = this.#player;
    if (!frame) return null;
    if (data.options.pick) return store.frames.get(data.last)?.kind === "ask" ? data.last : null;
    const isAnswered = frame.quiz && !predictions.isHidden(frame);
    if (frame.branching === null) return null;
    if (frame.branching === frame.step && !isAnswered) return frame.step;
    const next = frame.stops.branch[1];
    return next < data.last ? next : frame.branching;
  }

  /** The same question has the same id after a reload. @param {Frame} frame */
  #idOf({ step, view, quiz }) {
    const { graph, last, marks } = this.#player.data;
    return digest(JSON.stringify([graph.id, last, marks, step, view, Boolean(quiz)]));
  }

  get #isOnShow() {
    return Boolean(this.#vote) && this.#vote?.step === this.#player.frame?.step;
  }

  get #tallies() {
    const { question } = this.#poll;
    return question && question.id === this.#vote?.id ? question.tallies : [];
  }

  /** The vertices with the most votes. */
  get #leaders() {
    const { candidates } = this.#player.votes;
    return leaders(this.#tallies.at(-1) ?? []).map((i) => candidates[i].id);
  }

  #start() {
    const [player, step] = [this.#player, this.#offered];
    if (step === null) return;
    this.#awaited = step;
    player.jump(step);
    player.showPanel(null);
  }

  /** The player has drawn a frame, which may begin a vote or end one. */
  #follow() {
    const { frame, data } = this.#player;
    if (!frame) return;
    const vote = this.#vote;
    // In a game, the class may look back at earlier steps while it votes.
    if (vote && (vote.dataId !== data.id || !(vote.isGame || this.#isOnShow))) {
      if (this.#idOf(frame) === vote.id) vote.dataId = data.id;
      else {
        const forget = vote.isMoveSent || vote.stage === "answer";
        this.#leave({ playsOn: vote.isGame && this.isClassGame, forget });
      }
    }
    if (!this.#vote) this.#beginIfDue(frame);
    if (this.#vote?.stage === "answer" && !this.#vote.isAnswered) this.#answerPhones(frame);
    this.#render();
  }

  /** @param {Frame} frame */
  #beginIfDue(frame) {
    const { id, stage, playsOn } = kept.value;
    const isAwaited = frame.step === this.#awaited;
    if (this.#player.wanted !== this.#awaited || isAwaited) this.#awaited = null;
    if (id && id === this.#idOf(frame)) this.#begin(frame, stage);
    else if (isAwaited || (playsOn && this.isClassGame && frame.kind === "ask")) {
      this.#begin(frame, "count");
    }
  }

  /** @param {Frame} frame @param {Stage} stage */
  #begin(frame, stage) {
    const [id, dataId] = [this.#idOf(frame), this.#player.data.id];
    this.#vote = { id, dataId, stage, step: frame.step, isGame: frame.kind === "ask" };
    this.#enter(stage, () => stage === "count" ? this.#putQuestion() : this.#poll.open());
  }

  #putQuestion() {
    const { frame, names, votes } = this.#player;
    const text = names.spell(frame?.quiz?.question ?? QUESTION);
    return this.#poll.ask({ id: this.#vote?.id ?? "", text, graph: votes.graph() });
  }

  /** @param {Stage} stage @param {() => void} [command] Tells the room. */
  #enter(stage, command) {
    if (!this.#vote) return;
    this.#vote.stage = stage;
    kept.value = { id: this.#vote.id, stage, playsOn: false };
    command?.();
    this.#render();
  }

  /** Take a press of a key or a remote, if it belongs to the vote. @param {number} direction */
  #press(direction) {
    if (!this.#isOnShow) return false;
    const stage = this.#vote?.stage;
    if (direction > 0 && stage !== "answer") this.#advance();
    else if (direction < 0 && stage === "votes") this.#enter("count", () => this.#putQuestion());
    else return false;
    return true;
  }

  #advance() {
    const [player, vote] = [this.#player, this.#vote];
    if (!vote || !player.frame) return;
    if (vote.stage === "count") return this.#enter("votes", () => this.#poll.close());
    if (vote.isGame) return void (this.#leaders.length && player.choose(this.#leaders[0]));
    this.#enter("answer");
    if (player.frame.quiz) player.predictions.setHidden(player.frame, false);
    else player.whatIf.set(true);
  }

  /** Phones learn the answer once it is known, which for What if can take a while.
   * @param {Frame} frame */
  #answerPhones({ quiz }) {
    const { votes, names } = this.#player;
    const answer = !quiz ? votes.answer() : {
      text: `The strategy chooses vertex ${names.of(quiz.vertex)}.`,
      right: votes.candidates.flatMap(({ id }, i) => quiz.right.includes(id) ? [i] : []),
    };
    if (!answer || !this.#vote || !this.#tallies.length) return;
    this.#vote.isAnswered = true;
    this.#poll.reveal(answer);
  }

  /** The room has changed. If another page has put a question, this vote is over. */
  #hear() {
    const [vote, id] = [this.#vote, this.#poll.question?.id];
    if (!vote) return;
    if (id === vote.id) vote.isInRoom = true;
    else if (id && vote.isInRoom) this.#leave({});
    this.#follow();
  }

  /** @param {{ playsOn?: boolean, forget?: boolean }} options */
  #leave({ playsOn = false, forget = false }) {
    const { id } = this.#vote ?? {};
    this.#vote = null;
    kept.value = { id: "", stage: "count", playsOn };
    if (this.#poll.invitations.length || !this.#poll.problem) this.#poll.clear({ id, forget });
  }

  #render() {
    const { root, votes, frame, names } = this.#player;
    const [vote, tallies] = [this.#vote, this.#tallies];
    const stage = this.#isOnShow ? vote?.stage : undefined;
    const leading = stage === "votes" ? this.#leaders : [];
    this.#ask.hidden = Boolean(stage) || this.#offered === null;
    this.#stop.hidden = !stage;
    this.#again.hidden = stage !== "votes" || !tallies.length;
    this.#next.hidden = !stage || stage === "answer" ||
      (stage === "votes" && !!vote?.isGame && !leading.length);
    this.#next.textContent = stage === "count"
      ? "Show the votes"
      : vote?.isGame
      ? `Branch on ${names.of(leading[0], 12)}`
      : "Show the answer";
    const hasBars = stage === "votes" && tallies.length > 0;
    this.#panel.element.hidden = hasBars;
    const candidates = hasBars
      ? votes.candidates.map(({ id }) => `Vertex ${names.of(id, 16)}`)
      : [];
    this.#bars.replaceChildren(hasBars ? tallyTable(candidates, tallies, { most: MOST_BARS }) : "");
    const isAsking = stage === "count" || stage === "votes";
    if (root.classList.contains("asking") !== isAsking) {
      root.classList.toggle("asking", isAsking);
      this.#player.fitHeight();
    }
    if (!vote) return votes.show(null);
    votes.show({
      step: vote.step,
      title: frame?.quiz?.question ?? QUESTION,
      text: stage === "votes" ? this.#outcome(leading) : frame?.quiz?.rule ?? AIM,
      tallies: vote.stage === "count" ? [] : tallies,
      isRevealed: vote.stage === "answer",
    });
  }

  /** @param {number[]} leading */
  #outcome(leading) {
    const isGame = this.#vote?.isGame;
    if (!leading.length) return `Nobody has voted.${isGame ? " Click a vertex to go on." : ""}`;
    if (leading.length === 1) return `Vertex {${leading[0]}} has the most votes.`;
    const tie = `${leading.length} vertices tie for the most votes.`;
    return isGame ? `${tie} Click one, or vote again.` : tie;
  }
}
