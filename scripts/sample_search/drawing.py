"""A tidy drawing of a small graph, by simulated annealing on a grid. Points are complex numbers."""

from __future__ import annotations

from collections.abc import Hashable

import networkx as nx
import numpy as np
from numpy.typing import NDArray

from mislab.graphs.placement import ASPECT, place_by_stress

Points = NDArray[np.complex128]
Floats = NDArray[np.float64]
Positions = dict[Hashable, tuple[float, float]]

_GRID = (np.linspace(-ASPECT, ASPECT, 19)[:, None] + 1j * np.linspace(-1, 1, 11)).ravel()
_FINE_GRID = (np.linspace(-ASPECT, ASPECT, 35)[:, None] + 1j * np.linspace(-1, 1, 21)).ravel()
#: The room wanted between two vertices, and between a vertex and another's edge.
_APART, _CLEAR = 0.5, 0.24


def tidy(graph: nx.Graph, seed: int = 0, sweeps: int = 120) -> tuple[float, Positions]:
    """The drawing's clutter, in units of one edge crossing, and the drawing."""
    random = np.random.default_rng(seed)
    points = np.array([complex(*point) for point in place_by_stress(graph).values()])
    edges = np.array(nx.convert_node_labels_to_integers(graph).edges)
    for heat in np.geomspace(1.0, 0.01, sweeps):
        for v in range(len(points)):
            costs = _clutter(v, _GRID, points, edges)
            points[v] = _GRID[np.argmin(costs - heat * random.gumbel(size=len(_GRID)))]
    total = sum(_clutter(v, points[[v]], points, edges)[0] for v in range(len(points))) / 4
    return total, {v: (z.real, z.imag) for v, z in zip(graph, points.tolist(), strict=True)}


def spread(graph: nx.Graph, start: dict[int, complex], sweeps: int = 200) -> Positions:
    """Even out a given drawing by short moves, none of which is worth a new crossing."""
    random = np.random.default_rng(0)
    points = np.array([start[v] for v in graph])
    edges = np.array(nx.convert_node_labels_to_integers(graph).edges)
    for heat in np.geomspace(1.0, 0.01, sweeps):
        for v in range(len(points)):
            tries = np.append(_FINE_GRID[abs(_FINE_GRID - points[v]) < 0.45], points[v])
            costs = _clutter(v, tries, points, edges, is_strict=True)
            points[v] = tries[np.argmin(costs - heat * random.gumbel(size=len(tries)))]
    return {v: (z.real, z.imag) for v, z in zip(graph, points.tolist(), strict=True)}


def _clutter(
    v: int, tries: Points, points: Points, edges: NDArray[np.int64], is_strict: bool = False
) -> Floats:
    """For each place that v might take, all the clutter that v has a part in."""
    own = (edges == v).any(axis=1)
    neighbours = edges[own].sum(axis=1) - v
    others = np.delete(np.arange(len(points)), v)
    here, ends = tries[:, None, None], points[neighbours][:, None]
    starts, stops = points[edges[~own].T]

    crossings = _straddles(here, ends, starts, stops) & _straddles(starts, stops, here, ends)
    on_edges = _grazing(here, starts, stops)
    on_vertices = _grazing(points[others], here, ends) * (neighbours[:, None] != others)
    crowding = 30 * np.maximum(1 - abs(here - points[others]) / _APART, 0)
    lengths = 0.45 * (abs(here - ends) - 0.7) ** 2
    slanted = 0.06 * (abs(((here - ends) ** 2).imag) > 1e-9)
    if is_strict:  # A vertex that lies on an edge is worse still than a crossing.
        crossings = 1_000 * crossings
        on_edges, on_vertices = (each + 10_000 * (each > 4) for each in (on_edges, on_vertices))
    parts = (crossings, on_edges, on_vertices, crowding, lengths, slanted)
    return np.asarray(sum(part.sum(axis=(1, 2)) for part in parts))


def _straddles(a: Points, b: Points, c: Points, d: Points) -> NDArray[np.bool_]:
    """Whether c and d lie on different sides of the line through a and b."""
    normal = (b - a).conjugate()
    return np.asarray(((c - a) * normal).imag * ((d - a) * normal).imag < -1e-9)


def _grazing(point: Points, start: Points, stop: Points) -> Floats:
    along = np.clip(((point - start) / (stop - start + 1e-12)).real, 0, 1)
    distance = abs(point - start - along * (stop - start))
    return np.asarray(12 * np.maximum(1 - distance / _CLEAR, 0) ** 2)
