// The presenter's window in the app.

/** @import { Component } from "../shared/mount.mjs" */
import { playerLibrary, viewIn } from "../shared/mount.mjs";
import { PresenterView } from "./presenter.mjs";

/** @param {Component<null>} component */
export default async function mount({ parentElement }) {
  await playerLibrary();
  return viewIn(parentElement, () => new PresenterView(parentElement))[1];
}
