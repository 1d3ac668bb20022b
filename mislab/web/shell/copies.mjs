// Keeps the copies that the server offers in the tab's session storage, and sends them back.

import { keysIn, Stored } from "../shared/stored.mjs";

/**
 * @typedef {{ version: string, text: string, at: number }} Copy
 * @typedef {{ name: string, version?: string, text?: string }} Data
 */

/** The number is the version of this format. */
const PREFIX = "mislab.copy.1.";
/** Some of the tab's storage is left for others. */
const MOST_CHARACTERS = 4_500_000;

/** @param {string} key */
const slot = (key) => new Stored("sessionStorage", key, { version: "", text: "", at: 0 }, null);

/**
 * Store the copy, giving up the oldest others for it. Returns whether there was room.
 * @param {string} key
 * @param {Copy} copy
 */
function write(key, copy) {
  const others = (keysIn("sessionStorage") ?? [])
    .filter((other) => other.startsWith(PREFIX) && other !== key)
    .map((other) => ({ key: other, ...slot(other).value }))
    .sort((a, b) => b.at - a.at);
  for (;;) {
    const length = others.reduce((sum, { text }) => sum + text.length, copy.text.length);
    if (length <= MOST_CHARACTERS && slot(key).save(copy)) return true;
    const oldest = others.pop();
    if (!oldest) return false;
    slot(oldest.key).remove();
  }
}

/** @param {import("../shared/mount.mjs").Component<Data>} component */
export default function mount({ data: { name, version, text }, setTriggerValue }) {
  const key = PREFIX + name;
  const stored = slot(key).value;
  if (version === undefined) setTriggerValue("answer", { text: stored.text });
  else if (stored.version !== version && slot(key).isKept) {
    if (text === undefined) setTriggerValue("wish", version);
    // An empty copy notes that this version did not fit, so that it is not asked for again.
    else if (!write(key, { version, text, at: Date.now() })) {
      write(key, { version, text: "", at: 0 });
    }
  }
}
