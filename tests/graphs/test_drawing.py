from concurrent.futures import ThreadPoolExecutor

import networkx as nx

from mislab.graphs import drawing
from mislab.graphs.placement import place


def test_the_data_has_names_as_text_edges_as_indices_and_y_downwards():
    graph = nx.Graph([("b", 7), (7, 7), (7, "<i>")])
    positions = drawing.positions_of(graph, {"<i>": (4, 5), 7: (2, 3), "b": (0, 1), "more": (9, 9)})
    assert drawing.as_data(positions, graph.edges) == {
        "vertices": [
            {"name": "b", "x": 0, "y": -1},
            {"name": "7", "x": 2, "y": -3},
            {"name": "<i>", "x": 4, "y": -5},
        ],
        "edges": [[0, 1], [1, 2]],
    }


def test_positions_that_leave_a_vertex_out_are_not_used():
    for graph in (nx.empty_graph(0), nx.empty_graph(2), nx.les_miserables_graph()):
        assert drawing.positions_of(graph, {0: (5, 5)}) == place(graph)


def test_a_graph_is_placed_once_for_all_who_ask_whatever_its_names(monkeypatch):
    placed = []
    monkeypatch.setattr(drawing, "place", lambda graph: placed.append(graph) or place(graph))
    graph = nx.gnm_random_graph(37, 61, seed=5)
    copies = [nx.relabel_nodes(graph, {v: f"{copy}{v}" for v in graph}) for copy in "abcd"]
    with ThreadPoolExecutor(len(copies)) as pool:
        found = list(pool.map(drawing.positions_of, copies))
    assert len(placed) == 1
    assert found == [place(copy) for copy in copies]
