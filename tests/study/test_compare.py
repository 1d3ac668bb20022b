import dataclasses

import networkx as nx
import pandas as pd
import pytest

import mislab
from mislab.cli.main import main
from mislab.graphs.errors import GraphFileWarning
from mislab.graphs.writers import to_dimacs
from mislab.solving import pipeline
from mislab.study.api import DisagreementError, StudyError, read_runs
from mislab.study.journal import Journal

GRAPHS = {
    "=a": nx.random_regular_graph(5, 36, seed=1),
    "NA": nx.random_regular_graph(6, 30, seed=2),
}


def compare(graphs=GRAPHS, strategies=("max-degree", "funnel"), **options):
    """Returns the table, and how many of its runs were made just now."""
    made = []
    runs = mislab.compare(graphs, strategies, jobs=1, progress=lambda *_: made.append(1), **options)
    return runs, len(made)


def test_each_row_is_the_run_that_solve_makes():
    runs, _ = compare(seeds=2, rules=["funnel", "fold"], parameters={"funnel": {"k": 0}})
    assert len(runs) == 8
    for row in runs.itertuples():
        graph = GRAPHS[row.graph]
        parameters = {"k": 0} if row.strategy == "funnel" else None
        alone = mislab.solve(
            graph, row.strategy, ["funnel", "fold"], seed=row.seed, parameters=parameters
        )
        assert (row.branches, row.targeted_branches) == (alone.branches, alone.targeted_branches)
        assert row.size == nx.max_weight_clique(nx.complement(graph), weight=None)[1]
        assert row.optimal
        assert row.seconds > 0


def test_a_time_out_is_a_row_that_says_so():
    runs, _ = compare(nx.random_regular_graph(10, 400, seed=1), "twin", time_limit=0.02)
    (row,) = runs.itertuples()
    assert (row.optimal, row.time_limit) == (False, 0.02)
    assert row.size < row.upper_bound


def test_resuming_adds_only_what_is_missing(tmp_path):
    out = tmp_path / "runs.csv"
    first, _ = compare(seeds=1, out=out)
    wider, made = compare(seeds=2, out=out)
    assert made == 4
    pd.testing.assert_frame_equal(wider[wider["seed"] == 0].reset_index(drop=True), first)
    narrower, made = compare(strategies="funnel", seeds=1, out=out)
    assert (len(narrower), made, len(read_runs(out))) == (2, 0, 8)
    assert [file.name for file in tmp_path.iterdir()] == ["runs.csv"]


@pytest.mark.parametrize(
    "other",
    [
        {"time_limit": 5},
        {"rules": []},
        {"bounds": []},
        {"complement": "NA"},
        {"parameters": {"funnel": {"k": 1}}},
    ],
)
def test_other_settings_are_refused_and_the_file_stays(tmp_path, other):
    out = tmp_path / "runs.csv"
    compare(out=out)
    before = out.read_bytes()
    with pytest.raises(StudyError, match=f"other settings: {next(iter(other))}"):
        compare(out=out, **other)
    assert out.read_bytes() == before


def test_runs_of_a_changed_graph_or_strategy_are_set_aside(tmp_path):
    out = tmp_path / "runs.csv"
    strategies = {"max-degree": "max-degree", "mine": lambda view: min(view.vertices)}
    compare(strategies=strategies, out=out)
    changed = {**GRAPHS, "NA": nx.cycle_graph(5)}
    with pytest.warns(UserWarning, match="changed since 3 of the runs"):
        _, made = compare(changed, {**strategies, "mine": lambda view: max(view.vertices)}, out=out)
    stored = read_runs(out)
    assert (made, len(stored), len(read_runs(tmp_path / "runs.outdated.csv"))) == (3, 4, 3)
    assert set(stored.loc[stored["graph"] == "NA", "size"]) == {2}


def test_a_foreign_or_busy_file_is_not_touched(tmp_path):
    out = tmp_path / "thesis.csv"
    out.write_text("a,b")
    with pytest.raises(StudyError, match="not a study CSV"):
        compare(out=out)
    with pytest.raises(StudyError, match="needs a plain file"):
        compare(out=tmp_path)
    with Journal(out, print, print).locked(), pytest.raises(StudyError, match="Another study"):
        compare(out=out)
    assert out.read_text() == "a,b"


def test_a_wrong_solver_is_a_loud_error_now_and_on_resuming(tmp_path, monkeypatch, capsys):
    honest = pipeline.search

    def one_short(graph, method, control):
        result = honest(graph, method, control)
        return dataclasses.replace(
            result, size=result.size - (method.settings.strategy == "funnel")
        )

    monkeypatch.setattr(pipeline, "search", one_short)
    with pytest.raises(DisagreementError, match="optimum of =a"):
        compare(out=tmp_path / "runs.csv")
    monkeypatch.undo()
    assert main(["compare", "--family=grid", "--sizes=4", f"--out={tmp_path / 'runs.csv'}"]) == 1
    assert "disagree" in capsys.readouterr().err


def test_an_unreadable_file_is_reported_and_the_rest_go_on(tmp_path, capsys):
    (tmp_path / "bad.gr").write_text("p td 2 1\n1 x y z\n")
    (tmp_path / "good.col").write_text(to_dimacs(GRAPHS["NA"]))
    with pytest.warns(GraphFileWarning, match="bad.gr cannot be read"):
        assert set(compare(tmp_path)[0]["graph"]) == {"good.col"}
    assert main(["compare", str(tmp_path), "--strategies=max-degree,twin", "--jobs=1"]) == 0
    printed = capsys.readouterr()
    assert "bad.gr cannot be read" in printed.err
    assert "[2/2] good.col, twin" in printed.err
    assert "Total speed-up" in printed.out
    assert "No difference: every strategy needs exactly as many" in printed.out
    assert main(["compare", str(tmp_path / "bad.gr")]) == 2


def test_the_command_runs_a_family_with_settings(tmp_path):
    out = tmp_path / "runs.csv"
    command = "compare --family regular --sizes 10,20 --count 2 --family-parameter degree=3 "
    command += "--strategies twin --parameter twin.k=7 --rules none --seeds 2 --jobs 1 --out"
    assert main([*command.split(), str(out)]) == 0
    plain = pd.read_csv(out)
    assert list(plain["edges"]) == [15] * 4 + [30] * 4
    assert set(zip(plain["parameters"], plain["rules"], strict=True)) == {("k=7", "none")}


def test_the_command_runs_its_baseline_and_measures_against_it(tmp_path, capsys):
    graph = nx.random_regular_graph(5, 30, seed=1)
    (path := tmp_path / "g.col").write_text(to_dimacs(graph))
    command = ["compare", str(path), "--strategies", "twin", "--jobs", "1", "--baseline"]
    assert main([*command, "min-degree"]) == 0
    own, other = (mislab.solve(mislab.read_graph(path), s).branches for s in ("twin", "min-degree"))
    table = capsys.readouterr().out.split("Total branchings against min-degree")[1]
    assert table.split()[2:5] == ["twin", f"{own / other - 1:.0%}", "more"]
    assert main([*command, "nobody"]) == 2
