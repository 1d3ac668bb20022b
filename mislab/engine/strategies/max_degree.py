"""`max-degree`: the usual choice, to which every targeted strategy falls back."""

from mislab.engine.ranking import best_rated, pick
from mislab.engine.sets import lowest
from mislab.engine.state import Graph


def max_degree(g: Graph) -> int:
    ties = best_rated(g, g.alive)
    return pick(g, "max-degree", lowest(ties), ties)
