"""Search for a lesson's graph, on which a strategy's idea beats both max-degree and random.

A graph that is chosen against max-degree alone is usually one on which max-degree is unlucky, and
any other vertex would do. So random is a second control, and few vertices may be as good as the
target. The seeds change in every round, so that the graph cannot be fitted to them.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate, islice
from random import Random
from statistics import fmean, median, pstdev

import networkx as nx

from mislab import what_if
from mislab.catalog.settings import Settings
from mislab.graphs.indexed import IndexedGraph
from mislab.solver import run
from sample_search.plane import Plane, changed, drawn, mirrored
from sample_search.targets import JOINTS, flaws

#: The tests use seeds below these.
_SEEDS = range(1_000_000, 2_000_000)
#: The wanted ratio of the strategy's unlucky runs to a control's lucky runs.
_RATIO = 0.55
#: How many vertices may be as good as the target, itself included.
_AS_GOOD = 2
_MOST_VERTICES = 26
#: For each stage: how many graphs go on, for how many rounds, and how many parts of the cost count.
_STAGES = ((8, 2, 4), (4, 3, 6), (2, 4, 7), (1, 8, 7))
_STEPS_PER_ROUND = 200
#: A change that adds this much to the cost is accepted about one time in three.
_TEMPERATURE = 0.05
#: How much a change may add to the first parts of the cost before the rest is not worked out.
_PATIENCE = 0.15


@dataclass(frozen=True)
class Goal:
    settings: Settings
    #: The strategy should need at least so many branchings, so that there is a tree to look at.
    branchings: int
    #: Strong rules solve almost every small graph that has no crossing.
    most_crossings: int = 0
    #: The search tends to shrink a graph, though a larger one leaves more to gain.
    fewest_vertices: int = 18
    #: A larger tree varies more with the seed.
    most_branchings: float = math.inf
    #: With two equal halves, it does not matter on which side of a cut the separator is taken.
    is_symmetric: bool = False


def find(goal: Goal, seed: int) -> Plane:
    """Improve some random graphs by small changes, and go on with ever fewer of them."""
    strategy = goal.settings.strategy_name
    random = Random(f"why {strategy} {seed}")
    planes = [
        drawn(random, _MOST_VERTICES, JOINTS.get(strategy, 0), goal.most_crossings)
        for _ in range(60)
    ]
    if goal.is_symmetric:
        planes = [mirrored(plane) for plane in planes]
    guide = goal
    if strategy == "nested-dissection":  # It is slow, and an edge cut finds much the same.
        settings = goal.settings
        guide = replace(goal, settings=Settings.of("edge-cut", settings.rules, settings.bounds))
    for count, rounds, parts in _STAGES:
        planes.sort(key=lambda plane: sum(islice(_costs(guide, plane, _SEEDS[:16]), parts)))
        history = [planes[:count]]
        for _ in range(rounds):
            history.append([_climb(random, guide, plane, parts) for plane in history[-1]])
        planes = history[-1]
    finalists = [plane for each in history for plane in each]
    seeds = _SEEDS[: 80 if guide == goal else 24]
    return min(finalists, key=lambda plane: sum(_costs(goal, plane, seeds)))


def _climb(random: Random, goal: Goal, plane: Plane, parts: int) -> Plane:
    """One round of simulated annealing, on the first `parts` parts of the cost."""
    seeds = random.sample(_SEEDS, 16)
    sums = list(accumulate(islice(_costs(goal, plane, seeds), parts)))
    for _ in range(_STEPS_PER_ROUND):
        other = changed(random, plane)
        if goal.is_symmetric:
            other = mirrored(other)
        if other.graph.adj == plane.graph.adj:
            plane = other
            continue
        tolerance = random.expovariate(1 / _TEMPERATURE)
        new_sums = []
        for old, new in zip(sums, accumulate(_costs(goal, other, seeds)), strict=False):
            if new > min(old + _PATIENCE, sums[-1]) + tolerance:
                break
            new_sums.append(new)
        else:
            plane, sums = other, new_sums
    return plane


def _costs(goal: Goal, plane: Plane, seeds: Sequence[int]) -> Iterator[float]:
    """The parts of a graph's cost, the quickest first. None is negative."""
    settings = goal.settings
    yield _cost_of_shape(goal, plane)
    graph = IndexedGraph.of(plane.graph)

    def counts(strategy: str, some: Sequence[int | None]) -> list[int]:
        each = (Settings.of(strategy, settings.rules, settings.bounds, seed) for seed in some)
        return [max(1, run(graph, one, engine="compiled").branches) for one in each]

    result = run(graph, settings, record=True, engine="compiled")
    too_few, too_many = goal.branchings - result.branches, result.branches - goal.most_branchings
    yield flaws(result.trace) + 0.5 * max(0, too_few, too_many / 3)
    own, usual = [max(1, result.branches)], counts("max-degree", [None])
    yield _shortfall(own, usual)
    few = seeds[: len(seeds) // 4]
    own += counts(settings.strategy_name, few)
    yield _shortfall(own, usual + counts("max-degree", few))
    at_random = counts("random", few)
    yield _shortfall(own, at_random) / 2
    yield 1.5 * _shortfall(own, at_random + counts("random", seeds[len(few) :]))
    if not result.branches:
        yield 2
        return
    first = next(result.trace.choices())
    sizes = what_if(plane.graph, settings.strategy_name, settings.rules, settings.bounds)
    better = sum(size < sizes[first.vertex] for size in sizes.values())
    as_good = sum(size <= sizes[first.vertex] for size in sizes.values())
    yield 0.3 * math.sqrt(better) + 0.06 * max(0, as_good - _AS_GOOD)


def _cost_of_shape(goal: Goal, plane: Plane) -> float:
    """For the size of the picture, and for vertices that a rule would remove at once."""
    graph, settings = plane.graph, goal.settings
    if not goal.fewest_vertices <= len(graph) <= _MOST_VERTICES or not nx.is_connected(graph):
        return 100
    least = 3 if "funnel" in settings.rules else 2
    weak = sum(
        max(0, least - degree) + (degree == least == 3 and nx.triangles(graph, v) > 0)
        for v, degree in graph.degree
    )
    if "unconfined" in settings.rules:
        closed = {v: {v, *graph[v]} for v in graph}
        weak += sum(any(closed[u] <= closed[v] for u in graph[v]) for v in graph)
    return 0.004 * (len(graph) + graph.number_of_edges()) + 0.04 * plane.crossings() + 0.3 * weak


def _shortfall(own: Sequence[int], control: Sequence[int]) -> float:
    """How far the strategy's unlucky runs are from beating the control's lucky ones by enough."""
    ours, theirs = ([math.log(count) for count in counts] for counts in (own, control))
    ratio = fmean(ours) + pstdev(ours) - fmean(theirs) + pstdev(theirs)
    close_runs = fmean(0.6 * count < median(own) for count in control)
    return max(0, ratio - math.log(_RATIO)) + close_runs / 2
