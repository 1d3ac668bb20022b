// The lecture in the app, with the lecturer's own file, which the browser keeps between visits.

/** @import { Component } from "../shared/mount.mjs" */
import { html } from "../shared/elements.mjs";
import { playerLibrary, viewIn } from "../shared/mount.mjs";
import { Stored } from "../shared/stored.mjs";
import { button } from "./commands.mjs";
import { LectureView } from "./lecture.mjs";

/**
 * @typedef {{ deck: string | null, source: string, isFinished: boolean, isOwn: boolean,
 *   asks: boolean, isAwaited: boolean, isRefused: boolean }} Data The server `asks` for the kept
 *   lecture, and until it has opened that, another deck than this one `isAwaited`. A deck is null
 *   while it is being prepared, and `isFinished` once it has its races.
 */

const ownText = new Stored("localStorage", "mislab-lecture", /** @type {string} */ (""));
/** More than the server accepts, so that it says when a file is too long. */
const MOST_BYTES = 1_000_000;

/**
 * Editors on Windows also save UTF-16 and Windows-1252.
 * @param {File} file
 */
async function textOf(file) {
  const bytes = new Uint8Array(await file.slice(0, MOST_BYTES).arrayBuffer());
  const encoding = { 255: "utf-16le", 254: "utf-16be" }[bytes[0]] ?? "utf-8";
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

/**
 * @param {Data} data
 * @param {(text: string | null) => void} open null is the built-in lecture
 */
function tools({ source, isOwn }, open) {
  const input = html("input", { type: "file", hidden: "" });
  input.addEventListener("change", async () => {
    if (input.files?.length) open(await textOf(input.files[0]));
    input.value = "";
  });
  const href = `data:text/plain;charset=utf-8,${encodeURIComponent(source)}`;
  const save = () => html("a", { href, download: "lecture.txt" }).click();
  return [
    input,
    button("Open your own lecture", () => input.click()),
    button("Save this one as text", save),
    ...(isOwn ? [button("Back to the built-in one", () => open(null))] : []),
  ];
}

class AppLecture extends LectureView {
  /** @type {Data | undefined} */
  shown;
  /** Whether the lecturer has asked for another lecture, which has not come yet. */
  isChanging = false;
  wasRefused = false;
}

/** @param {Component<Data>} component */
export default async function mount({ parentElement, data, setTriggerValue }) {
  await playerLibrary();
  const [view, cleanUp] = viewIn(parentElement, () => new AppLecture(parentElement));
  /** @param {string | null} text */
  const open = (text) => {
    if (text === null) ownText.value = "";
    view.isChanging = true;
    view.present(false); // The server's messages about the file are behind the presentation.
    setTriggerValue("file", { text });
  };
  if (data.isRefused && !view.wasRefused) view.present(false);
  view.wasRefused = data.isRefused;
  // A server that was restarted has lost the lecture on show, and its races.
  const shown = view.shown?.isOwn ? view.shown.source : "";
  const isSame = view.shown?.source === data.source;
  if (data.asks) setTriggerValue("kept", { text: ownText.value, shown });
  if (!data.deck || (data.isAwaited && (ownText.value || shown))) return cleanUp;
  const hasNoNews = view.shown?.isFinished || view.shown?.deck === data.deck;
  if (isSame && view.shown?.isOwn === data.isOwn && hasNoNews) return cleanUp;
  // A lecture that only came in a link does not replace the lecturer's own.
  const isChosen = view.isChanging && !isSame;
  if (isChosen && data.isOwn) ownText.value = data.source;
  view.tools.replaceChildren(...tools(data, open));
  view.update(JSON.parse(data.deck), isSame);
  [view.shown, view.isChanging] = [data, view.isChanging && !isChosen];
  return cleanUp;
}
