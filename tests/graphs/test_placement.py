import math
from itertools import combinations

import networkx as nx
import pytest

from mislab.graphs.placement import ASPECT, place, spacing

GRAPHS = {
    "edge": nx.path_graph(2),
    "no edges": nx.empty_graph(30),
    "star": nx.star_graph(60),
    "complete": nx.complete_graph(9),
    "karate": nx.karate_club_graph(),
    "disconnected": nx.disjoint_union(nx.petersen_graph(), nx.cycle_graph(7)),
    "isolated vertices": nx.disjoint_union(nx.empty_graph(3), nx.grid_2d_graph(4, 4)),
    "large": nx.gnm_random_graph(200, 1000, seed=1),
}


@pytest.mark.parametrize("name", GRAPHS)
def test_vertices_keep_their_distance_inside_the_panel(name):
    graph = GRAPHS[name]
    points = place(graph)
    assert list(points) == list(graph)
    assert all(abs(x) <= ASPECT and abs(y) <= 1 for x, y in points.values())
    closest = min(math.dist(a, b) for a, b in combinations(points.values(), 2))
    assert closest > 0.8 * spacing(len(graph))


def test_the_picture_depends_only_on_the_vertex_order_and_the_edges():
    graph = nx.gnm_random_graph(20, 40, seed=2)
    renamed = nx.empty_graph(f"v{v}" for v in graph)
    renamed.add_edges_from((f"v{v}", f"v{u}") for u, v in reversed(list(graph.edges)))
    assert list(place(graph).values()) == list(place(renamed).values())


def test_in_a_grid_the_nearest_vertex_is_a_neighbour():
    graph = nx.grid_2d_graph(5, 8)
    points = place(graph)
    for v in graph:
        assert min(set(graph) - {v}, key=lambda u: math.dist(points[u], points[v])) in graph[v]


def test_an_isolated_vertex_leaves_most_of_the_panel_to_the_rest():
    points = place(nx.disjoint_union(nx.empty_graph(1), nx.cycle_graph(5)))
    across = [points[v][0] for v in range(1, 6)]
    assert max(across) - min(across) > 1.5 * ASPECT


def test_trivial_graphs():
    assert place(nx.Graph()) == {}
    assert place(nx.Graph([("a", "a")])) == {"a": (0, 0)}
