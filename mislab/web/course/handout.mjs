// The lecture on paper: its title and contents, and then a page for each picture. It is made from
// the deck alone and is all that the browser prints, so it shows no note and nothing of a vote.

/** @import { Beat, Deck, Slide } from "./deck.mjs" */
/** @import { Figure } from "./figure.mjs" */
/** @import { Showing } from "../saving/step.mjs" */
/** @import { Outline, OutlineData } from "../trees/outline.mjs" */
/** @import { Task } from "../learn/types.mjs" */
import { begin } from "../learn/attempts.mjs";
import { pictureOf } from "../learn/board.mjs";
import { htmlChartSlide } from "../saving/charts.mjs";
import { fileTheme } from "../saving/slide.mjs";
import { drawnBy, stepSlide } from "../saving/step.mjs";
import { Names } from "../scene/names.mjs";
import { Scene } from "../scene/scene.mjs";
import { html } from "../shared/elements.mjs";
import { readOutline } from "../trees/outline.mjs";
import { atStep, poster } from "../trees/poster.mjs";
import { panelsOf } from "../trees/two-trees.mjs";
import { NO_DECK } from "./deck.mjs";
import { FigureView } from "./figure.mjs";
import { wordsOf } from "./slide.mjs";
import { inline } from "./text.mjs";

const PAGE_STYLES = `
@page { size: landscape; margin: 12mm; }
@media screen { .mislab-handout { display: none; } }
@media print {
  html, body { all: revert !important; color-scheme: light !important; }
  body { margin: 0 !important; }
  body > :not(.mislab-handout) { display: none !important; }
}`;
const STYLES = `
section {
  display: flex; flex-direction: column; min-height: 99vh; break-after: page; color: #1b2230;
  font: 13pt/1.3 Arial, Helvetica, sans-serif; overflow-wrap: anywhere;
}
section:last-child { break-after: auto; }
header {
  display: flex; justify-content: space-between; align-items: baseline; gap: 1em;
  margin-bottom: 0.3em; border-bottom: 1px solid #9aa3b2;
}
header > span { flex: none; }
h2 { margin: 0 0 0.2em; font-size: 1.4em; }
figure { position: relative; flex: 1 0 45vh; max-height: 57vw; margin: 0; }
figure > svg { position: absolute; width: 100%; height: 100%; }
p, ul, ol { margin: 0.25em 0; }
math { font-family: "Cambria Math", "STIX Two Math", "Latin Modern Math", "DejaVu Math TeX Gyre", math; }
.contents { font-size: 1.3em; line-height: 1.6; }
.ask { margin-top: 0.3em; padding-left: 0.5em; border-left: 0.22em solid #e69f00; font-weight: 700; }
.answer { padding-left: 0.72em; }
.choices { display: flex; flex-wrap: wrap; gap: 0 2em; padding-left: 0.72em; list-style: none; }
.choices b { margin-right: 0.4em; }
.choices .right > span::after { content: " ✓"; font-weight: 700; }`;
/** Pictures are made out of sight, and in the light theme. */
const WORKSHOP = "position: fixed; top: 0; right: 200vw; width: 1280px; height: 720px; " +
  "--st-background-color: #fff";

export class Handout {
  #deck = NO_DECK;
  /** The deck's trees by their ids. Printing cannot wait for them to be unpacked.
   * @type {Map<string, Outline>} */
  #trees = new Map();
  #element = html("div", { class: "mislab-handout", "data-testid": "mislab-handout" });
  #pages = this.#element.attachShadow({ mode: "open" });
  #pageStyles = html("style", {}, PAGE_STYLES);
  #parent;

  /** @param {ParentNode} parent It has the lecture's styles. @param {AbortSignal} signal */
  constructor(parent, signal) {
    this.#parent = parent;
    addEventListener("beforeprint", () => this.#make(), { signal });
    addEventListener("afterprint", () => this.#remove(), { signal });
    signal.addEventListener("abort", () => this.#remove());
  }

  /** Returns whether no newer deck has come meanwhile. @param {Deck} deck */
  async prepare(deck) {
    this.#deck = deck;
    const trees = new Map();
    for (const outline of deck.figures.flatMap(outlinesOf)) {
      if (trees.has(outline.id)) continue;
      trees.set(outline.id, this.#trees.get(outline.id) ?? await readOutline(outline));
    }
    if (deck === this.#deck) this.#trees = trees;
    return deck === this.#deck;
  }

  #make() {
    const { title, slides } = this.#deck;
    if (this.#deck === NO_DECK) return;
    const workshop = html("div", { class: "scene", style: WORKSHOP });
    this.#parent.append(workshop);
    const pictures = new Pictures(workshop, this.#deck, this.#trees);
    const entries = slides.map((slide) => html("li", {}, ...inline(slide.title)));
    const contents = html("ol", { class: "contents" }, ...entries);
    try {
      const pages = slides.flatMap((slide, i) =>
        byPicture(slide).map((beats) => {
          const [picture, number] = [pictures.of(beats[0]), `Slide ${i + 1} of ${slides.length}`];
          const heading = html("h2", {}, ...inline(slide.title));
          const header = html("header", {}, heading, html("span", {}, number));
          return html("section", {}, header, picture, ...wordsOnPage(beats));
        })
      );
      const cover = html("section", {}, html("h1", {}, ...inline(title)), contents);
      this.#pages.replaceChildren(html("style", {}, STYLES), cover, ...pages);
    } finally {
      pictures.clear();
      workshop.remove();
    }
    document.head.append(this.#pageStyles);
    document.body.append(this.#element);
  }

  #remove() {
    this.#pageStyles.remove();
    this.#element.remove();
    this.#pages.replaceChildren();
  }
}

/** @param {Figure} figure @returns {OutlineData[]} */
function outlinesOf({ kind, data }) {
  if (kind === "trees") return data.sides.map(({ tree }) => tree);
  return kind === "player" && Object(data).map ? [Object(data).map] : [];
}

/** A slide's beats, in a group for each picture.
 * @param {Slide} slide */
function byPicture({ beats }) {
  const keyOf = (/** @type {Beat} */ { figure, step, resolved, whatIf }) =>
    String([figure, step, resolved, whatIf]);
  /** @type {Beat[][]} */
  const groups = [];
  beats.forEach((beat, i) => {
    if (!i || keyOf(beat) !== keyOf(beats[i - 1])) groups.push([]);
    groups[groups.length - 1].push(beat);
  });
  return groups;
}

/** A question is written once, with its answer if that comes on this page. @param {Beat[]} beats */
function wordsOnPage(beats) {
  const [, ...later] = beats;
  return beats.flatMap((beat, i) => {
    const isAnsweredNext = later[i]?.answer && !beat.answer;
    return isAnsweredNext ? [] : wordsOf(beat);
  });
}

/** Draws the pictures of beats. One player serves all the steps of its search. */
class Pictures {
  /** @type {{ view: FigureView, figure: Figure } | undefined} */
  #shown;
  #holder = html("div", { style: "height: 100%" });

  /** @param {HTMLElement} workshop @param {Deck} deck @param {Map<string, Outline>} trees */
  constructor(workshop, deck, trees) {
    workshop.append(this.#holder);
    this.theme = fileTheme(workshop);
    this.deck = deck;
    this.trees = trees;
  }

  /** @param {Beat} beat */
  of(beat) {
    const figure = this.deck.figures[beat.figure ?? -1];
    if (!figure) return "";
    if (figure.kind === "message") return html("p", {}, figure.data);
    return html("figure", {}, this.#draw(figure, beat));
  }

  clear() {
    this.#shown?.view.destroy();
    this.#shown = undefined;
  }

  /** @param {Figure} figure @param {Beat} beat */
  #draw(figure, beat) {
    const { theme } = this;
    if (figure.kind === "race") {
      return htmlChartSlide(figure.data.bars, { title: "", text: figure.data.verdict }, theme);
    }
    if (figure.kind === "trees") {
      const trees = figure.data.sides.flatMap(({ tree }) => this.trees.get(tree.id) ?? []);
      if (trees.length < figure.data.sides.length) return "The trees are not ready yet.";
      return poster(panelsOf(figure.data, trees), false, theme);
    }
    if (figure.kind === "player") return this.#step(figure, beat);
    return this.#exercise(Object(figure.data).tasks[0]);
  }

  /** @param {Figure} figure @param {Beat} beat */
  #step(figure, { step = 0, resolved = false, whatIf = false }) {
    if (this.#shown?.figure !== figure) this.clear();
    this.#shown ??= { view: new FigureView(this.#holder, figure), figure };
    this.#shown.view.go(step, resolved, whatIf);
    /** @type {Showing & { trees: { shown: [number | null, boolean] } }} */
    const player = Object(this.#shown.view.player);
    const { map, parts } = Object(figure.data);
    const whole = this.trees.get(map?.id);
    const tree = whole && atStep(Object.assign(whole, { parts }), ...player.trees.shown);
    const hasEdges = tree && tree.tree.size > 1;
    return stepSlide(drawnBy(player), player.shown, this.theme, hasEdges ? tree : null);
  }

  /** @param {Task} task */
  #exercise(task) {
    const { vertices, edges } = task.graph;
    const places = vertices.map(({ x, y }, id) => ({ id, x, y }));
    const picture = pictureOf(task.graph, begin(task).verdict().drawing);
    const scene = new Scene({ vertices: places, edges }, picture);
    const names = new Names(vertices.map(({ name }, id) => [id, name]));
    return stepSlide({ scene, places, names }, { title: "", text: task.prompt }, this.theme);
  }
}
