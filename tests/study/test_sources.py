import networkx as nx
import pytest

from mislab.graphs.samples import samples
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
    assert list(instance.graph()) == list(graph)
    assert nx.utils.graphs_equal(instance.graph(), graph)
    assert instance.name == "two\\nlines"
    reordered = nx.empty_graph(reversed(list(graph)))
    reordered.add_edges_from(graph.edges)
    assert Instance.of(reordered, "g").digest != instance.digest
    assert Instance.of(instance.graph(), "g").digest == instance.digest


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
