"""A question about one's own graph, on Graphs and on the pages that search."""

import networkx as nx
import pytest

import mislab
from mislab.graphs.current import CurrentGraph
from mislab.graphs.loops import remember_loops
from mislab.trace import storage
from mislab.views.links import graph_word
from tests.ui.pages import address, job, link, named, said, settled


def paste(app, text):
    app.text_area[0].set_value(text)
    named(app.button, "Read this graph").click().run()
    assert not app.exception


def explored_set(open_app, fields):
    app = settled(open_app("explore", **fields))
    trace = app.session_state["explore-player-showing"][1].frames.trace
    return {trace.labels[v] for v in trace.steps[-1]["set"]}, said(app.markdown)


@pytest.mark.parametrize(
    ("find", "line"),
    [("independent-set", ""), ("vertex-cover", "with a loop"), ("clique", "the complement")],
)
def test_solve_and_explore_give_the_same_set(open_app, find, line):
    graph = nx.random_regular_graph(5, 24, seed=3)
    app = open_app("graphs", way="paste")
    paste(app, "".join(f"v{u} v{v}\n" for u, v in [*graph.edges, (0, 0)]))
    named(app.segmented_control, "What to find").set_value(find).run()
    named(app.button, "Solve").click().run()
    solved = job(settled(app), "graphs-solve").result
    answer = solved.problem.answer(solved.result.independent_set)
    assert f"{find.replace('-', ' ')} has {len(answer)} vertices" in said(app.markdown)
    assert "v0" in answer or find != "vertex-cover"
    explored, words = explored_set(open_app, address(app))
    assert explored == solved.result.independent_set
    assert line in words


def test_a_packed_graph_keeps_its_loops():
    graph = nx.path_graph("abc")
    plain = CurrentGraph("g", graph.copy())
    remember_loops(graph, "c")
    looped = CurrentGraph("g", graph)
    unpacked = graph_word.unpack(graph_word.pack(looped))
    assert (unpacked.loops, unpacked.key) == (["c"], looped.key)
    assert looped.key != plain.key


def test_a_sample_from_the_menu_is_about_independent_sets_again(open_app):
    app = open_app("explore", sample="karate", find="clique")
    assert link(app).searched.graph.number_of_edges() == 34 * 33 // 2 - 78
    named(app.selectbox, "Graph").set_value("petersen").run()
    assert "find" not in address(app)


def test_a_correction_keeps_the_choices_and_another_text_does_not(open_app):
    table = "student,exam\n" + "".join(f"s{i // 2},{'ABCD'[i % 4]}x\n" for i in range(12))
    app = open_app("graphs", way="paste")
    paste(app, table)
    named(app.button, "Use this one").click().run()
    assert sorted(link(app).graph.graph) == ["Ax", "Bx", "Cx", "Dx"]
    paste(app, table.replace("s5,Dx", "s5,Ex"))
    assert sorted(link(app).graph.graph) == ["Ax", "Bx", "Cx", "Dx", "Ex"]
    paste(app, "a b\nb c\nc a\n")
    assert link(app).graph.graph.number_of_edges() == 3


def test_a_trace_given_as_a_graph_is_called_one_and_can_be_opened(open_app):
    trace = mislab.solve(nx.petersen_graph(), "min-degree", record=True).trace
    app = open_app("graphs", way="paste")
    paste(app, storage.dumps(trace))
    assert "trace" in said([*app.markdown, *app.warning])
    assert named(app.button, "Open it as a trace")
