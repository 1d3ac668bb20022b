"""The textbook reduction from 3-SAT, which shows that maximum independent set is NP-hard."""

import cmath
import itertools
import math
import random
from collections import defaultdict

import networkx as nx

#: A list of clauses. The literal 2 is the variable x₂, and -2 is its negation.
Formula = list[list[int]]


def random_formula(rng: random.Random, variables: int, clauses: int) -> Formula:
    """Each clause has three different variables, and each of those is negated with chance 1/2."""
    return [
        [x * rng.choice((1, -1)) for x in sorted(rng.sample(range(1, variables + 1), 3))]
        for _ in range(clauses)
    ]


def graph_of(formula: Formula) -> nx.Graph:
    """The formula is satisfiable if and only if an independent set has a vertex of each clause.

    The vertices are the literals as they are written, numbered from 1. Two are adjacent if they
    are in the same clause, or if one is the negation of the other. The clauses lie on a circle.
    """
    graph: nx.Graph = nx.Graph()
    vertices_of: dict[int, list[int]] = defaultdict(list)
    for index, clause in enumerate(formula):
        centre = cmath.rect(1, math.tau * (0.25 - index / len(formula)))
        radius = min(0.35, 1.6 / len(formula))
        vertices = range(len(graph) + 1, len(graph) + 1 + len(clause))
        for corner, (v, literal) in enumerate(zip(vertices, clause, strict=True)):
            point = centre * (1 + cmath.rect(radius, -math.tau * corner / len(clause)))
            graph.add_node(v, pos=(point.real, point.imag))
            graph.add_edges_from((u, v) for u in vertices_of[-literal])
            vertices_of[literal].append(v)
        graph.add_edges_from(itertools.combinations(vertices, 2))
    return graph
