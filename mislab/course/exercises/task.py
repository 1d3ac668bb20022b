"""One question on one graph, with a verdict ready for every answer that a student could give."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import combinations
from typing import Any, Literal, TypedDict, Unpack

from mislab.course.exercises.small_graphs import Edge, SmallGraph, Vertex, insist, names
from mislab.graphs.drawing import as_data

Json = dict[str, Any]
#: Of the possible clicks at most this share is right, so that guessing does not pay.
_MOST_RIGHT = 0.3


class Drawing(TypedDict, total=False):
    """What is shown on top of the graph, by the roles of web/scene/roles.mjs."""

    focus: Collection[Vertex]
    support: Collection[Vertex]
    fault: Collection[Vertex]
    set: Collection[Vertex]
    dropped: Collection[Vertex]
    waiting: Collection[Vertex]
    #: Groups of vertices by their kind. Each has a tint and a number of its own.
    parts: Mapping[Literal["piece", "clique", "cycle"], Sequence[Sequence[Vertex]]]
    strong: Sequence[Edge]
    culprit: Sequence[Edge]
    #: Edges that would be needed, and are not in the graph.
    missing: Sequence[Edge]
    removed: Sequence[Edge]
    notes: Mapping[Vertex, str]


@dataclass(frozen=True)
class Verdict:
    right: bool
    text: str
    drawing: Drawing


def right(text: str, **drawing: Unpack[Drawing]) -> Verdict:
    return Verdict(True, text, drawing)


def wrong(text: str, **drawing: Unpack[Drawing]) -> Verdict:
    return Verdict(False, text, drawing)


@dataclass(frozen=True)
class Task:
    graph: SmallGraph
    prompt: str
    #: How it is answered: "vertices", "edge" or "choice", by a look into `verdicts`; or "set",
    #: "cover" or "weights", which have too many answers to list and are judged in the browser.
    kind: str
    #: What the picture shows before any answer.
    given: Drawing = field(default_factory=lambda: Drawing())
    #: By the answer's vertices in rising order, or by the choice's words.
    verdicts: Mapping[tuple[Vertex, ...] | str, Verdict] = field(default_factory=dict)
    #: The numbers and sets that the prompt speaks of.
    facts: Json = field(default_factory=dict)

    def data(self) -> Json:
        positions = {v: (self.graph.points[v].real, self.graph.points[v].imag) for v in self.graph}
        return {
            "graph": as_data(positions, self.graph.edges()),
            "prompt": self.prompt,
            "kind": self.kind,
            "given": _plain(self.given),
            "verdicts": {
                answer if isinstance(answer, str) else ",".join(map(repr, answer)): {
                    "right": verdict.right,
                    "text": verdict.text,
                    "drawing": _plain(verdict.drawing),
                }
                for answer, verdict in self.verdicts.items()
            },
            **_plain(self.facts),
        }


def _plain(fields: Mapping[str, Any]) -> Json:
    return {
        key: sorted(value) if isinstance(value, set) else value for key, value in fields.items()
    }


def click(
    graph: SmallGraph,
    prompt: str,
    judge: Callable[..., Verdict],
    count: int = 1,
    *,
    kind: Literal["vertices", "edge"] = "vertices",
    facts: Json | None = None,
    **given: Unpack[Drawing],
) -> Task:
    """A task that is answered by `count` vertices, or by an edge. `judge` gets the vertices."""
    answers = graph.edges() if kind == "edge" else combinations(graph, count)
    verdicts: dict[tuple[Vertex, ...] | str, Verdict] = {a: judge(*a) for a in answers}
    insist(0 < sum(verdict.right for verdict in verdicts.values()) <= _MOST_RIGHT * len(verdicts))
    return Task(graph, prompt, kind, given, verdicts, facts or {})


def not_adjacent(text: str, pair: Edge, **drawing: Unpack[Drawing]) -> Verdict:
    """A wrong answer that fails for want of an edge. `text` is the sentence's first half."""
    return Verdict(
        False, f"{text}: {names(pair)} are not adjacent.", {**drawing, "missing": [pair]}
    )
