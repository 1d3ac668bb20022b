// Turns the mouse, the wheel, fingers and keys into zooming, panning, pointing and tapping.

/** @import { Point } from "../scene/types.mjs" */
import { clamp, distance } from "../scene/geometry.mjs";

/**
 * Zoom by `factor` about (x, y), and then pan by (dx, dy).
 * @typedef {{ x: number, y: number, factor: number, dx: number, dy: number }} Move
 *
 * @typedef {object} Listener
 * @property {(move: Move) => void} move
 * @property {(point: Point) => void} tap
 * @property {(point: Point | null) => void} hover
 * @property {() => boolean} takesWheel Otherwise the wheel scrolls the page, unless Ctrl is held.
 */

/** A pointer that has travelled further than this, in pixels, drags. */
const SLACK = 6;
/** The up and down keys pan by so many pixels. */
const KEY_STRIDE = 48;

/**
 * @param {HTMLElement} element
 * @param {Listener} listener
 */
export function followGestures(element, listener) {
  /** @type {Map<number, Point>} */
  const pointers = new Map();
  let travelled = 0;

  /** @param {MouseEvent} event */
  function place(event) {
    const { left, top } = element.getBoundingClientRect();
    return { x: event.clientX - left, y: event.clientY - top };
  }

  /** The middle of the pointers, and how far apart they are. */
  function grip() {
    const [a, b = a] = pointers.values();
    return { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2, spread: distance(a, b) || 1 };
  }

  element.addEventListener("pointerdown", (event) => {
    if (event.button) return;
    element.setPointerCapture(event.pointerId);
    travelled = pointers.size ? Infinity : 0;
    pointers.set(event.pointerId, place(event));
  });
  element.addEventListener("pointermove", (event) => {
    if (!pointers.has(event.pointerId)) return listener.hover(place(event));
    const { x, y, spread } = grip();
    pointers.set(event.pointerId, place(event));
    const now = grip();
    const [dx, dy] = [now.x - x, now.y - y];
    travelled += Math.hypot(dx, dy);
    if (travelled > SLACK) listener.move({ x, y, factor: now.spread / spread, dx, dy });
  });
  element.addEventListener("pointerup", (event) => {
    if (pointers.delete(event.pointerId) && travelled <= SLACK) listener.tap(place(event));
  });
  element.addEventListener("pointercancel", (event) => pointers.delete(event.pointerId));
  element.addEventListener("pointerleave", () => listener.hover(null));
  element.addEventListener("keydown", (event) => {
    const dy = { ArrowUp: KEY_STRIDE, ArrowDown: -KEY_STRIDE }[event.key];
    if (!dy) return;
    event.preventDefault();
    listener.move({ x: 0, y: 0, factor: 1, dx: 0, dy });
  });
  element.addEventListener("wheel", (event) => {
    if (!event.ctrlKey && !listener.takesWheel()) return;
    event.preventDefault();
    const pixels = event.deltaMode ? 30 : 1;
    // A pinch on a touchpad comes as small turns of the wheel with Ctrl.
    const turn = clamp(event.deltaY * pixels / (event.ctrlKey ? 100 : 250), -1, 1);
    listener.move({ ...place(event), factor: Math.exp(-turn), dx: -event.deltaX * pixels, dy: 0 });
  }, { passive: false });
}
