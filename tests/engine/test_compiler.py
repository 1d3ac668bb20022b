"""What happens before the compiled engine is there."""

import subprocess
import sys

import networkx as nx
import pytest

import mislab
from mislab import solver
from mislab.engine import bisection, compiler


@pytest.fixture
def not_compiled(monkeypatch):
    """The compiler seems not to have run. The list gets an entry when a search waits for it."""
    waits = []
    monkeypatch.setattr(compiler, "is_ready", lambda: False)
    monkeypatch.setattr(compiler, "wait", lambda go_on: waits.append(1) or go_on())
    return waits


def test_a_short_search_does_not_wait_for_the_compiler(not_compiled):
    result = mislab.solve(nx.petersen_graph())
    assert (result.size, result.compiled, not_compiled) == (4, False, [])


def test_many_short_searches_start_the_compiler(not_compiled, monkeypatch):
    starts = []
    monkeypatch.setattr(compiler, "start_in_background", lambda: starts.append(1))
    for spent, expected in ((0, []), (solver.UNCOMPILED_SECONDS, [1])):
        monkeypatch.setattr(solver, "_uncompiled_seconds", spent)
        mislab.solve(nx.petersen_graph())
        assert starts == expected


def test_a_long_search_moves_to_the_compiled_engine(not_compiled, monkeypatch):
    graph = nx.random_regular_graph(5, 60, seed=1)
    expected = solver.run(graph, solver.Settings.of(), engine="compiled")
    monkeypatch.setattr(solver, "UNCOMPILED_SECONDS", 0)
    result = mislab.solve(graph)
    assert result.compiled
    assert (result.size, result.branches) == (expected.size, expected.branches)


def test_cancelling_while_the_compiler_works_gives_a_valid_set(not_compiled, monkeypatch):
    monkeypatch.setattr(solver, "UNCOMPILED_VERTICES", 0)
    graph = nx.random_regular_graph(5, 60, seed=1)
    result = mislab.solve(graph, cancel=lambda: True)
    assert (result.optimal, result.compiled) == (False, False)
    assert nx.is_dominating_set(graph, result.independent_set)


def test_the_cache_is_keyed_on_every_source_of_the_engine(monkeypatch, tmp_path):
    source = tmp_path / "engine/reductions/rule.py"
    source.parent.mkdir(parents=True)
    monkeypatch.setenv("MISLAB_CACHE_DIR", str(tmp_path / "cache"))
    monkeypatch.setattr(compiler, "__file__", str(tmp_path / "engine/compiler.py"))
    folders = []
    for text in ("old", "old", "new"):
        source.write_text(text)
        folders.append(compiler.cache_folder.__wrapped__())
    assert folders[0] == folders[1] != folders[2]


def test_importing_and_solving_load_neither_streamlit_nor_numba(tmp_path, monkeypatch):
    monkeypatch.setenv("MISLAB_CACHE_DIR", str(tmp_path))
    program = (
        "import sys, mislab, networkx\n"
        "print(mislab.solve(networkx.cycle_graph(7)).size, {'streamlit', 'numba'} & {*sys.modules})"
    )
    assert subprocess.check_output([sys.executable, "-c", program], text=True) == "3 set()\n"


def test_kahip_gives_the_same_sides_in_its_own_process_and_can_be_stopped(monkeypatch):
    graph = nx.barbell_graph(6, 0)
    heads = [u for v in graph for u in graph[v]]
    starts = [sum(graph.degree(u) for u in range(v)) for v in range(len(graph) + 1)]
    here = bisection.bisect(starts, heads, 0.2, lambda: False)
    assert here in ([0] * 6 + [1] * 6, [1] * 6 + [0] * 6)
    monkeypatch.setattr(bisection, "SMALL", 0)
    assert bisection.bisect(starts, heads, 0.2, lambda: False) == here
    assert bisection.bisect(starts, heads, 0.2, lambda: True) == []
