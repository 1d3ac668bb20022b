"""The command, the library and the pages follow one rule when something fails."""

import itertools
import subprocess
import sys
from dataclasses import replace
from types import SimpleNamespace

import networkx as nx
import pytest

import mislab
from mislab.cli.main import main
from mislab.graphs.writers import to_dimacs
from mislab.server.batch import Runner
from mislab.solving import pipeline
from mislab.study.api import StudyError, read_runs
from mislab.study.design import Design
from mislab.study.instances import Instance
from mislab.study.runs import execute

GRAPHS = {f"{n}.col": nx.random_regular_graph(6, n, seed=n) for n in (30, 40, 32)}
OTHERS = [(name, "twin") for name in GRAPHS]
#: It manages the first graph, fails on the second, and talks.
PLUGIN = """
def fragile(view):
    print("thinking aloud")
    return view.default if len(view.vertices) < 35 else "nowhere"
"""


@pytest.fixture
def fragile():
    exec(PLUGIN, names := {})
    return names["fragile"]


def on_a_page(design, graphs=GRAPHS, start=None, stop_after=None):
    reports = []
    context = SimpleNamespace(
        report=reports.append, cancelled=lambda: len(reports[-1].runs) == stop_after
    )
    tasks = design.tasks([Instance.of(graph, name) for name, graph in graphs.items()])
    return Runner(context, start, reuse=False).run(tasks)


def test_a_failed_strategy_is_left_out_on_a_page_and_in_the_library(fragile, tmp_path):
    batch = on_a_page(Design.of([fragile, "twin"]))
    assert ([run.key[:2] for run in batch.runs], batch.total) == (OTHERS, 3)
    with pytest.raises(mislab.StrategyError, match="fragile returned 'nowhere'") as caught:
        mislab.compare(GRAPHS, [fragile, "twin"], jobs=1, out=tmp_path / "runs.csv")
    assert batch.errors == (str(caught.value),)
    assert list(caught.value.runs["branches"]) == [run.branches for run in batch.runs]
    stored = read_runs(tmp_path / "runs.csv")
    assert list(stored["strategy"]) == ["fragile", "twin", "twin", "twin"]


def test_and_in_the_commands_workers_whose_prints_stay_out_of_the_report(tmp_path):
    for name, graph in GRAPHS.items():
        (tmp_path / name).write_text(to_dimacs(graph))
    (tmp_path / "mine.py").write_text(PLUGIN)
    flags = [f"--plugin={tmp_path / 'mine.py'}", "--strategies=fragile,twin", "--jobs=2"]
    command = [sys.executable, "-u", "-m", "mislab", "compare", tmp_path, *flags]
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode == 2
    assert done.stderr.splitlines()[-1].startswith("mislab: The strategy fragile returned")
    _, columns, *rows = done.stdout.splitlines()
    assert columns.split()[2:] == ["twin"]
    assert sorted(row.split()[0] for row in rows) == sorted(GRAPHS)


def test_a_page_goes_on_from_the_runs_that_still_fit():
    design = Design.of("twin")
    stopped = on_a_page(design, stop_after=2)
    changed = on_a_page(design, {**GRAPHS, "40.col": nx.cycle_graph(5)}, start=stopped)
    assert (len(stopped.runs), len(changed.runs)) == (2, 3)
    assert changed.runs[0].statistics is stopped.runs[0].statistics
    assert changed.runs[1].size == 2


@pytest.mark.parametrize(
    "flags", ["--seeds 1000000000", f"--seeds {10**30}", "--count 1000000000", "--seeds 1000000"]
)
def test_a_study_too_large_to_plan_is_refused_at_once(flags, capsys):
    assert main(["compare", "--family=regular", "--sizes=10", *flags.split()]) == 2
    out, err = capsys.readouterr()
    assert (out, err.count("\n")) == ("", 1)
    assert "too many runs" in err


def test_so_are_endless_seeds(monkeypatch):
    monkeypatch.setattr("mislab.study.design.MAX_RUNS", 100)
    for seeds in (range(10**30), itertools.count(), 34):
        with pytest.raises(StudyError, match="too many runs"):
            mislab.compare(GRAPHS, "twin", seeds=seeds)


def test_a_search_that_was_cut_short_is_no_finished_run_though_its_set_meets_its_bound(monkeypatch):
    (task,) = Design.of("twin", time_limit=5).tasks([Instance.of(nx.petersen_graph(), "g")])
    lucky = replace(mislab.solve(nx.petersen_graph()), seconds=5.01)

    def search(graph, method, control):
        control.cancel()
        return lucky

    monkeypatch.setattr("mislab.solving.pipeline.search", search)
    assert (lucky.optimal, execute(task).optimal) == (True, False)
    assert execute(task, cancel=lambda: True) is None


def test_compare_counts_the_search_that_it_draws(monkeypatch):
    (task,) = Design.of("twin").tasks([Instance.of(GRAPHS["40.col"], "g")])
    plain = execute(task)
    monkeypatch.setattr("mislab.solving.pipeline.FIRST_PASS_VERTICES", 10)
    drawn, passes = task.as_drawn(), []
    real = pipeline.SearchByParts
    monkeypatch.setattr(
        pipeline, "SearchByParts", lambda *a, **k: passes.append(1) or real(*a, **k)
    )
    assert (execute(drawn).branches, passes) == (plain.branches, [])
    assert (execute(task).size, bool(passes)) == (plain.size, True)
    assert not task.gave(execute(drawn))
