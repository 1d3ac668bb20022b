"""The glossary as web/shared/terms.mjs takes it: as data for captions, and marked in a lesson."""

import html
from collections.abc import Callable
from typing import Any

from mislab.course import glossary
from mislab.course.lessons.lesson import Lesson
from mislab.course.lessons.path import LESSONS

#: So many terms are marked in all the paragraphs of a lesson.
_MOST = 2


def data() -> dict[str, Any]:
    return {
        "pattern": glossary.PATTERN,
        "terms": [
            {"forms": term.forms, "lesson": term.lesson, "card": _card(term)}
            for term in glossary.TERMS
        ],
    }


def marked(lesson: Lesson, href: str, escape: Callable[[str], str] = html.escape) -> dict[str, str]:
    """The markup of each paragraph, by its text. `href` is a lesson's address, with {slug}.

    What the lesson itself defines or recalls is not marked.
    """
    texts = [text for _, text in lesson.words]
    known = {lesson.slug, lesson.recall.lesson} if lesson.recall else {lesson.slug}
    uses = glossary.first_uses(texts, known, _MOST)

    def plain(text: str) -> str:
        """An escape for Markdown removes the space at the start."""
        return " " * text.startswith(" ") + escape(text.lstrip(" "))

    markup = {}
    for index, text in enumerate(texts):
        written, done = "", 0
        for use in (use for use in uses if use.text == index):
            card = _card(use.term) | {"href": href.format(slug=use.term.lesson)}
            fields = "".join(f' data-{key}="{html.escape(value)}"' for key, value in card.items())
            written += (
                f'{plain(text[done : use.start])}<span class="term" role="button" tabindex="0" '
                f'aria-haspopup="dialog"{fields}>{escape(text[use.start : use.end])}</span>'
            )
            done = use.end
        markup[text] = written + plain(text[done:])
    return markup


def _card(term: glossary.Term) -> dict[str, str]:
    return {"term": term.name, "definition": term.definition, "title": LESSONS[term.lesson].title}
