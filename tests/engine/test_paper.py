"""The paper's instances: their known sizes, and the paper's effects on branch counts."""

import csv
from functools import cache

import pytest

import mislab

pytestmark = [pytest.mark.slow, pytest.mark.filterwarnings("ignore::UserWarning")]


@pytest.fixture(scope="module")
def reference(shared):
    with (shared / "graphs/benchmark/reference.csv").open(newline="") as file:
        return {row["file"]: row for row in csv.DictReader(file)}


@pytest.fixture(scope="module")
def branches(shared, reference):
    @cache
    def solve(file, strategy):
        row = reference[file]
        path = shared / "graphs/benchmark" / file
        graph = mislab.read_graph(path, complement=row["complement"] == "yes")
        result = mislab.solve(graph, strategy)
        assert (result.size, result.optimal) == (int(row["size"]), True)
        return result.branches

    return solve


def test_every_instance_has_its_known_size(reference, branches):
    assert all(branches(file, "max-degree") > 0 for file in reference)


def test_packing_and_funnel_save_branches_on_pace(reference, branches):
    files = [f for f, row in reference.items() if f.endswith(".gr") and int(row["vertices"]) <= 200]
    assert len(files) == 5

    def total(strategy):
        return sum(branches(file, strategy) for file in files)

    assert total("max-degree") <= 1.2 * sum(int(reference[file]["max-degree"]) for file in files)
    assert total("packing") <= 0.85 * total("max-degree")
    assert total("funnel") <= 0.98 * total("max-degree")


def test_edge_cuts_halve_the_branches_where_there_are_cuts(branches):
    file = "vc-exact_038.gr"
    assert branches(file, "edge-cut") <= branches(file, "max-degree") / 2
