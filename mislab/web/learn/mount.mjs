// Streamlit calls this whenever the data of an exercise or of the table of contents changes.

import { Place } from "../shared/address.mjs";
import { Contents } from "./contents.mjs";
import { Exercise } from "./exercise.mjs";

/**
 * @param {object} component
 * @param {ShadowRoot & {contents?: Contents, exercise?: Exercise}} component.parentElement
 * @param {{contents?: Contents["data"], exercise: string, where: Place["where"]}} component.data
 * @param {(name: string, value: unknown) => void} component.setStateValue
 * @param {(name: string, value: unknown) => void} component.setTriggerValue
 */
export default function mount({ parentElement: parent, data, setStateValue, setTriggerValue }) {
  if (data.contents) {
    parent.contents ??= new Contents(parent);
    parent.contents.update(data.contents, (slug) => setTriggerValue("open", slug));
  } else {
    parent.exercise ??= new Exercise(parent);
    parent.exercise.update(JSON.parse(data.exercise), {
      wants: (seed) => setStateValue("seed", seed),
      place: new Place(data.where),
    });
  }
}
