"""mislab: an exact maximum independent set solver that shows its work. See docs/python.md."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from mislab.alternatives import best_tree, what_if
    from mislab.catalog.settings import BOUNDS, RULES, STRATEGIES
    from mislab.graphs.errors import GraphFileError
    from mislab.graphs.reading import read_graph, read_graphs
    from mislab.graphs.samples import samples
    from mislab.solver import solve
    from mislab.solving.custom import Choice, StrategyError, View
    from mislab.solving.result import Result
    from mislab.study.api import compare

__all__ = [
    "BOUNDS",
    "RULES",
    "STRATEGIES",
    "Choice",
    "GraphFileError",
    "Result",
    "StrategyError",
    "View",
    "best_tree",
    "compare",
    "read_graph",
    "read_graphs",
    "samples",
    "solve",
    "what_if",
]

# Each name is imported when it is first used, so that the command line starts at once.
_HOMES = {
    "BOUNDS": "catalog.settings",
    "RULES": "catalog.settings",
    "STRATEGIES": "catalog.settings",
    "Choice": "solving.custom",
    "GraphFileError": "graphs.errors",
    "Result": "solving.result",
    "StrategyError": "solving.custom",
    "View": "solving.custom",
    "best_tree": "alternatives",
    "compare": "study.api",
    "read_graph": "graphs.reading",
    "read_graphs": "graphs.reading",
    "samples": "graphs.samples",
    "solve": "solver",
    "what_if": "alternatives",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'mislab' has no attribute {name!r}")
    return getattr(import_module(f"mislab.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return __all__
