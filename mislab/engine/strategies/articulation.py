"""`articulation`: vertices without which their component falls apart."""

from mislab.engine.bitset import EMPTY, NONE, lowest, only
from mislab.engine.codes import Field
from mislab.engine.graph import N, flood
from mislab.engine.jit import jitable
from mislab.engine.log import note_set
from mislab.engine.state import Graph


@jitable
def find_articulation_points(g: Graph) -> None:
    """Add them to `g.candidates`, by Hopcroft and Tarjan's depth-first search."""
    g.todo = g.alive
    while g.todo:
        search_from(g, lowest(g.todo))


@jitable
def search_from(g: Graph, root: int) -> None:
    """`g.first` is the path above the current vertex, and `g.rows` all that a subtree touches."""
    g.first = EMPTY
    g.todo &= ~only(root)
    g.rows[root] = N(g, root)
    v = root
    root_children = 0
    while v != root or N(g, root) & g.todo:
        child = lowest(N(g, v) & g.todo)
        if child != NONE:
            root_children += v == root
            g.first |= only(v)
            g.todo &= ~only(child)
            g.rows[child] = N(g, child)
            g.origin[child] = v
            v = child
        else:
            child, v = v, g.origin[v]
            g.first &= ~only(v)
            g.rows[v] |= g.rows[child]
            if v != root and not g.rows[child] & g.first:
                g.candidates |= only(v)
    if root_children > 1:
        g.candidates |= only(root)


@jitable
def note_pieces(g: Graph, w: int) -> None:
    g.todo = g.alive & ~only(w)
    while N(g, w) & g.todo:
        flood(g, lowest(N(g, w) & g.todo), g.todo)
        note_set(g, Field.PIECES, g.seen)
        g.todo &= ~g.seen
