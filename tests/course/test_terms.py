"""Read in order, the course uses no term before the sentence that defines it."""

import re
from functools import cache

import pytest

from mislab.course import exercises
from mislab.course.lessons.path import LESSONS
from mislab.views.player.frames import Frames

#: Each term that a lesson defines itself, as a pattern, with words from the defining sentence.
TERMS = {
    "adjacent|neighbour": "are called adjacent, or neighbours",
    "degree": "The degree of a vertex is",
    "independent": "is independent if",
    "maximal": "It is maximal if",
    "maximum": "It is maximum if",
    "solver": "a solver, a program that",
    "branch": "To branch on a vertex v is",
    "drop": "drop v: it stays out",
    r"tak(e|en|es|ing)\b": "take v: it goes into the set",
    "node|tree": "is a node of the search tree",
    "leaf": "with no branches is a leaf",
    "bound": "A node's bound is",
    "prun": "prunes the node: it stops",
    r"reduc|rules?\b(?! (out|nothing))": "A rule, or reduction,",
    "strateg": "is called a strategy",
    "max-degree": "max-degree: it chooses",
    r"target\b": "is called its target",
    "targeted": "A targeted strategy branches on",
    "candidate": "is called a candidate",
    "kernel": "The kernel of a graph is",
    "relaxation|slack|seed|baseline|heuristic|witness": None,
}
#: Terms that the catalog defines, each with the lesson that shows that definition.
FROM_THE_CATALOG = {
    "component": "components",
    "split": "components",
    "clique": "clique-cover",
    "weigh": "lp-bound",
    "cycle": "cycle-cover",
    "merge": "fold",
    "twin": "twin",
    "funnel": "funnel",
    "desk|square": "desk",
    "child|outside neighbour": "unconfined",
    "unconfined": "unconfined",
    "crown": "lp",
    "mirror": "mirrors",
    "packing|constraint|member": "packing",
    "articulation": "articulation",
    "separator": "edge-cut",
    "level": "nested-dissection",
    "conflict": "clique-conflicts",
}
#: Names that a lesson's title and words give together, with that lesson.
NAMES = {
    "clique cover": "clique-cover",
    r"LP\b": "lp-bound",
    "cycle cover": "cycle-cover",
    "domina": "domination",
    "(un)?fold": "fold",
    "min-degree": "min-degree",
    "edge.cut": "edge-cut",
    "almost-twin": "almost-twin",
    "almost-funnel": "almost-funnel",
    "almost.tight": "almost-packing",
    "score": "scored",
    "dissection": "nested-dissection",
}


def texts_of(lesson):
    """All that a student can read in a lesson, but for its title."""
    for heading, text in lesson.words:
        yield f"{heading}: {text}"
    yield from (lesson.question, lesson.answer)
    if lesson.demo:
        frames = Frames(lesson.demo.trace)
        for frame in map(frames.frame, range(len(lesson.demo.trace))):
            yield from (frame["title"], frame["text"])
    for task in exercises.data(lesson.slug, range(3))["tasks"]:
        yield task["prompt"]
        yield from (verdict["text"] for verdict in task.get("verdicts", {}).values())


@cache
def sentences():
    return [
        (slug, sentence)
        for slug, lesson in LESSONS.items()
        for text in texts_of(lesson)
        for sentence in re.split(r"(?<=[.?]) ", text)
    ]


def first_use(term):
    pattern = re.compile(rf"\b(?:{term})", re.IGNORECASE)
    return next((found for found in sentences() if pattern.search(found[1])), None)


@pytest.mark.parametrize(("name", "slug"), NAMES.items(), ids=NAMES)
def test_a_name_is_first_met_in_its_lesson(name, slug):
    assert first_use(name)[0] == slug


@pytest.mark.parametrize(("term", "definition"), TERMS.items(), ids=TERMS)
def test_a_term_is_first_met_in_its_definition(term, definition):
    first = first_use(term)
    assert first is None if definition is None else definition in first[1], first


@pytest.mark.parametrize(("term", "slug"), FROM_THE_CATALOG.items(), ids=FROM_THE_CATALOG)
def test_a_term_of_the_catalog_is_first_met_in_its_definition(term, slug):
    lesson, (place, sentence) = LESSONS[slug], first_use(term)
    assert place == slug
    assert sentence in f"{lesson.heading}: {lesson.definition}"


def test_no_search_before_the_packing_lesson_makes_a_constraint():
    before = list(LESSONS.values())[: list(LESSONS).index("packing")]
    steps = [step for lesson in before if lesson.demo for step in lesson.demo.trace.steps]
    assert steps
    assert not any(step.get("constraints") for step in steps)


def test_a_child_is_only_ever_a_neighbour_of_the_set_s():
    lessons = {slug for slug, sentence in sentences() if re.search(r"\bchild", sentence)}
    assert lessons == {"unconfined", "almost-unconfined"}
