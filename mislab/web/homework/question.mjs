// One question of the homework: its words, its board, and the answer so far.

import { Board } from "../learn/board.mjs";
import { html } from "../shared/elements.mjs";
import { wayToAnswer } from "./answering.mjs";

/** @import { Question, Way } from "./answering.mjs" */

export class QuestionView {
  /** @type {unknown[]} */
  answer = [];

  /** @param {Question} question @param {number} number @param {(answer: unknown[]) => void} onAnswer */
  constructor(question, number, onAnswer) {
    this.question = question;
    this.way = /** @type {Way<unknown>} */ (wayToAnswer(question));
    this.board = new Board((target) => onAnswer(this.way.click(this.answer, target)));
    this.status = html("p", { class: "status", role: "status" });
    const actions = { ...this.way.buttons };
    if (["set", "cover", "weights"].includes(question.kind)) actions["Start again"] = () => [];
    this.buttons = Object.entries(actions).map(([words, action]) => {
      const button = html("button", {}, words);
      button.addEventListener("click", () => onAnswer(action(this.answer)));
      return button;
    });
    const title = `${number}. ${question.title}`;
    this.root = html(
      "section",
      { "data-testid": "mislab-question", "data-name": question.name, "aria-label": title },
      html("div", { class: "question" }, html("h2", {}, title), html("p", {}, question.prompt)),
      this.board.root,
      html(
        "div",
        { class: "answer" },
        html("div", { class: "buttons" }, ...this.buttons),
        this.status,
        html("details", {}, html("summary", {}, "The definition"), question.definition),
      ),
    );
    this.board.load(question.graph, this.way.clicks);
  }

  get isAnswered() {
    return this.answer.length > 0 && !this.way.lacks?.(this.answer);
  }

  /** @param {unknown[]} answer */
  show(answer) {
    const { way, question } = this;
    this.answer = answer;
    this.board.draw({ ...question.given, ...way.drawing(answer) });
    const lacking = way.lacks?.(answer);
    const words = answer.length
      ? `Your answer: ${way.words(answer)}.${lacking ? ` Click ${lacking} more.` : ""}`
      : "Not answered yet.";
    if (words !== this.status.textContent) this.status.textContent = words;
    this.root.classList.toggle("answered", this.isAnswered);
    question.choices?.forEach((one, i) => this.buttons[i].ariaPressed = `${answer[0] === one}`);
  }
}
