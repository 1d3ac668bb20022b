"""The paper's definitions, on a graph that maps each vertex to the set of its neighbours."""

from collections.abc import Collection, Iterable, Sequence

from mislab.trace.verify.fields import FalseStep, require
from mislab.trace.verify.stopping import stoppable

Graph = dict[int, set[int]]


def from_edges(vertices: Iterable[int], edges: Iterable[Sequence[int]]) -> Graph:
    graph: Graph = {v: set() for v in vertices}
    for u, v in stoppable(edges):
        graph[u].add(v)
        graph[v].add(u)
    return graph


def neighbours(graph: Graph, group: Collection[int]) -> set[int]:
    """N(S): the vertices outside the group that are next to it."""
    return set().union(*(graph[v] for v in group)).difference(group)


def missing_edge(graph: Graph, group: set[int]) -> tuple[int, int] | None:
    """Two vertices of the group that are not adjacent, or None if it is a clique."""
    for v in group:
        if len(apart := group - graph[v]) > 1:
            return v, min(apart - {v})
    return None


def is_clique(graph: Graph, group: set[int]) -> bool:
    return missing_edge(graph, group) is None


def inner_edge(graph: Graph, group: set[int]) -> tuple[int, int] | None:
    """Two vertices of the group that are adjacent, or None if it is independent."""
    for v in group:
        if not group.isdisjoint(graph[v]):
            return v, min(group & graph[v])
    return None


def require_edge(graph: Graph, u: int, v: int) -> None:
    require(v in graph[u], "{} and {} are not adjacent", u, v)


def require_clique(graph: Graph, group: set[int]) -> None:
    if pair := missing_edge(graph, group):
        raise FalseStep("{} is no clique: {} and {} are not adjacent", group, *pair)


def require_independent(graph: Graph, group: set[int]) -> None:
    if edge := inner_edge(graph, group):
        raise FalseStep("{} is not independent: {} and {} are adjacent", group, *edge)


def require_partition(parts: Collection[Collection[int]], whole: Iterable[int], what: str) -> None:
    covered = set().union(*parts)
    require(all(parts), f"one of {what} is empty")
    require(len(covered) == sum(map(len, parts)), f"{what} overlap")
    left_out = set(whole) - covered
    require(not left_out, what + " leave out {}", left_out)


def components(graph: Graph, among: Iterable[int]) -> list[set[int]]:
    """The connected components of the subgraph on these vertices."""
    unseen = set(among)
    found = []
    while unseen:
        queue = [unseen.pop()]
        for v in queue:
            fresh = graph[v] & unseen
            unseen -= fresh
            queue.extend(fresh)
        found.append(set(queue))
    return found


def mirrors(graph: Graph, v: int) -> set[int]:
    """Each w at distance two for which N(v) - N(w) is a clique."""
    two_away = neighbours(graph, graph[v]) - {v}
    return {w for w in stoppable(two_away) if is_clique(graph, graph[v] - graph[w])}


def highest_rated(graph: Graph, among: Collection[int]) -> set[int]:
    """Those of highest degree that have the fewest edges among their neighbours."""
    degree = max(len(graph[v]) for v in among)
    edge_ends = {
        v: sum(len(graph[u] & graph[v]) for u in graph[v])
        for v in stoppable(among)
        if len(graph[v]) == degree
    }
    fewest = min(edge_ends.values())
    return {v for v, count in edge_ends.items() if count == fewest}
