"""`nested-dissection`: works off the separators that `partition` computed, from the top down.

The parts are numbered like a heap: part 1 is the whole graph, and the separator of part i divides
it into the parts 2i and 2i + 1. `s.cell[v]` is the last part that holds v.
"""

from mislab.engine.bitset import EMPTY, members, only
from mislab.engine.codes import Fallback, Field
from mislab.engine.jit import jitable
from mislab.engine.log import note
from mislab.engine.state import Graph
from mislab.engine.strategies.separator import refuse, use_separator


@jitable
def find_dissection_separator(g: Graph) -> None:
    s = g.search
    if s.oversize:
        refuse(g, Fallback.TOO_LARGE, s.oversize, s.max_separator)
        return
    if s.missing_side:
        refuse(g, Fallback.LOPSIDED, 0, s.missing_side)
        return
    level = 0
    for part in range(1, s.cells):
        level += part >> level
        s.separator_size = s.cell_size[part]
        if s.separator_size and select_sides(g, part) and use_separator(g):
            note(g, Field.LEVEL, level)
            return
    s.fallback = Fallback.USED_UP


@jitable
def select_sides(g: Graph, part: int) -> bool:
    """Set the sides for this part's separator. False unless some of all three is left.

    Vertices outside the part count to the second side.
    """
    g.side_a = EMPTY
    g.first = EMPTY
    has_second = False
    for v in members(g.alive):
        cell = g.search.cell[g.name[v]]
        if cell == part:
            g.first |= only(v)
        while cell > 2 * part + 1:
            cell >>= 1
        if cell == 2 * part:
            g.side_a |= only(v)
        has_second |= cell == 2 * part + 1
    g.side_b = g.alive & ~g.side_a & ~g.first
    return has_second and bool(g.first)
