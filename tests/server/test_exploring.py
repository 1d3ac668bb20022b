"""Explore's work, as its jobs run it."""

import threading
from functools import partial

import networkx as nx

from mislab import solver
from mislab.catalog.settings import Settings
from mislab.graphs.current import CurrentGraph
from mislab.server import recording
from mislab.server.exploring import explore
from mislab.server.turns import Turns
from mislab.server.work import Job
from mislab.trace.replay import Position
from mislab.trace.verify import verify
from tests.ui.pages import kept, link, settled


def start(work, leader=None):
    options = {"turns": Turns(2), "time_limit": 120, "away": lambda: 0, "leader": leader}
    return Job(work, owner=object(), **options)


def finished(job):
    assert job.wait(120)
    assert job.error is None
    return job.result


def test_who_stops_a_shared_search_gets_a_true_trace_of_all_they_saw(monkeypatch):
    monkeypatch.setattr("mislab.server.exploring.MOST_STEPS", 300)
    current = CurrentGraph("hard", nx.random_regular_graph(6, 400, seed=1))
    work = partial(explore, current, Settings.of())
    first = start(work)
    second = start(work, leader=first)
    try:
        while second.progress is None or second.progress.progress.branches < 74:
            assert not second.wait(0.01)
        seen = second.progress.progress
        second.stop()
        result = finished(second).result
        assert result.branches >= seen.branches
        assert result.size >= seen.size
        assert not current.graph.subgraph(result.independent_set).edges
        assert verify(result.trace).ok
        assert not first.done
    finally:
        first.stop()
    assert finished(first).result.branches >= result.branches


def test_a_dense_graph_is_never_rebuilt_edge_by_edge(monkeypatch):
    """That took cubic time, and more memory than the graph itself."""
    touched, remove = [], Position._remove

    def counting(self, gone):
        touched.append(sum(len(self.graph[v]) for v in gone))
        remove(self, gone)

    monkeypatch.setattr(Position, "_remove", counting)
    graph = nx.disjoint_union(nx.complete_graph(200), nx.petersen_graph())
    found = finished(start(partial(explore, CurrentGraph("dense", graph), Settings.of())))
    assert (found.result.size, found.kernel) == (5, (10, 15))
    assert len(touched) > 100
    assert sum(touched) == 0


def test_a_stop_during_the_first_reductions_claims_no_kernel():
    go, current = threading.Event(), CurrentGraph("path", nx.path_graph(5_000))
    job = start(lambda context: go.wait(60) and explore(current, Settings.of(), context))
    job.stop()
    go.set()
    found = finished(job)
    assert found.result.trace is None
    assert found.kernel in (None, (0, 0))


def test_a_server_short_of_memory_records_less_and_says_so(open_app, monkeypatch):
    monkeypatch.setattr(recording, "LEAST_BYTES", 5_000)
    monkeypatch.setattr(recording.memory, "free", lambda: 0)
    app = settled(open_app(sample="race-dense", seed="4711"))
    assert any("short of memory" in caption.value for caption in app.caption)
    (watching,) = kept(app, "explore.last").values()
    result = watching.search.result
    whole = solver.run(link(app).graph.graph, link(app).settings, record=True)
    assert (result.optimal, result.branches) == (True, whole.branches)
    assert 2 < len(result.trace) < len(whole.trace) / 2
    assert result.trace.steps[:-1] == whole.trace.steps[: len(result.trace) - 1]
