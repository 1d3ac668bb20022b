"""Read in order, the course uses no term before the sentence that defines it."""

import re
from functools import cache

import pytest

from mislab.course import exercises
from mislab.course.lessons.path import LESSONS
from mislab.views.player.frames import Frames

#: Each term, as a pattern, with words from the sentence that defines it.
TERMS = {
    "adjacent|neighbour": "that an edge joins are adjacent, or neighbours",
    "degree": "The degree of a vertex is",
    "independent": "is independent if",
    "maximal|maximum": "It is maximal if",
    "solver": "the program that",
    "branch": "To branch on a vertex v is",
    "drop": "drop v: delete it",
    r"tak(e|en|es|ing)\b": "take v: put it in the set",
    "node|tree|leaf": "is a node of the search tree",
    "bound": "A node's bound is",
    "prun": "prunes the node: it gives it up",
    r"reduc|rules?\b(?! (out|nothing))": "A rule, or reduction,",
    "witness": "a rule's witness is",
    "component": "A component is",
    "split": "split the graph: solve each",
    "clique": "A clique is",
    "weigh": "Put weights on the edges",
    r"LP\b": "LP stands for",
    "cycle": "A cycle is",
    "merge": "merge the three into one vertex",
    "twin": "Twins are",
    "funnel": "form a funnel if",
    "desk|square": "A desk is a square",
    "child|outside neighbour": "A child of S is",
    "unconfined": "v is unconfined: drop it",
    "crown": "A crown is",
    "mirror": "is a mirror of v if",
    "packing|constraint|member": "A packing constraint is",
    "strateg": "A strategy chooses it",
    "target": "is called its target",
    "targeted": "A targeted strategy looks for",
    "candidate": "is called a candidate",
    "articulation": "an articulation point: a vertex",
    "separator": "A separator is",
    "level": "that is level 1",
    "almost-twin": "are almost-twins: they would be",
    "almost-funnel": "is an almost-funnel: one neighbour",
    "almost tight": "that is almost tight:",
    "kernel": "The kernel of a graph is",
    "conflict": "look for a conflict: a few",
    "relaxation|slack|seed|baseline|heuristic": None,
}
#: Names that a lesson's title and definition give together, with that lesson.
NAMES = {
    "clique cover": "clique-cover",
    "cycle cover": "cycle-cover",
    "domina": "domination",
    "(un)?fold": "fold",
    "max-degree": "max-degree",
    "min-degree": "min-degree",
    "edge.cut": "edge-cut",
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


def test_a_child_is_only_ever_a_neighbour_of_the_set_s():
    lessons = {slug for slug, sentence in sentences() if re.search(r"\bchild", sentence)}
    assert lessons == {"unconfined", "almost-unconfined"}
