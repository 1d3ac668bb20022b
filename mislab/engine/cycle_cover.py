"""The `cycle-cover` bound: following the matching of the double cover from vertex to vertex."""

from mislab.engine.bitset import EMPTY, NONE, has, lowest, members, only
from mislab.engine.codes import Field
from mislab.engine.graph import is_clique
from mislab.engine.jit import jitable
from mislab.engine.log import begin, put
from mislab.engine.state import Graph


@jitable
def cycle_cover(g: Graph, to_beat: int, write: int) -> int:
    """The value of the cover; or, if it cannot get below `to_beat`, some value that does not.

    The search for chords is made only if it could matter. With `write`, the parts are noted.
    """
    if cover(g, 0, 0) >= to_beat:
        return to_beat
    return cover(g, 1, write)


@jitable
def cover(g: Graph, find_chords: int, write: int) -> int:
    """Add up the parts. Without `find_chords`, every even cycle that might split is assumed to."""
    value = 0
    g.todo = g.alive
    # A matching that is not perfect also makes paths. They start at its free right vertices.
    for v in members(g.free):
        length = follow(g, v)
        value += (length + 1) // 2
        for start in range(0, length * write, 2):
            note_part(g, Field.CLIQUES, start, min(2, length - start), length)
    while g.todo:
        length = follow(g, lowest(g.todo))
        if is_clique(g, g.second):
            value += 1
            if write:
                note_part(g, Field.CLIQUES, 0, length, length)
        elif length % 2 == 0 and length >= 6 and (not find_chords or split(g, length, write)):
            value += length // 2 - 1
        else:
            value += length // 2
            if write:
                note_part(g, Field.CYCLES, 0, length, length)
    return value


@jitable
def follow(g: Graph, v: int) -> int:
    """Move the path or cycle from v out of `g.todo`, into `g.cycle` and `g.second`."""
    g.second = EMPTY
    length = 0
    first = v
    while length == 0 or (v != first and v != NONE):
        g.second |= only(v)
        g.cycle[length] = v
        g.place[v] = length
        length += 1
        v = g.mate[v]
    g.todo &= ~g.second
    g.cycle[length] = first
    return length


@jitable
def split(g: Graph, length: int, write: int) -> bool:
    """Look for two chords that cut an even cycle into two odd ones."""
    for i in range(length):
        before, first = g.cycle[i], g.cycle[i + 1]
        for last in members(g.adjacent[first] & g.second):
            inner = g.place[last] - i
            after = g.cycle[g.place[last] + 1]
            if 3 <= inner <= length - 3 and inner % 2 == 1 and has(g.adjacent[before], after):
                if write:
                    note_part(g, Field.CYCLES, i + 1, inner, length)
                    note_part(g, Field.CYCLES, i + 1 + inner, length - inner, length)
                return True
    return False


@jitable
def note_part(g: Graph, field: Field, start: int, count: int, length: int) -> None:
    begin(g.search, field)
    for i in range(start, start + count):
        put(g.search, g.name[g.cycle[i % length]])
