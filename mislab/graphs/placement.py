"""Where to draw the vertices: the same picture on every run, with room around each vertex.

Stress majorization (Gansner, Koren and North, 2004) gives the shape. The vertices are then pushed
apart, and in a small graph moved off the edges that are not theirs. A small graph keeps a symmetric
shape as it is, and `planar.py` draws it instead if it is planar and its edges would cross.
"""

from collections.abc import Hashable

import networkx as nx
import numpy as np
from numpy.typing import NDArray

from mislab.graphs import planar

#: The picture lies within [-ASPECT, ASPECT] x [-1, 1], the shape of the player's graph panel.
ASPECT = 1.7
_CORNER = np.array([ASPECT, 1.0])
#: Up to this many vertex-edge pairs, vertices are moved off other vertices' edges.
_POLISH_LIMIT = 12_000
#: Up to this many vertices, a planar graph is drawn without crossings,
MOST_PLANAR = 60
#: unless that brings two vertices closer than this, where their names would have no room.
_LEAST_PLANAR_GAP = 0.1

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]


def place(graph: nx.Graph) -> dict[Hashable, tuple[float, float]]:
    """A point for each vertex. Time and memory are quadratic: use it up to about 1,000 vertices."""
    order, edges = len(graph), _numbered(graph)
    if not len(edges) or order > MOST_PLANAR:
        return place_by_stress(graph)
    is_planar = nx.is_planar(nx.Graph(edges.tolist()))
    points = _symmetric(order, edges)
    if points is None or (is_planar and planar.has_crossing(points, edges)):
        points = np.array([complex(*point) for point in place_by_stress(graph).values()])
    if is_planar and planar.has_crossing(points, edges):
        untangled = planar.draw(order, edges, complex(*_CORNER), spacing(order)).round(4)
        is_legible = planar.closest(untangled) >= _LEAST_PLANAR_GAP
        if is_legible and not planar.has_crossing(untangled, edges):
            points = untangled
    return _named(graph, np.column_stack([points.real, points.imag]))


def place_by_stress(graph: nx.Graph) -> dict[Hashable, tuple[float, float]]:
    """A drawing that fills the panel, whatever its crossings.

    scripts/find_samples.py numbers the vertices of samples by it, so a change here changes those.
    """
    order, edges = len(graph), _numbered(graph)
    if order <= 1:
        return dict.fromkeys(graph, (0.0, 0.0))
    random = np.random.default_rng(0)
    points = _shape(order, edges, random)
    points = _spread(points + random.normal(0, 1e-3, points.shape), spacing(order))
    if 0 < order * len(edges) <= _POLISH_LIMIT:
        _polish(points, edges, random)
    return _named(graph, points)


def spacing(order: int) -> float:
    """The distance that `place` aims to keep between any two of `order` vertices."""
    return min(0.4, 0.8 * float(np.sqrt(4 * ASPECT / order)))


def _numbered(graph: nx.Graph) -> Ints:
    number = {v: i for i, v in enumerate(graph)}
    pairs = sorted({tuple(sorted((number[u], number[v]))) for u, v in graph.edges() if u != v})
    return np.array(pairs, dtype=np.int64).reshape(-1, 2)


def _named(graph: nx.Graph, points: Floats) -> dict[Hashable, tuple[float, float]]:
    return {v: (round(x, 4), round(y, 4)) for v, (x, y) in zip(graph, points.tolist(), strict=True)}


def _symmetric(order: int, edges: Ints) -> NDArray[np.complex128] | None:
    """The shape of least stress, unstretched, if it is symmetric and has room as it is."""
    points = _least_stress(_hops(order, edges), np.random.default_rng(0)) @ np.array([1, 1j])
    if not planar.is_symmetric(points):
        return None
    points -= points.mean()
    # One of the outermost vertices goes to the top.
    top = points[np.abs(points).round(3).argmax()]
    points, gap = planar.fitted(points * 1j / top, complex(*_CORNER)), spacing(order)
    has_room = planar.closest(points) > 0.8 * gap and planar.clearance(points, edges) > 0.3 * gap
    return points if has_room else None


def _shape(order: int, edges: Ints, random: np.random.Generator) -> Floats:
    """The rough picture. A few isolated vertices get a column at the side, not half the panel."""
    joined, renumbered = np.unique(edges, return_inverse=True)
    isolated, gap = order - len(joined), spacing(order)
    if not len(edges) or not 0 < isolated <= 2 / gap:
        return _fill_panel(_least_stress(_hops(order, edges), random))
    points = np.full((order, 2), ASPECT)
    points[np.setdiff1d(range(order), joined), 1] = gap * ((isolated - 1) / 2 - np.arange(isolated))
    rest = _shape(len(joined), renumbered.reshape(-1, 2), random)
    points[joined] = rest * [1 - gap / (2 * ASPECT), 1] - [gap / 2, 0]
    return points


def _hops(order: int, edges: Ints) -> Floats:
    """All distances in the graph. Separate components count as just far enough to stay apart."""
    graph = nx.empty_graph(order)
    graph.add_edges_from(edges.tolist())
    hops = np.full((order, order), -1.0)
    for source, lengths in nx.all_pairs_shortest_path_length(graph):
        hops[source, list(lengths)] = list(lengths.values())
    hops[hops < 0] = hops.max() / 2 + 1.5
    return hops


def _distances(points: Floats) -> Floats:
    squares = (points**2).sum(axis=1)
    return np.sqrt(np.maximum(squares[:, None] + squares - 2 * points @ points.T, 1e-12))


def _least_stress(hops: Floats, random: np.random.Generator) -> Floats:
    """Points whose distances match the hops best, out of several starts if the graph is small."""
    order = len(hops)
    weights = np.divide(1, hops**2, out=np.zeros_like(hops), where=hops > 0)
    inverse = np.linalg.inv(np.diag(weights.sum(axis=1)) - weights + 1 / order)
    starts = [_scaling(hops, random)]
    starts += [random.normal(size=(order, 2)) for _ in range(5 if order <= 60 else 0)]
    targets = weights * hops
    results = []
    for points in starts:
        for _ in range(80 if order <= 250 else 40):
            pull = targets / _distances(points)
            points = inverse @ (pull.sum(axis=1)[:, None] * points - pull @ points)
        results.append(points)
    return min(
        results, key=lambda p: round(float((weights * (_distances(p) - hops) ** 2).sum()), 6)
    )


def _scaling(hops: Floats, random: np.random.Generator) -> Floats:
    """Classical scaling by power iteration, which unfolds long graphs without a twist."""
    squares = hops**2
    centred = squares.mean(axis=0) + squares.mean(axis=1)[:, None] - squares.mean() - squares
    points = random.normal(size=(len(hops), 2))
    for _ in range(20):
        points = np.linalg.qr(centred @ points + points)[0]
    return points * hops.max() + random.normal(0, 0.01, points.shape)


def _fill_panel(points: Floats) -> Floats:
    """Turn the long axis flat and stretch to the panel, but do not inflate a thin shape."""
    x, y = (points - points.mean(axis=0)).T
    angle = np.arctan2(2 * x @ y, x @ x - y @ y) / 2
    cos, sin = np.cos(angle), np.sin(angle)
    points = np.column_stack([cos * x + sin * y, cos * y - sin * x])
    # A few far outliers would squeeze all the rest into the middle.
    points = np.clip(points, -1.9 * points.std(axis=0), 1.9 * points.std(axis=0))
    low, high = points.min(axis=0), points.max(axis=0)
    scale = 2 * _CORNER / np.maximum(high - low, 1e-9)
    return (points - (low + high) / 2) * np.minimum(scale, ASPECT * scale.min())


def _spread(points: Floats, gap: float) -> Floats:
    """Push apart the vertices that are closer than `gap`, inside the panel."""
    for _ in range(300):
        distances = _distances(points)
        np.fill_diagonal(distances, gap)
        if distances.min() > 0.93 * gap:
            break
        u, v = np.nonzero(distances < gap)
        push = (points[u] - points[v]) * (0.6 * (gap / distances[u, v] - 1))[:, None]
        moves = np.zeros_like(points)
        np.add.at(moves, u, push)
        points = points + np.clip(moves, -gap / 2, gap / 2)
        # Bouncing off the border, unlike stopping at it, cannot jam a row of vertices against it.
        points -= 1.2 * (points - np.clip(points, -_CORNER, _CORNER))
    return np.clip(points, -_CORNER, _CORNER)


def _polish(points: Floats, edges: Ints, random: np.random.Generator) -> None:
    """Move each vertex, in place, to the nearby point where it is least in the way."""
    gap = spacing(len(points))
    home = points.copy()
    for reach in (0.8, 0.8, 0.6, 0.5, 0.4, 0.3, 0.2, 0.1):
        for v in range(len(points)):
            tries = points[v] + random.normal(0, reach * gap, (24, 2))
            tries = np.vstack([points[v], np.clip(tries, -_CORNER, _CORNER)])
            cost = _clutter(v, tries, points, edges, gap)
            cost += 0.05 * ((tries - home[v]) ** 2).sum(axis=1) / gap**2
            points[v] = tries[cost.argmin()]


def _clutter(v: int, tries: Floats, points: Floats, edges: Ints, gap: float) -> Floats:
    """For each try: how near v comes to other vertices and edges, and its edges to vertices."""
    at, z = (rows.astype(np.complex128) @ [1, 1j] for rows in (tries, points))
    own = (edges == v).any(axis=1)
    neighbours = edges[own].sum(axis=1) - v
    others = np.delete(np.arange(len(points)), v)
    apart = np.abs(at[:, None] - z[others]).min(axis=1)
    on_edges = _on_segment(at[:, None], z[edges[~own, 0]], z[edges[~own, 1]], gap)
    on_vertices = _on_segment(z[others], at[:, None, None], z[neighbours][:, None], gap)
    on_vertices *= neighbours[:, None] != others
    crowded = 100 * np.maximum(0.9 - apart / gap, 0)
    return np.asarray(crowded + on_edges.sum(axis=1) + on_vertices.sum(axis=(1, 2)))


def _on_segment(
    point: NDArray[np.complex128],
    start: NDArray[np.complex128],
    end: NDArray[np.complex128],
    gap: float,
) -> Floats:
    """A penalty that grows as a point nears a segment. Points are complex numbers here."""
    along = np.clip(((point - start) / (end - start + 1e-12)).real, 0, 1)
    distance = np.abs(point - start - along * (end - start))
    return np.asarray(3 * np.maximum(1 - distance / (0.42 * gap), 0) ** 2)
