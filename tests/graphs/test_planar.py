"""Planar graphs are drawn without crossings, which are counted here in exact arithmetic."""

import cmath
import math
import random
from itertools import combinations

import networkx as nx
import pytest

import mislab
from mislab.graphs.drawing import positions_of
from mislab.graphs.placement import ASPECT, place, spacing


def crossings(graph, positions):
    """The pairs of edges that cross, and the vertices that lie on another's edge."""
    at = {v: (round(x * 10**6), round(y * 10**6)) for v, (x, y) in positions.items()}

    def side(u, v, w):
        (ax, ay), (bx, by), (cx, cy) = at[u], at[v], at[w]
        return (bx - ax) * (cy - ay) - (by - ay) * (cx - ax)

    def lies_on(u, v, w):
        return side(u, v, w) == 0 and min(at[u], at[v]) <= at[w] <= max(at[u], at[v])

    return sum(
        side(*e, f[0]) * side(*e, f[1]) < 0 and side(*f, e[0]) * side(*f, e[1]) < 0
        for e, f in combinations(graph.edges, 2)
    ) + sum(lies_on(*e, w) for e in graph.edges for w in graph if w not in e)


def triangulation(order, rng):
    """Each new vertex goes into a random face, and then random edges are flipped."""
    third = {(0, 1): 2, (1, 2): 0, (2, 0): 1, (1, 0): 2, (0, 2): 1, (2, 1): 0}

    def add(a, b, c):
        third.update({(a, b): c, (b, c): a, (c, a): b})

    for v in range(3, order):
        (a, b), c = rng.choice(list(third.items()))
        for face in ((a, b, v), (b, c, v), (c, a, v)):
            add(*face)
    for _ in range(3 * order):
        (a, b), c = rng.choice(list(third.items()))
        if (d := third[b, a]) != c and (c, d) not in third:
            del third[a, b], third[b, a]
            add(a, d, c)
            add(b, c, d)
    return nx.Graph(list(third))


def thinned(order, rng, share):
    """With few edges left, it has cut vertices, pendant trees and several components."""
    graph = triangulation(order, rng)
    graph.remove_edges_from([edge for edge in graph.edges if rng.random() > share])
    return graph


FAMILIES = {
    "triangulation": triangulation,
    "dense": lambda order, rng: thinned(order, rng, 0.75),
    "sparse": lambda order, rng: thinned(order, rng, 0.45),
    "tree": lambda order, rng: nx.random_labeled_tree(order, seed=rng),
    "disconnected": lambda order, rng: nx.disjoint_union_all(
        [triangulation(order // 2, rng), thinned(order // 2 - 1, rng, 0.6), nx.empty_graph(1)]
    ),
}


def closest(points):
    return min(math.dist(a, b) for a, b in combinations(points.values(), 2))


def test_the_count_of_crossings():
    square = {0: (0, 0), 1: (1, 0), 2: (1, 1), 3: (0, 1)}
    assert crossings(nx.cycle_graph(4), square) == 0
    assert crossings(nx.complete_graph(4), square) == 1
    assert crossings(nx.Graph([(0, 2), (1, 3)]), square | {1: (0.5, 0.5)}) == 1


@pytest.mark.parametrize("order", [12, 30])
@pytest.mark.parametrize("family", FAMILIES)
def test_a_random_planar_graph_has_no_crossing_and_keeps_its_vertices_apart(family, order):
    graph = FAMILIES[family](order, random.Random(order))
    points = place(graph)
    assert crossings(graph, points) == 0
    assert closest(points) > (0.3 if family == "triangulation" else 0.45) * spacing(order)
    assert all(abs(x) <= ASPECT and abs(y) <= 1 for x, y in points.values())


def test_the_planar_samples_have_no_crossing():
    planar = [sample for sample in mislab.samples().values() if nx.is_planar(sample.graph)]
    assert planar
    for sample in planar:
        assert crossings(sample.graph, positions_of(sample.graph, sample.positions)) == 0


@pytest.mark.extended
def test_the_planar_samples_have_no_crossing_without_their_positions():
    for sample in mislab.samples().values():
        if nx.is_planar(sample.graph):
            assert crossings(sample.graph, place(sample.graph)) == 0


@pytest.mark.parametrize(
    ("graph", "turns"),
    [(nx.dodecahedral_graph(), 5), (nx.cubical_graph(), 4), (nx.cycle_graph(7), 7)],
)
def test_a_symmetric_drawing_is_not_stretched(graph, turns):
    positions = place(graph)
    assert crossings(graph, positions) == 0
    assert closest(positions) > 0.7 * spacing(len(graph))
    points = [complex(*point) for point in positions.values()]
    centre, turn = sum(points) / len(points), cmath.exp(2j * math.pi / turns)
    for point in points:
        assert min(abs(centre + (point - centre) * turn - other) for other in points) < 0.01


def test_the_drawing_leaves_the_graph_alone_and_ignores_names_and_the_order_of_edges():
    graph = thinned(14, random.Random(1), 0.9)
    before = nx.to_dict_of_lists(graph)
    renamed = nx.empty_graph(f"v{v}" for v in graph)
    renamed.add_edges_from((f"v{v}", f"v{u}") for u, v in reversed(list(graph.edges)))
    assert list(place(graph).values()) == list(place(renamed).values())
    assert list(nx.to_dict_of_lists(graph).items()) == list(before.items())
