// The shapes of the data that mislab/course/exercises makes. A vertex is its place in the list.

/**
 * @typedef {import("../scene/types.mjs").Edge} Edge
 * @typedef {import("../scene/types.mjs").GraphData} Graph
 *
 * @typedef {"set" | "focus" | "support" | "drop" | "picked" | "fault" | "receded"
 *   | "dropped" | "waiting"} VertexRole
 * @typedef {"strong" | "culprit" | "missing" | "removed"} EdgeRole
 * @typedef {Partial<Record<VertexRole, number[]> & Record<EdgeRole, Edge[]>> & {
 *   parts?: Record<string, number[][]>, notes?: Record<number, string>, weights?: number[]
 * }} Drawing What is shown on top of the graph, by the roles of scene/roles.mjs. The parts are by
 *   their kind, and there is a weight for each edge.
 *
 * @typedef {object} Verdict
 * @property {boolean | null} right Null while the answer is not finished.
 * @property {string} [heading] In place of the usual word for right or wrong.
 * @property {string} text
 * @property {Drawing} drawing
 *
 * @typedef {{seed: number, graph: Graph, prompt: string, given: Drawing}} Asked
 * @typedef {Asked & {kind: "vertices" | "edge" | "choice", verdicts: Record<string, Verdict>}} Listed
 * @typedef {Asked & {kind: "set", best: number[], most: number}} SetTask
 * @typedef {Asked & {kind: "cover", target: number, solution: number[][]}} CoverTask
 * @typedef {Asked & {kind: "weights", target: number, solution: number[]}} WeightsTask
 * @typedef {Listed | SetTask | CoverTask | WeightsTask} Task
 *
 * @typedef {object} Attempt A student's answer to one task, as it grows.
 * @property {"vertex" | "edge" | null} clicks What is clicked on the picture.
 * @property {(target: number) => void} click
 * @property {() => Verdict} verdict
 * @property {() => Record<string, () => void>} buttons What each button does, by its words.
 * @property {boolean} [helped] Whether the answer was given away, and so earns no tick.
 */
