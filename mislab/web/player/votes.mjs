// A class's votes on the player's graph. class/poll.mjs collects them.
//
//     player.votes.graph()    The vertices that are left at this step, for `poll.ask`. A tally has
//                             a number for each of them, in this order.
//     player.votes.show({ step, title, text })            Asks: hides the solver's choice.
//     player.votes.show({ step, title, text, tallies })   Also writes one or two tallies beside the
//                                                         vertices.
//     player.votes.show({ step, tallies, isRevealed: true })  Hides nothing. If What if is open,
//                                                         the tallies stand beside its numbers.
//     player.votes.answer()   What if's verdict for `poll.reveal`, or null until it has one.
//     player.votes.show(null) Ends it.
//
// It applies only while the player is at that `step`, which is the wanted one if none is given.

/** @import { Graph, GraphData, Mark, View } from "../scene/types.mjs" */
/** @import { Names } from "../scene/names.mjs" */
/** @import { WhatIf } from "./what-if.mjs" */

/**
 * @typedef {{ step?: number, title?: string, text?: string, tallies?: number[][],
 *   isRevealed?: boolean }} Shown
 * @typedef {{ view: View, title: string, text: string, marks: Mark[],
 *   notes?: Record<number, string> }} Picture
 * @typedef {{ frame: { step: number, view: View } | null, wanted: number, names: Names,
 *   root: HTMLElement, graph: { drawn: Graph }, whatIf: WhatIf, render(): void }} Player
 */

/** The options with the most votes. @param {number[]} tally */
export function leaders(tally) {
  const most = Math.max(1, ...tally);
  return [...tally.keys()].filter((option) => tally[option] === most);
}

export class Votes {
  /** @type {Shown | null} */
  #shown = null;
  #player;

  /** @param {Player} player */
  constructor(player) {
    this.#player = player;
  }

  /** @param {Shown | null} shown */
  show(shown) {
    shown &&= { ...shown, step: shown.step ?? this.#player.wanted };
    this.#tellPage(Boolean(shown && !shown.isRevealed));
    if (JSON.stringify(shown) === JSON.stringify(this.#shown)) return;
    this.#shown = shown;
    if (this.hidesAnswer) this.#player.whatIf.leaveFor();
    this.#player.render();
  }

  /** The page around the player hides its hints by this attribute. @param {boolean} isVoting */
  #tellPage(isVoting) {
    const tree = this.#player.root.getRootNode();
    if (tree instanceof ShadowRoot) tree.host.setAttribute("data-voting", String(isVoting));
  }

  get #current() {
    return this.#shown?.step === this.#player.frame?.step ? this.#shown : null;
  }

  get hidesAnswer() {
    return Boolean(this.#current && !this.#current.isRevealed);
  }

  /** The vertices that are left at this step. */
  get candidates() {
    const { frame, graph } = this.#player;
    return graph.drawn.vertices.filter((_, i) => frame?.view.states[i] === "p");
  }

  /** @returns {GraphData} */
  graph() {
    const { candidates } = this;
    const { frame, graph, names } = this.#player;
    const index = new Map(candidates.map(({ id }, i) => [id, i]));
    return {
      vertices: candidates.map(({ id, x, y }) => ({ name: names.of(id, 60), x, y })),
      edges: [...graph.drawn.edges, ...frame?.view.added ?? []].flatMap(([u, v]) => {
        const [a, b] = [index.get(u), index.get(v)];
        return a === undefined || b === undefined ? [] : [[a, b]];
      }),
    };
  }

  answer() {
    const { names } = this.#player;
    const trials = this.#trials();
    if (!trials) return null;
    const right = [...trials.keys()].filter((i) => trials[i].isBest);
    const best = right.map((i) => names.of(this.candidates[i].id, 20))
      .sort(new Intl.Collator("en", { numeric: true }).compare).slice(0, 5).join(", ");
    const more = right.length > 5 ? ` and ${right.length - 5} more` : "";
    const text = right.length === trials.length
      ? "All vertices are equally good here."
      : `The best ${right.length > 1 ? "vertices are" : "vertex is"} ${best}${more}.`;
    return {
      text: right.length ? text : "",
      right,
      remarks: trials.map(({ title }) => names.spell(title, 20)),
    };
  }

  /** The picture with the votes on it. @template {Picture} P @param {P} picture */
  pictureOf(picture) {
    const shown = this.#current;
    if (!shown) return picture;
    const { title = "Which vertex should we branch on?", text = "", tallies = [] } = shown;
    const base = shown.isRevealed ? picture : {
      ...picture,
      ...{ title, text, marks: [], links: [], groups: [], notes: {} },
      ...{ ranking: null, remark: null, inset: null },
    };
    const { candidates } = this;
    if (tallies[0]?.length !== candidates.length) return base;
    const isNumbered = this.#player.whatIf.isOpen;
    const notes = { ...base.notes };
    candidates.forEach(({ id }, i) => {
      const counts = tallies.map((tally) => tally[i]);
      if (!counts.some(Boolean)) return;
      const votes = `${counts.join(" → ")} ${counts.join() === "1" ? "vote" : "votes"}`;
      notes[id] = isNumbered && notes[id] ? `${notes[id]}: ${votes}` : votes;
    });
    const vertices = leaders(tallies[tallies.length - 1]).map((i) => candidates[i].id);
    const mark = { role: shown.isRevealed ? "picked" : "focus", label: "most votes", vertices };
    const marks = vertices.length ? [...base.marks, mark] : base.marks;
    return { ...base, notes, marks, ...this.#verdict(vertices, base.text) };
  }

  /** The caption on how good the class's vertex is, once What if knows.
   * @param {number[]} leading @param {string} text What if's own words. */
  #verdict([v, ...tied], text) {
    const trials = this.#trials();
    const trial = trials?.[this.candidates.findIndex(({ id }) => id === v)];
    if (!trials || !trial || !trials.some(({ isBest }) => isBest)) return {};
    const better = trials.filter(({ size }) => size < trial.size).length;
    const rank = better
      ? `${better} of the ${trials.length} vertices ${better > 1 ? "are" : "is"} better`
      : "No vertex is better";
    const needs = `${trial.size.toLocaleString("en-US")} branching${trial.size === 1 ? "" : "s"}`;
    const chose = tied.length
      ? `{${v}} ties for the most votes, and`
      : `The class chose {${v}}, which`;
    return { title: `${chose} needs ${needs}`, text: `${rank}.\n${text}` };
  }

  /** What if's trial of each candidate, once they have ended. */
  #trials() {
    const { isOpen, found } = this.#player.whatIf;
    const { vertices, trials } = found;
    if (!isOpen || found.isRunning || !vertices || !trials) return null;
    const isComplete = trials.every(({ value }) => !value.startsWith("≥"));
    const fewest = Math.min(...trials.map(({ size }) => size));
    return this.candidates.map(({ id }) => {
      const trial = trials[vertices.indexOf(id)] ?? { title: "", value: "", size: Infinity };
      return { ...trial, isBest: isComplete && trial.size === fewest };
    });
  }
}
