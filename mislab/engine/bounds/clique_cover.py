"""`clique-cover`: an independent set holds at most one vertex of each clique."""

from mislab.engine.graph import N, by_degree
from mislab.engine.runtime.fields import cold
from mislab.engine.runtime.log import begin, put
from mislab.engine.runtime.pacing import spend
from mislab.engine.sets import EMPTY, NONE, has, members, only, size
from mislab.engine.state import Graph


def clique_cover(g: Graph, to_beat: int) -> int:
    """In rising degree, each vertex joins the largest clique that it fits, or starts one."""
    leaders = EMPTY  # A clique is known by its first vertex c, and g.rows[c] would fit it.
    for v in by_degree(g):
        largest, clique = 0, v
        for c in members(N(g, v) & leaders):
            fitting = g.count[c] if has(g.rows[c], v) else 0
            clique = c if fitting > largest else clique
            largest = max(largest, fitting)
        if largest:
            g.rows[clique] &= g.adjacent[v]
            g.next_member[v], g.next_member[clique] = g.next_member[clique], v
        else:
            leaders |= only(v)
            g.rows[v], g.next_member[v] = g.adjacent[v], NONE
        g.count[clique] = largest + 1
    spend(g, size(g.alive))
    g.leaders = leaders
    if g.search.proving:
        note_cliques(g)
    return size(leaders)


@cold
def note_cliques(g: Graph) -> None:
    for v in members(g.leaders):
        begin(g.search, "witness", "cliques", "group")
        while v != NONE:
            put(g.search, g.name[v])
            v = g.next_member[v]
