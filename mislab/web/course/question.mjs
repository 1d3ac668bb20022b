// The question that a beat puts to the class, in the forms that phones and tallies need.

/**
 * @import { Answer, Question } from "../class/poll.mjs"
 * @import { Beat } from "./deck.mjs"
 * @import { Player } from "./figure.mjs"
 */

const BEST = "Which vertex should we branch on?";

/** @param {number} number */
export const letter = (number) => String.fromCharCode(65 + number);

/**
 * @param {string} prefix
 * @param {Beat} beat
 */
export const vertexQuestionId = (prefix, { figure, step }) => `${prefix} figure ${figure}.${step}`;

/**
 * @param {string} prefix tells the slide from all others
 * @param {Beat} beat
 * @param {number} number the beat's, on its slide
 * @param {Player | undefined} player
 */
export function questionOf(prefix, beat, number, player) {
  if (beat.question !== undefined) return new ChoiceQuestion(prefix, beat, number);
  return beat.vote && player ? new VertexQuestion(prefix, beat, player) : null;
}

export class ChoiceQuestion {
  #beat;

  /**
   * @param {string} prefix
   * @param {Beat} beat
   * @param {number} number
   */
  constructor(prefix, beat, number) {
    this.#beat = beat;
    this.id = `${prefix} beat ${beat.question}`;
    /** Later pictures may give the answer away, so phones vote only on its first beat. */
    this.isAsked = number === beat.question;
    this.isAnswered = Boolean(beat.answer);
    this.names = (beat.choices ?? []).map((_, i) => letter(i));
  }

  /** @returns {Question} */
  forPhones() {
    const { plainAsk = "", choices = [] } = this.#beat;
    const labels = choices.map(({ plain }, i) => `${letter(i)}. ${plain}`);
    return { id: this.id, text: plainAsk, choices: labels };
  }

  /** @returns {Answer} */
  answer() {
    const { plainAnswer: text, choices = [] } = this.#beat;
    return { text, right: [...choices.keys()].filter((i) => choices[i].isRight) };
  }
}

export class VertexQuestion {
  #player;
  #graph;
  /** The strategy's own question, unless the class is asked for the best vertex. */
  #quiz;

  /**
   * @param {string} prefix
   * @param {Beat} beat
   * @param {Player} player at the beat's step
   */
  constructor(prefix, beat, player) {
    this.#player = player;
    this.#graph = player.votes.graph();
    this.#quiz = beat.vote === "prediction" ? player.frame.quiz : undefined;
    this.id = vertexQuestionId(prefix, beat);
    this.isAnswered = Boolean(beat.resolved);
    this.isAsked = !this.isAnswered;
    this.names = this.#graph.vertices.map(({ name }) => name);
  }

  /** @returns {Question} */
  forPhones() {
    return { id: this.id, text: this.#quiz?.question ?? BEST, graph: this.#graph };
  }

  /** @returns {Answer} */
  answer() {
    const { votes, frame } = this.#player;
    const whatIf = votes.answer();
    if (whatIf && !this.#quiz) return whatIf;
    const options = votes.candidates.map(({ id }) => id);
    const chosen = this.names[options.indexOf(frame.quiz?.vertex ?? -1)];
    const right = [...options.keys()].filter((i) => this.#quiz?.right.includes(options[i]));
    return { text: chosen ? `The strategy chooses ${chosen}.` : "", right };
  }

  /** @param {number[][]} tallies */
  showOnGraph(tallies) {
    const { question: title = BEST, rule: text = "The aim is a small tree." } = this.#quiz ?? {};
    const shown = this.isAnswered ? { isRevealed: true } : { title, text };
    this.#player.votes.show({ ...shown, tallies });
  }
}
