"""A graph as data for the browser, which draws it with `mislab/web/scene/`."""

import threading
from collections.abc import Hashable, Iterable, Mapping, Sequence
from functools import lru_cache
from typing import Any, TypeVar

import networkx as nx
import numpy as np

from mislab.graphs.placement import place

V = TypeVar("V", bound=Hashable)
Positions = Mapping[Hashable, Sequence[float]]

#: The number of graphs whose positions are kept.
_KEPT = 50


def positions_of(
    graph: nx.Graph, given: Positions | None = None
) -> dict[Hashable, tuple[float, float]]:
    """A point for each vertex, in the graph's order: the given ones, if they leave none out."""
    if given and all(v in given for v in graph):
        return {v: (float(given[v][0]), float(given[v][1])) for v in graph}
    key = len(graph), np.array(_numbered(graph, graph.edges), dtype=np.int32).tobytes()
    with _lock_for(*key):
        return dict(zip(graph, _computed(*key), strict=True))


def as_data(positions: Mapping[V, Sequence[float]], edges: Iterable[tuple[V, V]]) -> dict[str, Any]:
    """Vertices with their names and points, and edges as pairs of indices in that list.

    Positions have y upwards, and the browser has it downwards.
    """
    vertices = [{"name": str(v), "x": x, "y": -y} for v, (x, y) in positions.items()]
    return {"vertices": vertices, "edges": _numbered(positions, edges)}


def _numbered(vertices: Iterable[V], edges: Iterable[tuple[V, V]]) -> list[list[int]]:
    index = {v: number for number, v in enumerate(vertices)}
    return [[index[u], index[v]] for u, v in edges if u != v]


@lru_cache(maxsize=_KEPT)
def _lock_for(order: int, edges: bytes) -> threading.Lock:
    """When a whole class asks for one graph at once, one computes and the rest wait."""
    return threading.Lock()


@lru_cache(maxsize=_KEPT)
def _computed(order: int, edges: bytes) -> list[tuple[float, float]]:
    graph = nx.empty_graph(order)
    graph.add_edges_from(np.frombuffer(edges, dtype=np.int32).reshape(-1, 2).tolist())
    return list(place(graph).values())
