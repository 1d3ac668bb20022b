"""`articulation`: a vertex without which its component falls apart."""

from mislab.compiler.fields import cold
from mislab.engine.graph import N, reachable
from mislab.engine.runtime.log import note_group
from mislab.engine.sets import EMPTY, NONE, VertexSet, lowest, only
from mislab.engine.state import Graph


def articulation_points(g: Graph) -> VertexSet:
    """By Hopcroft and Tarjan's depth-first search."""
    found, unseen = EMPTY, g.alive
    while unseen:
        v = root = lowest(unseen)
        unseen &= ~only(root)
        above, root_children = EMPTY, 0  # `above` is the path from the root to v, without v.
        while v != root or N(g, root) & unseen:
            child = lowest(N(g, v) & unseen)
            if child != NONE:
                root_children += v == root
                above |= only(v)
                unseen &= ~only(child)
                g.subtree_touches[child], g.tree_parent[child] = N(g, child), v
                v = child
            else:
                child, v = v, g.tree_parent[v]
                above &= ~only(v)
                g.subtree_touches[v] |= g.subtree_touches[child]
                if not g.subtree_touches[child] & above and (v != root or root_children > 1):
                    found |= only(v)
    if g.search.explaining != NONE:
        note_pieces(g, g.search.explaining)
    return found


@cold
def note_pieces(g: Graph, w: int) -> None:
    left = g.alive & ~only(w)
    while N(g, w) & left:
        piece = reachable(g, lowest(N(g, w) & left), left)
        note_group(g, "witness", "pieces", piece)
        left &= ~piece
