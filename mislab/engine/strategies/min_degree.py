"""`min-degree`: a baseline of Akiba and Iwata."""

from mislab.engine.ranking import of_degree_from, pick
from mislab.engine.sets import lowest, members, size
from mislab.engine.state import Graph


def min_degree(g: Graph) -> int:
    least = size(g.alive)
    for v in members(g.alive):
        least = min(least, g.degree[v])
    ties = g.alive & ~of_degree_from(g, least + 1)
    return pick(g, "min-degree", lowest(ties), ties)
