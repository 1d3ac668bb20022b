"""Runs the search that answers a question about a graph."""

import math

from mislab.solving import pipeline
from mislab.solving.control import Control
from mislab.solving.methods import Method
from mislab.solving.questions import CLIQUE, Problem
from mislab.solving.result import Result

#: A complement is searched whole if it has at most so many edges, or three times the graph's.
_MOST_EDGES = 2_000_000


def needs_parts(problem: Problem) -> bool:
    """Whether it asks for a clique of a graph whose complement is too large to hold."""
    n, m = len(problem.graph), len(problem.graph.edges)
    return problem.question is CLIQUE and math.comb(n, 2) - m > max(_MOST_EDGES, 3 * m)


def solve(problem: Problem, method: Method, control: Control) -> Result:
    if not needs_parts(problem):
        return pipeline.search(problem.searched(), method, control)
    from mislab.solving.cliques import largest_clique  # It loads networkx, which takes a while.

    return largest_clique(problem.graph, method, control)
