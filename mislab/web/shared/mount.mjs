// A view that lasts while Streamlit calls its component again and again with new data.

/**
 * @template Data
 * @typedef {object} Component What Streamlit hands to a module's default export.
 * @property {ShadowRoot} parentElement
 * @property {Data} data
 * @property {(name: string, value: unknown) => void} setStateValue
 * @property {(name: string, value: unknown) => void} setTriggerValue
 */

/** @type {WeakMap<Node, unknown>} */
const views = new WeakMap();

/**
 * The element's view, which is made on first use, and the function that cleans up after it.
 * @template {object} View
 * @param {Node} parent
 * @param {() => View} make
 * @returns {[View, () => void]}
 */
export function viewIn(parent, make) {
  const view = /** @type {View} */ (views.get(parent) ?? make());
  views.set(parent, view);
  return [view, () => {
    // Streamlit also cleans up after a call that a newer one overtook, with the view still on show.
    if (!parent.isConnected && views.delete(parent)) Object(view).destroy();
  }];
}

/** The player's code comes in a component of its own, so that it is sent only once. */
export async function playerLibrary() {
  if ("MislabPlayer" in globalThis) return;
  await new Promise((done) => addEventListener("mislab-player-ready", done, { once: true }));
}
