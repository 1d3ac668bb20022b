"""Real processes: a study that is killed, and a cluster that loses a worker."""

import contextlib
import json
import os
import subprocess
import sys
import time

import networkx as nx
import pandas as pd
import psutil
import pytest

import mislab
from mislab.cli.main import main
from mislab.engine.runtime import compilation
from mislab.graphs.writers import to_dimacs
from mislab.study.api import StudyError, read_runs

pytestmark = pytest.mark.extended

EXACT = ["graph", "strategy", "seed", "size", "optimal", "branches", "targeted_branches"]

#: Max-degree, but on more than 32 vertices it does `trouble` until the file `gate` exists.
PLUGIN = """
import os, pathlib, time
import psutil
GATE = pathlib.Path({gate!r})
def troubled(view):
    while len(view.vertices) > 32 and not GATE.exists():
        {trouble}
    return view.default
"""


@pytest.fixture
def command(tmp_path, monkeypatch):
    """Write three graphs and a plug-in. Returns the arguments of a study of 12 runs."""
    compilation.ensure_ready()
    monkeypatch.setattr("mislab.solving.plugins._loaded", {})

    def write(trouble):
        (tmp_path / "graphs").mkdir()
        for n in (30, 32, 40):
            graph = nx.random_regular_graph(6, n, seed=n)
            (tmp_path / "graphs" / f"{n}.col").write_text(to_dimacs(graph))
        plugin = tmp_path / "plugin.py"
        plugin.write_text(PLUGIN.format(gate=str(tmp_path / "gate"), trouble=trouble))
        options = ["--strategies=packing,troubled", "--seeds=2", f"--plugin={plugin}"]
        return ["compare", str(tmp_path / "graphs"), *options]

    return write


def exact_columns(path):
    return read_runs(path)[EXACT].sort_values(EXACT, ignore_index=True)


def assert_same_as_in_one_process(arguments, out):
    plain = out.with_name("plain.csv")
    assert main([*arguments, "--jobs=1", f"--out={plain}"]) == 0
    assert len(exact_columns(plain)) == 12
    pd.testing.assert_frame_equal(exact_columns(out), exact_columns(plain))


def wait_until(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def is_gone(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def test_a_killed_study_resumes_with_no_run_lost_or_repeated(command, tmp_path, capsys):
    arguments, out = command("time.sleep(0.02)"), tmp_path / "runs.csv"
    study = psutil.Popen(
        [sys.executable, "-m", "mislab", *arguments, "--jobs=2", f"--out={out}"],
        stderr=subprocess.DEVNULL,
    )
    try:
        wait_until(lambda: out.exists() and out.read_bytes().count(b"\n") == 1 + 10)
        workers = study.children()
    finally:
        study.kill()
        study.wait()
    assert len(workers) >= 2
    wait_until(lambda: all(map(is_gone, workers)))
    before = out.read_bytes()
    out.write_bytes(before + b"40.col,DIMACS,40,120,troubled,0,1")  # As if killed in mid-line.
    (tmp_path / "gate").touch()

    assert main([*arguments, "--jobs=1", f"--out={out}"]) == 0
    assert "Resuming: 10 of 12" in capsys.readouterr().err
    assert out.read_bytes().startswith(before)
    assert_same_as_in_one_process(arguments, out)


def test_a_cluster_gives_the_same_rows_though_a_worker_is_killed(command, tmp_path):
    arguments, out = command("GATE.touch(); psutil.Process().kill()"), tmp_path / "runs.csv"
    from distributed import LocalCluster

    with LocalCluster(
        n_workers=2,
        threads_per_worker=1,
        host="127.0.0.1",
        dashboard_address="127.0.0.1:0",
        scheduler_kwargs={"dashboard": False},
        local_directory=tmp_path,
    ) as cluster:
        first_workers = [psutil.Process(nanny.pid) for nanny in cluster.workers.values()]
        status = main([*arguments, f"--scheduler={cluster.scheduler_address}", f"--out={out}"])
        assert any(map(is_gone, first_workers))
    assert status == 0
    assert_same_as_in_one_process(arguments, out)


def test_a_strategy_that_cannot_travel_is_named(tmp_path):
    with (tmp_path / "log").open("w") as log:

        def chatty(view):
            print(view.default, file=log)
            return view.default

        with pytest.raises(StudyError, match="chatty cannot be sent"):
            mislab.compare(nx.petersen_graph(), chatty, seeds=2, jobs=2)


def test_a_worker_watches_the_study_itself_and_not_who_its_parent_is():
    """On Windows an orphan keeps its dead parent's number, so here the two are not related."""
    study = psutil.Popen([sys.executable, "-c", "input()"], stdin=subprocess.PIPE)
    code = f"from mislab.study.backends import _serve; _serve({study.pid}); print(input()); input()"
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    with study, psutil.Popen([sys.executable, "-uc", code], **pipes) as worker:
        print("alive", file=worker.stdin, flush=True)
        assert worker.stdout.readline() == "alive\n"
        assert not is_gone(worker)
        study.kill()
        wait_until(lambda: is_gone(worker))


#: Starts Dask's command in a Python that cannot import mislab.
BARE_DASK = "import sys; sys.modules['mislab'] = None; from dask.cli import run_cli; run_cli()"


@contextlib.contextmanager
def dask(*arguments, folder, bare):
    start = ["-c", BARE_DASK] if bare else ["-m", "dask"]
    local = ["--host=127.0.0.1", "--no-dashboard", "--dashboard-address=127.0.0.1:0"]
    where = f"--scheduler-file={folder / 'scheduler.json'}"
    command = [sys.executable, *start, *arguments, where, *local]
    environment = {**os.environ, "DASK_TEMPORARY_DIRECTORY": str(folder)}
    with psutil.Popen(command, env=environment) as process:
        try:
            yield
        finally:
            process.terminate()


def test_only_the_workers_of_a_cluster_need_mislab(tmp_path, capsys):
    compilation.ensure_ready()
    file, out = tmp_path / "scheduler.json", tmp_path / "runs.csv"
    with dask("scheduler", "--port=0", folder=tmp_path, bare=True):
        wait_until(lambda: file.exists() and file.read_text().endswith("}"))
        address = json.loads(file.read_text())["address"]
        study = ["compare", "--family=grid", "--sizes=16", f"--scheduler={address}", f"--out={out}"]
        with dask("worker", "--no-nanny", folder=tmp_path, bare=True):
            assert main(study) == 2
        notes = capsys.readouterr().err
        assert "has no worker. The study waits" in notes
        assert "A worker of the cluster lacks mislab" in notes.splitlines()[-1]
        with dask("worker", "--no-nanny", folder=tmp_path, bare=False):
            assert main(study) == 0
    assert list(read_runs(out)["size"]) == [8] * 9
