// The shapes of the data that mislab/ui/learn/exercises makes. A vertex is its place in the list.

/**
 * @typedef {[number, number]} Edge
 * @typedef {{vertices: {name: string, x: number, y: number}[], edges: Edge[]}} Graph
 *
 * @typedef {object} Drawing What is shown on top of the graph.
 * @property {number[]} [focus]
 * @property {number[]} [support]
 * @property {number[]} [fault]
 * @property {number[]} [taken]
 * @property {number[]} [gone]
 * @property {number[]} [blocked] Next to a taken vertex.
 * @property {number[]} [picked] Part of the answer being given.
 * @property {number[][]} [parts]
 * @property {Edge[]} [strong]
 * @property {Edge[]} [clash]
 * @property {Edge[]} [missing]
 * @property {Edge[]} [cut]
 * @property {Record<number, string>} [notes]
 * @property {number[]} [weights] One for each edge.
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
