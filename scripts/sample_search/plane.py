"""Graphs that are drawn with straight edges and few crossings, and small changes to them.

A search among these needs no layout afterwards. Points are complex numbers.
"""

from __future__ import annotations

from dataclasses import dataclass
from itertools import combinations
from random import Random

import networkx as nx

from mislab.graphs.placement import ASPECT

#: The least room between two vertices, and between a vertex and another's edge.
_APART, _CLEAR = 0.33, 0.11
_LONGEST_EDGE = 1.5
_CHANGES = ("add", "add", "remove", "remove", "replace", "replace", "replace", "insert", "delete")


@dataclass
class Plane:
    graph: nx.Graph
    points: dict[int, complex]
    #: The most pairs of edges that may cross.
    most_crossings: int = 0

    def copy(self) -> Plane:
        return Plane(self.graph.copy(), dict(self.points), self.most_crossings)

    def has_room_for_edge(self, u: int, v: int) -> bool:
        a, b = self.points[u], self.points[v]
        others = (point for w, point in self.points.items() if w not in (u, v))
        if abs(a - b) > _LONGEST_EDGE or any(_distance(point, a, b) < _CLEAR for point in others):
            return False
        crossed = sum(_cross(a, b, self.points[x], self.points[y]) for x, y in self.graph.edges)
        return not crossed or (crossed == 1 and self.crossings() < self.most_crossings)

    def crossings(self) -> int:
        if not self.most_crossings:
            return 0
        lines = [(self.points[u], self.points[v]) for u, v in self.graph.edges]
        return sum(_cross(*one, *other) for one, other in combinations(lines, 2))

    def has_room_for_vertex(self, point: complex) -> bool:
        ends = ((self.points[u], self.points[v]) for u, v in self.graph.edges)
        return (
            abs(point.real) <= ASPECT
            and abs(point.imag) <= 1
            and all(abs(point - other) >= _APART for other in self.points.values())
            and all(_distance(point, a, b) >= _CLEAR for a, b in ends)
        )

    def add_vertex(self, point: complex) -> int:
        v = max(self.points, default=-1) + 1
        self.graph.add_node(v)
        self.points[v] = point
        return v

    def add_edge_at(self, random: Random, u: int) -> None:
        """Join u to some further vertex, if there is room for an edge."""
        others = [v for v in self.graph if v != u and v not in self.graph[u]]
        random.shuffle(others)
        if (v := next((v for v in others if self.has_room_for_edge(u, v)), None)) is not None:
            self.graph.add_edge(u, v)


def drawn(random: Random, order: int, joints: int, most_crossings: int) -> Plane:
    """A random graph. With `joints`, only so many vertices in the middle connect its two halves."""
    plane = Plane(nx.Graph(), {})
    for joint in range(joints):
        plane.add_vertex(1j * (2 * (joint + 0.5) / joints - 1))
    for _ in range(50 * order):
        side = (-1) ** len(plane.graph)
        point = complex(side * random.uniform(0.3 * bool(joints), ASPECT), random.uniform(-1, 1))
        if len(plane.graph) < order and plane.has_room_for_vertex(point):
            plane.add_vertex(point)
    points, share = plane.points, random.uniform(0.65, 0.95)
    for u, v in sorted(combinations(points, 2), key=lambda e: abs(points[e[0]] - points[e[1]])):
        is_across = joints and points[u].real * points[v].real < 0
        if not is_across and random.random() < share and plane.has_room_for_edge(u, v):
            plane.graph.add_edge(u, v)
    plane.most_crossings = most_crossings
    return plane


def changed(random: Random, plane: Plane) -> Plane:
    """A copy with one or two small changes, near each other."""
    plane = plane.copy()
    graph = plane.graph
    _shift(random, plane)
    u = random.choice(list(graph))
    for change in random.choices(_CHANGES, k=random.choice((1, 1, 2))):
        if not graph[u]:
            break
        v = random.choice(list(graph[u]))
        if change in ("remove", "replace"):
            graph.remove_edge(u, v)
        if change in ("add", "replace"):
            plane.add_edge_at(random, random.choice([u, v, *graph[u]]))
        if change == "insert":
            _insert(random, plane, u, v)
        if change == "delete":
            neighbours = list(graph[u])
            graph.remove_node(u)
            del plane.points[u]
            for w in random.sample(neighbours, len(neighbours) // 2):
                plane.add_edge_at(random, w)
        u = v
    return plane


def mirrored(plane: Plane) -> Plane:
    """The left half and its mirror image, in which v is ~v. They are joined where edges left it."""
    left = {v: point for v, point in plane.points.items() if v >= 0 and point.real < -_APART / 2}
    points = left | {~v: -point.conjugate() for v, point in left.items()}
    whole = Plane(nx.empty_graph(points), points)
    for u, v in plane.graph.edges:
        if u in left and v in left:
            whole.graph.add_edges_from([(u, v), (~u, ~v)])
    for v in left:
        if any(u not in left for u in plane.graph[v]) and whole.has_room_for_edge(v, ~v):
            whole.graph.add_edge(v, ~v)
    return whole


def _shift(random: Random, plane: Plane) -> None:
    """Move a vertex if its edges can follow, so that other edges become possible."""
    v = random.choice(list(plane.graph))
    rest = plane.copy()
    rest.graph.remove_node(v)
    point = rest.points.pop(v) + complex(random.gauss(0, 0.2), random.gauss(0, 0.2))
    if rest.has_room_for_vertex(point):
        rest.points[v] = point
        for u in plane.graph[v]:
            if not rest.has_room_for_edge(v, u):
                return
            rest.graph.add_edge(v, u)
        plane.points[v] = point


def _insert(random: Random, plane: Plane, u: int, v: int) -> None:
    """Replace an edge by a new vertex near it."""
    plane.graph.remove_edge(u, v)
    middle = (plane.points[u] + plane.points[v]) / 2
    for _ in range(20):
        point = middle + complex(random.gauss(0, 0.25), random.gauss(0, 0.25))
        if plane.has_room_for_vertex(point):
            w = plane.add_vertex(point)
            for _ in range(random.randint(2, 4)):
                plane.add_edge_at(random, w)
            return


def _distance(point: complex, a: complex, b: complex) -> float:
    """From a point to the edge between a and b."""
    along = min(max(((point - a) / (b - a)).real, 0), 1)
    return abs(point - a - along * (b - a))


def _cross(a: complex, b: complex, c: complex, d: complex) -> bool:
    return _straddles(a, b, c, d) and _straddles(c, d, a, b)


def _straddles(a: complex, b: complex, c: complex, d: complex) -> bool:
    normal = (b - a).conjugate()
    return ((c - a) * normal).imag * ((d - a) * normal).imag < -1e-9
