"""Frames: all that the player needs to draw a step, as plain JSON values."""

from collections.abc import Sequence
from dataclasses import asdict, replace
from functools import cached_property
from typing import Any

from numpy.typing import NDArray

from mislab.trace.explain.algorithm import DEFERRING, line_of
from mislab.trace.explain.arrangements import arrange
from mislab.trace.explain.model import Explanation, Link, Mark, Moment
from mislab.trace.explain.quiz import quiz
from mislab.trace.explain.reductions import effect_marks, new_edges
from mislab.trace.explain.steps import add_hints, explain
from mislab.trace.explain.unfolding import unfold
from mislab.trace.explain.words import name, sort_lists
from mislab.trace.ledger import States
from mislab.trace.model import Trace
from mislab.trace.replay import Position
from mislab.views.player.timeline import STRIDES, Timeline
from mislab.views.player.tree import SearchTree

Json = dict[str, Any]

#: The largest graph that is drawn.
MOST_VERTICES = 500
MOST_EDGES = 8_000
#: The most constraints, and the most choices put off, that a frame lists.
_MOST_CARRIED = 20


class TooLargeError(ValueError):
    """Neither the graph nor its kernel can be drawn."""


def drawable(vertices: int, edges: int) -> bool:
    return vertices <= MOST_VERTICES and edges <= MOST_EDGES


def kernel_step(trace: Trace) -> int:
    """The first step after the reductions of the root."""
    later = (
        i
        for i, step in enumerate(trace.steps)
        if step["kind"] not in ("start", "first-pass", "reduce")
    )
    return next(later, len(trace) - 1)


def first_drawable_step(trace: Trace) -> int | None:
    """0 for a small graph; for a large one the step at its kernel, if that can be drawn."""
    if drawable(len(trace.labels), len(trace.edges)):
        return 0
    index = kernel_step(trace)
    kernel = trace.position_before(index).graph
    return index if kernel and drawable(len(kernel), sum(map(len, kernel.values())) // 2) else None


class Frames:
    """The frames of a trace, made on demand. It is for one thread at a time.

    `span` limits the steps. `own_choices` has the numbers of the branchings that a person chose.
    """

    def __init__(
        self, trace: Trace, span: range | None = None, own_choices: range = range(0)
    ) -> None:
        first = first_drawable_step(trace)
        if first is None:
            raise TooLargeError(
                f"This graph is too large to draw. The player shows up to {MOST_VERTICES} vertices "
                f"and {MOST_EDGES:,} edges, of the graph or of what its first reductions leave."
            )
        span = span or range(len(trace))
        start = min(max(span.start, first), len(trace) - 1)
        self.trace = trace
        self.own_choices = own_choices
        opening = trace.position_before(first)
        #: The graph that is drawn: the input, or the kernel of a large one.
        self.base = opening.graph
        self._first = first
        self._states = States(trace.steps, first, opening)
        self.tree = SearchTree(trace, self._states, own_choices)
        self.timeline = Timeline(
            trace.steps, self.tree, range(start, min(max(span.stop, start + 1), len(trace)))
        )

    @cached_property
    def vertices(self) -> list[int]:
        return sorted(self.base)

    @cached_property
    def edges(self) -> list[tuple[int, int]]:
        """The input's edges among the vertices that are drawn."""
        return [(u, v) for u, v in self.trace.edges if u in self.base and v in self.base]

    @cached_property
    def _input(self) -> Position:
        """The input graph, as far as it is drawn."""
        rows: dict[int, set[int]] = {v: set() for v in self.vertices}
        for u, v in self.edges:
            rows[u].add(v)
            rows[v].add(u)
        return Position({v: frozenset(row) for v, row in rows.items()})

    def moment(self, index: int) -> Moment:
        before = self._states.after(self.trace.steps[index]["after"])
        return Moment(self.trace, index, *before, self.own_choices)

    def branching_for(self, index: int) -> int | None:
        """The step of the last branching up to this step. At the start and the end, the first."""
        steps = self._branchings
        if not len(steps):
            return None
        is_end = index == len(self.trace) - 1 and self.trace.steps[index]["kind"] == "end"
        return int(steps[0 if is_end else max(0, int(steps.searchsorted(index, "right")) - 1)])

    @cached_property
    def _branchings(self) -> NDArray[Any]:
        outline = self.tree.outline
        return outline.step[outline.branchings]

    def frame(self, index: int, *, predict: bool = False, hints: bool = False) -> Json:
        moment = self.moment(index)
        step = moment.step
        explanation = explain(moment)
        if hints and step["kind"] == "ask":
            add_hints(moment, explanation)
        if step["kind"] in ("best", "end") and not self.base.keys() >= set(step["set"]):
            explanation.marks = [replace(explanation.marks[0], label="in the set (kernel only)")]
        frame = {
            "step": index,
            "kind": step["kind"],
            "branching": self.branching_for(index),
            "nested": moment.nested,
            "counts": {key: step[key] for key in ("taken", "best", "bound")}
            | {"branchings": step["branches"]},
            "stops": {way: self.timeline.neighbours(index, way) for way in STRIDES},
            "view": self._view(self._shown(moment)),
            "line": line_of(moment),
            "carried": self._carried(moment),
            **self._described(moment, explanation),
        }
        stages = unfold(moment, self._first) if step["kind"] == "best" else explanation.stages
        frame["unfolding"] = [
            {
                **self._described(moment, stage.explanation),
                "joins": stage.joins,
                "leaves": stage.leaves,
            }
            for stage in stages
        ]
        if step["kind"] == "reduce":
            frame["effect"] = {
                "view": self._view(self._after(index)),
                "marks": self._marks(effect_marks(moment)),
                "links": _links([Link("new", "new edge", new_edges(moment))]),
            }
        if predict and step["kind"] == "branch" and (question := quiz(moment)):
            rule = sort_lists(question.rule, self.trace.labels)
            frame["quiz"] = {**vars(question), "rule": rule, "vertex": step["vertex"]}
        return frame

    def _after(self, index: int) -> Position:
        return self._states.after(index).position

    def _carried(self, moment: Moment) -> Json:
        """The open constraints, tightest first, and the choices put off, newest first.

        They are as the step leaves them, unless it uses a constraint up. A total is None if
        the rules that are on make nothing of the kind.
        """
        used = moment.step.get("witness", {}).get("constraint")
        position, ledger = self._states.after(
            moment.index if used is None else moment.step["after"]
        )
        constraints = sorted(
            ledger.open_constraints(position),
            key=lambda c: (c.id != used, len(c.members) - c.at_least, -c.step),
        )
        deferrals = [
            (index, step["rule"], *(step["defer"][key] for key in ("test", "hit", "miss")))
            for index, step in reversed(ledger.deferrals[-_MOST_CARRIED:])
            if index >= self._first
        ]
        rules = self.trace.settings["rules"]
        return {
            "constraints": [constraint[1:] for constraint in constraints[:_MOST_CARRIED]],
            "deferrals": deferrals,
            "totals": (
                len(constraints) if "packing" in rules else None,
                len(ledger.deferrals) if DEFERRING.intersection(rules) else None,
            ),
        }

    def _shown(self, moment: Moment) -> Position:
        """The state to draw. A set is drawn on the graph that it was lifted to."""
        kind = moment.step["kind"]
        if kind == "component":
            return self._after(moment.index)
        if kind not in ("best", "end"):
            return moment.position
        return self._after(moment.ledger.component) if moment.nested else self._input

    def _view(self, position: Position) -> Json:
        """One letter per drawn vertex for its state, the added edges and the merged vertices."""
        graph, original = position.graph, self._input.graph
        states = (("t", position.taken), ("d", position.dropped), ("l", position.deferred))
        letters = {v: letter for letter, vertices in states for v in self.base.keys() & vertices}
        present = [v for v in self.vertices if v in graph]
        return {
            "states": "".join("p" if v in graph else letters.get(v, "w") for v in self.vertices),
            "added": [(u, v) for u in present for v in sorted(graph[u] - original[u]) if u < v],
            "merged": {v: _merged(parts) for v, parts in position.stands_for.items() if v in graph},
        }

    def _described(self, moment: Moment, explanation: Explanation) -> Json:
        described: Json = {
            "title": sort_lists(explanation.title, self.trace.labels),
            "text": sort_lists("\n".join(explanation.sentences), self.trace.labels),
            "lesson": explanation.lesson,
            "marks": self._marks(explanation.marks),
            "links": _links(explanation.links),
            "groups": [vars(group) for group in explanation.groups],
        }
        if arrangement := arrange(moment, explanation):
            points = {v: point for v, point in arrangement.points.items() if v in self.base}
            described["inset"] = {"points": points, "omitted": len(arrangement.omitted)}
        if explanation.ranking:
            described["ranking"] = asdict(explanation.ranking)
        if not explanation.is_from_paper:
            described["remark"] = "not from the paper"
        return described

    def _marks(self, marks: Sequence[Mark]) -> list[Json]:
        drawn = (replace(m, vertices=[v for v in m.vertices if v in self.base]) for m in marks)
        return [vars(mark) for mark in drawn if mark.vertices]


def _merged(parts: Sequence[int]) -> Json:
    """What a merged vertex stands for: a note beside it, and more fully in its tooltip."""

    def listed(most: int) -> str:
        rest = [f"{len(parts) - most + 1} more"] if len(parts) > most else []
        return "+".join([*map(name, parts[: most - len(rest)]), *rest])

    return {"note": listed(3), "text": f"stands for {listed(30)}"}


def _links(links: Sequence[Link]) -> list[Json]:
    return [vars(link) for link in links if link.edges]
