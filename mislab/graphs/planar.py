"""A planar graph drawn with straight edges that do not cross, and with room around each vertex.

Each component starts from Tutte's drawing. Forces then move the vertices apart, in steps so short
that no vertex can pass an edge, as in Bertault's PrEd (2000). Points are complex numbers, and a
drawing lies in the box from -`corner` to `corner`.
"""

from collections.abc import Iterator

import networkx as nx
import numpy as np
from numpy.typing import NDArray

from mislab.graphs.embedding import Points, faces_of, tutte

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]

#: So many of the longest faces are tried as the outer one.
_OUTER_FACES = 3
#: A start in which a vertex is nearer than this to an edge would take too long to open up.
_LEAST_CLEARANCE = 1e-5
#: The rounds that every start gets, and those that the best of them gets after that.
_TRIAL_ROUNDS, _FINAL_ROUNDS = 40, 160
#: In gaps: the distances within which a vertex is pushed away from a vertex, and from an edge.
_VERTEX_REACH, _EDGE_REACH = 1.5, 0.85
#: The strength with which an edge pulls its ends together.
_PULL = 0.04
#: A vertex keeps this share of its last move while the force agrees with it. In a symmetric
#: drawing it keeps none, since that would let rounding errors grow.
_MOMENTUM = 0.95
#: A symmetric drawing is kept if its vertices are this share of the gap apart.
_LEAST_SYMMETRIC_GAP = 0.55


def draw(order: int, edges: Ints, corner: complex, gap: float) -> Points:
    """Points for a planar graph on 0 to `order` - 1, which aim to be `gap` apart."""
    graph = nx.empty_graph(order)
    graph.add_edges_from(edges.tolist())
    parts = [sorted(part) for part in nx.connected_components(graph)]
    parts.sort(key=len, reverse=True)
    drawings = [_starts(graph, part) for part in parts]
    if len(parts) == 1 and is_symmetric(start := drawings[0][0]):
        start = (start - start.mean()) / np.abs(start - start.mean()).max()
        points = _relaxed(start, edges, None, 0.8 * gap, _FINAL_ROUNDS)
        points = fitted(points, corner)
        if closest(points) >= _LEAST_SYMMETRIC_GAP * gap:
            return points
    cells = list(_cells([len(part) + 1 for part in parts], 0j, corner))
    trials = []
    for choice in range(max(map(len, drawings))):
        start = np.zeros(order, np.complex128)
        for part, options, (centre, half) in zip(parts, drawings, cells, strict=True):
            start[part] = centre + _stretched(options[choice % len(options)], 0.85 * half)
        trials.append(_relaxed(start, edges, corner, gap, _TRIAL_ROUNDS))
    best = min(trials, key=lambda points: round(_crowding(points, edges, gap), 6))
    return _relaxed(best, edges, corner, gap, _FINAL_ROUNDS)


def is_symmetric(points: Points) -> bool:
    """Whether the points spread alike in all directions, as they do if a rotation keeps them.

    A half turn does not count, since stretching keeps that symmetry. As in scene/geometry.mjs.
    """
    centred = points - points.mean()
    return bool(abs((centred**2).sum()) < 0.005 * (np.abs(centred) ** 2).sum())


def has_crossing(points: Points, edges: Ints) -> bool:
    """Whether two edges cross, or an edge touches a vertex that is not one of its ends."""
    start, end = points[edges.T]
    first, second = (((ends[:, None] - start) * (end - start).conj()).imag for ends in (start, end))
    straddles = first * second < -1e-12
    return bool((straddles & straddles.T).any()) or clearance(points, edges) < 1e-3


def closest(points: Points) -> float:
    """The least distance between two vertices."""
    return float(_between(points)[1].min())


def clearance(points: Points, edges: Ints) -> float:
    """The least distance between an edge and a vertex that is not one of its ends."""
    return float(_from_edges(points, edges)[1].min(initial=np.inf))


def fitted(points: Points, corner: complex) -> Points:
    """The same shape, as large as the box allows."""
    centred, half = _centred(points)
    return centred * min(corner.real / half.real, corner.imag / half.imag)


def _centred(points: Points) -> tuple[Points, complex]:
    """The points in a box around 0, and that box's corner."""
    low, high = (complex(end(points.real), end(points.imag)) for end in (np.min, np.max))
    return points - (low + high) / 2, (high - low) / 2 + 1e-12 * (1 + 1j)


def _stretched(points: Points, corner: complex) -> Points:
    """Turned so that its long axis is that of the box, and stretched to fill it."""
    if not is_symmetric(points):
        turn = np.angle(((points - points.mean()) ** 2).sum()) / 2
        points = points * np.exp(-1j * turn) * (1 if corner.real >= corner.imag else 1j)
    points, half = _centred(points)
    across, down = corner.real / max(half.real, 1e-6), corner.imag / max(half.imag, 1e-6)
    return np.asarray(points.real * across + 1j * points.imag * down)


def _starts(graph: nx.Graph, part: list[int]) -> list[Points]:
    """Drawings of a component, each with another outer face."""
    if len(part) < 3:
        return [np.arange(len(part), dtype=np.complex128)]
    number = {v: i for i, v in enumerate(part)}
    component = nx.Graph((number[u], number[v]) for u, v in graph.edges(part))
    faces = faces_of(component)
    starts = [tutte(len(part), faces, outer) for outer in range(min(len(faces), _OUTER_FACES))]
    edges = np.array(component.edges)
    # Tutte's method shrinks nested faces exponentially. A drawing on a grid does not.
    grid = nx.planar_layout(component)
    on_grid = np.array([complex(*grid[v]) for v in range(len(part))])
    apart = (start for start in starts if closest(start) > _LEAST_CLEARANCE)
    roomy = [start for start in apart if clearance(start, edges) > _LEAST_CLEARANCE]
    return roomy if len(roomy) == len(starts) else [*roomy, on_grid]


def _cells(sizes: list[int], centre: complex, half: complex) -> Iterator[tuple[complex, complex]]:
    """Divide a box into one box for each size, by area. Each has its centre and half diagonal."""
    if len(sizes) == 1:
        yield centre, half
        return
    cut = int(np.abs(np.cumsum(sizes[:-1]) - sum(sizes) / 2).argmin()) + 1
    share = sum(sizes[:cut]) / sum(sizes)
    side = half.real if half.real >= half.imag else 1j * half.imag
    yield from _cells(sizes[:cut], centre - (1 - share) * side, half - (1 - share) * side)
    yield from _cells(sizes[cut:], centre + share * side, half - share * side)


def _between(points: Points) -> tuple[Points, Floats]:
    """For each two vertices: the way from the second to the first, and its length."""
    away = points[:, None] - points
    lengths = np.abs(away)
    np.fill_diagonal(lengths, np.inf)
    return away, lengths


def _from_edges(points: Points, edges: Ints) -> tuple[Points, Floats, Floats]:
    """For each vertex and edge: the way from the edge's nearest point to the vertex, its length,
    and how far along the edge that point lies.
    """
    start, end = points[edges.T]
    offset = points[:, None] - start
    along = np.clip((offset * (1 / (end - start))).real, 0, 1)
    away = offset - along * (end - start)
    lengths = np.abs(away)
    lengths[edges.T, np.arange(len(edges))] = np.inf
    return away, lengths, along


def _crowding(points: Points, edges: Ints, gap: float) -> float:
    """The energy of the pushes, which `_relaxed` lowers."""
    near = _VERTEX_REACH * gap / _between(points)[1]
    grazing = _EDGE_REACH * gap / _from_edges(points, edges)[1]
    return float(sum((np.maximum(each - 1, 0) ** 2).sum() for each in (near, grazing)))


def _push(away: Points, lengths: Floats, reach: float) -> tuple[Points, Floats]:
    """The force of the energy (reach / length - 1)² / 2, and how fast it grows with nearness."""
    ratio = reach / lengths
    return (ratio - 1) * ratio / lengths**2 * away, ratio * (3 * ratio - 2) / lengths**2


def _relaxed(
    points: Points, edges: Ints, corner: complex | None, gap: float, rounds: int
) -> Points:
    """Move the vertices apart, inside the box or, without one, inside the unit circle."""
    order, ends = len(points), edges.T
    move = np.zeros(order, np.complex128)
    for _ in range(rounds):
        force, stiffness = np.zeros(order, np.complex128), np.full(order, 0.3 / gap**2)
        np.add.at(force, ends, _PULL / gap**2 * (points[ends[::-1]] - points[ends]))
        np.add.at(stiffness, ends, _PULL / gap**2)

        away, lengths = _between(points)
        room = lengths.min(axis=1)
        v, u = np.nonzero(lengths < _VERTEX_REACH * gap)
        push, growth = _push(away[v, u], lengths[v, u], _VERTEX_REACH * gap)
        np.add.at(force, v, push)
        np.add.at(stiffness, v, growth)

        away, lengths, along = _from_edges(points, edges)
        room = np.minimum(room, lengths.min(axis=1))
        np.minimum.at(room, ends, np.tile(lengths.min(axis=0), (2, 1)))
        v, e = np.nonzero(lengths < _EDGE_REACH * gap)
        push, growth = _push(away[v, e], lengths[v, e], _EDGE_REACH * gap)
        for moved, share in ((v, 1), (ends[0, e], along[v, e] - 1), (ends[1, e], -along[v, e])):
            np.add.at(force, moved, share * push)
            np.add.at(stiffness, moved, np.abs(share) * growth)

        keeps_going = ((force * move.conj()).real > 0) & (corner is not None)
        move = force / stiffness + _MOMENTUM * keeps_going * move
        # A vertex and an edge each cover less than half of the way between them, so never meet.
        move *= np.minimum(1, 0.45 * room / (np.abs(move) + 1e-300))
        before, points = points, points + move
        if corner is None:
            points /= np.maximum(np.abs(points), 1)
        else:
            points.real = np.clip(points.real, -corner.real, corner.real)
            points.imag = np.clip(points.imag, -corner.imag, corner.imag)
        move = points - before
    return points
