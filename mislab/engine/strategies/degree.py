"""Choices by degree alone: the baselines, and how every strategy picks among its candidates."""

from mislab.engine.bitset import EMPTY, NONE, VertexSet, lowest, members, only, size
from mislab.engine.graph import N
from mislab.engine.jit import jitable
from mislab.engine.state import Graph

# Park and Miller's generator, whose products fit into 64 bits.
MULTIPLIER = 48_271
MODULUS = 2**31 - 1


@jitable
def top_degree(g: Graph, vertices: VertexSet) -> int:
    degree = 0
    for v in members(vertices):
        degree = max(degree, g.degree[v])
    return degree


@jitable
def highest_degree(g: Graph, vertices: VertexSet) -> int:
    """The first vertex of highest degree with the fewest edges among its neighbours, or NONE.

    All that are as good are left in `g.ties`.
    """
    degree = top_degree(g, vertices)
    fewest = degree * degree
    g.ties = EMPTY
    for v in members(vertices):
        if g.degree[v] == degree:
            edge_ends = 0
            for u in members(N(g, v)):
                edge_ends += size(N(g, v) & g.adjacent[u])
            if edge_ends < fewest:
                fewest = edge_ends
                g.ties = EMPTY
            if edge_ends == fewest:
                g.ties |= only(v)
    return lowest(g.ties)


@jitable
def lowest_degree(g: Graph) -> int:
    """The first vertex of lowest degree. All that have it are left in `g.ties`."""
    degree = size(g.alive)
    for v in members(g.alive):
        degree = min(degree, g.degree[v])
    g.ties = EMPTY
    for v in members(g.alive):
        if g.degree[v] == degree:
            g.ties |= only(v)
    return lowest(g.ties)


@jitable
def random_vertex(g: Graph) -> int:
    s = g.search
    s.random = s.random * MULTIPLIER % MODULUS
    g.ties = g.alive
    to_skip = s.random % size(g.alive)
    for v in members(g.alive):
        if to_skip == 0:
            return v
        to_skip -= 1
    return NONE
