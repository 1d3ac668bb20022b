import ast
from dataclasses import replace
from pathlib import Path

import networkx as nx
import pytest

import mislab.trace.verify
from mislab.cli.main import main
from mislab.trace import storage
from mislab.trace.verify import verify
from mislab.trace.verify.choices import STRATEGY_CHECKS


@pytest.mark.parametrize(
    ("graph", "size"), [(nx.Graph(), 0), (nx.empty_graph(3), 3), (nx.petersen_graph(), 4)]
)
def test_a_whole_search_proves_its_size(record, graph, size):
    verdict = verify(record(graph))
    assert (verdict.ok, verdict.complete, verdict.step) == (True, True, None)
    assert verdict.message.endswith(f"has size {size}.")


@pytest.mark.parametrize("options", [{"max_steps": 5}, {"pause": True}, {"cancel": lambda: True}])
def test_part_of_a_search_is_called_so(record, options):
    graph = nx.random_regular_graph(6, 200 if "cancel" in options else 20, seed=0)
    verdict = verify(record(graph, **{"max_steps": 40, **options}))
    assert (verdict.ok, verdict.complete) == (True, False)
    assert "only part of a search" in verdict.message


def test_a_gap_does_not_excuse_a_false_set(record, changed):
    trace = record(nx.petersen_graph(), max_steps=5)
    assert verify(changed(trace, -1, set=[0, 1, 2, 3])).step == len(trace) - 1


def test_a_trace_that_breaks_off_is_refused(record):
    trace = record(nx.petersen_graph())
    verdict = verify(replace(trace, steps=trace.steps[:5]))
    assert (verdict.ok, verdict.step) == (False, 4)
    assert "only part of a search" in verdict.message


def test_a_search_deeper_than_the_stack(record):
    trace = record(nx.empty_graph(601), "max-degree", [], [], moves=range(600), pause=True)
    assert trace.steps[-1]["branches"] == 600
    assert verify(trace).ok


def test_the_checker_shares_no_code_with_the_engine_or_the_replay():
    imported = {
        node.module
        for path in Path(mislab.trace.verify.__file__).parent.glob("*.py")
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if isinstance(node, ast.ImportFrom) and node.module.startswith("mislab")
    }
    foreign = {name for name in imported if not name.startswith("mislab.trace.verify")}
    assert foreign == {"mislab.catalog.score", "mislab.catalog.settings", "mislab.trace.model"}


def test_the_command_tells_true_false_and_unreadable_apart(record, changed, tmp_path, capsys):
    trace, path = record(nx.petersen_graph()), tmp_path / "trace.json"

    def command():
        return main(["verify", str(path)]), *capsys.readouterr()

    status, out, err = command()
    assert (status, out) == (2, "")
    assert "trace.json" in err
    path.write_text(storage.dumps(trace))
    assert command() == (0, verify(trace).message + "\n", "")
    path.write_text(storage.dumps(changed(trace, 3, taken=9)))
    assert command() == (1, "Step 3 is false: 'taken' is 9, but should be 0.\n", "")
    path.write_text("p edge 3 2")
    status, out, err = command()
    assert (status, out) == (2, "")
    assert "line 1" in err


def test_a_check_can_be_stopped_between_steps_and_inside_one(record, monkeypatch):
    monkeypatch.setattr("mislab.trace.verify.stopping.SECONDS", 0)
    trace, seen = record(nx.random_regular_graph(6, 30, seed=1), "combined"), []
    assert verify(trace, progress=lambda done, _: seen.append(done), cancel=lambda: False).complete
    assert seen == sorted(seen)
    branch = next(trace.choices()).step
    assert seen.count(branch) > 30  # At least once for each vertex that it rates.
    for asked in (1, seen.index(branch) + 10, len(seen)):
        answers = iter([False] * (asked - 1) + [True])
        verdict = verify(trace, cancel=answers.__next__)
        assert (verdict.ok, verdict.stopped, verdict.step) == (False, True, None)
        assert f"stopped after {seen[asked - 1]} of {len(trace)} steps" in verdict.message


def test_the_checker_vouches_for_nothing_that_it_has_no_check_for(record, monkeypatch):
    trace = record(nx.petersen_graph(), "twin")
    monkeypatch.delitem(STRATEGY_CHECKS, "twin")
    verdict = verify(trace)
    assert (verdict.ok, verdict.step) == (False, next(trace.choices()).step)
    assert "no check for 'twin'" in verdict.message
