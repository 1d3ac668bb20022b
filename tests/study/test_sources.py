import networkx as nx
import pytest

import mislab
from mislab.cli.main import main
from mislab.graphs.samples import samples
from mislab.study.api import read_runs
from mislab.study.design import Design
from mislab.study.families import family
from mislab.study.instances import Instance
from mislab.study.sources import Collection
from mislab.study.table import HEADER

PATH = "p edge 4 3\ne 1 2\ne 2 3\ne 3 4\n"
STAR = "p td 5 4\n1 2\n1 3\n1 4\n1 5\n"


def collect(graphs, complement=False):
    collection = Collection(complement)
    collection.add(graphs)
    return collection


def described(collection):
    return [(each.name, each.group, len(each.edges)) for each in collection.instances]


def test_a_folder_with_other_files_and_a_complement_for_some(tmp_path):
    files = {
        "a.gr": STAR,
        "b.CLQ": "p edge 4 1\ne 1 2\n",
        "broken.gr": "p td 2 1\n1 x y z\n",
        "README.md": "two words\n",
        "index.csv": "file,size\na.gr,4\nb.CLQ,2\n",
        "runs.csv": HEADER,
        ".hidden": PATH,
        "desktop.ini": "[.ShellClassInfo]\nIconResource=a.dll,4\n",
        "~$edges.xlsx": "Ann Lee\n",
    }
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    collection = collect(tmp_path, ["*.clq"])
    assert described(collection) == [("a.gr", "PACE", 4), ("b.CLQ", "DIMACS", 5)]
    assert [warning.split()[0] for warning in collection.warnings] == ["broken.gr"]
    assert sum("skipped" in note for note in collection.notes) == 5


def test_folders_are_classes_and_tell_equal_names_apart(tmp_path):
    for name in ("roads/g.col", "social/g.col", "social/h.col"):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(PATH)
    assert described(collect([tmp_path, tmp_path / "social/h.col"])) == [
        ("roads/g.col", "roads", 3),
        ("social/g.col", "social", 3),
        ("h.col", "social", 3),
    ]


def test_graphs_samples_and_families():
    unnamed, petersen = nx.MultiDiGraph([(1, 2), (2, 1), (2, 2)]), nx.petersen_graph()
    assert described(collect([unnamed, petersen, petersen])) == [
        ("graph 1", "graphs", 1),
        ("Petersen Graph", "graphs", 15),
        ("Petersen Graph 3", "graphs", 15),
    ]
    assert [each.name for each in collect(samples()).instances] == list(samples())
    regular = collect(family("regular", [10, 20], count=2, degree=3))
    assert [row[1:] for row in described(regular)] == [("regular", m) for m in (15, 15, 30, 30)]
    assert len({each.digest for each in regular.instances}) == 4


def test_an_instance_keeps_the_order_and_its_digest_follows_it():
    graph = nx.Graph([("b", (1, 2)), ("a", "b")])
    graph.add_node("alone")
    instance = Instance.of(graph, "two\nlines")
    assert list(instance.labels) == list(graph)
    named = [(instance.labels[u], instance.labels[v]) for u, v in instance.edges]
    assert nx.utils.edges_equal(named, graph.edges)
    assert instance.name == "two\\nlines"
    reordered = nx.empty_graph(reversed(list(graph)))
    reordered.add_edges_from(graph.edges)
    assert Instance.of(reordered, "g").digest != instance.digest
    assert Instance.of(graph.copy(), "g").digest == instance.digest


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ({"strategies": ["twins"]}, "Unknown strategy 'twins'"),
        ({"strategies": []}, "no strategy"),
        ({"strategies": [lambda view: 1, lambda view: 2]}, "same name"),
        ({"seeds": 0}, "at least 1"),
        ({"seeds": [1.5]}, "whole number"),
        ({"time_limit": float("nan")}, "more than 0"),
        ({"parameters": {"k": 3}}, "given by strategy"),
        ({"strategies": "packing", "rules": ["fold"]}, "packing rule is off"),
    ],
)
def test_a_bad_design_is_named(arguments, words):
    with pytest.raises(ValueError, match=words):
        Design.of(**arguments)


def test_each_graph_of_a_list_is_an_instance_and_choices_reach_the_reader(tmp_path):
    graphs = [nx.petersen_graph(), nx.cycle_graph(7), nx.star_graph(4)]
    listed, out = tmp_path / "list.g6", tmp_path / "runs.csv"
    listed.write_bytes(b"".join(nx.to_graph6_bytes(graph, header=False) for graph in graphs))
    flags = ["--strategies=twin", "--jobs=1", f"--out={out}", "--complement-matching=*.g6"]
    assert main(["compare", str(listed), *flags]) == 0
    runs = read_runs(out)
    assert list(runs["graph"]) == ["list.g6[0]", "list.g6[1]", "list.g6[2]"]
    assert (list(runs["size"]), runs["complement"].all()) == ([2, 2, 2], True)
    assert main(["compare", str(listed), "--index=1", "--strategies=funnel", *flags[1:]]) == 0
    assert list(read_runs(out)["graph"][3:]) == ["list.g6[1]"]
    assert list(mislab.compare(listed, "twin", jobs=1, reading={"index": 2})["size"]) == [4]


@pytest.mark.parametrize("text", [STAR, "7 3\n3 12\n12 5\n5 7\n3 7\n", "b,a\nc,b\n1,a\n"])
def test_a_files_arrays_have_the_digest_of_its_graph(tmp_path, text):
    """Stored studies were made from the networkx graph, and must still fit."""
    (tmp_path / "g.txt").write_text(text)
    (instance,) = collect(tmp_path).instances
    assert instance.digest == Instance.of(mislab.read_graph(tmp_path / "g.txt"), "g").digest
