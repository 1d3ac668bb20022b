// The game Predict: a branching stays hidden until the student has found it or given up. Questions
// come in rounds, and a search that runs out of them is followed by spare ones from other graphs.

import { html } from "../shared/elements.mjs";
import { Stored } from "../shared/stored.mjs";

/**
 * @typedef {{ question: string, rule: string, right: number[], vertex: number,
 *   wrong: Record<string, number[]> }} Quiz
 * @typedef {{ step: number, kind: string, title: string, marks: object[], quiz?: Quiz,
 *   stops: { branch: [number, number] } }} Frame
 * @typedef {{ id: string, first: number, last: number, graph: { id: string }, marks: object,
 *   map?: object, options: { predict: boolean }, spares?: string[] | null }} Data
 * @typedef {{ frame: Frame, stride: string, root: HTMLElement,
 *   store: { frames: Map<number, Frame> }, update(data: Data, host?: object): void,
 *   jump(step: number): void, tell(text: string): void, render(): void }} Player
 * @typedef {{ step?: number, hasAddress?: boolean }} Host
 * @typedef {{ question: string, vertex: number | null, isHit: boolean }} Answer
 *   `vertex` is null for giving up, and a hit is right at the first try.
 */

/** As ROUND in spares.py. */
const ROUND = 5;
const ANSWER_FIRST = "Later steps show the answer. Answer first, or press “Show me”.";
/** The answers on a page that has no address of the app to hold them, such as a saved one. */
const lastGame = new Stored("sessionStorage", "mislab-predict", {
  search: "",
  answers: /** @type {Answer[]} */ ([]),
  misses: /** @type {[string, number[]][] | undefined} */ ([]),
});

export class Predictions {
  /** @type {Answer[]} */
  #answers = [];
  /** @type {Map<string, number[]>} */
  #misses = new Map();
  /** @type {Data[]} */
  #spares = [];
  /** Which spare is asked for, or -1 for the search itself. */
  #wantedSpare = -1;
  /** @type {{ data: Data, host: Host } | undefined} */
  #given;
  #hasRestored = false;
  #player;

  /** @param {Player} player */
  constructor(player) {
    this.#player = player;
  }

  /**
   * The data that the player should show, when it is given this.
   * @param {Data} data
   * @param {Host} host
   */
  stage(data, host) {
    const isNew = data.id !== this.#given?.data.id;
    // The map is sent once, and is needed again after a spare's.
    if (!isNew) data = { ...data, map: data.map ?? this.#given?.data.map };
    this.#given = { data, host };
    this.#spares = (data.spares ?? []).map((text) => ({
      ...JSON.parse(text),
      options: data.options,
    }));
    if (isNew) {
      const { search, answers, misses = [] } = lastGame.value;
      const goesOn = data.options.predict && search === this.#search;
      [this.#answers, this.#misses] = goesOn ? [answers, new Map(misses)] : [[], new Map()];
      [this.#wantedSpare, this.#hasRestored] = [-1, !goesOn];
      if (goesOn && host.hasAddress) lastGame.remove(); // The address takes the answers over.
    }
    return this.#spares[this.#spare] ?? data;
  }

  get givenId() {
    return this.#given?.data.id;
  }

  /** The spare on show. They may arrive after the search. */
  get #spare() {
    return this.#wantedSpare < this.#spares.length ? this.#wantedSpare : -1;
  }

  /** @param {number} step where the player would open */
  opening(step) {
    return this.#spare < 0 ? this.#given?.host.step ?? step : step;
  }

  /** The game as fields of an address. docs/links.md describes them. */
  get fields() {
    const answered = new Map(this.#answers.map((answer) => [answer.question, answer]));
    const entries = [...new Set([...answered.keys(), ...this.#misses.keys()])].map((question) => {
      const [vertex, misses] = [answered.get(question)?.vertex, this.#misses.get(question) ?? []];
      const end = vertex === undefined ? [] : [vertex === null ? "shown" : `right${vertex}`];
      // An answer that was stored without its misses is still no hit.
      if (vertex != null && !misses.length && !answered.get(question)?.isHit) end.unshift("x");
      return [question.replace(" ", ""), ...misses, ...end].join("-");
    });
    const question = this.#wantedSpare < 0 ? "" : String(this.#wantedSpare + 1);
    return { answers: entries.join(), question };
  }

  /**
   * Go on from the fields of an address.
   * @param {string} answers
   * @param {string} question
   */
  restore(answers, question) {
    // A game that was just found in storage has not reached the address yet.
    if (answers || this.#hasRestored) [this.#answers, this.#misses] = [[], new Map()];
    this.#hasRestored = true;
    const pattern = /(step|spare)(\d+)((?:-(?:\d+|x))*)(?:-(shown|right(\d+)))?/g;
    for (const [, kind, number, tries, end, vertex] of answers.matchAll(pattern)) {
      const question = `${kind} ${number}`;
      if (tries) this.#misses.set(question, (tries.match(/\d+/g) ?? []).map(Number));
      const isHit = Boolean(vertex) && !tries;
      if (end) this.#answers.push({ question, vertex: vertex ? Number(vertex) : null, isHit });
    }
    const spare = /^[1-9]$/.test(question) ? Number(question) - 1 : -1;
    if (spare !== this.#wantedSpare && this.#given) {
      this.#wantedSpare = spare;
      this.#player.update(this.#given.data, this.#given.host);
    }
    this.#player.render();
  }

  /** @param {Frame} frame */
  isHidden(frame) {
    return Boolean(frame.quiz) && !this.#answerTo(frame.step);
  }

  /**
   * @param {Frame} frame
   * @param {number} v
   */
  guess(frame, v) {
    const question = this.#question(frame.step);
    const misses = this.#misses.get(question) ?? [];
    if (frame.quiz?.right.includes(v)) {
      this.#keep([...this.#answers, { question, vertex: v, isHit: !misses.length }]);
    } else {
      this.#misses.set(question, [...misses, v]);
      this.#keep(this.#answers);
    }
  }

  /**
   * Give a question up, or ask it afresh.
   * @param {Frame} frame
   * @param {boolean} isHidden
   */
  setHidden(frame, isHidden) {
    if (!frame.quiz || isHidden === this.isHidden(frame)) return;
    const question = this.#question(frame.step);
    const others = this.#answers.filter((answer) => answer.question !== question);
    this.#keep(isHidden ? others : [...others, { question, vertex: null, isHit: false }]);
    this.#player.render();
  }

  /**
   * Take a move forward, if it reveals a choice or leads to a spare question.
   * @param {Frame} frame
   */
  forward(frame) {
    if (this.isHidden(frame)) {
      this.setHidden(frame, false);
      return true;
    }
    const leaves = frame.quiz && this.#player.stride === "branch" && this.#nextStep() === undefined;
    const next = leaves ? this.#next() : undefined;
    next?.();
    return Boolean(next);
  }

  /**
   * Jump to a step, but not past an open question, since every later step shows its answer.
   * @param {number} step
   */
  seek(step) {
    const player = this.#player, { frame } = player;
    if (!frame || !this.#hasQuestions) return player.jump(step);
    const open = this.isHidden(frame) ? frame.step : this.#nextStep() ?? step;
    player.jump(Math.min(step, open));
    if (step > open && this.isHidden(player.frame)) player.tell(ANSWER_FIRST);
  }

  /** Only Predict asks, and only if the choices are not down to chance. */
  get #hasQuestions() {
    if (!this.#given?.data.options.predict) return false;
    const branchings = [...this.#player.store.frames.values()].filter((x) => x.kind === "branch");
    return !branchings.length || branchings.some(({ quiz }) => quiz);
  }

  /**
   * Write how the round stands, and the way on.
   * @param {HTMLElement} element
   * @param {Frame} frame
   */
  report(element, frame) {
    const isAsking = this.isHidden(frame);
    const done = this.#answers.length;
    if (!this.#given?.data.spares || (!isAsking && !done)) return element.replaceChildren();
    const earlier = Math.floor((isAsking ? done : done - 1) / ROUND);
    const round = this.#answers.slice(earlier * ROUND);
    const hits = round.filter((answer) => answer.isHit).length;
    const isOver = round.length === ROUND;
    const dots = round.map((answer) => (answer.isHit ? "✓" : "✕")).join(" ") +
      " ◯".repeat(ROUND - round.length);
    const words = isOver
      ? `Round ${earlier + 1}: you scored ${hits} of ${ROUND}`
      : `${round.length + Number(isAsking)} of ${ROUND}`;
    const label = isOver ? words : `Question ${words}, ${hits} right at the first try`;
    const standing = { "data-testid": "mislab-round", role: "img", "aria-label": label };
    element.replaceChildren(html(isOver ? "b" : "span", standing, `${dots} ${words}`));
    if (isAsking) return;
    const next = this.#next();
    const way = next ? (isOver ? "Next round" : "Next question") : "Play again";
    const button = html("button", {}, way);
    button.addEventListener("click", ({ detail: clickCount }) => {
      if (clickCount > 1) return; // The first click was on what stood here before.
      if (next) next();
      else this.#restart();
      this.#player.root.focus({ preventScroll: true });
    });
    element.append(" ", button);
  }

  /**
   * The frame as the student may see it now.
   * @param {Frame} frame
   */
  disguise(frame) {
    if (!frame.quiz) return frame;
    const { question, rule, wrong, vertex } = frame.quiz;
    const answer = this.#answerTo(frame.step)?.vertex;
    if (answer === null) return frame;
    if (answer === vertex) return { ...frame, title: `Right! ${frame.title}` };
    if (answer !== undefined && !frame.quiz.right.includes(answer)) return frame;
    if (answer !== undefined) {
      const yours = { role: "candidate", label: "your answer", vertices: [answer], note: "yours" };
      const title = `Right! {${answer}} ties with {${vertex}}`;
      return { ...frame, title, marks: [...frame.marks, yours] };
    }
    const title = this.#spare < 0 ? question : `Another graph. ${question}`;
    const text = `${rule}\nClick the vertex.`;
    const hidden = { ...frame, title, text, marks: [], links: [], groups: [] };
    const misses = this.#misses.get(this.#question(frame.step)) ?? [];
    const miss = misses.at(-1);
    if (miss === undefined) return hidden;
    const reason = Object.keys(wrong).find((words) => wrong[words].includes(miss)) ?? "";
    return {
      ...hidden,
      title: `Not {${miss}}. Try again`,
      text: reason.replaceAll("{v}", `{${miss}}`),
      marks: [{ role: "other", label: "tried", vertices: misses }],
    };
  }

  /** What tells this search from others, also after a reload. */
  get #search() {
    const data = this.#given?.data;
    return JSON.stringify([data?.graph.id, data?.last, data?.marks]);
  }

  /** @param {number} step */
  #question(step, spare = this.#spare) {
    return spare < 0 ? `step ${step}` : `spare ${spare}`;
  }

  /** @param {number} step */
  #answerTo(step, spare = this.#spare) {
    return this.#answers.find((answer) => answer.question === this.#question(step, spare));
  }

  /** @param {Answer[]} answers */
  #keep(answers) {
    this.#answers = answers;
    this.#player.tell("");
    if (!this.#given?.data.spares || this.#given.host.hasAddress) return;
    lastGame.value = { search: this.#search, answers, misses: [...this.#misses] };
  }

  /** The search's next open question after a step. A frame that is not here yet counts as one. */
  #nextStep(step = this.#player.frame.step) {
    const { frames } = this.#player.store;
    while (this.#spare < 0 && step !== this.#given?.data.last) {
      step = frames.get(step)?.stops.branch[1] ?? step;
      const frame = frames.get(step);
      if (!frame || this.isHidden(frame)) return step;
    }
  }

  /** What leads to the next question, if there is one. Spares only complete a round. */
  #next() {
    const step = this.#nextStep();
    if (step !== undefined) return () => this.#player.jump(step);
    const spare = this.#spares.findIndex((_, index) => !this.#answerTo(0, index));
    if (spare >= 0 && this.#answers.length % ROUND) return () => this.#show(spare);
  }

  #restart() {
    this.#misses.clear();
    this.#keep([]);
    this.#show(-1);
  }

  /** @param {number} spare */
  #show(spare) {
    if (!this.#given) return;
    const { data, host } = this.#given;
    this.#wantedSpare = spare;
    this.#player.update(data, host);
    this.#player.jump(this.#spares[spare]?.last ?? this.#nextStep(data.first) ?? data.first);
    this.#player.render();
  }
}
