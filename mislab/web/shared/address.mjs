// The fields of the address that the browser writes itself, such as the player's step.
// They go into the current entry of the history. views/links/fields.py lists them.

/** Sent to the window whenever the address has changed. */
export const MOVED = "mislab-address";
const PAGES = ["compare", "learn", "lecture", "graphs", "study"];
/** Browsers refuse a page that rewrites its address more than about three times a second. */
const BURST = 12;
const BURST_TIME = 4000;

/**
 * On the window, since each component of a page has its own copy of this module.
 * @type {{ waiting: URL | null, writes: number[] }}
 */
const tab = Object(globalThis).mislabAddress ??= { waiting: null, writes: [] };

/** The address, with a change that still waits to be written. */
export const here = () => new URL(tab.waiting ?? location.href);

/** @param {URL} url */
export const pageOf = (url) => PAGES.find((page) => url.pathname.endsWith(`/${page}`)) ?? "explore";

/** @param {URL} url */
export const spelled = (url) => url.href.replaceAll("%2C", ",");

/**
 * A field's value, or "". An address that names no graph means the implied sample.
 * @param {URL} url
 * @param {string} name
 * @param {string} impliedSample
 */
export function field({ searchParams: fields }, name, impliedSample) {
  const isImplied = name === "sample" && !fields.has("graph") && !fields.has("own");
  return fields.get(name) ?? (isImplied ? impliedSample : "");
}

/** Write the change that waits, or else give it up. */
export function settle(keeps = true) {
  if (keeps && tab.waiting) {
    history.replaceState(history.state, "", spelled(tab.waiting));
    tab.writes.push(Date.now());
    tellFrame();
  }
  tab.waiting = null;
}

/** A host that shows the app in a frame learns of the address as it would from Streamlit. */
export function tellFrame() {
  const message = { stCommVersion: 1, type: "SET_QUERY_PARAM", queryParams: location.search };
  if (parent !== globalThis.self) parent.postMessage(message, "*");
}

/**
 * Some fields that belong to one picture. While the rest of the address is not the one that the
 * picture was made for, as just after Back, they are neither read nor written.
 * @typedef {{ page: string, prefix: string, scope: Record<string, string>,
 *   impliedSample: string }} Where
 */
export class Place {
  /** @param {Where} where */
  constructor(where) {
    this.where = where;
  }

  get isCurrent() {
    const [{ page, scope, impliedSample }, url] = [this.where, here()];
    const agrees = (/** @type {string} */ name) => field(url, name, impliedSample) === scope[name];
    return pageOf(url) === page && Object.keys(scope).every(agrees);
  }

  /** @param {string} name */
  get(name) {
    return this.isCurrent ? here().searchParams.get(this.where.prefix + name) ?? "" : "";
  }

  /** @param {Record<string, string>} changes "" removes a field */
  set(changes) {
    const { prefix, scope } = this.where;
    const entries = Object.entries(changes);
    if (!this.isCurrent || entries.every(([name, text]) => this.get(name) === text)) return;
    const [url, wasWaiting] = [here(), Boolean(tab.waiting)];
    if (scope.sample) url.searchParams.set("sample", scope.sample);
    for (const [name, text] of entries) {
      if (text) url.searchParams.set(prefix + name, text);
      else url.searchParams.delete(prefix + name);
    }
    tab.waiting = url;
    tab.writes = tab.writes.filter((time) => Date.now() - time < BURST_TIME);
    if (tab.writes.length < BURST) settle();
    else if (!wasWaiting) setTimeout(settle, BURST_TIME / BURST);
    queueMicrotask(() => dispatchEvent(new Event(MOVED)));
  }
}

/**
 * Call `listener` after each move of the address, for as long as `element` is on the page.
 * @param {Node} element
 * @param {() => void} listener
 */
export function onMove(element, listener) {
  const stop = new AbortController();
  addEventListener(MOVED, () => element.isConnected ? listener() : stop.abort(), stop);
}
