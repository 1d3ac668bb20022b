"""The covers that prove an upper bound."""

from collections.abc import Callable, Collection

from mislab.trace.verify.definitions import Graph, require_clique, require_edge, require_partition
from mislab.trace.verify.fields import Record, require, require_same, row_of
from mislab.trace.verify.stopping import stoppable

Clique = frozenset[int]


def check_bound(step: Record, graph: Graph, switched_on: Collection[str]) -> int:
    """The step's bound on what remains, once its witness has proved it."""
    check = row_of(BOUND_CHECKS, step.word("method", switched_on))
    value = check(graph, step.record("witness"))
    step.expect_number("value", value)
    return value


def _clique_cover(graph: Graph, witness: Record) -> int:
    return _cover_value(graph, witness.groups("cliques"), [])


def _cycle_cover(graph: Graph, witness: Record) -> int:
    return _cover_value(graph, witness.groups("cliques"), witness.groups("cycles"))


def _lp(graph: Graph, witness: Record) -> int:
    matching = witness.pairs("matching")
    for u, v in matching:
        require_edge(graph, u, v)
    for ends in zip(*matching, strict=True):
        require(len(set(ends)) == len(ends), "a vertex is first in two pairs, or second in two")
    return (2 * len(graph) - len(matching)) // 2


def _cover_value(graph: Graph, cliques: list[list[int]], cycles: list[list[int]]) -> int:
    require_partition(cliques + cycles, graph, "the parts of the cover")
    for clique in stoppable(cliques):
        require_clique(graph, set(clique))
    for cycle in cycles:
        for position, v in enumerate(cycle):
            require_edge(graph, cycle[position - 1], v)
    return len(cliques) + sum(len(cycle) // 2 for cycle in cycles)


def _clique_conflicts(graph: Graph, witness: Record) -> int:
    """The cover, less one for each conflict: cliques that cannot all give the set a vertex."""
    value = _clique_cover(graph, witness)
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
    return value - len(conflicts)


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


BOUND_CHECKS: dict[str, Callable[[Graph, Record], int]] = {
    "clique-cover": _clique_cover,
    "lp": _lp,
    "cycle-cover": _cycle_cover,
    "clique-conflicts": _clique_conflicts,
}
