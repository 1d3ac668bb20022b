"""Search for graphs on which one strategy needs clearly fewer branches than another."""

from __future__ import annotations

from collections.abc import Callable
from random import Random

import networkx as nx

from mislab.catalog.settings import Settings
from mislab.solver import run

_RENUMBERINGS = (None, 0, 1, 2, 3)
#: With fewer branches than this on both sides, a race has nothing to watch.
_FEWEST_BRANCHES = 40


def find(
    draw: Callable[[Random], nx.Graph], winner: str, loser: str, seed: int, draws: int
) -> nx.Graph:
    """The graph on which the winner's worst renumbering leads the loser's best by the most."""
    random = Random(f"{winner} {loser} {seed}")
    best_lead, best = 1.0, None
    for _ in range(draws):
        graph = draw(random)
        if (lead := _lead(graph, winner, loser, best_lead)) > best_lead:
            best_lead, best = lead, graph
    if best is None:
        raise SystemExit(f"No graph was found on which {winner} beats {loser}. Try another seed.")
    return best


def _lead(graph: nx.Graph, winner: str, loser: str, to_beat: float) -> float:
    counts: dict[str, list[int]] = {winner: [], loser: []}
    for seed in _RENUMBERINGS:
        for strategy, so_far in counts.items():
            so_far.append(run(graph, Settings.of(strategy, seed=seed), engine="compiled").branches)
        lead = min(counts[loser]) / max(1, *counts[winner])
        if lead <= to_beat or min(counts[loser]) < _FEWEST_BRANCHES:
            return 0
    return lead
