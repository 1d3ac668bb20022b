"""Seeded formulas, and the ways in which they become graphs, for the soak and for benchmarks."""

import itertools
import random

import networkx as nx
import numpy as np

from mislab.graphs.satisfiability import Formula, random_formula


def fewest_misses(formula: Formula, allow_both: bool = False) -> int:
    """The fewest false clauses, by trying every assignment.

    With `allow_both`, a variable may also be both true and false, which counts as one miss.
    """
    variables, values = max(abs(x) for clause in formula for x in clause), 2 + allow_both
    rows = np.arange(values**variables)
    value = {x + 1: rows // values**x % values for x in range(variables)}
    is_true = {x: value[x] != 0 for x in value} | {-x: value[x] != 1 for x in value}
    false = sum(~np.any([is_true[x] for x in clause], axis=0) for clause in formula)
    return int((false + sum(column == 2 for column in value.values())).min())


def planted(rng: random.Random, variables: int, clauses: int) -> Formula:
    """Random 3-SAT, without the clauses that a hidden assignment or its opposite makes false."""
    hidden = {x * rng.choice((1, -1)) for x in range(1, variables + 1)}
    drawn = (random_formula(rng, variables, 1)[0] for _ in itertools.count())
    kept = (clause for clause in drawn if 0 < len(hidden.intersection(clause)) < 3)
    return list(itertools.islice(kept, clauses))


def colouring(rng: random.Random, vertices: int, edges: int, colours: int) -> Formula:
    """A random graph with a hidden colouring has a colouring."""
    pairs = [p for p in itertools.combinations(range(vertices), 2) if (p[0] - p[1]) % colours]
    has = [[v * colours + c + 1 for c in range(colours)] for v in range(vertices)]
    at_most_one = [[-x, -y] for row in has for x, y in itertools.combinations(row, 2)]
    differ = [
        [-x, -y] for u, v in rng.sample(pairs, edges) for x, y in zip(has[u], has[v], strict=True)
    ]
    return has + at_most_one + differ


def with_variable_edges(formula: Formula) -> nx.Graph:
    """Garey and Johnson's reduction: an edge for each variable, and a clique for each clause.

    A maximum set has a vertex of each, less `fewest_misses(formula, allow_both=True)`.
    """
    graph = nx.Graph((x, -x) for clause in formula for x in clause)
    for index, clause in enumerate(formula):
        vertices = [(index, x) for x in clause]
        graph.add_edges_from(itertools.combinations(vertices, 2))
        graph.add_edges_from(zip(vertices, clause, strict=True))
    return graph


def shuffled(rng: random.Random, graph: nx.Graph) -> nx.Graph:
    """The same graph, with its vertices numbered from 1 in a random order."""
    numbers = rng.sample(range(1, len(graph) + 1), len(graph))
    result = nx.empty_graph(sorted(numbers))
    result.add_edges_from(nx.relabel_nodes(graph, dict(zip(graph, numbers, strict=True))).edges)
    return result
