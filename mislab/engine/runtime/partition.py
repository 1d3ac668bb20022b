"""Computes a nested dissection with KaHIP, for `strategies.nested_dissection` to work off."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field

import networkx as nx

from mislab.engine.runtime import bisection

#: Each vertex's neighbours, all in rising order.
Rows = dict[int, list[int]]


@dataclass
class Dissection:
    #: For each vertex, the last part that holds it; for each divided part, its separator's size.
    cell: dict[int, int] = field(default_factory=dict)
    sizes: dict[int, int] = field(default_factory=dict)
    #: The size of a separator beyond the limit, which makes the whole dissection unusable.
    oversize: int = 0
    #: If the first separator swallowed a whole side: the size that a side should have had.
    missing_side: int = 0


def dissect(
    graph: Rows, levels: int, min_side: float, max_separator: int, pause: Callable[[], None]
) -> Dissection:
    """Halve the graph `levels` times over. `pause` is called meanwhile, and may raise."""
    dissection = Dissection(dict.fromkeys(graph, 1))
    for part in range(1, 2**levels):
        vertices = [v for v, cell in dissection.cell.items() if cell == part]
        if len(vertices) < 3:
            continue
        first, second, separator = _separate(graph, vertices, min_side, pause)
        if len(separator) > max_separator:
            return Dissection(oversize=len(separator))
        if part == 1 and not (first and second):
            return Dissection(missing_side=max(1, math.ceil(min_side * len(vertices))))
        if first and second:
            dissection.sizes[part] = len(separator)
            dissection.cell |= dict.fromkeys(first, 2 * part) | dict.fromkeys(second, 2 * part + 1)
    return dissection


def _separate(
    graph: Rows, vertices: list[int], min_side: float, pause: Callable[[], None]
) -> tuple[set[int], set[int], set[int]]:
    """Two sides, and between them a minimum vertex cover of the edges that a bisection cuts."""
    first = _bisect(graph, vertices, min_side, pause)
    second = set(vertices) - first
    cut = nx.Graph((u, v) for u in sorted(first) for v in graph[u] if v in second)
    top = first.intersection(cut)
    matching = nx.bipartite.hopcroft_karp_matching(cut, top)
    separator = nx.bipartite.to_vertex_cover(cut, matching, top)
    return first - separator, second - separator, separator


def _bisect(
    graph: Rows, vertices: list[int], min_side: float, pause: Callable[[], None]
) -> set[int]:
    index = {v: i for i, v in enumerate(vertices)}
    starts, heads = [0], []
    for v in vertices:
        heads += sorted(index[u] for u in graph[v] if u in index)
        starts.append(len(heads))
        if len(starts) % 64 == 0:
            pause()
    if not heads:
        return set(vertices[::2])
    # KaHIP lets the larger side hold (1 + imbalance) times half of the vertices.
    blocks = bisection.bisect(starts, heads, 1 - 2 * min_side, pause)
    return {vertices[i] for i, block in enumerate(blocks) if block == 0}
