"""What the search without reductions keeps, and how it pauses."""

from mislab.compiler.fields import Callback, Int32
from mislab.engine.sets import VertexSet


class Dense:
    """The graph and the stack. A list has an entry for each vertex."""

    order: int
    words: int
    #: The ends of the edges.
    ends: list[Int32]
    end_count: int
    #: The search's own number of each of the graph's vertices.
    position: list[int]
    adjacent: list[VertexSet]
    everything: VertexSet
    best: VertexSet
    branches: int
    random: int
    pause: Callback
    budget: int

    #: By depth: what was taken, the vertices to branch on, and the others that a child may use.
    taken: list[VertexSet]
    todo: list[VertexSet]
    others: list[VertexSet]

    #: The cover of the current node, and which of its cliques holds each vertex.
    cliques: list[VertexSet]
    clique_of: list[int]
    #: For a vertex of a conflict's cliques: the vertices of all of them.
    conflict_of: list[VertexSet]
    #: A supposition's chain: each forced vertex, and what it struck out.
    forced: list[int]
    struck: list[VertexSet]
    #: While the vertices are numbered: each one's degree, and twice its triangles.
    degree: list[int]
    shared: list[int]
    #: In the local search: when each vertex may come back.
    tabu: list[int]


def spend(d: Dense, rows: int) -> None:
    d.budget -= (rows + 1) * d.words
    if d.budget <= 0:
        d.pause()
