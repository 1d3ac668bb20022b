"""What the manual of 1.1.0 teaches still works, and what that release wrote still opens.

The files beside this one were written by 1.1.0 under Python 3.11. Never write them again.
"""

import inspect
import runpy
import subprocess
import sys
from pathlib import Path

import networkx as nx
import pytest

import mislab
from mislab.graphs.reading import read_arrays
from mislab.settings import Settings, SettingsError
from mislab.solver import run
from mislab.study import api, fingerprint
from mislab.trace import storage
from mislab.trace.verify import verify

HERE = Path(__file__).parent
GRAPH = nx.circulant_graph(31, [1, 5, 12])
OPTIMUM = nx.max_weight_clique(nx.complement(GRAPH), weight=None)[1]
KEYWORDS = {
    **dict.fromkeys(["time_limit", "progress", "cancel", "watch", "keep", "store", "interim"]),
    **dict.fromkeys(["record", "pause", "skeleton", "fast"], False),
    **{"max_steps": 200_000, "engine": "auto", "moves": (), "first_pass": None},
}


def solved(**keywords):
    return run(GRAPH, Settings.of(), **keywords)


def kinds(result):
    return [step["kind"] for step in result.trace.steps]


def test_run_keeps_its_keywords_and_their_defaults():
    graph, settings, *keywords = inspect.signature(run).parameters.values()
    assert (graph.name, settings.name) == ("graph", "settings")
    assert KEYWORDS.items() <= {keyword.name: keyword.default for keyword in keywords}.items()


@pytest.mark.parametrize("way", [{}, {"first_pass": True}, {"first_pass": False}, {"fast": True}])
def test_every_way_can_be_followed_and_stopped(way):
    reports, interim = [], []
    result = solved(progress=reports.append, interim=lambda now: interim.append(now()), **way)
    assert (result.size, result.optimal, result.trace) == (OPTIMUM, True, None)
    assert (reports[-1].size, reports[-1].upper_bound) == (OPTIMUM, OPTIMUM)
    stopped = [solved(time_limit=0, **way), solved(cancel=lambda: True, **way)]
    for early in (interim[0], *stopped):
        assert not early.optimal
        assert not GRAPH.subgraph(early.independent_set).edges
        assert early.size <= OPTIMUM <= early.upper_bound


def test_the_keywords_for_recording():
    whole, store = solved(record=True, engine="compiled"), []
    assert whole.compiled
    assert verify(whole.trace).complete
    debugged = solved(record=True, engine="python", store=store)
    assert not debugged.compiled
    assert debugged.trace.steps is store
    assert store == whole.trace.steps
    short, kept = solved(record=True, max_steps=9), solved(record=True, keep=[range(9)])
    assert short.trace.steps[:-1] == kept.trace.steps[:-1] == store[:9]
    assert kept.branches < short.branches == whole.branches
    assert solved(keep=[range(9)]).branches == whole.branches
    assert "first-pass" in kinds(solved(record=True, first_pass=True))
    assert len(solved(record=True, first_pass=True, max_steps=9).trace) < 15


def test_the_keywords_for_steering_and_mapping():
    paused = solved(record=True, moves=[7], pause=True)
    assert [choice.vertex for choice in paused.trace.choices()] == [7]
    assert (kinds(paused)[-1], paused.optimal) == ("ask", False)
    mapped = solved(watch=0, skeleton=True)
    assert mapped.statistics.watched == mapped.branches < len(mapped.skeleton)
    told = []
    solved(skeleton=lambda size: told.append(size) or True)
    assert sum(told) == mapped.skeleton.nbytes


@pytest.mark.parametrize("way", ["fast", "first_pass"])
@pytest.mark.parametrize(
    ("keyword", "value"),
    [
        ("moves", [0]),
        ("pause", True),
        ("watch", 0),
        ("skeleton", True),
        ("keep", []),
        ("store", []),
    ],
)
def test_keywords_that_exclude_each_other_are_refused(way, keyword, value):
    with pytest.raises(SettingsError, match="cannot be steered"):
        solved(**{way: True, keyword: value})


def test_arrays_are_read(tmp_path):
    (tmp_path / "path.col").write_text("p edge 3 2\ne 1 2\ne 2 3\n")
    reading = read_arrays(tmp_path / "path.col", progress=lambda share: None)
    assert (list(reading.labels), reading.edges.tolist()) == ([1, 2, 3], [[0, 1], [1, 2]])


def test_the_command_that_compiles_leaves_the_engine_ready():
    subprocess.run([sys.executable, "-m", "mislab.engine.compiler"], check=True)
    program = "import mislab, networkx; print(mislab.solve(networkx.path_graph(3)).compiled)"
    assert subprocess.check_output([sys.executable, "-c", program], text=True).strip() == "True"


def test_the_study_api():
    graphs = api.family("grid", [9, 16])
    runs = api.compare(graphs, ["max-degree", "twin"], jobs=1)
    assert sorted(runs["size"]) == [5, 5, 8, 8]
    assert not api.performance_profile(runs, "branches").empty
    assert not api.total_speedup(runs, "branches").empty
    assert issubclass(api.DisagreementError, Exception)
    with pytest.raises(api.StudyError, match="jobs"):
        api.compare(graphs, jobs=0)


@pytest.mark.parametrize("name", ["trace.json", "trace-with-first-pass.json"])
def test_a_released_trace_opens_is_true_and_is_made_again(name):
    text = (HERE / name).read_text()
    trace = storage.loads(text)
    assert verify(trace).complete
    assert list(trace.choices())
    graph = nx.empty_graph(trace.labels)
    graph.add_edges_from((trace.labels[u], trace.labels[v]) for u, v in trace.edges)
    settings = Settings.of(**trace.settings)
    again = run(graph, settings, record=True, first_pass="first-pass" in name)
    assert storage.loads(storage.dumps(again.trace)).steps == trace.steps


def test_a_released_study_resumes(tmp_path):
    """A fingerprint holds bytecode, so another Python makes the custom strategy's runs again."""
    out, made = tmp_path / "runs.csv", []
    out.write_bytes((HERE / "study.csv").read_bytes())
    before = api.read_runs(out)
    strategies = ["max-degree", "scored"]
    if sys.version_info[:2] == (3, 11):
        strategies.append(runpy.run_path(str(HERE / "strategy.py"))["best_if_taken"])
    runs = mislab.compare(
        {"circulant": GRAPH},
        strategies,
        seeds=3,
        jobs=1,
        out=out,
        progress=lambda *_: made.append(1),
    )
    assert len(made) == len(strategies) == len(runs) / 3
    assert api.read_runs(out)[: len(before)].equals(before)


@pytest.mark.parametrize(
    ("value", "module"),
    [
        (mislab.solve, "mislab.solver"),
        (run, "mislab.solver"),
        (Settings, "mislab.settings"),
        (mislab.View, "mislab.custom"),
        (mislab.StrategyError, "mislab.custom"),
        (mislab.Result, "mislab.result"),
        (mislab.compare, "mislab.study.api"),
        (mislab.read_graph, "mislab.graphs.reading"),
        (mislab.samples, "mislab.graphs.samples"),
        (mislab.GraphFileError, "mislab.graphs.errors"),
    ],
)
def test_fingerprints_name_public_things_as_the_release_did(value, module):
    assert fingerprint._describe(value, ()) == [module, value.__name__]
