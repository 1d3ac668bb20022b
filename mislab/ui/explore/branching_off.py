"""What if's "Branch here": You choose, from one branching of a search on."""

from collections.abc import Sequence

from mislab.catalog.settings import Settings
from mislab.graphs.current import CurrentGraph
from mislab.solving.plan import Plan
from mislab.ui.shell import address, visitor


def fields_for(graph: CurrentGraph, settings: Settings, moves: Sequence[int]) -> dict[str, str]:
    """The last move is the visitor's own. The search had made those before it."""
    if isinstance(settings.strategy, Plan):  # It has no moves for another tree.
        settings = Settings.of("max-degree", settings.rules, settings.bounds, settings.seed)
    game = {"mode": "choose", "moves": ",".join(map(str, moves))}
    game["given"] = str(len(moves) - 1 or "")
    others = dict.fromkeys(("level", "together", "finish", "trace", "step", "show"), "")
    return visitor.fields_for(graph, settings) | others | game


def branch_here(moves: Sequence[int]) -> None:
    address.change(**fields_for(visitor.current_graph(), visitor.current_settings(), moves))
