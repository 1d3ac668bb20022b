import networkx as nx
import pytest

from mislab import solver
from mislab.catalog.settings import Settings
from mislab.graphs.current import CurrentGraph
from mislab.solving.direct import MAX_VERTICES
from mislab.solving.whole import whole_trace
from mislab.trace.outline import Outline
from mislab.ui.explore import notes
from mislab.views.links import own_graphs
from mislab.views.player.frames import MOST_VERTICES
from tests.ui.pages import kept, markup, settled


@pytest.fixture
def with_graph(open_app):
    def with_graph(graph):
        current = CurrentGraph("mine", graph)
        return settled(open_app(**own_graphs.field_for(current)))

    return with_graph


def test_one_click_leads_out_of_a_dead_end(open_app):
    app = settled(open_app(sample="karate"))
    assert "needs no branching" in app.info[0].value
    settled(app.button(key="explore-remedy").click().run())
    assert not app.info
    assert next(iter(kept(app, "explore.last").values())).search.result.branches > 0


def test_a_large_graph_shows_its_kernel_or_points_to_compare(with_graph):
    tail = nx.path_graph(MOST_VERTICES + 2)
    app = with_graph(nx.disjoint_union(nx.petersen_graph(), tail))
    assert "kernel: the 10 vertices and 15 edges" in app.info[0].value
    app = with_graph(tail)
    assert f"has {len(tail) // 2} vertices" in app.info[0].value
    assert "Compare the strategies" in markup(app)


def test_the_notes_say_where_a_recording_stops_and_what_is_not_proven():
    graph = nx.random_regular_graph(6, 40, seed=0)
    cut = solver.run(graph, Settings(), record=True, max_steps=30, skeleton=True)
    assert f"recording stops at step {len(cut.trace) - 2}," in notes.shortfall(cut, cut.trace)
    assert "not proven" not in notes.shortfall(cut, cut.trace)
    hard = nx.random_regular_graph(6, 300, seed=0)
    stopped = solver.run(hard, Settings(), record=True, cancel=lambda: True)
    assert "not proven optimal" in notes.shortfall(stopped, stopped.trace)
    whole = whole_trace(cut.trace, Outline.of(cut.skeleton), graph, Settings())
    assert notes.shortfall(cut, whole) == ""


def test_a_network_beyond_the_search_is_sent_to_its_lesson(with_graph):
    app = with_graph(nx.empty_graph(MAX_VERTICES + 1))
    assert any("Reduce it first" in note.value for note in app.info)
    assert "network shrink" in markup(app)
    assert not app.error
