"""Graphs that people know, and one with a story."""

from __future__ import annotations

import cmath
import math
from itertools import islice
from random import Random

import networkx as nx

from mislab.catalog.settings import Settings
from mislab.solver import run
from sample_search.drawing import Positions, tidy
from sample_search.families import kernels

_SUBJECTS = [
    "Drama",
    "Biology",
    "Greek",
    "Maths",
    "French",
    "Physics",
    "History",
    "Music",
    "Latin",
    "Logic",
    "Spanish",
]


def rings(graph: nx.Graph, *rings: tuple[float, list[int]]) -> tuple[nx.Graph, Positions]:
    """The graph, with each list of vertices on a circle of the given radius."""
    positions: Positions = {}
    for radius, ring in rings:
        for place, v in enumerate(ring):
            point = cmath.rect(radius, math.pi / 2 - 2 * math.pi * place / len(ring))
            positions[v] = point.real, point.imag
    return graph, positions


def exams(seed: int) -> tuple[nx.Graph, Positions]:
    """A small graph that no rule shrinks, and that the lessons on bounds and baselines can use."""
    random = Random(f"exams {seed}")
    graphs = kernels(random, "max-degree", 10, len(_SUBJECTS))
    drawn = [(*tidy(graph), graph) for graph in islice(filter(_teaches, graphs), 5)]
    _, positions, graph = min(drawn, key=lambda item: item[0])
    names = dict(zip(graph, _SUBJECTS, strict=False))
    return nx.relabel_nodes(graph, names), {names[v]: point for v, point in positions.items()}


def _teaches(graph: nx.Graph) -> bool:
    """Whether a cover with a triangle prunes, and max-degree beats both other baselines."""
    usual, *others = (
        run(graph, Settings.of(name, ["degree-one"], ["clique-cover"]), record=True)
        for name in ("max-degree", "min-degree", "random")
    )
    covers = (
        step["witness"]["cliques"] for step in usual.trace.steps if step.get("cause") == "bound"
    )
    return any(len(cover) > 1 and max(map(len, cover)) > 2 for cover in covers) and all(
        usual.branches < other.branches for other in others
    )
