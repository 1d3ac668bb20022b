"""The vertices that have a loop. A graph that is read has no loops, but remembers where they were.

They are kept beside the graph's attributes and not among them, so that the graph compares and
saves like any other. Pickling keeps them. `graph.copy()` and `nx.complement` do not.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import networkx as nx

_DROPPED = "_mislab_dropped_loops"


def looped_vertices(graph: nx.Graph) -> list[Hashable]:
    """The vertices that have a loop, or had one in their file. Every vertex cover holds them."""
    dropped = getattr(graph, _DROPPED, ())
    return [v for v, neighbours in graph.adjacency() if v in neighbours or v in dropped]


def remember_loops(graph: nx.Graph, vertices: Iterable[Hashable]) -> None:
    """Record that these vertices had a loop. The edges stay as they are."""
    if dropped := frozenset(vertices):
        setattr(graph, _DROPPED, dropped)
