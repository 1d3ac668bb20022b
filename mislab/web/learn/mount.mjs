// Streamlit calls this whenever the data of an exercise, a sketch or the contents changes.

import { Place } from "../shared/address.mjs";
import { viewIn } from "../shared/mount.mjs";
import { listenToTerms } from "../shared/terms.mjs";
import { Contents } from "./contents.mjs";
import { Exercise } from "./exercise.mjs";
import { Sketch } from "./sketch.mjs";

/**
 * @typedef {{ contents?: Contents["data"], sketch?: Parameters<Sketch["update"]>[0],
 *   exercise: string, where: Place["where"] }} Data
 */

/** @param {import("../shared/mount.mjs").Component<Data>} component */
export default function mount({ parentElement: parent, data, setStateValue, setTriggerValue }) {
  if (data.contents) {
    listenToTerms(); // Every lesson has the contents, but not every one has a player.
    const [contents] = viewIn(parent, () => new Contents(parent));
    return contents.update(data.contents, (slug) => setTriggerValue("open", slug));
  }
  if (data.sketch) return viewIn(parent, () => new Sketch(parent))[0].update(data.sketch);
  const [exercise] = viewIn(parent, () => new Exercise(parent));
  const wants = (/** @type {number} */ seed) => setStateValue("seed", seed);
  exercise.update(JSON.parse(data.exercise), { wants, place: new Place(data.where) });
}
