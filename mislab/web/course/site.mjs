// Brings a page of the exported site to life. Each part holds its own data.

import { listenToTerms } from "../shared/terms.mjs";
import { FigureView, libraries } from "./figure.mjs";
import { LectureView } from "./lecture.mjs";
import { PresenterView } from "./presenter.mjs";
import { isPresentersWindow } from "./windows.mjs";

export function startPage() {
  listenToTerms();
  for (const part of document.querySelectorAll("div[data-part]")) {
    if (!(part instanceof HTMLElement)) continue;
    const data = JSON.parse(part.textContent ?? "");
    part.replaceChildren();
    if (part.dataset.part === "deck" && isPresentersWindow()) new PresenterView(part);
    else if (part.dataset.part === "deck") new LectureView(part).update(data);
    else if (part.dataset.part === "figure") new FigureView(part, data);
    else if (part.dataset.part === "sketch") new libraries.MislabLearn.Sketch(part).update(data);
    else new libraries.MislabLearn.Contents(part).update(data);
  }
}
