// The tab's side of a visit: its history, its cookie and its connection.
//
// Only this module adds entries to the history. Streamlit draws the page of the address whenever
// it sees a `popstate` event, so that event also follows a link. ui/shell/address.py is the
// server's side.

import { field, here, MOVED, pageOf, settle, spelled, tellFrame } from "../shared/address.mjs";

/**
 * @typedef {object} Data
 * @property {string} cookie
 * @property {Record<string, string[]>} browserFields Each with the fields that it depends on.
 *
 * @typedef {object} Drawn The address of the page that the server has drawn.
 * @property {string} page
 * @property {number} tag The tag of the address that the server started from.
 * @property {string | null} changed That address, if the server has changed it.
 * @property {string | null} destination Another page to go to.
 * @property {string} impliedSample
 *
 * @typedef {{ data: Data, setStateValue(name: string, value: unknown): void }} Host
 */

const TAG = "_tag";
const CONNECTION = "data-test-connection-state";
const IDLE = `[${CONNECTION}=CONNECTED][data-test-script-state=notRunning]`;
const ACTIONS = ["pointerdown", "click", "keydown", "change", "drop"];

class Tab {
  tag = Number(here().searchParams.get(TAG)) || 0;
  /**
   * Whether the visitor has done anything since the last entry of the history was made. An action
   * from before this module had loaded has left the focus on its control.
   */
  hasActed = document.activeElement !== document.body;
  /** @type {Drawn} */
  drawn = { page: "", tag: -1, changed: null, destination: null, impliedSample: "" };

  /** @param {Host} host */
  constructor(host) {
    this.host = host;
    // A page run that Back has overtaken would make Streamlit add an entry for its own page.
    history.pushState = () => {};
    for (const type of ACTIONS) addEventListener(type, () => this.hasActed = true, true);
    addEventListener("click", (event) => this.followLink(event));
    addEventListener("pagehide", () => settle());
    addEventListener("popstate", (event) => this.followHistory(event));
    this.watchConnection();
    this.watchPage();
    // Streamlit can lose a request when it merges it with another, so the same tag is sent again.
    const isLost = () => this.drawn.tag < this.tag && document.querySelector(IDLE);
    setInterval(() => isLost() && this.announce(this.tag), 500);
  }

  /** @param {PopStateEvent} event */
  followHistory(event) {
    if (!event.isTrusted) return;
    settle(false);
    this.hasActed = false;
    this.announce();
    dispatchEvent(new Event(MOVED));
  }

  /** The first request after a break may go to a new session, which must start from here. */
  watchConnection() {
    const app = document.querySelector(`[${CONNECTION}]`);
    const isConnected = () => app?.getAttribute(CONNECTION) === "CONNECTED";
    let wasConnected = isConnected();
    const observer = new MutationObserver(() => {
      if (isConnected() === wasConnected) return;
      wasConnected = isConnected();
      // Streamlit does not always run the page when it is connected again. A new value does.
      if (wasConnected) this.host.setStateValue("reconnected", Date.now());
      else this.announce();
    });
    if (app) observer.observe(app, { attributeFilter: [CONNECTION] });
  }

  /**
   * The server's address is read from the page's markup, as soon as that changes. A component's
   * data would come later than the rest of the page, and a quick Back would then skip an entry.
   */
  watchPage() {
    let last = "";
    const read = () => {
      const text = document.getElementById("shell-address")?.dataset.drawn;
      if (text && text !== last) this.follow(JSON.parse(last = text));
    };
    new MutationObserver(read).observe(document.body, { childList: true, subtree: true });
    read();
  }

  /** Have the server draw the page of the address. Streamlit keeps the tag for later requests. */
  announce(tag = ++this.tag) {
    settle();
    const [untagged, tagged] = [location.href, here()];
    tagged.searchParams.set(TAG, String(tag));
    history.replaceState(history.state, "", tagged);
    dispatchEvent(new PopStateEvent("popstate"));
    history.replaceState(history.state, "", untagged);
  }

  /** @param {Drawn} drawn */
  follow(drawn) {
    const { page, tag, changed, destination } = this.drawn = drawn;
    if (tag !== this.tag) return;
    if (page !== pageOf(here())) return this.announce();
    if (changed) this.enter(changed, this.hasActed);
    if (destination) this.go(destination);
  }

  /** @param {MouseEvent} event */
  followLink(event) {
    const link = event.composedPath().find((node) => node instanceof HTMLAnchorElement);
    const isElsewhere = event.ctrlKey || event.metaKey || event.shiftKey || event.altKey;
    if (!link?.classList.contains("shell-link") || isElsewhere) return;
    event.preventDefault();
    this.go(link.href);
  }

  /** @param {string} href */
  go(href) {
    this.enter(href, true);
    this.announce();
  }

  /**
   * Put an address of the server's into the history.
   * @param {string} href
   * @param {boolean} isNewEntry
   */
  enter(href, isNewEntry) {
    const [before, after] = [here(), this.merged(new URL(href, location.href))];
    before.searchParams.sort();
    if (before.pathname === after.pathname) {
      const sorted = new URLSearchParams(after.search);
      sorted.sort();
      if (String(sorted) === String(before.searchParams)) return;
      // The hash is a lecture's slide, and another lecture starts from its cover.
      const lecture = before.searchParams.get("lecture");
      if (!lecture || lecture === sorted.get("lecture")) after.hash = before.hash;
    }
    settle();
    const write = History.prototype[isNewEntry ? "pushState" : "replaceState"];
    write.call(history, {}, "", spelled(after));
    this.hasActed = false;
    tellFrame();
    dispatchEvent(new Event(MOVED));
  }

  /**
   * Add the browser's own fields to an address, as far as they still have their meaning there.
   * @param {URL} url
   */
  merged(url) {
    const [{ browserFields }, { impliedSample }] = [this.host.data, this.drawn];
    const before = here();
    const [from, to] = [before.searchParams, url.searchParams];
    const stays = (/** @type {string} */ name) =>
      field(before, name, impliedSample) === field(url, name, impliedSample);
    const given = new Set(to.keys());
    // What was on show at one step says nothing about a step that is asked for.
    if (given.has("step")) given.add("phase").add("question").add("watched");
    for (const [name, text] of from) {
      const isKept = name.startsWith("embed") || browserFields[name]?.every(stays);
      if (isKept && !given.has(name)) to.append(name, text);
    }
    // With a step and no graph, it would be taken for a released link to another sample.
    if (from.has("sample") && stays("sample")) to.set("sample", from.get("sample") ?? "");
    // Watch's step waits in `watched` while another mode is on.
    const [was, is] = [from, to].map((fields) => (fields.get("mode") ?? "watch") === "watch");
    const step = was ? from.get("step") : to.get("watched");
    if (was !== is && step && browserFields.watched.every(stays)) {
      to.delete("watched");
      to.set(was ? "watched" : "step", step);
    }
    return url;
  }
}

/** @param {Host} host */
export default function mount(host) {
  const secure = location.protocol === "https:" ? "; Secure" : "";
  document.cookie = `${host.data.cookie}; Path=/; SameSite=Lax${secure}`;
  /** @type {Tab} */
  const tab = Object(globalThis).mislabTab ??= new Tab(host);
  tab.host = host;
}
