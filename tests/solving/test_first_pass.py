"""The first pass, against igraph's exact sizes and the checker."""

import random

import igraph
import networkx as nx
import numpy as np
import pytest

import mislab
from mislab.catalog.settings import RULES, STRATEGIES, Settings, SettingsError
from mislab.engine.first_pass import state
from mislab.engine.runtime.first_pass_machine import FirstPassMachine
from mislab.graphs.indexed import IndexedGraph
from mislab.solver import run
from mislab.solving import by_parts
from mislab.solving.direct import MAX_VERTICES
from mislab.trace import storage
from mislab.trace.verify import verify

pytestmark = pytest.mark.slow


def optimum(graph):
    indexed = IndexedGraph.of(graph)
    return igraph.Graph(len(indexed), indexed.edges.tolist()).independence_number()


def small_graph(seed):
    """Sparse, bipartite or geometric, often with twins, and with text for labels."""
    rng = random.Random(seed)
    n = rng.randint(0, 26)
    graph = rng.choice(
        [
            lambda: nx.gnm_random_graph(n, rng.randint(n, 3 * n), seed),
            lambda: nx.bipartite.random_graph(n // 2, n - n // 2, 0.3, seed),
            lambda: nx.random_geometric_graph(n, 0.35, seed=seed),
            lambda: nx.disjoint_union(*(nx.random_regular_graph(3, 12, seed + i) for i in (0, 1))),
        ]
    )()
    for i in range(rng.randint(0, 2) if n > 3 else 0):
        shared = rng.sample(range(n - 1), 3)
        graph.add_edges_from((100 + 2 * i + j, v) for j in (0, 1) for v in shared)
    return nx.relabel_nodes(graph, "v{}".format)


def some_rules(seed):
    rng = random.Random(seed)
    return [rule for rule in RULES if rng.random() < 0.6]


def is_independent(graph, vertices):
    return vertices <= set(graph) and not graph.subgraph(vertices).number_of_edges()


def greedy_size(graph):
    """The least that the min-degree greedy set has, under a few orders of the ties."""
    sizes = []
    for seed in range(3):
        rows = {v: set(graph[v]) for v in random.Random(seed).sample(list(graph), len(graph))}
        sizes.append(0)
        while rows:
            v = min(rows, key=lambda v: len(rows[v]))
            for u in [v, *rows[v]]:
                for w in rows.pop(u):
                    rows[w].remove(u)
            sizes[-1] += 1
    return min(sizes)


def test_any_rules_give_the_optimum_and_a_true_trace(monkeypatch):
    monkeypatch.setattr(by_parts, "SMALL", 6)
    used = set()
    strategies = [name for name in STRATEGIES if name not in ("packing", "nested-dissection")]
    for seed in range(200):
        graph, rules = small_graph(seed), some_rules(seed)
        settings = Settings.of(strategies[seed % len(strategies)], rules, seed=seed % 3 or None)
        result = run(graph, settings, first_pass=True, record=True, engine="compiled")
        assert (result.optimal, result.size) == (True, optimum(graph)), seed
        assert is_independent(graph, result.independent_set)
        verdict = verify(storage.loads(storage.dumps(result.trace)))
        assert verdict.complete, (seed, verdict.message)
        applied = {reduction[0] for reduction in result.trace.steps[1]["reductions"]}
        assert applied <= set(result.statistics.removed) <= set(rules)
        unrecorded = run(graph, settings, first_pass=True, engine="compiled")
        assert unrecorded.independent_set == result.independent_set
        assert unrecorded.statistics == result.statistics
        used |= applied
    assert used == set(state.RULES)


def test_both_forms_make_the_same_steps():
    for seed in range(40):
        graph, settings = small_graph(seed), Settings.of(rules=some_rules(seed))
        plain, compiled = (
            run(graph, settings, first_pass=True, record=True, engine=engine).trace.steps
            for engine in ("python", "compiled")
        )
        assert plain == compiled


def test_fast_gives_the_optimum():
    for seed in range(60):
        graph = small_graph(seed)
        result = mislab.solve(graph, fast=True)
        assert result.optimal
        assert result.size == optimum(graph)
        assert is_independent(graph, result.independent_set)


@pytest.mark.parametrize(
    "choice", [{"strategy": "twin"}, {"rules": ["fold"]}, {"bounds": []}, {"record": True}]
)
def test_fast_refuses_what_it_would_ignore(choice):
    with pytest.raises(SettingsError, match="fast search"):
        mislab.solve(nx.petersen_graph(), fast=True, **choice)


def test_the_lp_rule_solves_any_bipartite_graph():
    for seed in range(30):
        graph = nx.bipartite.gnmk_random_graph(60, 60 - seed % 3, 100 + 10 * seed, seed)
        matching = nx.bipartite.maximum_matching(graph, top_nodes=range(60))
        machine = FirstPassMachine(len(graph), IndexedGraph.of(graph).edges, "compiled")
        machine.reduce(["lp"])
        assert (machine.alive, machine.taken) == (0, len(graph) - len(matching) // 2)


def test_the_pool_and_the_hash_table_grow():
    """Each fold hands a hub's whole row on to a hub that is as large."""
    hubs, leaves = 128, 12
    graph = nx.Graph((("hub", i), ("leaf", i, j)) for i in range(hubs) for j in range(leaves))
    for level in range(7):
        for i in range(0, hubs, 2 ** (level + 1)):
            nx.add_path(graph, [("hub", i), ("link", level, i), ("hub", i + 2**level)])
    for engine in ("python", "compiled"):
        result = run(
            graph, Settings.of(rules=["fold", "lp"]), first_pass=True, record=True, engine=engine
        )
        assert result.size == hubs * leaves + hubs - 1
        assert verify(result.trace).complete


def pauses(graph):
    """A measure of the pass's work that no other process disturbs."""
    indexed, count = IndexedGraph.of(graph), []
    machine = FirstPassMachine(len(indexed), indexed.edges, "plain")
    with machine.pausing(lambda: count.append(1)):
        machine.reduce(RULES)
    return len(count)


@pytest.mark.parametrize(
    "family",
    [
        nx.wheel_graph,
        lambda n: nx.complete_bipartite_graph(3, n),
        lambda n: nx.complete_multipartite_graph(2, 2, n),
        lambda n: nx.full_join(nx.circular_ladder_graph(n // 2 + 1), nx.empty_graph(["a", "b"])),
    ],
)
def test_hubs_do_not_cost_their_square(family):
    assert pauses(family(2_000)) <= 6 * (pauses(family(500)) + 1)


@pytest.fixture(scope="module")
def towns():
    """Over 10,000 vertices: 16 small hard graphs, hidden behind paths of even length."""
    parts = [nx.random_regular_graph(5, 40, seed) for seed in range(16)]
    graph = nx.disjoint_union_all(parts)
    for u, v in list(graph.edges):
        graph.remove_edge(u, v)
        nx.add_path(graph, [u, *((u, v, i) for i in range(6)), v])
    sizes = [mislab.solve(part).size for part in parts]
    return nx.relabel_nodes(graph, str), sum(sizes) + 3 * 16 * 100


def test_a_large_graph_keeps_its_trace_and_labels(towns):
    graph, size = towns
    result = mislab.solve(graph, "edge-cut", record=True, seed=1)
    trace = result.trace
    assert result.size == size
    assert trace.complete
    assert '"version":2' in storage.dumps(trace)[:50]
    assert "first pass" in verify(trace).message
    assert verify(trace).complete
    assert nx.utils.graphs_equal(trace.graph_at(0), graph)
    choices = list(trace.choices())
    assert len(choices) == result.branches == sum(result.statistics.depths) > 0
    assert all(choice.vertex in choice.graph for choice in choices)
    assert nx.utils.graphs_equal(trace.graph_at(choices[-1].step), choices[-1].graph)
    kernel = trace.graph_at(2)
    assert (len(kernel), kernel.number_of_edges()) == (16 * 40, 16 * 100)
    for v, parts in kernel.nodes(data="stands_for", default=()):
        assert is_independent(graph, {v, *parts})


def test_a_custom_strategy_sees_the_graph_s_own_labels(towns):
    graph, size = towns
    seen = set()

    def first(view):
        seen.update(view.vertices)
        return view.default

    assert mislab.solve(graph, first).size == size
    assert seen
    assert seen <= set(graph)


def test_a_short_recording_has_a_gap(towns):
    result = run(towns[0], Settings.of(), record=True, max_steps=50)
    verdict = verify(result.trace)
    assert result.size == towns[1]
    assert len(result.trace) <= 53
    assert verdict.ok
    assert not verdict.complete
    assert "neither was the upper bound" in verdict.message


def test_a_stop_at_any_time_gives_a_true_answer(monkeypatch):
    monkeypatch.setattr("mislab.engine.runtime.first_pass_machine.PLAIN_BUDGET", 40)
    monkeypatch.setattr(by_parts, "LARGE", 10)
    for seed in range(12):
        monkeypatch.setattr(by_parts, "GREEDY_EDGES", 1_000 * (seed % 3))
        graph = small_graph(seed)
        size, settings = optimum(graph), Settings.of(rules=some_rules(seed))
        for asked in range(0, 40, 3):
            answers, reports = iter([False] * asked), []
            result = run(
                graph,
                settings,
                first_pass=True,
                engine="python",
                record=seed % 2 == 0,
                cancel=lambda answers=answers: next(answers, True),
                progress=reports.append,
            )
            assert is_independent(graph, result.independent_set)
            assert nx.is_dominating_set(graph, result.independent_set)
            assert result.size <= size <= result.upper_bound
            assert all(report.size <= size <= report.upper_bound for report in reports)
            assert result.optimal == (result.size == result.upper_bound)
            assert result.trace is None or verify(result.trace).ok


@pytest.mark.parametrize("first_pass", [False, True])
def test_a_stopped_search_is_as_good_as_greedy(first_pass):
    graph = nx.random_geometric_graph(600, 0.07, seed=1)
    size = mislab.solve(graph).size
    result = run(graph, Settings.of(), time_limit=0, first_pass=first_pass, engine="compiled")
    assert greedy_size(graph) <= result.size <= size <= result.upper_bound <= 1.2 * size


def test_a_component_that_is_too_large_gets_a_set_and_a_bound(monkeypatch):
    monkeypatch.setattr(by_parts, "MAX_VERTICES", 100)
    monkeypatch.setattr(by_parts, "LARGE", 100)
    hard = nx.random_regular_graph(4, 120, 1)
    graph = nx.disjoint_union(hard, nx.petersen_graph())
    size = mislab.solve(graph).size
    monkeypatch.setattr(by_parts, "SMALL", 10)
    result = run(graph, Settings.of(), first_pass=True, record=True, engine="compiled")
    assert greedy_size(graph) <= result.size <= size < result.upper_bound <= 60 + 4
    assert not result.optimal
    assert verify(result.trace).ok


def test_a_set_that_meets_its_bound_is_optimal():
    n = MAX_VERTICES + 4
    edges = [(v, u) for v in range(0, n, 3) for u in (v + 1, v + 2)]
    edges += [(v + 1, v + 2) for v in range(0, n, 3)]
    triangles = IndexedGraph(range(n), np.array(sorted(edges), np.int32))
    result = run(triangles, Settings.of(rules=[]))
    assert (result.size, result.optimal, result.branches) == (n // 3, True, 0)
    with pytest.raises(ValueError, match="step by step"):
        run(triangles, Settings.of(), first_pass=False)
