"""Search for the smallest, clearest graph on which a targeted strategy shows what it does."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from functools import partial
from itertools import islice, takewhile
from random import Random

import networkx as nx

from mislab.catalog.settings import Settings
from mislab.solver import run
from mislab.trace.model import Choice, Trace
from sample_search.drawing import Positions, tidy
from sample_search.families import glued, kernels, mutated, sparse

#: The fields by which the witness of a reduction is known to be the one that a choice aimed at.
_AIMED_AT = {
    "twin": ("u", "v"),
    "funnel": ("u", "v"),
    "unconfined": ("v",),
    "packing": ("constraint",),
}
JOINTS = {"articulation": 1, "edge-cut": 2, "nested-dissection": 2}
_RENUMBERINGS = (1, 2)


def find(
    strategy: str, seed: int, draws: int, climbs: int, steps: int
) -> tuple[nx.Graph, Positions]:
    """Draw random graphs, improve the best by small changes, and keep the one that draws best."""
    random = Random(f"{strategy} {seed}")
    # A dissection is slow, and on two glued blocks it finds much the same as an edge cut.
    guide = "edge-cut" if strategy == "nested-dissection" else strategy
    drawn = islice(_draws(random, guide), draws)
    scored = sorted(((_cost(guide, graph), graph) for graph in drawn), key=lambda pair: pair[0])
    finalists = []
    for cost, graph in scored[:climbs]:
        if cost < math.inf:
            cost, graph = climb(random, partial(_cost, guide), graph, steps)
            if guide != strategy:
                cost, graph = climb(random, partial(_cost, strategy), graph, steps // 20)
        if cost < math.inf:
            clutter, positions = min((tidy(graph, s) for s in range(2)), key=lambda pair: pair[0])
            finalists.append((cost + clutter, graph, positions))
    if not finalists:
        raise SystemExit(f"No showcase for {strategy} was found. Try another seed.")
    return min(finalists, key=lambda finalist: finalist[0])[1:]


def _draws(random: Random, strategy: str) -> Iterator[nx.Graph]:
    if strategy == "packing":
        while True:  # Its constraints come from earlier steps, so a kernel alone will not do.
            yield sparse(random, random.randint(26, 34), (4, 4, 5, 5, 6))
    elif strategy in JOINTS:
        # Each joint costs a branching, which only larger blocks pay back.
        sizes = (8, 12) if strategy == "articulation" else (13, 16)
        blocks = list(islice(kernels(random, "max-degree", *sizes), 30))
        while True:
            yield glued(random, random.choices(blocks, k=2), JOINTS[strategy])
    else:
        yield from kernels(random, strategy, 1, 26)


def climb(
    random: Random, cost_of: Callable[[nx.Graph, float], float], graph: nx.Graph, steps: int
) -> tuple[float, nx.Graph]:
    """Improve the graph by small changes. `cost_of` may give up once a cost passes its limit."""
    cost = cost_of(graph, math.inf)
    best = cost, graph
    for _ in range(steps):
        changed = mutated(random, graph)
        tolerated = cost + random.expovariate(1.0)
        if (new_cost := cost_of(changed, tolerated)) <= tolerated:
            cost, graph = new_cost, changed
            best = min(best, (cost, graph), key=lambda pair: pair[0])
    return best


def _cost(strategy: str, graph: nx.Graph, limit: float = math.inf) -> float:
    """Roughly the edges, plus penalties for what blurs the point. Infinite if it is not made."""
    cost = graph.number_of_edges() + len(graph) / 2
    if cost > limit or not 8 <= len(graph) <= 36:
        return math.inf
    cost += _blur(graph, strategy, None)
    for seed in _RENUMBERINGS:
        if cost < math.inf and cost <= limit:
            cost += min(_blur(graph, strategy, seed), 30) / 3
    return cost


def _blur(graph: nx.Graph, strategy: str, seed: int | None) -> float:
    settings = Settings.of(strategy, seed=seed)
    result = run(graph, settings, engine="compiled")
    if not result.targeted_branches:
        return math.inf
    trace = run(graph, settings, record=True, engine="compiled").trace
    for earlier, choice in enumerate(islice(trace.choices(), 4)):
        step = trace.steps[choice.step]
        if step["targeted"] and step["default"] not in step["ties"]:
            usual = run(graph, Settings.of(seed=seed), engine="compiled").branches
            return (
                flaws_of(trace, choice, strategy)
                + 5 * earlier
                + 0.4 * (len(graph) - len(choice.graph))
                + 12 * (trace.steps[1]["kind"] == "reduce")
                + (0 if result.branches < usual else 25 if result.branches == usual else 40)
            )
    return math.inf


def flaws_of(trace: Trace, choice: Choice, strategy: str) -> float:
    """Penalties for what distracts from a targeted choice, or fails to come of it."""
    step, _, *following = trace.steps[choice.step :]
    witness, degree = step["witness"], choice.graph.degree
    flaws = 3 * len(step["mirrors"])
    flaws += 4 * (degree[choice.vertex] == degree[trace.labels[step["default"]]])
    if strategy in JOINTS:
        drop_branch = takewhile(lambda later: later["after"] != choice.step, following)
        splits = any(later["kind"] == "split" for later in drop_branch)
        single = strategy != "articulation" and nx.node_connectivity(choice.graph) == 1
        return flaws + 80 * (not splits) + 80 * single
    fired, keys = following[0], _AIMED_AT[strategy]
    if fired.get("rule") != strategy:
        return math.inf
    flaws += 30 * ({fired["witness"][key] for key in keys} != {witness[key] for key in keys})
    return flaws + 10 * (strategy == "unconfined" and len(witness["chain"]) != 1)
