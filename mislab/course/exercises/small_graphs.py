"""Small random graphs that come with a clear drawing, and what exercises ask about them.

The vertices sit on a triangular lattice, and edges join only near points. So no edge runs through
a vertex, and no positions have to be computed.
"""

from collections.abc import Collection, Iterable
from functools import cache
from itertools import combinations
from random import Random
from typing import Self

from mislab.trace.explain.words import series

#: Without A and I, which are words, and without S, which names a set.
_LETTERS = "BCDEFGHJKLMNP"
#: The points in each row of the lattices.
_SHAPES = ((2, 3, 2), (3, 4, 3), (4, 5, 4))


class Vertex(int):
    """A position in the list of vertices, which a text shows as a letter."""

    def __str__(self) -> str:
        return _LETTERS[self]


Edge = tuple[Vertex, Vertex]


def names(vertices: Collection[Vertex]) -> str:
    return series(sorted(vertices)) if vertices else "none"


class UnfitError(Exception):
    """This random graph makes no good exercise, so another is drawn."""


def insist(condition: object) -> None:
    if not condition:
        raise UnfitError


class SmallGraph(dict[Vertex, set[Vertex]]):
    """Each vertex with its neighbours."""

    def __init__(self, rows: dict[Vertex, set[Vertex]], points: list[complex]) -> None:
        super().__init__(rows)
        self.points = points

    def edges(self, among: Iterable[Vertex] | None = None) -> list[Edge]:
        pairs = combinations(sorted(self if among is None else among), 2)
        return [(u, v) for u, v in pairs if v in self[u]]

    def gaps(self, among: Iterable[Vertex]) -> list[Edge]:
        """The pairs that are not adjacent. A clique has none."""
        return [(u, v) for u, v in combinations(sorted(among), 2) if v not in self[u]]

    def spokes(self, hubs: Iterable[Vertex], to: Collection[Vertex] | None = None) -> list[Edge]:
        """The edges at these vertices, or only those that lead `to` certain others."""
        return [(u, v) for u in sorted(hubs) for v in sorted(self[u]) if to is None or v in to]

    def degrees(self, *vertices: Vertex) -> dict[Vertex, str]:
        """Notes that give these vertices' degrees."""
        return {v: f"degree {len(self[v])}" for v in vertices}

    def around(self, group: Collection[Vertex]) -> set[Vertex]:
        return {u for v in group for u in self[v] if u not in group}

    def without(self, gone: Collection[Vertex] = (), edge: Edge | None = None) -> Self:
        rows = {v: row.difference(gone) for v, row in self.items() if v not in gone}
        for u, v in (edge, edge[::-1]) if edge else ():
            rows[u].remove(v)
        return type(self)(rows, self.points)

    def pieces(self) -> list[list[Vertex]]:
        """The components, from left to right."""
        pieces, left = [], set(self)
        while left:
            piece = {min(left)}
            while more := self.around(piece):
                piece |= more
            pieces.append(sorted(piece))
            left -= piece
        return pieces


def scatter(
    random: Random,
    order: int,
    size: int,
    least: int = 2,
    *,
    plant: str = "",
    sealed: str = "",
    crossings: int = 2,
    connected: bool = True,
) -> SmallGraph:
    """A graph of `order` vertices and about `size` edges, with no degree below `least`.

    It holds the edges in `plant`, such as "ua ub", at random places. The letters in `sealed` stand
    for vertices that get no others.
    """
    lattice = _lattice(next(shape for shape in _SHAPES if sum(shape) >= order))
    points = sorted(random.sample(lattice, order), key=lambda z: (z.real, -z.imag))
    graph = SmallGraph({Vertex(v): set() for v in range(order)}, points)
    lengths = {(u, v): abs(points[u] - points[v]) for u, v in graph.gaps(graph)}
    room = [edge for edge, length in lengths.items() if length < 1.9]
    room.sort(key=lambda edge: random.random() * lengths[edge] ** 2)
    place = _places(random, plant.split(), room)
    planted = [(place[pair[0]], place[pair[1]]) for pair in plant.split()]
    room = [edge for edge in room if not any(place[letter] in edge for letter in sealed)]
    drawn: list[Edge] = []

    def join(u: Vertex, v: Vertex) -> bool:
        nonlocal crossings
        crossed = sum(_cross(points[u], points[v], points[a], points[b]) for a, b in drawn)
        if v in graph[u] or crossed > crossings:
            return False
        crossings -= crossed
        drawn.append((u, v))
        graph[u].add(v)
        graph[v].add(u)
        return True

    insist(all(join(*edge) for edge in planted))
    for u, v in room:
        if min(len(graph[u]), len(graph[v])) < least:
            join(u, v)
    for edge in room:
        if len(drawn) < size:
            join(*edge)
    insist(min(map(len, graph.values())) >= least and len(drawn) <= size + 1)
    insist(not connected or len(graph.pieces()) == 1)
    return graph


@cache
def _lattice(shape: tuple[int, ...]) -> list[complex]:
    return [
        complex(column - width / 2, 0.866 * row)
        for row, width in enumerate(shape)
        for column in range(width)
    ]


def _places(random: Random, pattern: list[str], room: list[Edge]) -> dict[str, Vertex]:
    """A vertex for each letter, such that there is room for the pattern's edges."""
    near: dict[Vertex, set[Vertex]] = {}
    for u, v in room:
        near.setdefault(u, set()).add(v)
        near.setdefault(v, set()).add(u)
    place: dict[str, Vertex] = {}
    for letter in dict.fromkeys("".join(pattern)):
        others = [pair.replace(letter, "") for pair in pattern if letter in pair]
        free = set(near).intersection(*(near[place[x]] for x in others if x in place))
        choices = sorted(free.difference(place.values()))
        insist(choices)
        place[letter] = random.choice(choices)
    return place


@cache
def _cross(a: complex, b: complex, c: complex, d: complex) -> bool:
    def parts(start: complex, end: complex, p: complex, q: complex) -> bool:
        return ((p - start) / (end - start)).imag * ((q - start) / (end - start)).imag < -1e-9

    return parts(a, b, c, d) and parts(c, d, a, b)
