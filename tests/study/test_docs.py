"""The examples in the docs, run as they stand."""

import os
import re
import shlex
import shutil
import sys

import networkx as nx
import pandas as pd
import pytest

import mislab
from mislab.cli.main import build_parser, main
from mislab.graphs.writers import to_dimacs
from mislab.study.sources import Collection


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", page.read_text(encoding="utf-8"), re.DOTALL)


def test_the_custom_strategy_example(repository, tmp_path, monkeypatch, capsys):
    page = repository / "docs" / "custom-strategies.md"
    plugin, usage, explaining = blocks(page, "python")
    (tmp_path / "mine.py").write_text(plugin)
    monkeypatch.chdir(tmp_path)
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setattr("mislab.solving.plugins._loaded", {})
    names = {}
    exec(usage, names)
    del sys.modules["mine"]
    result, runs = names["result"], names["runs"]
    assert result.targeted_branches == result.branches > 0
    assert set(runs["size"]) == {result.size}
    assert set(runs["strategy"]) == {"max-degree", "busiest_neighbours"}

    exec(explaining, names)
    trace = mislab.solve(nx.petersen_graph(), names["busy_neighbours"], record=True).trace
    assert trace.steps[next(trace.choices()).step]["explanation"]["reason"][-1] == " add up to 9."

    (tmp_path / "graph.gr").write_text(to_dimacs(nx.random_regular_graph(6, 30, seed=1)))
    serve, *commands = (shlex.split(line)[1:] for line in blocks(page, "sh")[0].splitlines())
    assert build_parser().parse_args(serve).plugin == ["mine.py"]
    assert [main(command) for command in commands] == [0, 0]
    assert "[20/20] graph.gr, busiest_neighbours" in capsys.readouterr().err


def test_the_study_example(repository, capsys):
    (example,) = blocks(repository / "docs" / "studies.md", "python")
    names = {}
    exec(example, names)
    assert len(names["runs"]) == 2 * 2 * 2 * 3
    assert "All instances" in capsys.readouterr().out


def test_the_experiments_command_solves_the_papers_graphs(repository, shared):
    line = blocks(repository / "docs" / "experiment.md", "sh")[0]
    args = build_parser().parse_args(shlex.split(line)[1:])
    collection = Collection(args.complement_matching)
    assert list(map(str, args.paths)) == ["instances"]
    collection.add([shared / "graphs" / "benchmark"])
    reference = pd.read_csv(shared / "graphs" / "benchmark" / "reference.csv")
    assert {each.name: (len(each.labels), len(each.edges)) for each in collection.instances} == {
        row.file: (row.vertices, row.edges) for row in reference.itertuples()
    }
    assert {each.group for each in collection.instances} == {"PACE", "DIMACS"}


@pytest.mark.parametrize("name", ["../README.md", "command-line.md", "verify.md", "studies.md"])
def test_the_commands_need_only_shipped_files(repository, tmp_path, monkeypatch, name):
    shutil.copytree(repository / "sample_graphs", tmp_path / "sample_graphs")
    monkeypatch.chdir(tmp_path)
    text = "".join(blocks(repository / "docs" / name, "(?:sh|console)"))
    lines = re.findall(r"^(?:\$ )?mislab (.*)", text, re.M)
    commands = [shlex.split(line, comments=True) for line in lines]
    assert commands
    for command in commands:
        if command[0] == "compare":  # Whole studies take long.
            assert all(map(os.path.exists, build_parser().parse_args(command).paths))
        elif command[0] == "export":  # So does this, which has its own tests.
            build_parser().parse_args(command)
        else:
            assert main(command) == 0


def test_the_readmes_example(repository, monkeypatch):
    monkeypatch.chdir(repository)
    (example,) = blocks(repository / "README.md", "python")
    names = {}
    exec(example, names)
    assert names["result"].optimal
