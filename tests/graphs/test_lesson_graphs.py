"""The `why-*` samples are fair: the idea beats both controls, and for the reason that is given."""

from functools import cache
from itertools import combinations, takewhile
from statistics import median

import networkx as nx
import pytest

import mislab
from mislab.catalog.settings import AIMING, TARGETED
from mislab.solver import run

SAMPLES = {s.strategy: s for name, s in mislab.samples().items() if name.startswith("why-")}
STRATEGIES = [*TARGETED, "scored"]
#: How many vertices are as good as the target, itself included.
AS_GOOD = dict.fromkeys(STRATEGIES, 3) | {"combined": 4, "scored": 5, "nested-dissection": 10}


def solve(name, strategy=None, seed=None, **options):
    sample = SAMPLES[name]
    strategy = strategy or sample.strategy
    return mislab.solve(sample.graph, strategy, sample.rules, sample.bounds, seed, **options)


@cache
def first_choice(name):
    """The first choice, and the steps from its branching on."""
    trace = solve(name, record=True).trace
    choice = next(trace.choices())
    return choice, trace.steps[choice.step :]


def named(name, vertices):
    labels = list(SAMPLES[name].graph)
    return [labels[v] for v in vertices]


def after_the_drop(name):
    choice, _ = first_choice(name)
    return nx.restricted_view(choice.graph, [choice.vertex], [])


def test_each_aiming_strategy_has_one_and_they_come_first():
    assert SAMPLES.keys() == {*STRATEGIES, *AIMING}
    assert list(mislab.samples())[:9] == [f"why-{strategy}" for strategy in SAMPLES]
    assert solve(next(iter(SAMPLES))).branches >= 5


@pytest.mark.parametrize(
    "seeds",
    [
        range(11),
        pytest.param(range(100, 120), marks=pytest.mark.extended),
        pytest.param(range(5_000, 5_101), marks=pytest.mark.extended),
    ],
    ids=len,
)
@pytest.mark.parametrize("name", STRATEGIES)
def test_the_median_is_at_most_six_tenths_of_both_controls(name, seeds):
    """The search for the graphs used seeds from 1,000,000 up."""
    own, usual, at_random = (
        median(solve(name, strategy, seed).branches for seed in seeds)
        for strategy in (name, "max-degree", "random")
    )
    assert 0 < own <= 0.6 * min(usual, at_random)


@pytest.mark.parametrize("name", STRATEGIES)
def test_the_first_target_is_a_best_vertex_and_max_degrees_is_not(name):
    sample, (choice, (branch, *_)) = SAMPLES[name], first_choice(name)
    usual = next(solve(name, "max-degree", record=True).trace.choices()).vertex
    assert branch["targeted"]
    assert choice.graph.degree[choice.vertex] < choice.graph.degree[usual]
    sizes = mislab.what_if(sample.graph, name, sample.rules, sample.bounds)
    assert sizes[choice.vertex] == min(sizes.values()) < sizes[usual]
    assert list(sizes.values()).count(sizes[choice.vertex]) <= AS_GOOD[name]
    for v in (choice.vertex, usual):
        forced = run(sample.graph, sample.settings, moves=[list(sample.graph).index(v)])
        assert forced.branches == sizes[v]


def are_twins(graph, u, v):
    return graph.degree[v] == 3 and set(graph[u]) == set(graph[v])


def is_funnel(graph, u, v):
    others = set(graph[v]) - {u}
    return u in graph[v] and all(graph.has_edge(*pair) for pair in combinations(others, 2))


def is_dominated(graph, v, child):
    """The simplest way to be unconfined: S is v alone, and a child has no outside neighbour."""
    return child in graph[v] and set(graph[child]) <= {v, *graph[v]}


@pytest.mark.parametrize(
    ("name", "rule", "keys", "applies"),
    [
        ("twin", "twin", ("u", "v"), are_twins),
        ("funnel", "funnel", ("u", "v"), is_funnel),
        ("combined", "funnel", ("u", "v"), is_funnel),
        ("unconfined", "unconfined", ("v", "child"), is_dominated),
    ],
)
def test_the_drop_makes_the_rule_apply_and_it_fires(name, rule, keys, applies):
    choice, (branch, child, fired, *_) = first_choice(name)
    assert (choice.reason, child["side"], fired["rule"]) == (f"almost-{rule}", "drop", rule)
    pair = [branch["witness"][key] for key in keys]
    assert {fired["witness"][key] for key in keys} == set(pair)
    assert not applies(choice.graph, *named(name, pair))
    assert applies(after_the_drop(name), *named(name, pair))


@pytest.mark.parametrize("name", ["funnel", "unconfined", "combined"])
def test_the_rules_solve_all_the_rest(name):
    assert solve(name).branches == 1


def test_the_drop_leaves_a_vertex_that_is_adjacent_to_all_members():
    choice, (branch, _, fired, *_) = first_choice("packing")
    witness = branch["witness"]
    *members, u = named("packing", [*witness["members"], witness["u"]])
    assert (len(members), witness["at_least"]) == (3, 1)
    assert set(members) - set(choice.graph[u]) == {choice.vertex}
    assert (fired["rule"], fired["drop"]) == ("packing", [witness["u"]])
    assert fired["witness"]["constraint"] == witness["constraint"]


def test_the_best_score_has_neighbours_of_lower_degree_and_a_rule_follows():
    choice, (branch, _, fired, *_) = first_choice("scored")
    (usual,) = named("scored", [branch["default"]])
    degrees = nx.average_neighbor_degree(choice.graph)
    assert degrees[choice.vertex] < degrees[usual]
    assert (choice.reason, fired["kind"]) == ("scored", "reduce")


@pytest.mark.parametrize(
    ("name", "size"), [("articulation", 1), ("edge-cut", 2), ("nested-dissection", 2)]
)
def test_the_graph_splits_as_soon_as_a_smallest_separator_is_dropped(name, size):
    graph, (_, steps) = SAMPLES[name].graph, first_choice(name)
    before = list(takewhile(lambda step: step["kind"] != "split", steps))
    dropped = named(name, [step["vertex"] for step in before if step["kind"] == "child"])
    assert [step["side"] for step in before if step["kind"] == "child"] == ["drop"] * size
    assert nx.node_connectivity(graph) == size
    one, other = map(len, nx.connected_components(nx.restricted_view(graph, dropped, [])))
    assert min(one, other) >= 9


def distance(point, a, b):
    along = min(max(((point - a) / (b - a)).real, 0), 1)
    return abs(point - a - along * (b - a))


def lies_between(a, b, c, d):
    """Whether the line through a and b has c on one side and d on the other."""
    return ((c - a) / (b - a)).imag * ((d - a) / (b - a)).imag < -1e-9


@pytest.mark.parametrize("name", STRATEGIES)
def test_the_drawing_is_small_and_clear(name):
    graph = SAMPLES[name].graph
    at = {v: complex(*point) for v, point in SAMPLES[name].positions.items()}
    lines = [(at[u], at[v]) for u, v in graph.edges]
    crossings = [
        (one, other)
        for one, other in combinations(lines, 2)
        if lies_between(*one, *other) and lies_between(*other, *one)
    ]
    assert len(graph) <= 26
    assert len(crossings) <= (3 if "funnel" in SAMPLES[name].rules else 0)
    assert min(abs(a - b) for a, b in combinations(at.values(), 2)) > 0.4
    assert min(distance(p, *line) for p in at.values() for line in lines if p not in line) > 0.15
