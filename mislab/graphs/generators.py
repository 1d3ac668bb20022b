"""Seeded families of graphs, in one table from which the pages build their forms.

Vertices are numbered from 1. Where a family has a natural drawing, `positions` gives it.
"""

import math
import random
from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass
from typing import Any

import networkx as nx
import numpy as np

from mislab.catalog import Parameter
from mislab.graphs import satisfiability

#: Keeps every member within the limit on edges, and quick to make.
MAX_VERTICES = 20_000
_MAX_DEGREE = 50
#: With so many clauses for each variable, about half of all large formulas are satisfiable.
_HARD_RATIO = 4.26


class GeneratorError(ValueError):
    """No graph of the family has these parameters."""


@dataclass(frozen=True)
class Family:
    """A family of graphs. Each parameter's `meaning` is short enough to label a field."""

    title: str
    description: str
    parameters: dict[str, Parameter]
    #: Takes a `random.Random` and the parameters by name.
    build: Callable[..., nx.Graph]
    #: The parameters that `member` sets to reach a number of vertices.
    size_parameters: tuple[str, ...] = ("vertices",)
    seeded: bool = True


def _random(rng: random.Random, vertices: int, degree: float) -> nx.Graph:
    _need_room(vertices, degree)
    return nx.gnm_random_graph(vertices, round(vertices * degree / 2), seed=rng)


def _regular(rng: random.Random, vertices: int, degree: int) -> nx.Graph:
    _need_room(vertices, degree)
    if vertices * degree % 2:
        raise GeneratorError(
            f"No graph has {vertices} vertices of degree {degree}: one of the two must be even."
        )
    if 2 * degree >= vertices:  # Pairing edge ends at random hardly ever succeeds when dense.
        return nx.complement(nx.random_regular_graph(vertices - 1 - degree, vertices, seed=rng))
    return nx.random_regular_graph(degree, vertices, seed=rng)


def _grid(_: random.Random, rows: int, columns: int) -> nx.Graph:
    _need_limit(rows * columns)
    graph = nx.grid_2d_graph(rows, columns)
    nx.set_node_attributes(graph, {(r, c): (float(c), float(r)) for r, c in graph}, "pos")
    return graph


def _geometric(rng: random.Random, vertices: int, degree: float) -> nx.Graph:
    # networkx compares all pairs in Python unless SciPy is installed.
    points = np.array([complex(rng.random(), rng.random()) for _ in range(vertices)])
    radius = math.sqrt(degree / (math.pi * vertices))
    graph: nx.Graph = nx.Graph()
    for v, point in enumerate(points):
        graph.add_node(v, pos=(float(point.real), float(point.imag)))
        graph.add_edges_from((v, int(u)) for u in np.flatnonzero(abs(points[:v] - point) < radius))
    return graph


def _preferential(rng: random.Random, vertices: int, links: int) -> nx.Graph:
    _need_room(vertices, links)
    return nx.barabasi_albert_graph(vertices, links, seed=rng)


def _glued(rng: random.Random, blocks: int, block_size: int, degree: int, shared: int) -> nx.Graph:
    if 2 * shared > block_size:
        raise GeneratorError(f"A block of {block_size} can share at most half of its vertices.")
    stride = block_size - shared
    _need_limit(blocks * stride + shared)
    graph: nx.Graph = nx.Graph()
    for start in range(0, blocks * stride, stride):
        block = _regular(rng, block_size, degree)
        graph.add_nodes_from(start + v for v in block)
        graph.add_edges_from((start + u, start + v) for u, v in block.edges)
    return graph


def _three_sat(rng: random.Random, variables: int, clauses: int) -> nx.Graph:
    # A vertex is adjacent to half of the 3 × clauses / variables uses of its variable.
    if clauses > (most := (_MAX_DEGREE - 2) * 2 // 3 * variables):
        raise GeneratorError(f"With {variables} variables, the limit is {most:,} clauses.")
    return satisfiability.graph_of(satisfiability.random_formula(rng, variables, clauses))


def _need_room(vertices: int, degree: float) -> None:
    if degree > vertices - 1:
        raise GeneratorError(
            f"Among {vertices} vertices, each has at most {vertices - 1} neighbours, "
            f"not {degree:g}."
        )


def _need_limit(vertices: int) -> None:
    if vertices > MAX_VERTICES:
        raise GeneratorError(f"That makes {vertices:,} vertices; the limit is {MAX_VERTICES:,}.")


_VERTICES = Parameter(40, 1, MAX_VERTICES, "Vertices")
_DEGREE = Parameter(4, 0, _MAX_DEGREE, "Degree")
_AVERAGE_DEGREE = Parameter(6.0, 0.0, _MAX_DEGREE, "Average degree")

FAMILIES = {
    "random": Family(
        "Random",
        "Edges between pairs chosen uniformly. Below an average degree of about 5, the "
        "reductions often solve it alone.",
        {"vertices": _VERTICES, "degree": _AVERAGE_DEGREE},
        _random,
    ),
    "regular": Family(
        "Regular",
        "A random graph in which every vertex has the same degree, so few reductions apply "
        "at the start.",
        {"vertices": _VERTICES, "degree": _DEGREE},
        _regular,
    ),
    "grid": Family(
        "Grid",
        "Rows and columns. It is bipartite, so the answer is half of the vertices, rounded up.",
        {"rows": Parameter(5, 1, 1000, "Rows"), "columns": Parameter(6, 1, 1000, "Columns")},
        _grid,
        size_parameters=("rows", "columns"),
        seeded=False,
    ),
    "geometric": Family(
        "Geometric",
        "Random points in a square, joined when they are close, like radio masts that interfere.",
        {"vertices": _VERTICES, "degree": Parameter(8.0, 0.0, _MAX_DEGREE, "Degree, roughly")},
        _geometric,
    ),
    "preferential": Family(
        "Preferential attachment",
        "Each new vertex prefers neighbours of high degree, which makes hubs as in a social "
        "network.",
        {"vertices": _VERTICES, "links": Parameter(4, 1, _MAX_DEGREE, "Edges per new vertex")},
        _preferential,
    ),
    "3-sat": Family(
        "3-SAT",
        "A random formula as a graph. Each clause is a triangle of its three literals, and an edge "
        "joins each x to each ¬x. So an independent set has at most one literal of each clause, "
        "and all its literals can be true together. It has one of every clause if and only if the "
        "formula is satisfiable. 3-SAT is NP-hard, so finding a largest independent set is too.",
        {
            "variables": Parameter(5, 3, MAX_VERTICES // 3, "Variables"),
            "clauses": Parameter(5, 1, MAX_VERTICES // 3, "Clauses"),
        },
        _three_sat,
        size_parameters=("variables", "clauses"),
    ),
    "glued": Family(
        "Glued blocks",
        "A chain of regular blocks that share a few vertices: work for the strategies that "
        "look for cuts.",
        {
            "blocks": Parameter(3, 1, 100, "Blocks"),
            "block_size": Parameter(14, 2, MAX_VERTICES, "Vertices per block"),
            "degree": _DEGREE,
            "shared": Parameter(1, 1, 10, "Shared vertices"),
        },
        _glued,
        size_parameters=("block_size",),
    ),
}


def generate(family: str, seed: int = 0, **parameters: float) -> nx.Graph:
    """The family's graph for this seed. Parameters that are left out take their defaults."""
    values = _checked(family, parameters)
    built = FAMILIES[family].build(random.Random(seed), **values)
    number = {vertex: index for index, vertex in enumerate(sorted(built), 1)}
    graph: nx.Graph = nx.Graph()
    graph.add_nodes_from((number[vertex], built.nodes[vertex]) for vertex in number)
    graph.add_edges_from((number[u], number[v]) for u, v in built.edges)
    return graph


def member(family: str, n: int, seed: int = 0, **parameters: float) -> nx.Graph:
    """A graph of the family with about n vertices, whatever its size parameters say."""
    values = _checked(family, parameters)
    try:
        # Every size beyond this is refused too, and may be too large for a float.
        return generate(family, seed, **_sized(family, min(n, 2 * MAX_VERTICES), values))
    except GeneratorError as error:
        cause = str(error)
        if not 1 <= n <= MAX_VERTICES:
            cause = f"A size must be from 1 to {MAX_VERTICES:,}."
        raise GeneratorError(f"The family {family} has no graph of size {n:,}. {cause}") from None


def _sized(family: str, n: int, values: dict[str, Any]) -> dict[str, Any]:
    if family == "grid":
        rows = max(1, math.isqrt(max(n, 1)))
        values.update(rows=rows, columns=round(n / rows))
    elif family == "3-sat":
        clauses = max(1, n // 3)
        values.update(variables=max(3, round(clauses / _HARD_RATIO)), clauses=clauses)
    elif family == "glued":
        size = round((n - values["shared"]) / values["blocks"]) + values["shared"]
        values["block_size"] = size + size * values["degree"] % 2
    else:
        values["vertices"] = n + (n * values["degree"] % 2 if family == "regular" else 0)
    return values


def formula(variables: int, clauses: int, seed: int = 0) -> satisfiability.Formula:
    """The formula from which `generate` makes the 3-SAT graph with these values."""
    return satisfiability.random_formula(random.Random(seed), variables, clauses)


def positions(graph: nx.Graph) -> dict[Hashable, tuple[float, float]] | None:
    """The natural drawing of a generated graph, if it has one."""
    return dict(nx.get_node_attributes(graph, "pos")) or None


def _checked(family: str, given: Mapping[str, float]) -> dict[str, Any]:
    if family not in FAMILIES:
        raise GeneratorError(f"Unknown family {family!r}. Choose from: {', '.join(FAMILIES)}.")
    known = FAMILIES[family].parameters
    values = {name: parameter.default for name, parameter in known.items()}
    for name, value in given.items():
        if name not in known:
            raise GeneratorError(f"Unknown parameter {name!r}. Choose from: {', '.join(known)}.")
        parameter = known[name]
        whole = isinstance(parameter.default, int)
        if not parameter.lowest <= value <= parameter.highest or (whole and value != int(value)):
            raise GeneratorError(
                f"{parameter.meaning} must be a {'whole ' if whole else ''}number from "
                f"{parameter.lowest:,} to {parameter.highest:,}, not {value}."
            )
        values[name] = int(value) if whole else float(value)
    return values
