"""Seeded random graphs to search among, and small changes to them."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import combinations, pairwise
from random import Random

import networkx as nx

from mislab.catalog.settings import Settings
from mislab.solver import run


def sparse(random: Random, order: int, degrees: tuple[int, ...]) -> nx.Graph:
    """A graph in which each vertex has about one of these degrees."""
    ends = [v for v in range(order) for _ in range(random.choice(degrees))]
    graph = nx.empty_graph(order)
    for _ in range(10):
        random.shuffle(ends)
        unpaired = []
        for u, v in zip(ends[::2], ends[1::2], strict=False):
            if u == v or graph.has_edge(u, v):
                unpaired += [u, v]
            else:
                graph.add_edge(u, v)
        ends = unpaired
    return graph


def glued(random: Random, blocks: list[nx.Graph], joints: int, reach: int = 2) -> nx.Graph:
    """Blocks in a row. Each joint is a new vertex with `reach` neighbours on either side."""
    graph = nx.disjoint_union_all(blocks)
    start = 0
    for left, right in pairwise(blocks):
        middle = start + len(left)
        for _ in range(joints):
            joint = len(graph)
            for side in (range(start, middle), range(middle, middle + len(right))):
                graph.add_edges_from((joint, v) for v in random.sample(side, reach))
        start = middle
    return graph


def planted(order: int, density: float, size: int, seed: int) -> nx.Graph:
    """A random graph with a large independent set, whose search is short for its density."""
    graph = nx.gnp_random_graph(order, density, seed=seed)
    graph.remove_edges_from(combinations(range(size), 2))
    return graph


def kernels(random: Random, strategy: str, least: int, most: int) -> Iterator[nx.Graph]:
    """Graphs that no rule shrinks. They are rare, so take those that larger searches branch on."""
    while True:
        degrees = random.choice(((3, 3, 4, 4), (3, 4, 4, 4, 5), (4, 4, 5), (3, 4, 5, 6)))
        graph = sparse(random, random.randint(16, most + 14), degrees)
        result = run(graph, Settings.of(strategy), record=True, engine="compiled")
        if result.targeted_branches or strategy == "max-degree":
            for choice in result.trace.choices():
                if least <= len(choice.graph) <= most:
                    yield nx.convert_node_labels_to_integers(choice.graph)


def mutated(random: Random, graph: nx.Graph) -> nx.Graph:
    """A copy with one to three small changes."""
    graph = graph.copy()
    for _ in range(random.choice((1, 1, 2, 2, 3))):
        u, v = random.sample(random.choice(list(graph.edges)), 2)
        near = [w for w in nx.single_source_shortest_path_length(graph, u, 3) if w != u]
        change = random.choice(("add", "remove", "move", "move", "delete", "contract"))
        if change in ("remove", "move"):
            graph.remove_edge(u, v)
        if change in ("add", "move"):
            graph.add_edge(u, random.choice(near))
        if change == "contract":
            graph.add_edges_from((u, w) for w in graph[v] if w != u)
        if change in ("delete", "contract"):
            graph.remove_node(v)
    return graph
