// The link in the Share menu. Only the browser's address has the step and the answers so far.

import { here, onMove, spelled } from "../shared/address.mjs";
import { html } from "../shared/elements.mjs";

/**
 * @typedef {object} Data
 * @property {Record<string, string> | null} fixed The graph and the settings, if they fit a link.
 * @property {string[]} fields Those to take from the address.
 * @property {number | null} opening The step where the address names none.
 * @property {string} title
 * @property {number | null} step As the server knows it.
 *
 * @typedef {import("../shared/mount.mjs").Component<Data>} Host
 */

/** @param {Data} data */
function linkOf({ fixed, fields, opening }) {
  const [address, link] = [here().searchParams, new URL(".", location.href)];
  link.search = String(new URLSearchParams(fixed ?? {}));
  for (const name of fields.filter((name) => address.has(name))) {
    link.searchParams.set(name, String(address.get(name)));
  }
  const needsStep = opening !== null && !address.has("step") && !address.has("question");
  if (needsStep) link.searchParams.set("step", String(opening));
  return link;
}

/**
 * A page that is served over plain http has no `navigator.clipboard`.
 * @param {HTMLTextAreaElement} box
 */
function copy(box) {
  box.select();
  return document.execCommand("copy");
}

/** @param {Host} host */
function draw({ parentElement, data, setStateValue }) {
  const link = linkOf(data);
  const step = link.searchParams.has("question") ? null : link.searchParams.get("step");
  const known = step === null ? null : Number(step);
  if (known !== data.step) setStateValue("step", data.step = known);
  const old = parentElement.querySelector("section");
  if (!data.fixed || old?.querySelector("textarea")?.value === spelled(link)) return;
  const attributes = { "data-testid": "mislab-link", "aria-label": "Link", readonly: "", rows: 3 };
  const box = html("textarea", attributes, spelled(link));
  const button = html("button", {}, "Copy");
  button.addEventListener("click", () => button.textContent = copy(box) ? "Copied" : "Not copied");
  const at = known === null ? "" : `, at step ${known.toLocaleString("en")}`;
  const words = html("p", {}, html("b", {}, "Link"), ` to ${data.title}${at}`);
  old?.remove();
  parentElement.append(html("section", {}, words, button, box));
}

/** @type {WeakMap<Node, Host>} */
const hosts = new WeakMap();

/** @param {Host} host */
export default function mount(host) {
  const parent = host.parentElement;
  if (!hosts.has(parent)) onMove(parent, () => draw(hosts.get(parent) ?? host));
  hosts.set(parent, host);
  draw(host);
}
