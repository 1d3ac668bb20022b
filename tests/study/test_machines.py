"""A study that meets another kind of machine, or another version of Dask."""

import networkx as nx
import pytest

import mislab
from mislab.study import backends
from mislab.study.api import read_runs
from mislab.study.design import Design
from mislab.study.instances import Instance
from mislab.version import VERSION

GRAPH = nx.circulant_graph(13, [1, 5])
LINUX, WINDOWS, MAC = "linux x86_64", "win32 AMD64", "darwin arm64"


@pytest.fixture
def move_to(monkeypatch):
    return lambda platform: monkeypatch.setattr("mislab.study.runs._platform", lambda: platform)


@pytest.mark.parametrize(("first", "second"), [(LINUX, WINDOWS), (WINDOWS, LINUX), (WINDOWS, MAC)])
def test_dissections_of_another_platform_are_set_aside(move_to, tmp_path, first, second):
    def runs_made():
        made, strategies = [], ["twin", "nested-dissection"]
        out = tmp_path / "runs.csv"
        mislab.compare(GRAPH, strategies, jobs=1, out=out, progress=lambda *_: made.append(1))
        return len(made)

    move_to(first)
    assert [runs_made(), runs_made()] == [2, 0]
    move_to(second)
    with pytest.warns(UserWarning, match="the partitioner has changed since 1 of"):
        assert [runs_made(), runs_made()] == [1, 0]
    assert list(read_runs(tmp_path / "runs.outdated.csv")["strategy"]) == ["nested-dissection"]


def test_dissections_on_linux_keep_the_digests_of_released_files(move_to):
    move_to(LINUX)
    design = Design.of({"nested-dissection": "nested-dissection", "mine": "nested-dissection"})
    digests = [task.strategy_digest for task in design.tasks([Instance.of(GRAPH, "g")])]
    assert digests == ["", "nested-dissection"]


@pytest.mark.parametrize(("planner", "worker"), [(LINUX, MAC), (MAC, LINUX), (MAC, MAC)])
def test_a_worker_dissects_only_for_a_study_of_its_own_platform(move_to, planner, worker):
    move_to(planner)
    tasks = Design.of(["twin", "nested-dissection"]).tasks([Instance.of(GRAPH, "g")])
    move_to(worker)
    twin, dissection = (backends._run_packed(backends._pack(task), VERSION) for task in tasks)
    assert twin.optimal
    if planner == worker:
        assert dissection.size == twin.size
    else:
        assert "not all of one platform" in str(dissection.error)


def test_a_clusters_threads_are_counted_as_each_version_of_dask_reports_them():
    workers = {f"worker {i}": {"nthreads": 4} for i in range(5)}
    assert backends._threads({"workers": workers}) == 20
    assert backends._threads({"workers": workers, "total_threads": 400}) == 400
    assert backends._threads({"workers": {}}) == backends._threads({}) == 0
