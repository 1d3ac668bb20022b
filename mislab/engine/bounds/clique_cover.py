"""`clique-cover`: an independent set holds at most one vertex of each clique."""

from mislab.compiler.fields import cold
from mislab.engine.graph import N, by_degree
from mislab.engine.runtime.log import begin, put
from mislab.engine.runtime.pacing import spend
from mislab.engine.sets import EMPTY, NONE, has, members, only, size
from mislab.engine.state import Graph


def clique_cover(g: Graph, to_beat: int) -> int:
    """In rising degree, each vertex joins the largest clique that it fits, or starts one."""
    leaders = EMPTY  # A clique is known by its first vertex c.
    for v in by_degree(g):
        largest, clique = 0, v
        for c in members(N(g, v) & leaders):
            offered = g.clique_size[c] if has(g.fitting[c], v) else 0
            clique = c if offered > largest else clique
            largest = max(largest, offered)
        if largest:
            g.fitting[clique] &= g.adjacent[v]
            g.next_member[v], g.next_member[clique] = g.next_member[clique], v
        else:
            leaders |= only(v)
            g.fitting[v], g.next_member[v] = g.adjacent[v], NONE
        g.clique_size[clique] = largest + 1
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
