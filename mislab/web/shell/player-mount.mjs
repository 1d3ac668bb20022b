// The player in the app, kept in step with the address.

/** @import { Component } from "../shared/mount.mjs" */
import { Asking } from "../class/asking.mjs";
import { onMove, Place } from "../shared/address.mjs";
import { playerLibrary, viewIn } from "../shared/mount.mjs";

/**
 * @import { Where } from "../shared/address.mjs"
 * @import { Predictions } from "../player/predictions.mjs"
 * @import { WhatIf } from "../player/what-if.mjs"
 * @typedef {{ id: string, step: number, options: { opens: string | null, predict: boolean } }} Data
 * @typedef {{ data: Data, frame: { step: number, unfolding?: object[] } | null, wanted: number,
 *   root: HTMLElement, predictions: Predictions, whatIf: WhatIf,
 *   panel: string | null, spreads?: boolean,
 *   showsEffect: boolean, stage: number | null, update(data: Data, host: object): void,
 *   jump(step: number): void, render(): void, showPanel(panel: string | null): void,
 *   toggleSpread(): void, destroy(): void }} Player
 */

const FIELDS = ["step", "phase", "show", "question", "answers"];
/** The player's panels, by their names in the field `show`. @type {Record<string, string>} */
const PANELS = { algorithm: "code", map: "enlarge" };
const WHAT_IF = "what-if";

/** Writes what the player shows into the address, and takes the player to what that says. */
class Bookmark {
  /** @type {Place | null} */
  place = null;
  /** The fields as they were last read or written. */
  #known = "";
  /** The phase to show once the frame is here. @type {string | null} */
  #awaitedPhase = null;
  /** Likewise, whether to open What if. @type {boolean | null} */
  #awaitedWhatIf = null;
  #isRestoring = false;

  /** @param {Node} parent @param {boolean} asksClass Whether it offers "Ask the class". */
  constructor(parent, asksClass) {
    /** @type {Player} */
    const player = this.player = new (Object(globalThis).MislabPlayer)(parent);
    this.asking = asksClass ? new Asking(Object(player)) : null;
    player.root.addEventListener("mislab-step", () => this.#save());
    onMove(player.root, () => this.#follow());
  }

  /**
   * @param {Data} data
   * @param {Where | null} where
   * @param {object} host
   */
  update(data, where, host) {
    this.place = where && new Place(where);
    if (data.id !== this.player.predictions.givenId) this.#known = "";
    this.#isRestoring = !this.#known;
    const step = this.#isRestoring ? this.#step() : undefined;
    this.player.update(data, { ...host, step, hasAddress: true });
    this.#isRestoring = false;
    this.#follow();
  }

  destroy() {
    this.asking?.destroy();
    this.player.destroy();
  }

  #read() {
    return FIELDS.map((name) => this.place?.get(name)).join("&");
  }

  #step() {
    const text = this.place?.get("step") ?? "";
    return /^\d+$/.test(text) ? Number(text) : undefined;
  }

  /** The fields of a player that has just opened. */
  #defaults() {
    const { data: { step, options }, frame } = this.player;
    const unfolds = options.opens === "unfolding" && frame?.step === step;
    return {
      phase: unfolds ? "0" : "none",
      show: options.opens === "algorithm" ? "algorithm" : "none",
    };
  }

  #follow() {
    const { player, place } = this;
    if (!place?.isCurrent) return void (this.#known = "");
    if (this.#read() === this.#known) return;
    this.#isRestoring = true;
    if (player.data.options.predict) {
      player.predictions.restore(place.get("answers"), place.get("question"));
    }
    const shown = (place.get("show") || this.#defaults().show).split(",");
    const panel = PANELS[shown[0]] ?? null;
    if (panel !== (player.panel ?? null)) player.showPanel(panel);
    if (shown.includes("remaining") !== Boolean(player.spreads)) player.toggleSpread();
    player.jump(this.#step() ?? player.data.step);
    [this.#known, this.#awaitedPhase] = [this.#read(), place.get("phase")];
    this.#awaitedWhatIf = shown.includes(WHAT_IF);
    this.#isRestoring = false;
    this.#save();
  }

  /** @returns {void} */
  #save() {
    const { player, place } = this;
    if (this.#isRestoring || !this.#known || !place || player.frame?.step !== player.wanted) return;
    if (this.#awaitedWhatIf !== null) {
      const isWanted = this.#awaitedWhatIf;
      [this.#awaitedWhatIf, this.#isRestoring] = [null, true];
      player.whatIf.set(isWanted);
      this.#isRestoring = false;
      return this.#save();
    }
    const usual = this.#defaults();
    const phase = player.showsEffect ? "effect" : String(player.stage ?? "none");
    const awaited = this.#awaitedPhase === null ? phase : this.#awaitedPhase || usual.phase;
    this.#awaitedPhase = null;
    if (awaited !== phase) {
      player.showsEffect = awaited === "effect" && "effect" in player.frame;
      player.stage = player.frame.unfolding?.[Number(awaited)] ? Number(awaited) : null;
      return player.render();
    }
    const panel = Object.keys(PANELS).filter((name) => PANELS[name] === player.panel);
    if (player.whatIf.isOpen) panel.push(WHAT_IF);
    const show = [...panel, ...player.spreads ? ["remaining"] : []].join() || "none";
    const hasMoved = player.wanted !== player.data.step || place.get("step");
    place.set({
      step: hasMoved ? String(player.wanted) : "",
      phase: phase === usual.phase ? "" : phase,
      show: show === usual.show ? "" : show,
      ...player.data.options.predict && player.predictions.fields,
    });
    this.#known = this.#read();
  }
}

/** @param {Component<{ json: string, where: Where | null, asksClass: boolean,
 *   isClassGame: boolean }>} component */
export default async function mount({ parentElement, data, setStateValue, setTriggerValue }) {
  await playerLibrary();
  const [bookmark, cleanUp] = viewIn(
    parentElement,
    () => new Bookmark(parentElement, data.asksClass),
  );
  const { asking } = bookmark;
  if (asking) asking.isClassGame = data.isClassGame;
  bookmark.update(JSON.parse(data.json), data.where, {
    send: (/** @type {object} */ place) => setStateValue("place", place),
    pick: (/** @type {object} */ choice) =>
      setTriggerValue("pick", { ...choice, byClass: Boolean(asking?.takeMove()) }),
    whatIf: (/** @type {object} */ request) => setStateValue("what_if", request),
    branch: (/** @type {object} */ request) => setTriggerValue("branch", request),
  });
  return cleanUp;
}
