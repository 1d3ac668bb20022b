// The exercise and the table of contents on a page without Streamlit.

import { Contents } from "./contents.mjs";
import { Exercise } from "./exercise.mjs";

/** The two classes, each of which keeps these styles to itself. @param {string} styles */
export function withStyles(styles) {
  /** @param {Element} parent */
  function shadow(parent) {
    const root = parent.appendChild(document.createElement("div")).attachShadow({ mode: "open" });
    root.appendChild(document.createElement("style")).textContent = styles;
    return root;
  }
  return {
    Exercise: class extends Exercise {
      /** @param {Element} parent */
      constructor(parent) {
        super(shadow(parent));
      }
    },
    Contents: class extends Contents {
      /** @param {Element} parent */
      constructor(parent) {
        super(shadow(parent));
      }
    },
  };
}
