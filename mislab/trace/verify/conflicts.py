"""Conflicts in a clique cover: groups of cliques that cannot all give the set a vertex."""

from __future__ import annotations

from mislab.trace.verify.definitions import Graph
from mislab.trace.verify.fields import Record, require, require_same
from mislab.trace.verify.stopping import stoppable

Clique = frozenset[int]


def count_conflicts(graph: Graph, witness: Record) -> int:
    """How many disjoint conflicts the witness proves. Its cliques are known to be a partition."""
    clique_of = {v: part for part in map(frozenset, witness.groups("cliques")) for v in part}
    conflicts = [set(conflict) for conflict in witness.groups("conflicts")]
    conflict_of = {v: index for index, conflict in enumerate(conflicts) for v in conflict}
    require(len(conflict_of) == sum(map(len, conflicts)), "the conflicts overlap")
    for v in conflict_of:
        require(clique_of[v] <= conflicts[conflict_of[v]], "a conflict splits {}", clique_of[v])

    chains, emptied = witness.groups("chains"), witness.groups("emptied")
    require(len(chains) == len(emptied), "each chain must empty one clique")
    refuted: list[set[int]] = [set() for _ in conflicts]
    for chain, last in stoppable(zip(chains, map(frozenset, emptied), strict=True)):
        require(chain and last, "a chain, or the clique that it empties, has no vertex")
        require(last == clique_of[min(last)], "{} is not a clique of the cover", last)
        require(chain[0] in conflict_of, "{} starts a chain, but is in no conflict", chain[0])
        index = conflict_of[chain[0]]
        outside = last.union(chain) - conflicts[index]
        require(not outside, "the chain from {} leaves its conflict, to {}", chain[0], outside)
        require(chain[0] not in refuted[index], "two chains start from {}", chain[0])
        _check_chain(graph, clique_of, chain, last)
        refuted[index].add(chain[0])

    for firsts in refuted:
        require(firsts, "a conflict has no chain")
        require_same(firsts, set(clique_of[min(firsts)]), "the starts of a conflict's chains")
    return len(conflicts)


def _check_chain(
    graph: Graph, clique_of: dict[int, Clique], chain: list[int], last: Clique
) -> None:
    """If every clique gives a vertex, the first forces the rest, and `last` has none left."""
    struck = set(graph[chain[0]])
    for v in chain[1:]:
        left = clique_of[v] - struck
        require(left == {v}, "{} is not forced: its clique has {} left", v, left)
        struck |= graph[v]
    require(last <= struck, "the chain from {} does not strike out {}", chain[0], last - struck)
