// A step gone through in stages: a new best set one decision at a time, or a bound chain by chain.

/** @import { Frame } from "./frame.mjs" */

/**
 * The frame at a stage of its unfolding: the set so far, what is undecided, and this decision.
 * @param {Frame} frame
 * @param {number} number
 * @param {(v: number) => boolean} isDrawn
 * @returns {Frame}
 */
export function unfolded(frame, number, isDrawn) {
  const stages = frame.unfolding ?? [];
  const { title, text, marks, links, groups, inset } = stages[number];
  const chosen = stages.slice(0, number + 1).flatMap((stage) => stage.joins).filter(isDrawn);
  const undecided = stages.slice(number + 1).flatMap((stage) => [...stage.joins, ...stage.leaves]);
  return {
    ...frame,
    title,
    text,
    links,
    groups,
    inset,
    marks: [
      { role: "set", label: "in the set", vertices: chosen },
      ...marks,
      { role: "take", label: "", vertices: chosen },
      { role: "defer", label: "still to decide", vertices: undecided.filter(isDrawn) },
    ].filter((mark) => mark.vertices.length),
  };
}
