"""`cycle-cover`: following the matching of the double cover from vertex to vertex gives cycles."""

from mislab.compiler.fields import cold
from mislab.engine.graph import is_clique
from mislab.engine.runtime.log import begin, put, witness
from mislab.engine.runtime.pacing import spend
from mislab.engine.sets import EMPTY, NONE, VertexSet, has, listed, lowest, members, only
from mislab.engine.state import Graph


def cycle_cover(g: Graph, to_beat: int) -> int:
    """The search for chords is dear, so it is made only if even their best case would help."""
    if cover(g, False, False) >= to_beat:
        return to_beat + 1
    if g.search.proving:
        witness(g, cliques=listed(EMPTY), cycles=listed(EMPTY))
    return cover(g, True, bool(g.search.proving))


def cover(g: Graph, find_chords: bool, write: bool) -> int:
    """A clique counts 1, and a cycle of length k counts ⌊k/2⌋: one less if it cuts into two odd."""
    value, left = 0, g.alive
    for v in members(g.unmatched):  # A matching that is not perfect also makes paths.
        path, k = follow(g, v)
        left &= ~path
        value += (k + 1) // 2
        for start in range(0, k if write else 0, 2):
            note_part(g, "cliques", start, min(2, k - start), k)
    while left:
        cycle, k = follow(g, lowest(left))
        left &= ~cycle
        if is_clique(g, cycle):
            value += 1
            if write:
                note_part(g, "cliques", 0, k, k)
        elif k % 2 == 0 and k >= 6 and (not find_chords or has_chords(g, cycle, k, write)):
            value += k // 2 - 1
        else:
            value += k // 2
            if write:
                note_part(g, "cycles", 0, k, k)
    return value


def follow(g: Graph, first: int) -> tuple[VertexSet, int]:
    """The path or cycle from that vertex, and its length. `g.cycle` gets it in order."""
    vertices, length, v = EMPTY, 0, first
    while length == 0 or (v != first and v != NONE):
        vertices |= only(v)
        g.cycle[length], g.place_in_cycle[v] = v, length
        length += 1
        v = g.mate[v]
    g.cycle[length] = first
    return vertices, length


def has_chords(g: Graph, cycle: VertexSet, length: int, write: bool) -> bool:
    """Whether two chords cut an even cycle into two odd ones."""
    for i in range(length):
        before, first = g.cycle[i], g.cycle[i + 1]
        spend(g, 2)
        for last in members(g.adjacent[first] & cycle):
            inner = g.place_in_cycle[last] - i
            after = g.cycle[g.place_in_cycle[last] + 1]
            if 3 <= inner <= length - 3 and inner % 2 == 1 and has(g.adjacent[before], after):
                if write:
                    note_part(g, "cycles", i + 1, inner, length)
                    note_part(g, "cycles", i + 1 + inner, length - inner, length)
                return True
    return False


@cold
def note_part(g: Graph, key: str, start: int, count: int, length: int) -> None:
    begin(g.search, "witness", key, "group")
    for i in range(start, start + count):
        put(g.search, g.name[g.cycle[i % length]])
