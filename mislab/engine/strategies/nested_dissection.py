"""`nested-dissection`: works off the separators of `runtime.partition`, from the top down.

The parts are numbered like a heap: part 1 is the whole graph, and the separator of part i divides
it into the parts 2i and 2i + 1. `s.cell[v]` is the last part that holds v.
"""

from mislab.engine.runtime.log import note_numbers
from mislab.engine.runtime.pacing import spend
from mislab.engine.runtime.switches import parameter, plan_fallback
from mislab.engine.sets import EMPTY, VertexSet, members, only, size
from mislab.engine.state import Graph
from mislab.engine.strategies.separator import refuse, usable_separator


def dissect_if_new(g: Graph) -> None:
    """Before the first branching on a component, Python dissects it."""
    if g.search.depth == 0:
        g.search.dissect()


def nested_dissection(g: Graph) -> VertexSet:
    """The topmost separator of the dissection that still divides the graph."""
    s = g.search
    if s.oversize:
        refuse(g, "too-large", s.oversize, parameter(g, "max_separator"))
        return EMPTY
    if s.missing_side:
        refuse(g, "lopsided", 0, s.missing_side)
        return EMPTY
    level = 0
    for part in range(1, s.cells):
        level += part >> level
        s.separator_size = s.cell_size[part]
        separator = usable_separator(g) if s.separator_size and select_sides(g, part) else EMPTY
        if separator:
            note_numbers(g, "witness", level=level)
            return separator
    plan_fallback(g, "used-up")
    return EMPTY


def select_sides(g: Graph, part: int) -> bool:
    """Set the sides for this part's separator. False unless some of all three is left.

    Vertices outside the part count to the second side.
    """
    spend(g, size(g.alive))
    first = between = EMPTY
    has_second = False
    for v in members(g.alive):
        cell = g.search.cell[g.name[v]]
        if cell == part:
            between |= only(v)
        while cell > 2 * part + 1:
            cell >>= 1
        if cell == 2 * part:
            first |= only(v)
        has_second |= cell == 2 * part + 1
    g.side_a, g.side_b = first, g.alive & ~first & ~between
    return has_second and bool(between)
