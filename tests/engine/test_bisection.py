"""The partitioner behind nested dissection: in its own process, stopped, killed and missing."""

import sys

import networkx as nx
import psutil
import pytest

import mislab
from mislab.engine.runtime import bisection
from mislab.trace.verify import verify

BARBELL = nx.barbell_graph(6, 0)
HEADS = [u for v in BARBELL for u in BARBELL[v]]
STARTS = [sum(BARBELL.degree(u) for u in range(v)) for v in range(len(BARBELL) + 1)]


def test_its_own_process_gives_the_same_sides_and_can_be_stopped(monkeypatch):
    here = bisection.bisect(STARTS, HEADS, 0.2, lambda: None)
    assert here in ([0] * 6 + [1] * 6, [1] * 6 + [0] * 6)
    monkeypatch.setattr(bisection, "SMALL", 0)
    assert bisection.bisect(STARTS, HEADS, 0.2, lambda: None) == here
    graph = nx.random_regular_graph(6, 900, seed=1)
    result = mislab.solve(graph, "nested-dissection", cancel=partitioners)
    assert (result.optimal, result.branches, partitioners()) == (False, 0, [])


#: Reads its request only once its parent has paused, and says whether that came from a file.
LATE_READER = """
import json, os, stat, sys
while not os.path.exists(__file__ + ".gate"):
    pass
print([int(stat.S_ISREG(os.fstat(0).st_mode)), sum(json.load(sys.stdin)[1])])
"""


def test_a_large_graph_reaches_the_process_whole_and_not_through_a_file(monkeypatch, tmp_path):
    (tmp_path / "reader").write_text(LATE_READER)
    monkeypatch.setattr(bisection, "__file__", str(tmp_path / "reader"))
    heads = list(range(100_000))
    assert bisection.bisect([], heads, 0.2, (tmp_path / "reader.gate").touch) == [0, sum(heads)]


def partitioners():
    children = [c for c in psutil.Process().children() if c.status() != psutil.STATUS_ZOMBIE]
    return [child for child in children if bisection.__file__ in child.cmdline()]


def test_a_killed_partitioner_leaves_the_best_set(caplog):
    graph = nx.random_regular_graph(6, 900, seed=1)

    def kill(_):
        for child in partitioners():
            child.kill()

    result = mislab.solve(graph, "nested-dissection", progress=kill)
    assert not result.optimal
    assert nx.is_dominating_set(graph, result.independent_set)
    assert "The partitioner ended with status" in caplog.text


@pytest.fixture
def without_kahip(monkeypatch):
    monkeypatch.setitem(sys.modules, "kahip", None)
    bisection.substitute.cache_clear()
    yield
    bisection.substitute.cache_clear()


def test_without_kahip_another_partitioner_is_used_and_named_once(without_kahip, caplog):
    graph = nx.random_regular_graph(5, 44, seed=1)
    for _ in range(2):
        result = mislab.solve(graph, "nested-dissection", record=True)
    assert result.size == mislab.solve(graph).size
    assert result.targeted_branches > 0
    assert verify(result.trace).ok
    assert caplog.text.count("Kernighan–Lin") == 1
