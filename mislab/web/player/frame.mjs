// What views/player/frames.py sends. In every text, "{7}" stands for the name of vertex 7.

/** @import { Group, Link, Mark, View } from "../scene/types.mjs" */

/**
 * @typedef {object} Picture A caption with its highlights.
 * @property {string} title
 * @property {string} text
 * @property {Mark[]} marks
 * @property {Link[]} links
 * @property {Group[]} groups
 * @property {{ points: Record<string, [number, number]>, omitted: number }} [inset]
 */

/** @typedef {Picture & { joins: number[], leaves: number[] }} Stage */
/** @typedef {[step: number, owner: number, members: number[], atLeast: number]} Constraint */
/** @typedef {[step: number, rule: string, test: number[], hit: number[], miss: number[]]} Deferral */
/** @typedef {{ constraints: Constraint[], deferrals: Deferral[], totals: (number | null)[] }} Carried */

/**
 * @typedef {object} Step
 * @property {number} step
 * @property {string} kind
 * @property {View} view
 * @property {string} line The name of its line of the pseudocode.
 * @property {Carried} carried
 * @property {Stage[]} [unfolding]
 */

/** @typedef {Step & Picture} Frame */

/** How a text refers to a vertex. @param {number} v */
export const mention = (v) => `{${v}}`;
