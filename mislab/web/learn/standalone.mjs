// The exercise, the sketch and the table of contents on a page without Streamlit.

import { html } from "../shared/elements.mjs";
import { Contents } from "./contents.mjs";
import { Exercise } from "./exercise.mjs";
import { Sketch } from "./sketch.mjs";

/** The three classes, each of which keeps these styles to itself. @param {string} styles */
export function withStyles(styles) {
  /** @param {typeof Exercise | typeof Contents | typeof Sketch} View */
  const shadowed = (View) =>
    class {
      /** @param {Element} parent */
      constructor(parent) {
        const root = parent.appendChild(html("div")).attachShadow({ mode: "open" });
        root.append(html("style", {}, styles));
        return new View(root);
      }
    };
  return { Exercise: shadowed(Exercise), Contents: shadowed(Contents), Sketch: shadowed(Sketch) };
}
