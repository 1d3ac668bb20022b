// An exercise: the question, the picture on which it is answered, and the verdict.

import { html } from "../shared/elements.mjs";
import { begin, Build, keyOf } from "./attempts.mjs";
import { Board } from "./board.mjs";
import { record, standing } from "./progress.mjs";

/** @import { Attempt, Task } from "./types.mjs" */

/**
 * @typedef {object} Data
 * @property {string | null} slug The lesson's, or null for a set built on a graph of one's own.
 * @property {Task[]} tasks
 * @property {string} [reminder] The lesson's definition.
 * @property {number[]} [set] The set to start from.
 *
 * @typedef {object} Host A server, if there is one.
 * @property {(seed: number) => void} [wants] Asks for the task with this seed, and the next.
 * @property {(set: number[]) => void} [built] Is told of the set on a graph of one's own.
 */

export class Exercise {
  /** @type {Data} */
  data = { slug: null, tasks: [] };
  /** @type {Host} */
  host = {};
  /** @type {Attempt | null} */
  attempt = null;
  seed = 0;
  /** What is on the board, so that new data for the same task loses no click. */
  shown = "";
  /** The last set that the server knew of, and then those on their way to it. @type {string[]} */
  told = [];

  /** @param {Element | ShadowRoot} parent */
  constructor(parent) {
    this.board = new Board((target) => this.act(() => this.attempt?.click(target)));
    this.heading = html("h2");
    this.prompt = html("p", { class: "prompt" });
    this.verdict = html("p", { class: "verdict", role: "status" });
    this.buttons = html("div", { class: "buttons" });
    this.reminder = html("details");
    this.root = html(
      "section",
      { class: "exercise", "data-testid": "mislab-exercise", "aria-label": "Exercise" },
      html(
        "div",
        { class: "panels" },
        html("div", { class: "question" }, this.heading, this.prompt),
        this.board.root,
        html("div", { class: "answer" }, this.buttons, this.verdict, this.reminder),
      ),
    );
    parent.append(this.root);
  }

  /** @param {Data} data @param {Host} host */
  update(data, host = {}) {
    if (data.slug !== this.data.slug) this.seed = data.slug ? standing(data.slug).seed : 0;
    [this.data, this.host] = [data, host];
    this.root.classList.toggle("free", !data.slug);
    this.reminder.hidden = !data.reminder;
    this.reminder.replaceChildren(html("summary", {}, "The definition"), data.reminder ?? "");
    this.load();
  }

  load() {
    const { slug, tasks, set = [] } = this.data;
    const { wants } = this.host;
    if (wants && slug && tasks[0].seed !== this.seed) wants(this.seed);
    const sent = tasks.find(({ seed }) => seed === this.seed);
    const task = sent ?? (wants ? undefined : tasks[this.seed % tasks.length]);
    this.root.setAttribute("aria-busy", `${!task}`);
    if (!task) return;
    const shown = JSON.stringify([slug, this.seed, task.graph]);
    // A set that the server did not get from here comes from the address, as after Back.
    const echo = this.told.indexOf(keyOf(set));
    this.told = echo < 0 ? [keyOf(set)] : this.told.slice(echo);
    if (shown !== this.shown || echo < 0) {
      this.shown = shown;
      this.attempt = task.kind === "set" ? new Build(task, set) : begin(task);
      Object.assign(this.root.dataset, { seed: task.seed, kind: task.kind });
      this.prompt.textContent = task.prompt;
      this.board.load(task.graph, this.attempt.clicks);
    } else if (this.attempt instanceof Build && task.kind === "set") {
      this.attempt.task = task; // The solver may know more by now.
    }
    this.render();
  }

  /** @param {() => void} action */
  act(action) {
    action();
    const { attempt, data: { slug } } = this;
    if (slug && attempt?.verdict().right && !attempt.helped) record(slug, { solved: true });
    if (!slug && attempt instanceof Build && keyOf(attempt.set) !== this.told.at(-1)) {
      this.told.push(keyOf(attempt.set));
      this.host.built?.(attempt.set);
    }
    this.render();
  }

  another() {
    record(String(this.data.slug), { seed: ++this.seed });
    this.load();
  }

  render() {
    const { attempt, data: { slug } } = this;
    if (!attempt) return;
    const { right, heading, text, drawing } = attempt.verdict();
    const isSolved = slug !== null && standing(slug).solved;
    this.heading.replaceChildren(attempt instanceof Build ? "Build a set" : "Your turn");
    if (isSolved) this.heading.append(" ", html("span", { class: "tick" }, "✓ solved"));

    const state = right === null ? "open" : right ? "right" : "wrong";
    const word = heading ?? { open: "", right: "Right", wrong: "Not so" }[state];
    const owed = right && slug && !isSolved ? " Now solve another one at the first go." : "";
    this.root.dataset.verdict = state;
    this.verdict.replaceChildren(word && html("strong", {}, `${word}. `), text, owed);
    this.verdict.classList.toggle("empty", !text);
    this.board.draw(drawing);
    this.showButtons({ ...attempt.buttons(), ...slug && { "Another one": () => this.another() } });
  }

  /** @param {Record<string, () => void>} actions */
  showButtons(actions) {
    const old = [...this.buttons.children];
    const focused = old.find((button) => button.matches(":focus"));
    const buttons = Object.entries(actions).map(([words, action]) => {
      const button = html("button", words === "Another one" ? { class: "another" } : {}, words);
      button.addEventListener("click", () => this.act(action));
      return button;
    });
    this.buttons.replaceChildren(...buttons);
    if (focused) {
      const same = buttons.find((button) => button.textContent === focused.textContent);
      (same ?? buttons[0])?.focus({ preventScroll: true });
    }
  }
}
