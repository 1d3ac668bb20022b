// How each kind of question is answered. An answer has the form that it has in the answer file, and
// nothing here knows whether it is right.

/** @import { Drawing, Graph } from "../learn/types.mjs" */

/**
 * @typedef {object} Question What mislab/views/homework.py puts on the page.
 * @property {string} name
 * @property {string} title
 * @property {string} definition
 * @property {string} prompt
 * @property {"vertices" | "edge" | "choice" | "set" | "cover" | "weights"} kind
 * @property {Graph} graph
 * @property {Drawing} given
 * @property {number} [count] How many vertices are asked for.
 * @property {string[]} [choices]
 */

/**
 * @template Item
 * @typedef {object} Way An answer is a list of items, and is empty at first.
 * @property {"vertex" | "edge" | null} clicks What is clicked on the picture.
 * @property {(answer: Item[], target: number) => Item[]} click The answer after a click.
 * @property {(answer: Item[]) => Drawing} drawing
 * @property {(answer: Item[]) => string} words
 * @property {(answer: Item[]) => number} [lacks] How many vertices are still to be clicked.
 * @property {Record<string, (answer: Item[]) => Item[]>} [buttons] By their words.
 */

/** @param {string[]} list @param {string} name */
const withOrWithout = (list, name) =>
  list.includes(name) ? list.filter((other) => other !== name) : [...list, name];

/** @param {string[]} list */
const listed = (list) => list.toSorted().join(", ");

/** @param {Question} question @returns {Way<string> | Way<string[]> | Way<[string, string, number]>} */
export function wayToAnswer({ kind, graph, count, choices = [] }) {
  const names = graph.vertices.map(({ name }) => name);
  const edges = graph.edges.map(([u, v]) => [names[u], names[v]]);
  /** @param {string[]} list */
  const places = (list) => list.map((name) => names.indexOf(name));
  /** @param {unknown[]} item @param {string[]} edge */
  const isEdge = (item, [u, v]) => item[0] === u && item[1] === v;

  /** One click too many takes the place of the oldest. @type {Way<string>} */
  const vertices = {
    clicks: "vertex",
    click: (answer, v) => withOrWithout(answer, names[v]).slice(-(count ?? names.length)),
    drawing: (answer) => ({ picked: places(answer) }),
    words: listed,
    lacks: (answer) => (count ?? answer.length) - answer.length,
  };

  /** @type {Way<string>} */
  const edge = {
    clicks: "edge",
    click: (answer, i) => isEdge(answer, edges[i]) ? [] : edges[i],
    drawing: (answer) => ({ removed: graph.edges.filter((_, i) => isEdge(answer, edges[i])) }),
    words: (answer) => `the edge ${answer.join("–")}`,
  };

  /** @type {Way<string>} */
  const choice = {
    clicks: null,
    click: (answer) => answer,
    drawing: () => ({}),
    words: listed,
    buttons: Object.fromEntries(choices.map((one) => [one, (a) => a[0] === one ? [] : [one]])),
  };

  /** A click puts a vertex into the last group, or takes it out of its own. @type {Way<string[]>} */
  const cover = {
    clicks: "vertex",
    click(answer, v) {
      const groups = answer.map((group) => group.filter((name) => name !== names[v]));
      const last = [...groups.pop() ?? [], ...answer.flat().includes(names[v]) ? [] : [names[v]]];
      const changed = [...groups.filter((group) => group.length), last];
      return changed.flat().length ? changed : [];
    },
    drawing: (answer) => ({
      parts: { clique: answer.filter((group) => group.length).map(places) },
      picked: places(answer.at(-1) ?? []),
    }),
    words: (answer) => answer.map((group) => `{${listed(group)}}`).join(" "),
    lacks: (answer) => names.length - answer.flat().length,
    buttons: { "Next clique": (answer) => answer.at(-1)?.length ? [...answer, []] : answer },
  };

  /** A click takes an edge from 0 to 1, to a half, and back. @type {Way<[string, string, number]>} */
  const weights = {
    clicks: "edge",
    click(answer, i) {
      const weight = (answer.find((item) => isEdge(item, edges[i]))?.[2] ?? 1.5) - 0.5;
      const others = answer.filter((item) => !isEdge(item, edges[i]));
      return weight ? [...others, [edges[i][0], edges[i][1], weight]] : others;
    },
    drawing: (answer) => ({
      weights: edges.map((ends) => answer.find((item) => isEdge(item, ends))?.[2] ?? 0),
    }),
    words: (answer) => listed(answer.map(([u, v, w]) => `${u}–${v} has ${w < 1 ? "½" : 1}`)),
  };

  return { vertices, set: vertices, edge, choice, cover, weights }[kind];
}
