import random

import networkx as nx
import pytest

from mislab import solver
from mislab.catalog.settings import Settings
from mislab.trace.outline import KINDS, Outline
from mislab.trace.replay import path_to

FORKS = ("branch", "split", "solved")


def recorded(seed):
    """A seeded search of loosely joined blocks, with rules weak enough for nested splits."""
    rng = random.Random(seed)
    graph = nx.disjoint_union_all(
        nx.gnp_random_graph(rng.randint(5, 10), 0.5, seed=seed + i) for i in range(4)
    )
    graph.add_edges_from(rng.sample(list(graph), 2) for _ in range(rng.randint(0, 6)))
    rules = rng.choice([["components"], ["components", "degree-one", "mirrors"]])
    strategy = rng.choice(["max-degree", "articulation", "edge-cut"])
    settings = Settings.of(strategy, rules, ["clique-cover"], seed)
    return solver.run(graph, settings, record=True, skeleton=True)


@pytest.fixture(scope="module")
def results():
    return [recorded(seed) for seed in range(25)]


def entries(steps, index):
    """By the definition: the steps that enter the nodes from the root down to this step's."""
    path = path_to(steps, index)[1:]
    forks = [i for i in path if steps[steps[i]["after"]]["kind"] in FORKS]
    return [0, *(i for i in forks if steps[i]["kind"] != "solved")]


def test_the_nodes_are_those_of_the_search(results):
    seen = set()
    for result in results:
        steps, outline = result.trace.steps, Outline.of(result.skeleton)
        assert outline.data(range(40)) == Outline.of_steps(steps).data(range(40))
        nodes = {}
        for index, step in enumerate(steps):
            if step["kind"] not in ("solved", "end"):
                nodes[tuple(entries(steps, index))] = index
        assert list(outline.first) == [way[-1] for way in nodes]
        assert list(outline.step) == list(nodes.values())
        assert list(outline.first[outline.parent[1:]]) == [way[-2] for way in list(nodes)[1:]]
        assert outline.branches == result.branches
        assert outline.count("targeted") == result.targeted_branches
        for node, index in enumerate(nodes.values()):
            step, kind = steps[index], KINDS[outline.kind[node]]
            above = [steps[i]["kind"] for i in path_to(steps, index)[:-1]]
            if step["kind"] == "branch":
                assert (outline.vertex[node], kind == "targeted") == (
                    step["vertex"],
                    step["targeted"],
                )
            else:
                is_part = step["kind"] == "best" and "component" in above
                assert (outline.vertex[node], kind) == (-1, "part-" * is_part + step["kind"])
            after_branching = above[above.index("branch") :] if "branch" in above else []
            assert outline.depth[node] == above.count("branch")
            assert outline.is_in_piece[node] == ("split" in after_branching)
            assert outline.node_at(index) == node
            seen.add(kind)
    assert seen == set(KINDS) - {"open", "yours", "ask"}


def test_a_window_is_kept_with_all_that_it_starts_from(results):
    rng = random.Random(1)
    for result in results:
        steps, outline = result.trace.steps, Outline.of_steps(result.trace.steps)
        for start in range(len(steps)):
            window = range(start, min(start + rng.randint(1, 30), len(steps)))
            kept = [index for span in outline.keep(window) for index in span]
            assert kept == sorted({*kept, *window})
            assert kept[-1] == window[-1]
            assert {steps[index]["after"] for index in kept[1:]} <= set(kept)


def test_a_recording_that_stops_gives_the_start_of_the_tree(results):
    steps = max(results, key=lambda result: result.branches).trace.steps
    whole = Outline.of_steps(steps)
    for stop in range(1, 120):
        start = Outline.of_steps(steps[:stop])
        assert len(start) == whole.node_at(stop - 1) + 1
        assert list(start.parent) == list(whole.parent[: len(start)])
        assert start.parting_from(whole) is None
        assert (start.count("open") == 1) == (whole.step[len(start) - 1] >= stop)


def test_the_outline_goes_on_past_the_recording_and_ends_where_the_search_is_stopped():
    graph, settings = nx.random_regular_graph(6, 130, seed=1), Settings.of("funnel")
    result = solver.run(graph, settings, record=True, max_steps=50, skeleton=True)
    whole = Outline.of(result.skeleton)
    assert (whole.branches, whole.count("open")) == (result.branches, 0)
    reports = []
    stopped = solver.run(
        graph,
        settings,
        skeleton=True,
        progress=reports.append,
        cancel=lambda: bool(reports and reports[-1].branches),
    )
    start = Outline.of(stopped.skeleton)
    assert 0 < start.branches == stopped.branches < whole.branches
    assert start.parting_from(whole) is None
