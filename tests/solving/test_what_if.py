"""What if, held against whole searches that are forced to choose each vertex."""

import random
from collections import Counter
from itertools import count

import networkx as nx
import pytest

import mislab
from mislab.catalog.settings import Settings
from mislab.graphs.indexed import IndexedGraph
from mislab.solver import run
from mislab.solving import what_if
from mislab.solving.control import Control
from mislab.solving.costly import costly_choices
from mislab.solving.what_if import try_every_vertex

#: These choose by the current graph alone, so a search with given moves goes on as theirs does.
WITHOUT_MEMORY = ("max-degree", "articulation", "twin", "funnel", "unconfined", "packing", "scored")


def blocks(seed):
    """Three knots that hang on one another, so that the search splits."""
    generator = random.Random(seed)
    knots = [
        nx.random_regular_graph(5, generator.choice([14, 16]), seed=seed + i) for i in range(3)
    ]
    graph = nx.disjoint_union_all(knots)
    graph.add_edges_from([(0, 17), (18, 35)])
    return graph


def case(seed, strategy):
    generator = random.Random(seed)
    graph = blocks(seed) if seed % 2 else nx.random_regular_graph(5, 34, seed=seed)
    kept = ("packing", "components")
    rules = [rule for rule in mislab.RULES if rule in kept or generator.random() < 0.6]
    bounds = [bound for bound in mislab.BOUNDS if generator.random() < 0.8]
    return graph, Settings.of(strategy, rules, bounds, generator.choice([None, seed]))


def arguments(settings):
    return settings.strategy, settings.rules, settings.bounds, settings.seed


def branchings(graph, settings, **options):
    trace = run(graph, settings, record=True, engine="compiled", **options).trace
    return trace, [i for i, step in enumerate(trace.steps) if step["kind"] == "branch"]


def forced(graph, settings, before, vertex):
    moves = [*before, vertex]
    return run(
        graph, settings, moves=moves, watch=len(before), engine="compiled"
    ).statistics.watched


def test_every_value_is_that_of_a_search_forced_to_choose_the_vertex():
    seen = Counter()
    for seed in range(14):
        graph, settings = case(seed, WITHOUT_MEMORY[seed % len(WITHOUT_MEMORY)])
        trace, steps = branchings(graph, settings)
        moves = [trace.steps[i]["vertex"] for i in steps]
        for number in {0, len(steps) // 2, len(steps) - 1}:
            left = trace.position_before(steps[number]).graph
            expected = {list(graph)[v]: forced(graph, settings, moves[:number], v) for v in left}
            assert mislab.what_if(graph, *arguments(settings), branching=number) == expected

            path, index = [], steps[number]
            while index := trace.steps[index]["after"]:
                path.append(trace.steps[index])
            seen["deep"] += sum(step["kind"] == "child" for step in path) >= 3
            seen["in a component"] += any(step["kind"] == "component" for step in path)
            seen["with constraints"] += any("constraints" in step for step in path)
            seen["of different sizes"] += len(set(expected.values())) > 1
    assert min(seen.values()) >= 5, seen


def test_a_graph_that_is_renumbered_and_whose_lists_grow_during_the_trials():
    graph, settings = nx.random_regular_graph(3, 170, seed=2), Settings.of("scored")
    trace, steps = branchings(graph, settings)
    moves = [trace.steps[i]["vertex"] for i in steps]
    for number in (1, len(steps) // 2):
        sizes = mislab.what_if(graph, "scored", branching=number)
        for label in list(sizes)[::25]:
            vertex = list(graph).index(label)
            assert sizes[label] == forced(graph, settings, moves[:number], vertex)


@pytest.mark.parametrize("strategy", mislab.STRATEGIES)
def test_the_strategys_own_vertex_has_the_subtree_that_the_search_shows(strategy):
    """Some strategies remember a separator, or draw numbers. A trial must carry that on."""
    graph, settings = nx.random_regular_graph(5, 34, seed=1), Settings.of(strategy)
    trace, steps = branchings(graph, settings)
    for number in (0, 1, len(steps) // 2):
        found = try_every_vertex(IndexedGraph.of(graph), settings, number)
        step = trace.steps[steps[number]]
        watched = run(graph, settings, watch=number).statistics.watched
        assert (found.step, found.chosen) == (steps[number], step["vertex"])
        assert (found.default, found.finished[found.chosen]) == (step["default"], watched)


@pytest.mark.parametrize("strategy", ["edge-cut", "random", "packing"])
def test_both_forms_of_the_engine_give_the_same_trials(strategy):
    graph, settings = (
        nx.random_regular_graph(5, 20, seed=1),
        Settings.of(strategy, ["packing", "fold"]),
    )
    compiled, checked = (
        try_every_vertex(IndexedGraph.of(graph), settings, 1, control=Control(engine=engine))
        for engine in ("compiled", "python")
    )
    assert compiled.is_complete
    assert compiled == checked


def test_each_child_is_the_graph_that_the_forced_search_has_after_its_reductions():
    seen = Counter()
    for seed in range(4):
        graph, settings = case(seed, "max-degree")
        trace, steps = branchings(graph, settings)
        number = len(steps) // 3
        before = [trace.steps[i]["vertex"] for i in steps[:number]]
        found = try_every_vertex(IndexedGraph.of(graph), settings, number, before)
        node = trace.position_before(steps[number]).graph
        for v, trial in found.trials.items():
            steered, _ = branchings(graph, settings, moves=[*before, v])
            entries = [
                i
                for i, step in enumerate(steered.steps)
                if step["kind"] == "child" and step["after"] == steps[number]
            ]
            assert len(entries) == 1 + trial.has_taken
            assert trial.drop.mirrors == len(steered.steps[steps[number]]["mirrors"])
            for entry, child in zip(entries, (trial.drop, trial.take), strict=False):
                end = next(i for i in count(entry + 1) if steered.steps[i]["kind"] != "reduce")
                left = steered.position_before(end).graph
                rules = {step["rule"] for step in steered.steps[entry + 1 : end]}
                new = {frozenset((a, b)) for a in left for b in left[a] - node[a]}
                assert set(child.left) == left.keys()
                assert set(map(frozenset, child.added_edges)) == new
                assert child.removed_by.keys() <= rules
                assert child.is_broken == (steered.steps[end].get("cause") == "constraint")
                assert child.after == steered.steps[entry]["branches"] - number
                seen.update(added=bool(new), reduced=bool(child.removed_by))
    assert min(seen.values()) > 10


def test_a_custom_strategy_makes_the_later_choices_and_labels_are_kept():
    def last(view):
        return view.vertices[-1]

    graph = nx.relabel_nodes(nx.random_regular_graph(4, 14, seed=1), lambda v: ("v", v))
    settings = Settings.of(last, ["degree-one"], ["clique-cover"])
    expected = {label: forced(graph, settings, [], v) for v, label in enumerate(graph)}
    assert mislab.what_if(graph, *arguments(settings)) == expected


def test_long_trials_are_lower_bounds_until_they_finish(monkeypatch):
    monkeypatch.setattr(what_if, "_FIRST_LIMIT", 4)
    graph, settings = nx.random_regular_graph(5, 40, seed=1), Settings.of()
    sizes = {list(graph).index(v): size for v, size in mislab.what_if(graph).items()}
    indexed, reports = IndexedGraph.of(graph), []
    assert try_every_vertex(indexed, settings, 0, report=reports.append).finished == sizes

    stopping = Control(cancel=lambda: bool(reports and len(reports[-1].finished) == 3))
    stopped = try_every_vertex(indexed, settings, 0, control=stopping, report=reports.append)
    assert 0 < len(stopped.finished) < len(sizes)
    for found in (*reports, stopped):
        assert found.finished.items() <= sizes.items()
        assert all(trial.branches <= sizes[v] for v, trial in found.trials.items())


@pytest.mark.parametrize(
    ("graph", "branching", "words"),
    [
        (nx.petersen_graph(), 1, "Its branchings are 0 to 0"),
        (nx.petersen_graph(), 10**30, "Its branchings are 0 to 0"),
        (nx.path_graph(5), 0, "needs no branching"),
        (nx.Graph(), 0, "needs no branching"),
        (nx.petersen_graph(), -1, "whole number from 0"),
        (nx.petersen_graph(), 0.5, "whole number from 0"),
    ],
)
def test_a_branching_that_the_search_lacks_is_refused(graph, branching, words):
    with pytest.raises(ValueError, match=words):
        mislab.what_if(graph, branching=branching)


@pytest.mark.parametrize(("seed", "strategy"), [(1, "max-degree"), (2, "random"), (4, "edge-cut")])
def test_the_costly_choices_are_the_dearest_by_what_if(seed, strategy):
    graph, settings = case(seed, strategy)
    trace, steps = branchings(graph, settings)
    labels, costs, sizes = list(graph), [], []
    for number, index in enumerate(steps):
        sizes.append(mislab.what_if(graph, *arguments(settings), branching=number))
        costs.append(sizes[-1][labels[trace.steps[index]["vertex"]]] - min(sizes[-1].values()))
    found = costly_choices(graph, settings)
    assert found
    assert [choice.cost for choice in found] == [c for c in sorted(costs, reverse=True)[:3] if c]
    for choice in found:
        assert choice.step == steps[choice.branching]
        assert sizes[choice.branching][labels[choice.vertex]] == choice.branches
        assert sizes[choice.branching][labels[choice.best_vertex]] == choice.best_branches
