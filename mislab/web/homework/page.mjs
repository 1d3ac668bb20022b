// A student's page: the questions, the work that the browser keeps, and the file to hand in.

import { html } from "../shared/elements.mjs";
import { Stored } from "../shared/stored.mjs";
import { QuestionView } from "./question.mjs";

/** @import { Question } from "./answering.mjs" */

/**
 * @typedef {object} Work
 * @property {Record<string, unknown[]>} [answers] By the question's name.
 * @property {string} [inFile] The answers as they were last saved to a file, in JSON.
 */

/** @param {{file: {page: string}, questions: Question[]}} data `file` begins the answer file. */
export function startPage({ file, questions }) {
  const work = new Stored("localStorage", `mislab-homework-${file.page}`, /** @type {Work} */ ({}));
  const fileName = `answers-${file.page}.json`;
  const views = questions.map((question, i) =>
    new QuestionView(question, i + 1, (answer) => {
      work.value = { ...work.value, answers: { ...work.value.answers, [question.name]: answer } };
      render();
    })
  );
  const status = html("p", { role: "status" });
  const saveButton = html("button", {}, "Save my answers");
  const answers = () => Object.fromEntries(views.map((view) => [view.question.name, view.answer]));
  const isSaved = () => work.value.inFile === JSON.stringify(answers());

  function render() {
    for (const view of views) {
      try {
        view.show(work.value.answers?.[view.question.name] ?? []);
      } catch {
        view.show([]); // What the browser kept is damaged.
      }
    }
    const count = views.filter((view) => view.isAnswered).length;
    const saving = isSaved()
      ? `Now hand in ${fileName}.`
      : work.value.inFile
      ? "You have changed an answer, so save again."
      : "Not saved to a file yet.";
    const risk = work.isKept ? "" : " This browser forgets your work when you leave the page.";
    status.replaceChildren(html("b", {}, `${count} of ${views.length} answered. `), saving, risk);
  }

  saveButton.addEventListener("click", () => {
    const text = JSON.stringify({ ...file, saved: new Date().toISOString(), answers: answers() });
    const href = URL.createObjectURL(new Blob([text, "\n"], { type: "application/json" }));
    html("a", { href, download: fileName }).click();
    work.value = { ...work.value, inFile: JSON.stringify(answers()) };
    render();
  });
  addEventListener("storage", render); // The same page may be open in another tab.
  addEventListener("beforeunload", (event) => {
    if (!work.isKept && work.value.answers && !isSaved()) event.preventDefault();
  });
  document.querySelector("main")?.append(...views.map((view) => view.root));
  document.body.append(html("footer", {}, status, saveButton));
  render();
}
