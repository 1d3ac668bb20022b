// What if: at a branching, every vertex shows the size of the subtree if it were the choice.
// views/player/what_if.py makes the numbers and the words. A live player asks the server for them.

/** @import { Child, Drawing } from "./branches.mjs" */
/** @import { Mark, View } from "../scene/types.mjs" */
/** @import { Names } from "../scene/names.mjs" */
import { html } from "../shared/elements.mjs";
import { BranchFigure } from "./branches.mjs";

/**
 * @typedef {{ value: string, size: number, title: string, children: Child[] }} Trial
 * @typedef {{ title: string, text: string, marks?: Mark[], chosen?: number, named?: number[],
 *   vertices?: number[], trials?: Trial[], splits?: boolean, isRunning?: boolean,
 *   canBranch?: boolean }} Found There is a trial for each of the `vertices`, once there are any.
 * @typedef {{ step: number, kind: string, branching: number | null, view: View }} Frame
 * @typedef {{ id: string, first: number, last: number, options: { predict: boolean },
 *   whatIf?: { isLive?: boolean, found: Record<number, Found>, answers?: number } }} Data
 * @typedef {{ whatIf?(request: object): void, branch?(request: object): void }} Host
 * @typedef {{ data: Data, host: Host, frame: Frame | null, wanted: number, root: HTMLElement,
 *   names: Names, theme: Drawing["theme"], graph: Omit<Drawing, "theme">,
 *   predictions: { isHidden(frame: Frame): boolean }, find(part: string): HTMLElement,
 *   jump(step: number): void, showPanel(panel: string | null): void, render(): void,
 *   fitHeight(): void, votes: { hidesAnswer: boolean } }} Player
 */

/** Milliseconds until a question is asked again, if it got no answer. */
const RETRY_DELAY = 2500;
/** @type {Found} */
const WAITING = { title: "What if?", text: "Trying every vertex…", isRunning: true };

export class WhatIf {
  /** The step at which it is open. @type {number | null} */
  step = null;
  /** The vertex that was clicked, and the one that is pointed at. @type {number | null} */
  #picked = null;
  /** @type {number | null} */
  #pointed = null;
  /** The last question to the server. @type {{ step: number, stop: boolean, sent: number }?} */
  #request = null;
  #timer = 0;
  #player;
  #figures = [new BranchFigure(), new BranchFigure()];
  #list = html("select", { "aria-label": "Choice to look at" });
  #branch = html("button", { title: "Choose this vertex, and go on in You choose" }, "Branch here");

  /** @param {Player} player */
  constructor(player) {
    this.#player = player;
    const figures = html("div", {}, ...this.#figures.map(({ element }) => element));
    player.find("branches").append(html("header", {}, this.#list, this.#branch), figures);
    player.find("what-if").addEventListener("click", () => this.toggle());
    player.find("stop").addEventListener("click", () => this.#ask(true));
    this.#list.addEventListener("change", () => this.pick(Number(this.#list.value)));
    this.#branch.addEventListener("click", () => this.#branchHere());
  }

  /** The branching that the button opens. In Predict it is only one that has been answered. */
  get #offered() {
    const { frame, data, predictions, votes } = this.#player;
    const step = frame?.branching ?? null;
    if (!frame || step === null || step < data.first || step > data.last) return null;
    if (votes.hidesAnswer) return null;
    if (data.options.predict && (step !== frame.step || predictions.isHidden(frame))) return null;
    return data.whatIf?.isLive || data.whatIf?.found[step] ? step : null;
  }

  get isOpen() {
    return this.step !== null && this.step === this.#player.frame?.step &&
      this.step === this.#offered;
  }

  get found() {
    return this.#player.data.whatIf?.found[this.step ?? -1] ?? WAITING;
  }

  get #vertex() {
    return this.#pointed ?? this.#picked ?? this.found.chosen;
  }

  toggle() {
    this.set(!this.isOpen);
  }

  /** @param {boolean} isOpen */
  set(isOpen) {
    const [player, step] = [this.#player, isOpen ? this.#offered : null];
    if (step === this.step) return;
    if (step !== null) player.jump(step);
    this.#moveTo(step);
    if (step !== null) player.showPanel(null);
    player.render();
  }

  /** The player is going to this step, or to another search if there is none.
   * @param {number} [step] */
  leaveFor(step) {
    if (this.step !== null && this.step !== step) this.#moveTo(null);
  }

  /** New data has come. While the trials run, each answer is followed by the next question. */
  receive() {
    if (!this.#request || this.#request.sent !== this.#player.data.whatIf?.answers) return;
    if (this.found.isRunning) this.#ask(this.#request.stop);
    else this.#endAsking();
    this.#player.render();
  }

  /** @param {number | null} v */
  pick(v) {
    if (v === null || !this.found.vertices?.includes(v)) return;
    [this.#picked, this.#pointed] = [v, null];
    this.#player.render();
  }

  /** @param {number | null} v */
  point(v) {
    const pointed = v !== null && this.isOpen && this.found.vertices?.includes(v) ? v : null;
    if (pointed === this.#pointed) return;
    this.#pointed = pointed;
    this.#renderBranches();
  }

  /** The frame with What if in place of its caption and highlights. @param {Frame} frame */
  pictureOf(frame) {
    const { title, text, marks = [], named = [], vertices = [], trials = [] } = this.found;
    const picked = this.#picked === null ? [] : [this.#picked];
    /** A bare number would be taken for a size. @param {number} v */
    const noteOn = (v) => this.#player.names.of(v, 20).replace(/^[\d.]+$/, "vertex $&");
    return {
      ...frame,
      ...{ title, text, links: [], groups: [], ranking: null, remark: null, inset: null },
      marks: [...marks, { role: "picked", vertices: picked }],
      values: Object.fromEntries(vertices.map((v, i) => [v, trials[i].value])),
      notes: Object.fromEntries([...named, ...picked].map((v) => [v, noteOn(v)])),
    };
  }

  /** Show or hide its parts. This comes first, since it can move the other panels. */
  renderParts() {
    const { root, find } = this.#player;
    const [isOpen, found] = [this.isOpen, this.found];
    find("what-if").hidden = this.#offered === null;
    find("what-if").ariaPressed = String(isOpen);
    find("stop").hidden = !isOpen || !found.isRunning || found === WAITING;
    find("branches").hidden = !isOpen;
    find("branches").ariaBusy = String(isOpen && Boolean(found.isRunning));
    if (root.classList.contains("what-if") !== isOpen) {
      root.classList.toggle("what-if", isOpen);
      this.#player.fitHeight();
    }
    if (!isOpen) return;
    const { vertices = [], trials = [] } = found;
    const titles = trials.map(({ title }) => this.#player.names.spell(title, 16));
    if (this.#list.length !== vertices.length) this.#list.replaceChildren();
    // The options stay, so that an open list is not closed by news.
    vertices.forEach((v, i) => {
      const option = this.#list.options[i] ?? this.#list.appendChild(html("option"));
      Object.assign(option, { value: v, textContent: titles[i] });
    });
    this.#branch.hidden = !found.canBranch;
    this.#renderBranches();
  }

  destroy() {
    this.#endAsking();
  }

  #renderBranches() {
    const { frame, graph, names, theme, find } = this.#player;
    const { vertices = [], trials = [], splits = false } = this.found;
    const vertex = this.#vertex;
    const trial = vertex !== undefined && trials[vertices.indexOf(vertex)];
    find("branches").classList.toggle("empty", !trial);
    if (!this.isOpen || !frame || !trial) return;
    this.#list.value = String(vertex);
    const drawing = { drawn: graph.drawn, places: graph.places, scale: graph.scale, names, theme };
    const node = { vertex, vertices, splits, view: frame.view };
    this.#figures.forEach((figure, i) => figure.show(trial.children[i], node, drawing));
  }

  /** @param {number | null} step */
  #moveTo(step) {
    const { data, host } = this.#player;
    [this.step, this.#picked, this.#pointed] = [step, null, null];
    this.#endAsking();
    if (!data.whatIf?.isLive) return;
    // What was found here before may have been stopped, and is then begun again.
    data.whatIf.found = {};
    if (step === null) host.whatIf?.({ id: data.id, step });
    else this.#ask(false);
  }

  /** @param {boolean} stop */
  #ask(stop) {
    const { data, host } = this.#player;
    this.#endAsking();
    if (this.step === null) return;
    this.#request = { step: this.step, stop, sent: Date.now() };
    host.whatIf?.({ id: data.id, ...this.#request });
    this.#timer = setTimeout(() => this.#ask(stop), RETRY_DELAY);
  }

  #endAsking() {
    clearTimeout(this.#timer);
    this.#request = null;
  }

  #branchHere() {
    const { data, host } = this.#player;
    const request = { id: data.id, step: this.step, vertex: this.#vertex };
    this.set(false);
    host.branch?.(request);
  }
}
