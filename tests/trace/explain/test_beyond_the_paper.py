"""The pictures of `scored` and `clique-conflicts`, checked on the graph with networkx."""

import re
from itertools import pairwise

import networkx as nx
import pytest

from mislab import solver
from mislab.catalog.settings import Settings
from mislab.views.player.frames import Frames


@pytest.fixture(scope="module")
def scenes():
    settings = Settings.of("scored", bounds=["clique-cover", "clique-conflicts"])
    graphs = (nx.gnm_random_graph(64, 400, seed=seed) for seed in range(3))
    searches = [Frames(solver.run(g, settings, record=True, max_steps=500).trace) for g in graphs]
    return [
        (frames.trace.steps[index], frames.frame(index, predict=True), nx.Graph(position.graph))
        for frames in searches
        for index, position in frames.trace.positions()
        if frames.trace.steps[index]["kind"] in ("branch", "bound", "prune")
    ]


def marked(frame, label):
    return [v for mark in frame["marks"] if mark["label"] == label for v in mark["vertices"]]


def test_the_table_of_scores_adds_up_and_is_led_by_the_chosen_vertex(scenes):
    scored = [scene for scene in scenes if scene[0].get("reason") == "scored"]
    assert len(scored) > 10
    for step, frame, graph in scored:
        ranking = frame["ranking"]
        rows = [[float(cell.replace("−", "-")) for cell in row] for row in ranking["rows"]]
        assert frame["remark"] == "not from the paper"
        assert ranking["vertices"][0] == step["vertex"]
        assert [row[0] for row in rows] == [graph.degree[v] for v in ranking["vertices"]]
        assert all(abs(sum(row[:-1]) - row[-1]) < 0.31 for row in rows)
        assert all(above[-1] >= below[-1] for above, below in pairwise(rows))
        if rows[1:]:
            assert ("It ties" in frame["text"]) == (rows[0][-1] == rows[1][-1])


def test_each_conflict_holds_fewer_vertices_than_cliques_and_its_chains_show_why(scenes):
    proofs = [scene for scene in scenes if scene[0].get("witness", {}).get("conflicts")]
    assert len(proofs) > 10
    for step, frame, graph in proofs[::3]:
        assert len(frame["text"].splitlines()) <= 3
        assert len(frame["groups"]) - len(step["witness"]["conflicts"]) == step["value"]
        assert len(frame["unfolding"]) == len(step["witness"]["chains"])
        for stage in frame["unfolding"]:
            cliques = [set(group["vertices"]) for group in stage["groups"]]
            chain, struck = marked(stage, "the chain"), set(marked(stage, "ruled out"))
            assert struck <= nx.node_boundary(graph, chain)
            assert all(graph.has_edge(*edge) for edge in stage["links"][0]["edges"])
            assert any(clique <= struck for clique in cliques)
            for v in chain[1:]:
                assert any(clique - struck == {v} for clique in cliques)
            if most := re.search(r"give at most (\d+)", stage["text"]):
                inside = nx.complement(graph.subgraph(set().union(*cliques)))
                assert nx.max_weight_clique(inside, weight=None)[1] <= int(most[1]) < len(cliques)
