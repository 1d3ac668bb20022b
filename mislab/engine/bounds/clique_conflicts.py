"""`clique-conflicts`: cliques of a cover that cannot all give a vertex.

This is the MaxSAT reasoning of Li and Quan (AAAI 2010). It is not from the paper.
"""

from mislab.compiler.fields import cold
from mislab.engine.bounds.clique_cover import clique_cover
from mislab.engine.runtime.log import begin, note_group, put, witness
from mislab.engine.runtime.pacing import spend
from mislab.engine.runtime.switches import has_bound
from mislab.engine.sets import EMPTY, NONE, VertexSet, has, listed, lowest, members, only, size
from mislab.engine.state import Graph

#: If a prune would need more conflicts than this, none is looked for.
MOST_CONFLICTS = 12
#: The largest clique from which a conflict is sought.
LARGEST_START = 3


def clique_conflicts(g: Graph, to_beat: int) -> int:
    """The cliques of the cover, less one for each conflict. No clique is in two conflicts."""
    value = gather_cliques(g)
    unused = g.alive
    for length in range(1, LARGEST_START + 1):
        for first in members(g.leaders):
            if not 0 < value - g.search.enough <= MOST_CONFLICTS:
                return value
            if has(unused, first) and size(g.clique[first]) == length:
                conflict = conflict_from(g, g.clique[first], unused)
                if conflict:
                    unused &= ~conflict
                    value -= 1
    return value


def conflict_from(g: Graph, clique: VertexSet, unused: VertexSet) -> VertexSet:
    """The cliques that keep this one from giving any vertex, together with it; or none."""
    conflict = clique
    for v in members(clique):
        emptied, forced = suppose(g, v, unused)
        if emptied == NONE:
            return EMPTY
        conflict |= involved(g, emptied, forced)
    if g.search.proving:
        note_conflict(g, clique, unused, conflict)
    return conflict


def suppose(g: Graph, v: int, left: VertexSet) -> tuple[int, int]:
    """Take v, and then each vertex that is the last of its clique.

    Returns a clique that runs empty, or NONE; and the number of vertices taken. Those are in
    `g.forced`, and `g.struck_by` tells which of them struck a vertex out.
    """
    g.forced[0], head, tail = v, 0, 1
    left &= ~g.clique[g.leader_of[v]]
    while head < tail:
        v = g.forced[head]
        head += 1
        for u in members(g.adjacent[v] & left):
            left &= ~only(u)
            g.struck_by[u] = v
            rest = g.clique[g.leader_of[u]] & left
            if not rest:
                return g.leader_of[u], head
            if size(rest) == 1:
                g.forced[tail] = lowest(rest)
                tail += 1
    spend(g, 4 * tail)
    return NONE, tail


def involved(g: Graph, emptied: int, forced: int) -> VertexSet:
    """The emptied clique, and those whose vertices were needed for that."""
    cliques = g.clique[emptied]
    needed = EMPTY
    for u in members(cliques):
        needed |= only(g.struck_by[u])
    for i in range(forced - 1, 0, -1):
        v = g.forced[i]
        if has(needed, v):
            cliques |= g.clique[g.leader_of[v]]
            for u in members(g.clique[g.leader_of[v]] & ~only(v)):
                needed |= only(g.struck_by[u])
    return cliques


def gather_cliques(g: Graph) -> int:
    """The clique cover: v's clique is `g.clique[g.leader_of[v]]`. Returns the number of cliques."""
    if g.search.proving:
        witness(g, conflicts=listed(EMPTY), chains=listed(EMPTY), emptied=listed(EMPTY))
    if g.search.proving or not has_bound(g, "clique-cover"):
        clique_cover(g, 0)
    for first in members(g.leaders):
        clique, v = EMPTY, first
        while v != NONE:
            clique |= only(v)
            g.leader_of[v] = first
            v = g.next_member[v]
        g.clique[first] = clique
    return size(g.leaders)


@cold
def note_conflict(g: Graph, clique: VertexSet, unused: VertexSet, conflict: VertexSet) -> None:
    note_group(g, "witness", "conflicts", conflict)
    for v in members(clique):
        emptied, forced = suppose(g, v, unused)
        needed = involved(g, emptied, forced) & ~g.clique[emptied] | only(v)
        begin(g.search, "witness", "chains", "group")
        for i in range(forced):
            if has(needed, g.forced[i]):
                put(g.search, g.name[g.forced[i]])
        note_group(g, "witness", "emptied", g.clique[emptied])
