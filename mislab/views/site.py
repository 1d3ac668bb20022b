"""The course as a static site. Its addresses are relative and its scripts plain, so that it works
from disk, from any folder of a web server and inside a frame."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import Any

from mislab import catalog
from mislab.course import PROBLEM, exercises, lecture_file
from mislab.course.lessons.lesson import CODE_KEY
from mislab.course.lessons.path import AFTER_ROUTE, LESSONS, ROUTE, contents
from mislab.graphs.current import sample_graph
from mislab.graphs.samples import Sample, samples
from mislab.solving.methods import FirstSteps, Stepwise
from mislab.solving.pipeline import trace_of
from mislab.trace.explain.quiz import INSTRUCTIONS
from mislab.trace.model import Trace
from mislab.trace.openings import first_branching, interesting_step
from mislab.views import assets, figures, terms
from mislab.views.deck import Deck
from mislab.views.player import what_if
from mislab.views.player.frames import Json
from mislab.views.player.showing import PlayerOptions
from mislab.views.player.spares import spare_questions

#: Every page has this, and no file without it is overwritten.
MARK = "Written by mislab export, format 1"
#: Of a longer search, a page holds the first steps.
MOST_STEPS = 600
_OPTIONS: dict[str, Any] = {"lessons": "../learn/{slug}.html"}
#: The address of a lesson, from another lesson.
_SIBLING = "{slug}.html"


@dataclass(frozen=True)
class Page:
    #: From the site's root, with slashes.
    path: str
    title: str
    template: str
    #: What the template needs besides. It is worked out only when the page is written.
    values: Callable[[], dict[str, Any]] = field(repr=False)

    def html(self) -> str:
        root = "../" * self.path.count("/")
        template = assets.templates.get_template(f"{self.template}.html")
        return template.render(title=self.title, root=root, mark=MARK, **self.values())


def export(
    folder: Path,
    lecture: str,
    report: Callable[[str], None] = lambda _: None,
    *,
    with_notes: bool = False,
) -> int:
    """Write the site, with the lecture that has this text. Return the number of pages.

    `report` gets the lecture's warnings, and a line for each file.
    """
    deck = Deck(lecture_file.parse(lecture))
    pages = list(_pages(deck, with_notes))
    files = {"assets/mislab.js": _script, "assets/mislab.css": _styles}
    files |= {page.path: page.html for page in pages}
    for name in files:
        _check_is_ours(folder / name)
    for name, make in files.items():
        report(f"Writing {name}")
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(make(), encoding="utf-8")
    for warning in deck.warnings:
        report(f"In the lecture: {warning}")
    return len(pages)


def _check_is_ours(path: Path) -> None:
    if path.exists() and MARK.encode() not in path.read_bytes()[:500]:
        raise ValueError(
            f"{path} is not from an earlier export, so nothing was written. Choose another folder."
        )


def _script() -> str:
    parts = (
        assets.player_library(),
        assets.learn_library(),
        assets.script("course/site.mjs") + "startPage();",
    )
    return f"// {MARK}\n" + "".join(f"(() => {{\n{part}\n}})();\n" for part in parts)


def _styles() -> str:
    sheets = assets.text(
        *assets.LECTURE_STYLES, "course/presenter.css", "course/site.css", "shared/terms.css"
    )
    return f"/* {MARK} */\n{sheets}"


def _pages(deck: Deck, with_notes: bool) -> Iterator[Page]:
    every = samples().values()
    listed = [sample for sample in every if sample.is_listed]
    # A sample that has left the menus keeps its page, since a course may link to it.
    walks = {s.name: _page("samples", s.name, s.title, _walk, s) for s in every}
    races = [_page("races", s.name, s.title, _race, s) for s in every if s.kind == "race"]
    quizzed = {
        s.strategy: s for s in reversed(listed) if s.kind == "showcase" or s.name == "petersen"
    }
    quizzes = [
        _page("quizzes", name, f"Predict: {entry.title.lower()}", _quiz, quizzed[name])
        for name, entry in catalog.STRATEGIES.items()
        if name in quizzed
    ]
    lessons = [
        Page(f"learn/{slug}.html", lesson.title, "lesson", partial(_lesson, slug))
        for slug, lesson in LESSONS.items()
    ]
    index = {
        "problem": PROBLEM,
        "contents": _contents(None, "learn/"),
        "first": lessons[0],
        "walks": [walks[sample.name] for sample in listed],
        "quizzes": quizzes,
        "races": races,
    }
    yield Page("index.html", "Maximum independent sets", "index", lambda: index)
    yield from (*lessons, *walks.values(), *quizzes, *races)
    yield Page("lecture.html", deck.data["title"], "lecture", partial(_lecture, deck, with_notes))


def _lecture(deck: Deck, with_notes: bool) -> Json:
    data = deck.with_races()
    if not with_notes:
        slides = [{**slide, "notes": []} for slide in data["slides"]]
        data = {**data, "slides": slides, "lacksNotes": True}
    return {"deck": data}


def _page(
    folder: str, name: str, title: str, make: Callable[[Sample], Json], sample: Sample
) -> Page:
    return Page(f"{folder}/{name}.html", title, "figures", lambda: make(sample))


def _contents(current: str | None, folder: str) -> Json:
    href = folder + "{slug}.html"
    return {"chapters": contents(), "current": current, "href": href, "open": current is None}


def _lesson(slug: str) -> Json:
    lesson, slugs = LESSONS[slug], list(LESSONS)
    before, after = [None, *slugs][slugs.index(slug)], [*slugs, None][slugs.index(slug) + 1]
    demo, player = lesson.demo, None
    if demo:
        options = PlayerOptions(scrolls=True, opens=demo.opens, subject=slug, term_lessons=_SIBLING)
        player = figures.player(demo.trace, demo.figure.positions, demo.step, options)
        if lesson.entry in catalog.STRATEGIES.values():
            player["data"]["whatIf"] = what_if.stored(demo.trace)
    return {
        "lesson": lesson,
        "marked": terms.marked(lesson, _SIBLING),
        "definitions": [(lesson.title, lesson.definition), *lesson.parts],
        "code_key": CODE_KEY,
        "before": before,
        "after": after and LESSONS[after],
        "closing": AFTER_ROUTE * (slug == ROUTE[-1]),
        "contents": _contents(slug, ""),
        "player": player,
        "exercise": {"kind": "exercise", "data": exercises.data(slug)},
    }


def _recorded(sample: Sample) -> Trace:
    return trace_of(sample.graph, Stepwise(sample.settings, FirstSteps()))


def _walk(sample: Sample) -> Json:
    trace = _recorded(sample)
    span, words = range(MOST_STEPS), sample.description
    if len(trace) > MOST_STEPS:
        words += f" These are its first {MOST_STEPS} steps of {len(trace):,}; the app has them all."
    options = PlayerOptions(**_OPTIONS)
    player = figures.player(trace, sample.positions, interesting_step(trace), options, span)
    if what_if.is_small(trace):
        player["data"]["whatIf"] = what_if.stored(trace)
    return {"words": words, "figures": [player]}


def _quiz(sample: Sample) -> Json:
    trace = _recorded(sample)
    spares = spare_questions(sample.graph, sample.settings)
    options = PlayerOptions(predict=True, **_OPTIONS)
    player = figures.player(
        trace, sample.positions, first_branching(trace), options, range(MOST_STEPS), spares
    )
    return {"words": INSTRUCTIONS, "figures": [player]}


def _race(sample: Sample) -> Json:
    race = figures.race(sample_graph(sample.name), sample.settings)
    return {"words": sample.description, "figures": race}
