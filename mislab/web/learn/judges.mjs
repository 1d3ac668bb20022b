// The definitions for answers that are too many to list: sets, clique covers and edge weights.

/** @import { CoverTask, Edge, Graph, SetTask, Verdict, WeightsTask } from "./types.mjs" */

const MOST_NAMED = 6;

/** Each vertex's neighbours. @param {Graph} graph */
function rowsOf(graph) {
  const rows = graph.vertices.map(() => /** @type {Set<number>} */ (new Set()));
  for (const [u, v] of graph.edges) rows[u].add(v), rows[v].add(u);
  return rows;
}

/** @param {Graph} graph @param {number[]} vertices */
function named(graph, vertices) {
  const names = vertices.map((v) => graph.vertices[v].name);
  if (names.length > MOST_NAMED) names.splice(3, Infinity, `${names.length - 3} more`);
  return [names.slice(0, -1).join(", "), names.at(-1)].filter(Boolean).join(" and ");
}

/** @param {number} count */
const vertices = (count) => `${count} ${count === 1 ? "vertex" : "vertices"}`;

/** @param {number} value A multiple of a half. */
const withHalf = (value) => value % 1 ? `${Math.floor(value) || ""}½` : String(value);

/**
 * Whether the set is independent, maximal or maximum.
 * @param {SetTask} task
 * @param {number[]} set
 * @returns {Verdict}
 */
export function judgeSet(task, set) {
  const { graph, most } = task;
  const [rows, inside] = [rowsOf(graph), new Set(set)];
  const clash = graph.edges.filter(([u, v]) => inside.has(u) && inside.has(v));
  if (clash.length) {
    const others = clash.length > 1 ? ` (your set has ${clash.length} such pairs)` : "";
    const text = `${named(graph, clash[0])} are joined by an edge${others}. ` +
      "Click a vertex again to take it out.";
    const drawing = { set, fault: [...new Set(clash.flat())], culprit: clash };
    return { right: false, heading: "Not independent", text, drawing };
  }
  const blocked = [...new Set(set.flatMap((v) => [...rows[v]]))];
  const free = rows.length - set.length - blocked.length;
  /** @type {(right: boolean | null, heading: string, text: string) => Verdict} */
  const verdict = (right, heading, text) => (
    { right, heading, text, drawing: { set, receded: blocked, drop: blocked } }
  );
  const size = `Your set has ${vertices(set.length)}`;
  if (free && !set.length) {
    return verdict(null, "", "Your set is empty. Choose vertices with no edge between them.");
  }
  if (free) {
    const text = `${size}. It is not maximal: there is a vertex that you can still add.`;
    return verdict(null, "Independent", text);
  }
  if (set.length >= most) {
    return verdict(true, "Maximum", `${size}, and no independent set of this graph has more.`);
  }
  const full = `${size}, and no vertex can be added.`;
  if (findSwap(task, set)) {
    return verdict(false, "Maximal, but not maximum", `${full} But a larger set exists.`);
  }
  const unknown = `The solver does not know if it is maximum. No set has more than ${most}.`;
  return verdict(null, "Maximal", `${full} ${unknown}`);
}

/**
 * Vertices to take out of an independent set, and one more to put in. Null if no gain is known.
 * @param {SetTask} task
 * @param {number[]} set
 * @returns {{out: number[], into: number[]} | null}
 */
export function findSwap({ graph, best }, set) {
  const [rows, inside] = [rowsOf(graph), new Set(set)];
  const blockers = rows.map((row) => [...row].filter((u) => inside.has(u)));
  const free = blockers.findIndex((those, v) => !those.length && !inside.has(v));
  if (free >= 0) return { out: [], into: [free] };
  for (const v of set) {
    const alone = [...rows[v]].filter((u) => blockers[u].length === 1);
    for (const a of alone) {
      const b = alone.find((u) => u !== a && !rows[a].has(u));
      if (b !== undefined) return { out: [v], into: [a, b] };
    }
  }
  // Pair the best set's vertices with their blockers. Where that fails, the vertices that were
  // tried have one blocker too few between them.
  /** @type {Map<number, number>} */
  const partner = new Map();
  /** @type {(v: number, tried: Set<number>) => boolean} */
  const pair = (v, tried) =>
    blockers[v].some((u) => {
      if (tried.has(u)) return false;
      tried.add(u);
      const rival = partner.get(u);
      if (rival !== undefined && !pair(rival, tried)) return false;
      partner.set(u, v);
      return true;
    });
  for (const v of best.filter((v) => !inside.has(v))) {
    const tried = new Set();
    if (!pair(v, tried)) {
      return { out: [...tried], into: [v, ...[...tried].map((u) => Number(partner.get(u)))] };
    }
  }
  return null;
}

/**
 * @param {Graph} graph
 * @param {number[]} set
 * @param {{out: number[], into: number[]}} swap
 * @returns {Verdict}
 */
export function describeSwap(graph, set, { out, into }) {
  const rows = rowsOf(graph);
  const strong = out.flatMap((u) =>
    into.filter((v) => rows[u].has(v)).map((v) => /** @type {Edge} */ ([u, v]))
  );
  const notes = Object.fromEntries([...out.map((v) => [v, "out"]), ...into.map((v) => [v, "in"])]);
  const text = out.length
    ? `Take out ${named(graph, out)}. Then you can add ${named(graph, into)}.`
    : `You can add ${named(graph, into)}, which has no neighbour in your set.`;
  const drawing = { set, focus: into, fault: out, strong, notes };
  return { right: null, heading: "Hint", text, drawing };
}

/**
 * Whether the groups are cliques, hold every vertex, and are few enough.
 * @param {CoverTask} task
 * @param {number[][]} groups No two share a vertex.
 * @returns {Verdict}
 */
export function judgeCover({ graph, target }, groups) {
  const [rows, parts] = [rowsOf(graph), groups.filter((group) => group.length)];
  const drawing = { parts: { clique: parts } };
  for (const part of parts) {
    for (const u of part) {
      const v = part.find((v) => v !== u && !rows[u].has(v));
      if (v === undefined) continue;
      const text = `${named(graph, [u, v])} are not adjacent, so they cannot be in one clique. ` +
        "Click a vertex again to take it out.";
      return { right: false, text, drawing: { ...drawing, fault: [u, v], missing: [[u, v]] } };
    }
  }
  const left = rows.length - parts.flat().length;
  if (left) return { right: null, text: `Not in a clique yet: ${vertices(left)}.`, drawing };
  const proof = `These ${parts.length} cliques prove that no set has more than ${parts.length}`;
  return parts.length <= target
    ? { right: true, text: `${proof} vertices.`, drawing }
    : { right: false, text: `${proof} vertices, but ${target} cliques are enough.`, drawing };
}

/**
 * Whether no vertex carries more than 1, and the weights give a low enough bound.
 * @param {WeightsTask} task
 * @param {number[]} weights
 * @returns {Verdict}
 */
export function judgeWeights({ graph, target }, weights) {
  const loads = graph.vertices.map(() => 0);
  graph.edges.forEach((edge, i) => edge.forEach((v) => loads[v] += weights[i]));
  const fault = [...loads.keys()].filter((v) => loads[v] > 1);
  if (fault.length) {
    const text = `The weights at ${named(graph, [fault[0]])} add up to ` +
      `${withHalf(loads[fault[0]])}, but the limit is 1.`;
    const clash = graph.edges.filter((edge, i) => weights[i] && edge.includes(fault[0]));
    return { right: false, text, drawing: { weights, fault, culprit: clash } };
  }
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  const bound = Math.floor(loads.length - total);
  const text = `${vertices(loads.length)} minus a total weight of ${withHalf(total)}` +
    `${total % 1 ? ", rounded down," : ""} gives a bound of ${bound}.`;
  return { right: bound <= target || null, text, drawing: { weights } };
}
