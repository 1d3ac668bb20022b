// The table of contents: the lessons in chapters, with a tick for each exercise solved.

import { html } from "../shared/elements.mjs";
import { forget, isKept, standing, watch } from "./progress.mjs";

/**
 * @typedef {{slug: string, title: string}} Lesson
 *
 * @typedef {object} Data
 * @property {{title: string, isRoute?: boolean, lessons: Lesson[]}[]} chapters
 * @property {string | null} [current]
 * @property {string} [href] A lesson's address, in which "{slug}" is replaced.
 * @property {boolean} [open] Whether it is always unfolded, and not behind a button.
 */

export class Contents {
  /** @type {Data} */
  data = { chapters: [] };
  /** @type {((slug: string) => void) | undefined} */
  onOpen;

  /** @param {Element | ShadowRoot} parent */
  constructor(parent) {
    this.sheet = html("div", { class: "sheet", tabindex: -1, hidden: "" });
    this.button = html("button", { class: "opener", "aria-expanded": "false" });
    this.button.addEventListener("click", () => this.#unfold(Boolean(this.sheet.hidden)));
    const attributes = { "data-testid": "mislab-contents", "aria-label": "Lessons" };
    this.root = html("nav", { class: "contents", ...attributes }, this.button, this.sheet);
    parent.append(this.root);
    watch(this.root, () => this.render());
  }

  /** Safari 16 has no popovers, so this does their work. @param {boolean} isUnfolded */
  #unfold(isUnfolded) {
    this.sheet.hidden = !isUnfolded;
    this.button.setAttribute("aria-expanded", String(isUnfolded));
    for (const type of ["pointerdown", "focusin", "keydown", "popstate"]) {
      if (isUnfolded) addEventListener(type, this.#dismiss, true);
      else removeEventListener(type, this.#dismiss, true);
    }
  }

  /** Escape folds the sheet, and so does going anywhere else. @param {Event} event */
  #dismiss = (event) => {
    if (!event.isTrusted) return; // The app also sends `popstate` to itself.
    if (event instanceof KeyboardEvent) {
      if (event.key !== "Escape") return;
      if (this.sheet.matches(":focus-within")) this.button.focus();
    } else {
      const path = event.composedPath();
      if (path.includes(this.sheet) || path.includes(this.button)) return;
    }
    this.#unfold(false);
  };

  /** @param {Data} data @param {(slug: string) => void} [onOpen] Opens a lesson in place. */
  update(data, onOpen) {
    // A new lesson that opens in place is read from its top.
    if (this.data.current && data.current !== this.data.current) {
      this.root.scrollIntoView();
    }
    [this.data, this.onOpen] = [data, onOpen];
    this.button.hidden = Boolean(data.open);
    if (data.open) this.sheet.hidden = false;
    this.sheet.classList.toggle("floating", !data.open);
    this.render();
  }

  render() {
    const { chapters, current } = this.data;
    const lessons = chapters.flatMap((chapter) => chapter.lessons);
    const solved = new Set(lessons.filter(({ slug }) => standing(slug).solved));
    /** @param {Lesson[]} those */
    const tally = (those) => `${those.filter((one) => solved.has(one)).length} of ${those.length}`;
    const place = lessons.findIndex(({ slug }) => slug === current);
    const own = chapters.find((chapter) => chapter.lessons.includes(lessons[place]));
    const [name, detail] = own?.isRoute
      ? [own.title, `lesson ${place + 1} of ${own.lessons.length}`]
      : [place < 0 ? "Lessons" : `Lesson ${place + 1}`, `${tally(lessons)} solved`];
    this.button.replaceChildren(name, html("span", { class: "tally" }, ` · ${detail}`), " ▾");
    const sections = chapters.map(({ title, lessons: own }) =>
      html(
        "section",
        {},
        html("h3", {}, title, " ", html("span", { class: "tally" }, tally(own))),
        html("ol", {}, ...own.map((one) => this.item(one, lessons.indexOf(one), solved.has(one)))),
      )
    );
    this.sheet.replaceChildren(html("div", { class: "chapters" }, ...sections), this.footer());
  }

  /** @param {Lesson} lesson @param {number} place @param {boolean} isSolved */
  item({ slug, title }, place, isSolved) {
    const href = (this.data.href ?? "?lesson={slug}").replace("{slug}", slug);
    const mark = isSolved
      ? html("span", { class: "mark solved", role: "img", "aria-label": "solved" }, "✓")
      : html("span", { class: "mark" }, `${place + 1}`);
    const link = html("a", { href, "data-solved": `${isSolved}` }, mark, title);
    if (slug === this.data.current) link.setAttribute("aria-current", "page");
    link.addEventListener("click", (event) => {
      if (!this.onOpen || event.ctrlKey || event.metaKey || event.shiftKey) return;
      event.preventDefault();
      this.#unfold(false);
      this.button.focus({ preventScroll: true });
      this.onOpen(slug);
    });
    return html("li", {}, link);
  }

  footer() {
    const clear = html("button", {}, "Clear my progress");
    clear.addEventListener("click", () => confirm("Clear the ticks of all lessons?") && forget());
    const note = isKept()
      ? "Solve an exercise without help to earn its tick. This browser keeps your ticks."
      : "This browser cannot keep your ticks, so they last only while this page is open.";
    return html("footer", {}, html("span", {}, note), clear);
  }
}
