// How each kind of task is answered: what a click does, and which buttons there are.

import { describeSwap, findSwap, judgeCover, judgeSet, judgeWeights } from "./judges.mjs";

/** @import { Attempt, CoverTask, Listed, SetTask, Task, Verdict, WeightsTask } from "./types.mjs" */
/** @typedef {Record<string, () => void>} Buttons */

/** @param {number[]} list @param {number} item */
const toggled = (list, item) =>
  list.includes(item) ? list.filter((other) => other !== item) : [...list, item];

/** @param {number[]} vertices */
export const keyOf = (vertices) => vertices.toSorted((a, b) => a - b).join();

/** An answer whose verdict is looked up: some vertices, an edge, or one of a few choices. */
class Pick {
  helped = false;
  /** @type {number[]} */
  picked = [];
  choice = "";
  misses = 0;

  /** @param {Listed} task */
  constructor(task) {
    this.task = task;
    this.clicks = /** @type {const} */ ({ vertices: "vertex", edge: "edge", choice: null })[
      task.kind
    ];
    this.count = Object.keys(task.verdicts)[0].split(",").length;
  }

  /** @param {number} target */
  click(target) {
    if (this.clicks === "edge") this.picked = this.task.graph.edges[target];
    else if (this.picked.length < this.count || (this.count > 1 && this.picked.includes(target))) {
      this.picked = toggled(this.picked, target);
    } else this.picked = [target];
    this.misses += Number(this.verdict().right === false);
  }

  /** @returns {Verdict} */
  verdict() {
    const { verdicts, given } = this.task;
    const picked = this.clicks === "vertex" ? this.picked : [];
    const verdict = verdicts[this.choice || keyOf(this.picked)];
    if (verdict) return { ...verdict, drawing: { ...verdict.drawing, picked } };
    const text = picked.length ? `Click ${this.count - picked.length} more.` : "";
    return { right: null, text, drawing: { ...given, picked } };
  }

  /** @returns {Buttons} */
  buttons() {
    const { kind, verdicts } = this.task;
    const answers = Object.keys(verdicts);
    if (kind === "choice") {
      return Object.fromEntries(answers.map((choice) => [choice, () => {
        this.choice = choice;
        // With so few choices, trying them all would prove nothing.
        this.helped ||= !verdicts[choice].right;
      }]));
    }
    if (!this.misses || this.verdict().right) return {};
    return {
      "Show an answer": () => {
        this.picked = String(answers.find((key) => verdicts[key].right)).split(",").map(Number);
        this.helped = true;
      },
    };
  }
}

/** A set, built one vertex at a time. */
export class Build {
  /** @readonly */
  clicks = "vertex";
  helped = false;
  /** @type {ReturnType<typeof findSwap>} */
  swap = null;

  /** @param {SetTask} task @param {number[]} set */
  constructor(task, set = []) {
    this.task = task;
    this.set = set;
  }

  /** @param {number} v */
  click(v) {
    this.change(toggled(this.set, v));
  }

  /** @param {number[]} set */
  change(set) {
    this.set = set;
    this.swap = null;
  }

  verdict() {
    const { task, set, swap } = this;
    return swap ? describeSwap(task.graph, set, swap) : judgeSet(task, set);
  }

  /** @returns {Buttons} */
  buttons() {
    const { task, set, swap } = this;
    if (!set.length) return {};
    const clear = { "Start again": () => this.change([]) };
    if (swap) {
      const swapped = [...set.filter((v) => !swap.out.includes(v)), ...swap.into];
      return { "Make the swap": () => this.change(swapped), ...clear };
    }
    const gain = this.verdict().drawing.culprit ? null : findSwap(task, set);
    if (!gain) return clear;
    return { "Show a hint": () => (this.swap = gain, this.helped = true), ...clear };
  }
}

/** A clique cover. A click puts a vertex into the last group, or takes it out of its own. */
class Cover {
  /** @readonly */
  clicks = "vertex";
  helped = false;
  /** @type {number[][]} */
  closed = [];
  /** @type {number[]} */
  open = [];

  /** @param {CoverTask} task */
  constructor(task) {
    this.task = task;
  }

  /** @param {number} v */
  click(v) {
    if (!this.closed.flat().includes(v)) this.open = toggled(this.open, v);
    this.closed = this.closed.map((group) => group.filter((u) => u !== v));
  }

  verdict() {
    const verdict = judgeCover(this.task, [...this.closed, this.open]);
    return { ...verdict, drawing: { ...verdict.drawing, picked: verdict.right ? [] : this.open } };
  }

  /** @returns {Buttons} */
  buttons() {
    /** @param {number[][]} groups */
    const close = (groups) => [this.closed, this.open] = [groups, []];
    if (this.verdict().right) return {};
    return {
      "Next clique": () => close([...this.closed, this.open]),
      "Start again": () => close([]),
      "Show an answer": () => (close(this.task.solution), this.helped = true),
    };
  }
}

/** Weights on edges. A click takes an edge from 0 to 1, to a half, and back to 0. */
class Weights {
  /** @readonly */
  clicks = "edge";
  helped = false;

  /** @param {WeightsTask} task */
  constructor(task) {
    this.task = task;
    this.weights = task.graph.edges.map(() => 0);
  }

  /** @param {number} edge */
  click(edge) {
    this.weights[edge] = this.weights[edge] ? this.weights[edge] - 0.5 : 1;
  }

  verdict() {
    return judgeWeights(this.task, this.weights);
  }

  /** @returns {Buttons} */
  buttons() {
    if (this.verdict().right || !this.weights.some(Boolean)) return {};
    return {
      "Start again": () => this.weights.fill(0),
      "Show an answer": () => (this.weights = [...this.task.solution], this.helped = true),
    };
  }
}

/** @param {Task} task @returns {Attempt} */
export function begin(task) {
  if (task.kind === "set") return new Build(task);
  if (task.kind === "cover") return new Cover(task);
  return task.kind === "weights" ? new Weights(task) : new Pick(task);
}
