// Keeps the copies that the server offers in the tab's session storage, and sends them back.

/**
 * @typedef {{ version: string, text: string, at: number }} Copy
 * @typedef {object} Host
 * @property {{ name: string, version?: string, text?: string, mustAnswer?: boolean }} data
 * @property {(name: string, value: unknown) => void} setTriggerValue
 */

/** The number is the version of this format. */
const PREFIX = "mislab.copy.1.";
/** Some of the tab's storage is left for others. */
const MOST_CHARACTERS = 4_500_000;

/**
 * @param {string} key
 * @returns {Copy | null}
 */
function read(key) {
  try {
    return JSON.parse(sessionStorage.getItem(key) ?? "null");
  } catch {
    return null;
  }
}

/**
 * Store the copy, giving up the oldest others for it. Returns whether there was room.
 * @param {string} key
 * @param {Copy} copy
 */
function write(key, copy) {
  const others = Object.keys(sessionStorage)
    .filter((other) => other.startsWith(PREFIX) && other !== key)
    .map((other) => ({ key: other, text: "", at: 0, ...read(other) }))
    .sort((a, b) => b.at - a.at);
  for (;;) {
    try {
      if (
        others.reduce((sum, { text }) => sum + text.length, copy.text.length) <= MOST_CHARACTERS
      ) {
        sessionStorage.setItem(key, JSON.stringify(copy));
        return true;
      }
    } catch {
      // This browser's quota is smaller.
    }
    const oldest = others.pop();
    if (!oldest) return false;
    sessionStorage.removeItem(oldest.key);
  }
}

/** Whether this page may store anything. In another site's frame it may not. */
function hasStorage() {
  try {
    return Boolean(sessionStorage);
  } catch {
    return false;
  }
}

/** @param {Host} host */
export default function mount({ data, setTriggerValue }) {
  const { version, text } = data;
  const key = PREFIX + data.name;
  const stored = read(key);
  if (version === undefined) {
    if (stored?.text || data.mustAnswer) setTriggerValue("answer", { text: stored?.text ?? "" });
  } else if (stored?.version !== version && hasStorage()) {
    if (text === undefined) setTriggerValue("wish", version);
    // An empty copy notes that this version did not fit, so that it is not asked for again.
    else if (!write(key, { version, text, at: Date.now() })) {
      write(key, { version, text: "", at: 0 });
    }
  }
}
