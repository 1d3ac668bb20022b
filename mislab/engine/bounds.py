"""Upper bounds on the largest independent set of what remains."""

from mislab.engine.bitset import EMPTY, NONE, has, members, only, size
from mislab.engine.codes import Field, Method, Rule
from mislab.engine.cycle_cover import cycle_cover
from mislab.engine.graph import N
from mislab.engine.jit import jitable
from mislab.engine.log import begin, note, put
from mislab.engine.matching import repair_matching
from mislab.engine.state import Graph


@jitable
def upper_bound(g: Graph, enough: int) -> int:
    """The least bound that is on, or the first that is at most `enough`; NONE if all are off.

    They are tried from the cheapest to the dearest, and `s.method` tells whose value this is.
    """
    s = g.search
    n = size(g.alive)
    least = n + 1
    matched = n
    if not s.rule_on[Rule.LP] and (s.bound_on[Method.LP] or s.bound_on[Method.CYCLE_COVER]):
        repair_matching(g)
        matched -= size(g.free)
    if s.bound_on[Method.LP]:
        least = (2 * n - matched) // 2
        s.method = Method.LP
    if s.bound_on[Method.CLIQUE_COVER] and (least > enough or least > n):
        value = clique_cover(g)
        if value <= least:
            least = value
            s.method = Method.CLIQUE_COVER
    if s.bound_on[Method.CYCLE_COVER] and (least > enough or least > n):
        value = cycle_cover(g, least, 0)
        if value < least:
            least = value
            s.method = Method.CYCLE_COVER
    return least if least <= n else NONE


@jitable
def clique_cover(g: Graph) -> int:
    """Cover greedily: in rising degree, each vertex joins the largest clique that it fits.

    A clique is known by its first vertex. `g.first` holds those, `g.rows` the vertices that would
    fit each, and `g.link` leads from one member to the next.
    """
    g.first = EMPTY
    for i in range(sort_by_degree(g)):
        v = g.queue[i]
        largest, clique = 0, v
        for c in members(N(g, v) & g.first):
            fitting = g.count[c] if has(g.rows[c], v) else 0
            clique = c if fitting > largest else clique
            largest = max(largest, fitting)
        if largest:
            g.rows[clique] &= g.adjacent[v]
            g.link[v] = g.link[clique]
            g.link[clique] = v
        else:
            g.first |= only(v)
            g.rows[v] = g.adjacent[v]
            g.link[v] = NONE
        g.count[clique] = largest + 1
    return size(g.first)


@jitable
def sort_by_degree(g: Graph) -> int:
    """Put the vertices into `g.queue` by a counting sort, and return their number."""
    n = size(g.alive)
    for degree in range(n + 1):
        g.count[degree] = 0
    for v in members(g.alive):
        g.count[g.degree[v] + 1] += 1
    for degree in range(n):
        g.count[degree + 1] += g.count[degree]
    for v in members(g.alive):
        g.queue[g.count[g.degree[v]]] = v
        g.count[g.degree[v]] += 1
    return n


@jitable
def note_bound(g: Graph, value: int) -> None:
    """Note the last `upper_bound`, with what proves it."""
    s = g.search
    if not s.recording:
        return
    note(g, Field.METHOD, s.method)
    note(g, Field.VALUE, value)
    if s.method == Method.LP:
        begin(s, Field.MATCHING)
        for v in members(g.alive):
            if g.mate[v] != NONE:
                put(s, g.name[v])
                put(s, g.name[g.mate[v]])
    elif s.method == Method.CLIQUE_COVER:
        for v in members(g.first):
            begin(s, Field.CLIQUES)
            member = v
            while member != NONE:
                put(s, g.name[member])
                member = g.link[member]
    else:
        cycle_cover(g, value + 1, 1)
