import json
import signal
import socket
import subprocess
import sys

import networkx as nx
import pytest

from mislab.cli.main import main
from mislab.graphs.writers import to_dimacs
from mislab.solving import pipeline, plugins


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    """Run the command in a folder that holds petersen.col. Returns status, output and notes."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(plugins, "_loaded", {})
    edges = "".join(f"e {u + 1} {v + 1}\n" for u, v in nx.petersen_graph().edges)
    (tmp_path / "petersen.col").write_text(f"p edge 10 15\n{edges}")
    return lambda line: (main(line.split()), *capsys.readouterr())


def test_json_has_the_results_fields_and_notes_go_elsewhere(run):
    status, out, err = run("solve petersen.col --json --cover")
    result = json.loads(out)
    chosen = result["independent_set"]
    assert (status, result["vertices"], result["edges"]) == (0, 10, 15)
    assert (result["size"], result["upper_bound"], result["optimal"]) == (4, 4, True)
    assert {"branches", "targeted_branches", "seconds"} <= result.keys()
    assert "trace" not in result
    assert nx.petersen_graph().subgraph(v - 1 for v in chosen).number_of_edges() == 0
    assert sorted(chosen + result["vertex_cover"]) == list(range(1, 11))
    assert "as DIMACS: 10 vertices and 15 edges" in err


def test_text_names_the_users_own_vertices(run, tmp_path):
    (tmp_path / "star.csv").write_text("source,target\nhub,Ann Lee\nhub,007\nhub,hub\n")
    _, out, err = run("solve star.csv")
    assert "size: 2 (optimal)" in out
    assert 'independent set: "Ann Lee" 007\n' in out
    assert "self-loop" in err
    assert "vertex cover: hub\n" in run("solve star.csv --cover")[1]
    assert "size: 2 " in run("solve petersen.col --complement")[1]


def test_the_flags_reach_the_search_and_its_trace_verifies(run, tmp_path):
    flags = "--strategy twin --rules twin,fold --bounds none --parameter k=7 --seed 3"
    assert run(f"solve petersen.col {flags} --trace t.json")[0] == 0
    assert json.loads((tmp_path / "t.json").read_text())["settings"] == {
        "strategy": "twin",
        "rules": ["fold", "twin"],
        "bounds": [],
        "seed": 3,
        "parameters": {"k": 7},
    }
    assert run("verify t.json")[0] == 0


@pytest.mark.parametrize(
    "line", ["--plugin mine.py solve petersen.col", "solve petersen.col --plugin mine.py"]
)
def test_a_plugin_chooses(run, tmp_path, line):
    (tmp_path / "mine.py").write_text("def first(view):\n    return min(view.vertices)\n")
    result = json.loads(run(f"{line} --strategy first --json")[1])
    assert result["size"] == 4
    assert list(result["statistics"]["reasons"]) == ["custom"]


@pytest.mark.parametrize("stop", ["Ctrl-C", "time limit"])
def test_a_stopped_search_gives_its_best_set(run, tmp_path, monkeypatch, stop):
    graph = nx.relabel_nodes(nx.gnp_random_graph(400, 0.05, seed=1), lambda v: v + 1)
    (tmp_path / "hard.col").write_text(to_dimacs(graph))
    real_run = pipeline.search

    def interrupted_run(*args, **options):
        signal.raise_signal(signal.SIGINT)
        return real_run(*args, **options)

    if stop == "Ctrl-C":
        monkeypatch.setattr(pipeline, "search", interrupted_run)
    status, out, err = run("solve hard.col --json" + " --time-limit 0.1" * (stop != "Ctrl-C"))
    result = json.loads(out)
    assert (status, result["optimal"]) == (0, False)
    assert 0 < len(result["independent_set"]) == result["size"] < result["upper_bound"]
    assert graph.subgraph(result["independent_set"]).number_of_edges() == 0
    assert "not proven optimal" in err


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("solve absent.col", "absent.col"),
        ("solve bad.col", "bad.col: Line 2"),
        ("solve petersen.col --format nonsense", "nonsense"),
        ("solve petersen.col --strategy best", "Unknown strategy 'best'"),
        ("solve petersen.col --rules magic", "Unknown rule 'magic'"),
        ("solve petersen.col --parameter k=1", "no parameters"),
        ("solve petersen.col --trace absent/t.json", "folder that exists"),
        ("solve petersen.col --trace petersen.col", "would overwrite"),
        ("solve petersen.col --plugin absent.py", "Cannot read the plug-in absent.py"),
    ],
)
def test_bad_input_gives_one_message_and_status_2(run, tmp_path, line, cause):
    (tmp_path / "bad.col").write_text("p edge 2 1\ne 1\n")
    status, out, err = run(line)
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert cause in err


def test_a_port_in_use_is_named(run):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        status, _, err = run(f"--port {port}")
    assert status == 2
    assert f"Cannot listen on 127.0.0.1, port {port}" in err


def test_help_imports_nothing_heavy(repository):
    command = [sys.executable, "-X", "importtime", "-m", "mislab", "--help"]
    done = subprocess.run(command, cwd=repository, capture_output=True, text=True, check=True)
    imported = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert "argparse" in imported
    assert not imported & {"streamlit", "llvmlite", "numpy", "pandas", "networkx"}
    assert "solve" in done.stdout


def test_a_clique_and_a_cover_with_loops_and_their_proofs(run, tmp_path):
    (tmp_path / "loops.txt").write_text("a b\nb c\na c\nc d\nd d\ne e\n")
    clique = json.loads(run("solve loops.txt --clique --json")[1])
    assert (clique["clique"], clique["size"], clique["edges"]) == (["a", "b", "c"], 3, 4)
    assert "clique: a b c\n" in run("solve loops.txt --clique --fast")[1]

    status, out, err = run("solve loops.txt --cover --json --proof proof.html")
    cover = json.loads(out)["vertex_cover"]
    assert (status, len(cover), cover[2:]) == (0, 4, ["d", "e"])
    assert "loop belongs to every cover" in err
    assert "A smallest vertex cover has 4 vertices" in (tmp_path / "proof.html").read_text()


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        ("--proof petersen.col", "would overwrite the graph file"),
        ("--proof same --trace same", "need a file each"),
        ("--proof p.html --fast", "Leave out --fast or --proof"),
        ("--proof missing/p.html", "missing"),
    ],
)
def test_a_proof_that_cannot_be_written_is_refused_before_the_search(run, flags, cause):
    status, out, err = run(f"solve petersen.col {flags}")
    assert (status, out) == (2, "")
    assert cause in err
