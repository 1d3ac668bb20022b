// The tab's side of a visit: its cookie, the step in its address, and its connection.

/**
 * @typedef {object} Host
 * @property {{ cookie: string, followsSteps: boolean }} data
 * @property {(name: string, value: unknown) => void} setStateValue
 */

/** Browsers refuse a page that rewrites its address more than about three times a second. */
const BURST = 12;
const BURST_TIME = 4000;
const CONNECTION = "data-test-connection-state";

/** @type {AbortController | undefined} */
let mounted;
/** @type {number[]} */
let writes = [];
let timer = 0;

/**
 * Put the player's step into the current entry of the history, so that a reload opens there.
 * @param {{ step: number, opening: number }} place
 */
function noteStep(place) {
  clearTimeout(timer);
  const before = location.href;
  const address = new URL(before);
  if (address.searchParams.get("step") === String(place.step)) return;
  if (!address.search && place.step === place.opening) return;
  if (address.searchParams.get("mode") === "choose") return; // A game opens at its last move.
  writes = writes.filter((time) => Date.now() - time < BURST_TIME);
  if (writes.length >= BURST) {
    timer = setTimeout(() => location.href === before && noteStep(place), BURST_TIME / BURST);
    return;
  }
  writes.push(Date.now());
  address.searchParams.set("step", String(place.step));
  history.replaceState(history.state, "", address);
}

/** @param {Host} host */
export default function mount({ data, setStateValue }) {
  mounted?.abort();
  const controller = (mounted = new AbortController());
  const { signal } = controller;
  const secure = location.protocol === "https:" ? "; Secure" : "";
  document.cookie = `${data.cookie}; Path=/; SameSite=Lax${secure}`;

  const app = document.querySelector(`[${CONNECTION}]`);
  const isConnected = () => app?.getAttribute(CONNECTION) === "CONNECTED";
  // This value goes with the next request, which may be the first of a new session. Sending it
  // also runs the page, which Streamlit does not always do when the connection is back.
  const tell = () => setStateValue("link", { search: location.search, at: Date.now() });

  let last = "";
  addEventListener("mislab-step", (event) => {
    const place = /** @type {CustomEvent} */ (event).detail;
    // A player that is about to be replaced may draw its step again, under the new address.
    if (!data.followsSteps || JSON.stringify(place) === last) return;
    last = JSON.stringify(place);
    noteStep(place);
    if (!isConnected()) tell();
  }, { signal });

  let wasConnected = isConnected();
  const observer = new MutationObserver(() => {
    if (isConnected() === wasConnected) return;
    wasConnected = isConnected();
    tell();
  });
  if (app) observer.observe(app, { attributeFilter: [CONNECTION] });
  signal.addEventListener("abort", () => observer.disconnect());
  return () => controller.abort();
}
