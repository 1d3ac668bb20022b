"""The commands on a platform that has no wheel of llvmlite, or of KaHIP."""

import json
import subprocess
import sys

import networkx as nx
import pytest

import mislab
from mislab.cli.main import main
from mislab.graphs.writers import to_dimacs
from mislab.study import backends
from mislab.study.api import read_runs
from mislab.study.design import Design
from mislab.study.instances import Instance
from mislab.version import VERSION

pytestmark = pytest.mark.extended

GRAPH = nx.relabel_nodes(nx.random_regular_graph(5, 30, seed=1), lambda v: v + 1)
OPTIMUM = nx.max_weight_clique(nx.complement(GRAPH), weight=None)[1]
SAID = {"llvmlite": "runs uncompiled", "kahip": "Kernighan"}
STUDY = "compare g.col --strategies max-degree,nested-dissection --seeds 2 --out runs.csv"


@pytest.mark.parametrize("package", SAID)
def test_the_commands_work_and_say_once_what_is_missing(
    package, without, tmp_path, monkeypatch, capsys
):
    def run(line):
        command = [sys.executable, "-m", "mislab", *line.split()]
        done = subprocess.run(command, env=without(package), capture_output=True, text=True)
        assert done.returncode == 0, done.stderr
        assert {name: done.stderr.count(words) for name, words in SAID.items()} == {
            name: name == package for name in SAID
        }
        return done.stdout

    monkeypatch.chdir(tmp_path)
    (tmp_path / "g.col").write_text(to_dimacs(GRAPH))
    result = json.loads(run("solve g.col --strategy nested-dissection --json --trace t.json"))
    assert (result["size"], result["compiled"]) == (OPTIMUM, package != "llvmlite")
    assert main(["verify", "t.json"]) == 0

    assert "nested-dissection" in run(f"{STUDY} --jobs 2")
    runs = read_runs("runs.csv").sort_values(["strategy", "seed"])
    assert list(runs["size"]) == [OPTIMUM] * 4
    assert list(runs["seconds"].isna()) == [package == "llvmlite"] * 4
    here = [mislab.solve(mislab.read_graph("g.col"), seed=seed).branches for seed in range(2)]
    assert list(runs["branches"][:2]) == here

    # Where nothing is missing, only the other partitioner's runs are made again.
    assert main([*STUDY.split(), "--jobs=1"]) == 0
    assert f"Resuming: {2 if package == 'kahip' else 4} of 4" in capsys.readouterr().err


def test_a_worker_with_another_partitioner_does_not_pass_for_this_one(monkeypatch):
    twin, dissection = Design.of(["twin", "nested-dissection"]).tasks([Instance.of(GRAPH, "g")])
    monkeypatch.setattr("mislab.engine.runtime.bisection.substitute", lambda: "Another one.")
    assert backends._run_packed(backends._pack(twin), VERSION).size == OPTIMUM
    assert "only some" in str(backends._run_packed(backends._pack(dissection), VERSION).error)
