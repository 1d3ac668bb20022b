// Streamlit imports a component's module anew each time its data changes. While the module loads
// for the first time, Chromium may start those calls in any order, so that old data would win.

/** @import { Component } from "./mount.mjs" */

/**
 * Leave out each call that a newer one has overtaken. Streamlit cleans up after such a call at
 * once, so it is enough to wait a moment.
 * @template Data
 * @param {(component: Component<Data>) => unknown} mount may return a function that cleans up
 */
export function latestOnly(mount) {
  /** @type {WeakMap<Node, unknown>} */
  const cleanUps = new WeakMap();
  return (/** @type {Component<Data>} */ component) => {
    const parent = component.parentElement;
    const timer = setTimeout(() => cleanUps.set(parent, mount(component)));
    return async () => {
      clearTimeout(timer);
      const cleanUp = await cleanUps.get(parent);
      if (typeof cleanUp === "function") cleanUp();
    };
  };
}
