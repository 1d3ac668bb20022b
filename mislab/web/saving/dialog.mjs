// The one dialog for saving a figure: what to save, with or without its caption, as SVG or PNG.

import { html } from "../shared/elements.mjs";
import { markupOf, SLIDE } from "./slide.mjs";

/**
 * @typedef {object} Offer A figure that can be saved.
 * @property {string} label What the dialog calls it, if there are several.
 * @property {string} name Its file's, without the ending.
 * @property {(hasCaption: boolean) => SVGElement | Promise<SVGElement>} draw
 */

/** A PNG has so many pixels to each of the slide's. */
const PNG_RATIO = 2;
const STYLES = `
dialog {
  box-sizing: border-box; width: min(34em, 100vw - 24px); max-width: none; padding: 1em;
  text-align: start; white-space: normal;
  font: max(16px, 1vw)/1.35 var(--st-font, system-ui, sans-serif);
  color: var(--ink); background: var(--paper); border: 1px solid var(--rule); border-radius: 10px;
}
dialog::backdrop { background: #0008; }
h2 { margin: 0 0 0.5em; font-size: 1.2em; }
img {
  display: block; box-sizing: border-box; width: 100%; aspect-ratio: 16 / 9; max-height: 45vh;
  margin-bottom: 0.5em; object-fit: contain; border: 1px solid var(--rule);
}
fieldset { display: flex; flex-wrap: wrap; column-gap: 1em; margin: 0; padding: 0; border: 0; }
legend { padding: 0; font-weight: 600; }
label { display: flex; align-items: center; gap: 0.4em; width: fit-content; min-height: 2em; }
input { width: 1.1em; height: 1.1em; margin: 0; font: inherit; accent-color: var(--focus); }
p { margin: 0.3em 0; color: var(--muted); font-size: 0.9em; }
p[role="alert"] { color: var(--fault); }
footer { display: flex; flex-wrap: wrap; gap: 0.5em; margin-top: 0.7em; }
button {
  min-height: 2.4em; padding: 0 0.8em; font: inherit; color: inherit; background: none;
  border: 1px solid var(--rule); border-radius: 6px; cursor: pointer;
}
button:first-child { color: var(--on-strong); background: var(--focus); font-weight: 600; }
button:last-child { margin-left: auto; }
:focus-visible { outline: 2px solid var(--focus); outline-offset: 2px; }`;

/**
 * @param {Element} parent The dialog takes its colours, those of colours.css, from it.
 * @param {Offer[]} offers
 */
export function openSaveDialog(parent, offers) {
  const choices = offers.map(() => html("input", { type: "radio", name: "figure" }));
  choices[0].checked = true;
  const caption = html("input", { type: "checkbox", checked: "" });
  const preview = html("img", { alt: "Preview of the file" });
  const problem = html("p", { role: "alert" });
  const [asSvg, asPng, close] = ["Save as SVG", "Save as PNG", "Close"].map((label) =>
    html("button", { type: "button" }, label)
  );
  const labels = offers.map(({ label }, i) => html("label", {}, choices[i], label));
  const dialog = html(
    "dialog",
    { "aria-labelledby": "heading" },
    html("h2", { id: "heading" }, "Save for a slide"),
    preview,
    offers.length > 1 ? html("fieldset", {}, html("legend", {}, "What to save"), ...labels) : "",
    html("label", {}, caption, "With the caption"),
    html("p", {}, "An SVG file stays sharp at any size, and you can edit its text."),
    problem,
    html("footer", {}, asSvg, asPng, close),
  );
  // Its own shadow root keeps the styles of a player or a lecture away from it.
  const host = html("div", { style: "display: contents" });
  host.attachShadow({ mode: "open" }).append(html("style", {}, STYLES), dialog);
  parent.append(host);

  const draw = async () => {
    const offer = offers[choices.findIndex(({ checked }) => checked)];
    const markup = markupOf(await offer.draw(caption.checked));
    return { name: offer.name, image: new Blob([markup], { type: "image/svg+xml" }) };
  };
  /** @param {unknown} error */
  const report = (error) => {
    const cause = error instanceof Error ? error.message : error;
    problem.textContent = `The picture could not be made. ${cause}`;
  };
  /** @type {ReturnType<typeof draw>} */
  let file;
  const redraw = () => {
    const drawn = file = draw();
    problem.textContent = "";
    drawn.then(({ image }) => {
      if (drawn !== file) return;
      URL.revokeObjectURL(preview.src);
      preview.src = URL.createObjectURL(image);
    }, report);
  };
  /** @param {"svg" | "png"} format */
  const save = (format) =>
    file.then(async ({ name, image }) => {
      download(format === "png" ? await rasterised(image) : image, `${name}.${format}`);
      dialog.close();
    }).catch(report);

  const listening = new AbortController();
  // A player and a lecture listen to the whole page's keys, and would move on behind the dialog.
  addEventListener(
    "keydown",
    (event) => host.isConnected && dialog.open && event.stopPropagation(),
    {
      capture: true,
      signal: listening.signal,
    },
  );
  dialog.addEventListener("change", redraw);
  dialog.addEventListener("close", () => {
    listening.abort();
    URL.revokeObjectURL(preview.src);
    host.remove();
  });
  asSvg.onclick = () => save("svg");
  asPng.onclick = () => save("png");
  close.onclick = () => dialog.close();
  redraw();
  dialog.showModal();
}

/** @param {Blob} image An SVG file. @returns {Promise<Blob>} */
async function rasterised(image) {
  const picture = html("img", { src: URL.createObjectURL(image) });
  await picture.decode().finally(() => URL.revokeObjectURL(picture.src));
  const canvas = new OffscreenCanvas(PNG_RATIO * SLIDE.width, PNG_RATIO * SLIDE.height);
  canvas.getContext("2d")?.drawImage(picture, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}

/** @param {Blob} file @param {string} name */
function download(file, name) {
  const href = URL.createObjectURL(file);
  html("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
