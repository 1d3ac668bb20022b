// An exercise: the question, the picture on which it is answered, and the verdict.

import { onMove } from "../shared/address.mjs";
import { html } from "../shared/elements.mjs";
import { begin, Build, keyOf } from "./attempts.mjs";
import { Board } from "./board.mjs";
import { record, recordHelp, recordRightAnswer, standing } from "./progress.mjs";

/** @import { Place } from "../shared/address.mjs" */
/** @import { Attempt, Task } from "./types.mjs" */

/**
 * @typedef {object} Data
 * @property {string | null} slug The lesson's, or null for a set built on a graph of one's own.
 * @property {Task[]} tasks
 * @property {string} [reminder] The lesson's definition.
 *
 * @typedef {object} Host A server, if there is one.
 * @property {(seed: number) => void} [wants] Asks for the task with this seed, and the next.
 * @property {Place} [place] Holds the task and the tries so far, or the set that is being built.
 */

export class Exercise {
  /** @type {Data} */
  data = { slug: null, tasks: [] };
  /** @type {Host} */
  host = {};
  /** @type {Attempt | null} */
  attempt = null;
  /** @type {Task | undefined} */
  task;
  seed = 0;
  /** The seed that the server was last asked for. */
  asked = -1;
  /** What is on the board, so that new data for the same task loses no click. */
  shown = "";
  /** The clicks on the board, as numbers, and on the buttons, as "b" and a number. @type {string[]} */
  tries = [];

  /** @param {Element | ShadowRoot} parent */
  constructor(parent) {
    this.board = new Board((target) => this.act(String(target)));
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
    onMove(this.root, () => this.load());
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
    const { slug, tasks } = this.data;
    const { wants, place } = this.host;
    if (place && !place.isCurrent) return;
    if (slug && /^\d{1,9}$/.test(place?.get("task") ?? "")) this.seed = Number(place?.get("task"));
    if (slug) place?.set({ task: String(this.seed) });
    if (wants && slug && tasks[0].seed !== this.seed && this.asked !== this.seed) {
      wants(this.asked = this.seed);
    }
    const sent = tasks.find(({ seed }) => seed === this.seed);
    const task = sent ?? (wants ? undefined : tasks[this.seed % tasks.length]);
    this.root.setAttribute("aria-busy", `${!task}`);
    if (!task) return;
    const shown = JSON.stringify([slug, this.seed, task.graph]);
    const tries = place?.get(slug ? "tries" : "set") ?? "";
    if (shown !== this.shown || (place && tries !== this.written())) {
      [this.shown, this.attempt, this.tries] = [shown, begin(task), []];
      Object.assign(this.root.dataset, { seed: task.seed, kind: task.kind });
      this.prompt.textContent = task.prompt;
      this.board.load(task.graph, this.attempt.clicks);
      const targets = task.graph[this.attempt.clicks === "edge" ? "edges" : "vertices"].length;
      for (const one of slug ? tries.split(",") : new Set(tries.split(","))) {
        const isClick = /^\d+$/.test(one) && this.attempt.clicks && Number(one) < targets;
        if (isClick || /^b\d$/.test(one)) this.apply(one);
      }
    } else if (task === this.task) return;
    if (this.attempt instanceof Build && task.kind === "set") {
      this.attempt.task = task; // The solver may know more by now.
    }
    this.task = task;
    this.render();
  }

  /** The attempt as the address holds it. */
  written() {
    const { attempt, data: { slug } } = this;
    return !slug && attempt instanceof Build ? keyOf(attempt.set) : this.tries.join();
  }

  /** @param {string} one of the tries */
  apply(one) {
    this.tries.push(one);
    if (!one.startsWith("b")) this.attempt?.click(Number(one));
    else Object.values(this.attempt?.buttons() ?? {})[Number(one.slice(1))]?.();
  }

  /** Only what the student does here earns a tick, and not what came in the address. @param {string} one */
  act(one) {
    this.apply(one);
    const { attempt, task, data: { slug } } = this;
    if (slug && task && attempt?.helped) recordHelp(slug, task.seed);
    else if (slug && task && attempt?.verdict().right) recordRightAnswer(slug, task.seed);
    this.host.place?.set({ [slug ? "tries" : "set"]: this.written() });
    this.render();
  }

  another() {
    record(String(this.data.slug), { seed: ++this.seed });
    this.host.place?.set({ task: String(this.seed), tries: "" });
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
    const word = heading ?? { open: "", right: "Right", wrong: "Not right" }[state];
    const owed = right && slug && !isSolved ? " For the tick, solve another one without help." : "";
    this.root.dataset.verdict = state;
    this.verdict.replaceChildren(word && html("strong", {}, `${word}. `), text, owed);
    this.verdict.classList.toggle("empty", !text);
    this.board.draw(drawing);
    const buttons = Object.keys(attempt.buttons()).map((
      words,
      i,
    ) => [words, () => this.act(`b${i}`)]);
    this.showButtons({
      ...Object.fromEntries(buttons),
      ...slug && { "Another one": () => this.another() },
    });
  }

  /** @param {Record<string, () => void>} actions */
  showButtons(actions) {
    const old = [...this.buttons.children];
    const focused = old.find((button) => button.matches(":focus"));
    const buttons = Object.entries(actions).map(([words, action]) => {
      const button = html("button", words === "Another one" ? { class: "another" } : {}, words);
      button.addEventListener("click", action);
      return button;
    });
    this.buttons.replaceChildren(...buttons);
    if (focused) {
      const same = buttons.find((button) => button.textContent === focused.textContent);
      (same ?? buttons[0])?.focus({ preventScroll: true });
    }
  }
}
