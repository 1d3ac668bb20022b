// A step gone through in stages: a new best set one decision at a time, or a bound chain by chain.

/** @import { Frame } from "./frame.mjs" */

/** What the button says that begins the stages, that goes on, and that ends them. */
const WAYS = {
  best: ["Unfold it", "Next decision", "The whole set"],
  bound: ["Show every chain", "Next chain", "The whole cover"],
};

/**
 * @param {Frame} frame
 * @param {number | null} stage
 */
export function wayOn({ kind, unfolding = [] }, stage) {
  const [begin, next, end] = WAYS[kind === "best" ? "best" : "bound"];
  return stage === null ? begin : stage < unfolding.length - 1 ? next : end;
}

/**
 * The frame at a stage of its unfolding: the set so far, what is undecided, and this decision.
 * @param {Frame} frame
 * @param {number} number
 * @returns {Frame}
 */
export function unfolded(frame, number) {
  const stages = frame.unfolding ?? [];
  const { marks, inset } = stages[number];
  const chosen = stages.slice(0, number + 1).flatMap((stage) => stage.joins);
  const undecided = stages.slice(number + 1).flatMap((stage) => [...stage.joins, ...stage.leaves]);
  return {
    ...frame,
    ...stages[number],
    inset,
    marks: [
      { role: "set", label: "in the set", vertices: chosen },
      ...marks,
      { role: "take", label: "", vertices: chosen },
      { role: "defer", label: "still to decide", vertices: undecided },
    ].filter((mark) => mark.vertices.length),
  };
}
