"""The methods that `fast` adds: covers, the SAT solver and its process, and the local search."""

import itertools
import json
import random
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import networkx as nx
import numpy as np
import psutil
import pytest

import mislab
from benchmarks import soak_formulas
from benchmarks.families import queens
from benchmarks.formulas import planted, shuffled, with_variable_edges
from benchmarks.soak import independence_number
from mislab.graphs.indexed import IndexedGraph
from mislab.graphs.satisfiability import graph_of
from mislab.graphs.writers import to_dimacs
from mislab.solving import by_parts, fast, sat_process
from mislab.solving.control import Control
from mislab.solving.cover import Cover, covers
from mislab.solving.cover_search import CoverSearch
from mislab.solving.local_search import LocalSearch
from mislab.solving.methods import Fast
from mislab.solving.pipeline import result_of, search
from mislab.solving.sat_process import SatProcess

pytestmark = pytest.mark.slow

#: Stops a search that should have ended long before.
PATIENCE = 60


def satisfiable(variables):
    """A graph and its optimum. Only the SAT solver is quick on it."""
    rng, clauses = random.Random(1), 5 * variables
    graph = with_variable_edges(planted(rng, variables, clauses))
    return shuffled(rng, graph), variables + clauses


def pigeons(holes):
    """One pigeon more than holes. A SAT solver takes exponential time to find that one is left."""
    sits = [[p * holes + h + 1 for h in range(holes)] for p in range(holes + 1)]
    pairs = (pair for hole in zip(*sits, strict=True) for pair in itertools.combinations(hole, 2))
    return IndexedGraph.of(graph_of(sits + [[-x, -y] for x, y in pairs]))


def solver_processes():
    return [p for p in psutil.Process().children() if sat_process.COMMAND[-1] in p.cmdline()]


def test_a_short_soak():
    failures, counts = soak_formulas.soak(32, 0, independence_number)
    assert failures == []
    assert min(counts[kind] for kind in ("satisfiable", "unsatisfiable", "no formula")) >= 5


@pytest.mark.extended
def test_a_longer_soak():
    assert soak_formulas.soak(200, 32, independence_number)[0] == []


@pytest.mark.parametrize("leaders", [[0, 0, 0, 3], [0, 1, 0, 3], [0, 0, 2, 2, 4]])
def test_a_false_cover_is_refused(leaders):
    path = IndexedGraph.of(nx.path_graph(4))
    assert len(Cover(path, np.array([0, 0, 2, 2]))) == 2
    with pytest.raises(RuntimeError, match="not made of cliques"):
        Cover(path, np.array(leaders))


def test_the_cover_finds_the_clauses_in_any_order_and_in_both_forms():
    graph, optimum = satisfiable(20)
    part = IndexedGraph.of(graph)
    compiled, checked = (list(covers(part, form, lambda: None)) for form in ("compiled", "checked"))
    assert len(compiled[1]) == optimum < len(compiled[0])
    assert [cover.cliques() for cover in compiled] == [cover.cliques() for cover in checked]


@pytest.mark.parametrize("engine", ["compiled", "python"])
def test_the_local_search_reaches_the_optimum_and_is_independent_at_every_pause(engine):
    for seed in range(8):
        graph = nx.gnp_random_graph(1 + 5 * seed, 0.2, seed)
        part, optimum, sizes = IndexedGraph.of(graph), independence_number(graph), [0]
        result = result_of(
            part,
            lambda form, part=part: LocalSearch(part, form, part.flags([])),
            Control(engine=engine, time_limit=PATIENCE, cancel=lambda s=sizes, o=optimum: o in s),
            interim=lambda now, sizes=sizes: sizes.append(now().size),
        )
        assert result.size == optimum


def test_queens_end_as_soon_as_every_row_has_one():
    result = mislab.solve(queens(16), fast=True, time_limit=PATIENCE)
    assert (result.size, result.optimal) == (16, True)
    assert result.branches < 1_000_000


def test_a_kernel_too_large_to_search_gets_the_solver_also_off_the_main_thread(monkeypatch):
    monkeypatch.setattr(by_parts, "MAX_VERTICES", 100)
    graph, optimum = satisfiable(60)
    with ThreadPoolExecutor() as pool:
        result = pool.submit(mislab.solve, graph, fast=True).result()
    assert (result.size, result.optimal, result.branches) == (optimum, True, 0)

    monkeypatch.setattr(fast, "SAT_SECONDS", 0)
    assert not mislab.solve(graph, fast=True).optimal


def test_the_solver_is_not_started_where_the_cover_is_far_above_the_optimum(monkeypatch):
    monkeypatch.setattr(fast, "SAT_START_SECONDS", 0)
    monkeypatch.setattr(SatProcess, "turn", lambda *_: pytest.fail("The solver was started."))
    assert mislab.solve(nx.random_regular_graph(3, 240, seed=1), fast=True).optimal


@pytest.mark.parametrize("error", [None, KeyboardInterrupt])
def test_a_stop_in_the_middle_of_a_turn_leaves_no_process_and_no_thread(monkeypatch, error):
    never_answers = "import sys; sys.stdin.read()"
    monkeypatch.setattr(sat_process, "COMMAND", (sys.executable, "-c", never_answers))
    monkeypatch.setattr(fast, "SAT_START_SECONDS", 0)
    threads, seen = set(threading.enumerate()), []

    def cancel():
        seen.extend(solver_processes())
        if len(seen) >= 3 and error:
            raise error
        return len(seen) >= 3

    graph, optimum = satisfiable(100)
    control = Control(engine="compiled", cancel=cancel, time_limit=PATIENCE)
    if error:
        with pytest.raises(error):
            search(graph, Fast(), control)
    else:
        result = search(graph, Fast(), control)
        assert result.size < optimum == result.upper_bound
    assert len(seen) >= 3
    assert not seen[0].is_running()
    assert set(threading.enumerate()) <= threads


@pytest.mark.parametrize("command", [(sys.executable, "-c", "print('[0, [')"), ("no-such-python",)])
def test_a_solver_that_fails_costs_no_answer(monkeypatch, caplog, command):
    monkeypatch.setattr(sat_process, "COMMAND", command)
    graph, optimum = satisfiable(20)
    part = IndexedGraph.of(graph)
    result = result_of(part, lambda form: CoverSearch(part, form), Control(engine="compiled"))
    assert (result.optimal, result.upper_bound) == (False, optimum)
    assert "gave no answer" in caplog.text
    assert not SatProcess.is_missing


@pytest.mark.extended
def test_the_solver_ends_when_nobody_is_left_to_ask():
    cover = next(covers(pigeons(12), "compiled", lambda: None))
    question = json.dumps([cover.cliques(), cover.edges_between().ravel().tolist()])
    done = subprocess.run(
        sat_process.COMMAND,
        input=f"{question}\n\n",
        capture_output=True,
        text=True,
        timeout=PATIENCE,
    )
    assert done.stdout.splitlines() == ["[0, null]"] * 2


@pytest.mark.extended
def test_without_the_library_it_says_so_once_and_still_solves(without, tmp_path):
    script = (
        "import sys, mislab; from mislab.solving import fast; fast.SAT_START_SECONDS = 0\n"
        "from benchmarks.families import queens\n"
        "graph = mislab.read_graph(sys.argv[1])\n"
        "for _ in 'ab': print(mislab.solve(graph, fast=True, time_limit=2).upper_bound)\n"
        "print(mislab.solve(queens(16), fast=True).optimal)"
    )
    graph, optimum = satisfiable(100)
    (tmp_path / "g.col").write_text(to_dimacs(graph))
    command = [sys.executable, "-c", script, tmp_path / "g.col"]
    done = subprocess.run(command, env=without("pysat"), capture_output=True, text=True)
    assert done.stdout.split() == [str(optimum), str(optimum), "True"], done.stderr
    assert done.stderr.count("python-sat is not installed") == 1


@pytest.mark.extended
@pytest.mark.parametrize(("number", "size"), [(85, 4_436), (131, 1_060), (161, 51_496)])
def test_pace_instances_that_were_made_from_formulas(shared, number, size):
    graph = mislab.read_graph(shared / "graphs" / "pace" / f"vc-exact_{number:03}.gr.xz")
    result = mislab.solve(graph, fast=True, time_limit=PATIENCE)
    assert (result.size, result.optimal) == (size, True)
