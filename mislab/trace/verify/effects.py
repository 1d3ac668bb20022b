"""What a step ought to do to the graph, and the check that it says just that."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from mislab.trace.verify.definitions import Graph, neighbours
from mislab.trace.verify.fields import Record, require, require_same


class Deferral(NamedTuple):
    """`hit` is in the solution if any vertex of `test` is, and otherwise `miss` is."""

    test: set[int]
    hit: set[int]
    miss: set[int]


class Constraint(NamedTuple):
    members: frozenset[int]
    at_least: int


@dataclass
class Effects:
    take: set[int] = field(default_factory=set)
    drop: set[int] = field(default_factory=set)
    defer: Deferral | None = None
    join: tuple[Collection[int], Collection[int]] = ((), ())
    #: By owner. They are made only while the packing rule is on.
    constraints: dict[int, Constraint] = field(default_factory=dict)
    focus: set[int] | None = None

    @property
    def removed(self) -> set[int]:
        deferred = self.defer.hit | self.defer.miss if self.defer else set()
        return self.take | self.drop | deferred


def taking(graph: Graph, group: set[int]) -> Effects:
    return Effects(take=group, drop=neighbours(graph, group))


def dropping(graph: Graph, v: int, at_least: int) -> Effects:
    """Drop v, on the understanding that the solution holds so many of its neighbours."""
    return Effects(drop={v}, constraints={v: Constraint(frozenset(graph[v]), at_least)})


def taking_without_swaps(graph: Graph, group: set[int]) -> Effects:
    """Take the group, and rule out solutions that could swap one of it for a neighbour."""
    effects = taking(graph, group)
    closed = effects.removed
    for u in effects.drop:
        if len(graph[u] & group) == 1:
            effects.constraints[u] = Constraint(frozenset(graph[u] - closed), 1)
    return effects


def check_effects(step: Record, graph: Graph, true: Effects) -> None:
    """Check all effects but the constraints. An effect that changes nothing may be left out."""
    for key, group in (("take", true.take), ("drop", true.drop)):
        if group or key in step:
            step.expect_vertices(key, group)
    if true.focus is not None:
        step.expect_vertices("focus", true.focus)
    else:
        require("focus" not in step, "only a 'component' step has a 'focus'")
    if true.defer is not None:
        for key, group in true.defer._asdict().items():
            step.record("defer").expect_vertices(key, group)
        _check_join(step, graph, true)
    else:
        require("defer" not in step and "join" not in step, "this step defers and joins nothing")


def _check_join(step: Record, graph: Graph, true: Effects) -> None:
    sides = step.groups("join") if "join" in step else [[], []]
    require(len(sides) == 2, "'join' must have two sides")
    gone = true.removed.intersection(sides[0] + sides[1])
    require(not gone, "'join' names {}, which this step removes", gone)
    claimed, needed = _new_neighbours(graph, *sides), _new_neighbours(graph, *true.join)
    for v in claimed.keys() | needed.keys():
        require_same(claimed.get(v, set()), needed.get(v, set()), "the ends of the new edges")


def _new_neighbours(graph: Graph, one: Iterable[int], other: Iterable[int]) -> Graph:
    ends = set(one), set(other)
    return {v: far - graph[v] for near, far in (ends, ends[::-1]) for v in near}
