"""Search for a readable graph on which a targeted strategy wins by far more than luck could."""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import partial
from itertools import islice
from random import Random

import networkx as nx

from mislab.catalog.settings import Settings
from mislab.solver import run
from mislab.trace.model import Choice, Trace
from sample_search.drawing import Positions, tidy
from sample_search.families import glued, kernels, sparse
from sample_search.showcases import JOINTS, climb, flaws_of

#: The branchings to save in the graph's own numbering, and in each of these others.
_MARGINS = {None: 3, 1: 2, 2: 2, 3: 2, 4: 2}
#: What a branching short of the margin costs, in edges.
_SHORTFALL = 12
_MOST_VERTICES = 44


def find(
    strategy: str, seed: int, draws: int, climbs: int, steps: int
) -> tuple[nx.Graph, Positions]:
    """Draw random graphs, and make the best ones smaller and clearer by small changes."""
    random = Random(f"payoff {strategy} {seed}")
    guide = "edge-cut" if strategy == "nested-dissection" else strategy  # A dissection is slow.
    drawn = sorted(islice(_draws(random, guide), draws), key=partial(_cost, guide))
    climbed = [climb(random, partial(_cost, guide), graph, steps) for graph in drawn[:climbs]]
    if guide != strategy:
        climbed = [climb(random, partial(_cost, strategy), g, steps // 10) for _, g in climbed]
    _, graph = min(climbed, key=lambda pair: pair[0])
    if _saved(graph, strategy, None) < _MARGINS[None]:
        raise SystemExit(f"No graph was found on which {strategy} pays. Try another seed.")
    return graph, min((tidy(graph, s) for s in range(2)), key=lambda pair: pair[0])[1]


def _draws(random: Random, strategy: str) -> Iterator[nx.Graph]:
    if strategy in JOINTS:
        blocks = list(islice(kernels(random, "max-degree", 14, 20), 30))
        while True:
            yield glued(random, random.choices(blocks, k=2), JOINTS[strategy])
    while strategy == "packing":
        yield sparse(random, random.randint(32, 40), (4, 5, 5, 6, 7))
    yield from kernels(random, strategy, 20, 36)


def _saved(graph: nx.Graph, strategy: str, seed: int | None) -> int:
    usual, own = (
        run(graph, Settings.of(name, seed=seed), engine="compiled").branches
        for name in ("max-degree", strategy)
    )
    return usual - own


def _cost(strategy: str, graph: nx.Graph, limit: float = math.inf) -> float:
    """Roughly the edges, plus penalties for a narrow win and for what blurs the first target."""
    cost = graph.number_of_edges() + len(graph) / 2
    if len(graph) > _MOST_VERTICES:
        return math.inf
    for seed, margin in _MARGINS.items():
        if cost <= limit:
            shortfall = max(margin - _saved(graph, strategy, seed), 0)
            cost += _SHORTFALL * shortfall * (2 if seed is None else 0.5)
    return cost + _blur(graph, strategy) if cost <= limit else math.inf


def _blur(graph: nx.Graph, strategy: str) -> float:
    trace = run(graph, Settings.of(strategy), record=True, engine="compiled").trace
    for earlier, choice in enumerate(islice(trace.choices(), 3)):
        step = trace.steps[choice.step]
        is_own = step["targeted"] and step["default"] not in step["ties"]
        if is_own and strategy == "scored":
            if choice.reason == "scored" and step["witness"]["parts"][0][1]:  # A constraint counts.
                return 5 * earlier + len(graph) - len(choice.graph)
        elif is_own:
            aim = choice.reason.removeprefix("almost-") if strategy == "combined" else strategy
            return (
                flaws_of(trace, choice, aim)
                + 10 * earlier
                + 12 * (trace.steps[1]["kind"] == "reduce")
                + 40 * (aim == "unconfined" and not _fires_the_same_proof(trace, choice))
                + 15 * (strategy == "combined" and _rivals_missing(choice))
            )
    return math.inf


def _fires_the_same_proof(trace: Trace, choice: Choice) -> bool:
    return trace.steps[choice.step]["witness"] == trace.steps[choice.step + 2].get("witness")


def _rivals_missing(choice: Choice) -> int:
    """How many of three kinds of candidate have no best one of their own to compete with."""
    asked = run(choice.graph, Settings.of(), record=True, pause=True, engine="compiled").trace
    kinds = asked.steps[-1].get("candidates", {})
    found = [kinds.get(f"almost-{rule}", ()) for rule in ("twin", "funnel", "unconfined")]
    alone = [set(own).difference(*(x for x in found if x is not own)) for own in found]
    return sum(not vertices for vertices in alone)
