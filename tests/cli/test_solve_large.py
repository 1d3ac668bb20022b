import csv
import json
import subprocess
import sys

import networkx as nx
import pytest

from mislab.cli.main import main
from mislab.cli.progress import searching
from mislab.graphs.writers import to_dimacs
from mislab.solving import by_parts, pipeline
from mislab.solving.result import Reducing

pytestmark = pytest.mark.slow


@pytest.fixture
def network(tmp_path):
    path = tmp_path / "network.col"
    path.write_text(to_dimacs(nx.disjoint_union(nx.cycle_graph(10_001), nx.petersen_graph())))
    return str(path)


def test_fast_loads_no_library_that_it_does_not_need(network):
    script = (
        "import sys; from mislab.cli.main import main; main(sys.argv[1:]); "
        "print(*sys.modules, file=sys.stderr)"
    )
    command = [sys.executable, "-c", script, "solve", network, "--fast", "--json"]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    assert json.loads(done.stdout)["size"] == 5_004
    assert not {"networkx", "pandas", "streamlit"} & set(done.stderr.split())


@pytest.mark.parametrize("flag", ["--strategy=twin", "--rules=fold", "--trace=out.json"])
def test_fast_refuses_before_it_reads(flag, capsys):
    assert main(["solve", "missing.gr", "--fast", flag]) == 2
    assert "A fast search" in capsys.readouterr().err


def test_the_trace_of_a_first_pass_is_verified(network, tmp_path, capsys):
    trace = str(tmp_path / "trace.json")
    assert main(["solve", network, "--trace", trace]) == main(["verify", trace]) == 0
    out = capsys.readouterr().out
    assert "has size 5004. The 5,000 reductions of the first pass were each checked" in out


def test_a_part_that_is_too_large_is_named_as_the_cause(network, monkeypatch, capsys):
    for module in (pipeline, by_parts):
        monkeypatch.setattr(module, "MAX_VERTICES", 9)
    assert main(["solve", network]) == 0
    out, err = capsys.readouterr()
    assert "size: 5004 (not proven optimal; at most 5005)" in out
    assert "too large to search" in err


def test_reducing_has_a_line_of_progress():
    line = searching(Reducing(1, 5, 9, 2.0, vertices_left=1234))
    assert line == "2 s: reducing, 1,234 vertices left, best 5, at most 9"


@pytest.mark.parametrize("name", ["BAY.gr.xz", "vc-exact_036.gr.xz", "git_edges.csv.xz"])
def test_public_networks_give_their_known_sizes(shared, name, capsys):
    folder = shared / "graphs" / "large"
    rows = csv.DictReader((folder / "reference.csv").read_text().splitlines())
    size = next(int(row["size"]) for row in rows if row["file"] == name)
    assert main(["solve", str(folder / name), "--fast", "--json"]) == 0
    result = json.loads(capsys.readouterr().out)
    assert (result["size"], len(result["independent_set"]), result["optimal"]) == (size, size, True)
