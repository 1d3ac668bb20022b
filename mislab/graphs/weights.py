"""Weights on the vertices. mislab ignores them, and says so wherever it meets them."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import networkx as nx

IGNORED_WEIGHTS = (
    "Ignored the weights of the vertices. mislab solves the unweighted problem, in which every "
    "vertex counts as 1."
)
_WEIGHT = re.compile(r"(?i)(?:(?:node|vertex|[nv])[ _.-]?)?(?:weight|wg?t|w|cost|profit)s?:?")


def names_weight(keys: Iterable[object]) -> bool:
    """Whether one of these names of attributes is like "weight", "node_weight" or "cost"."""
    return any(isinstance(key, str) and _WEIGHT.fullmatch(key) for key in keys)


def has_vertex_weights(graph: nx.Graph) -> bool:
    """Whether some vertex has an attribute that is named like a weight."""
    return names_weight({key for _, attributes in graph.nodes(data=True) for key in attributes})
