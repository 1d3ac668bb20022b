"""Each choice against the paper's definitions, written out naively on the graph of that moment."""

from collections import Counter
from itertools import combinations, permutations

import networkx as nx
import pytest

import mislab
from benchmarks.soak import random_case
from mislab.catalog.settings import Settings
from mislab.solver import run

pytestmark = pytest.mark.slow

REASONS = {
    "max-degree": {"max-degree"},
    "min-degree": {"min-degree"},
    "random": {"random"},
    "articulation": {"articulation"},
    "edge-cut": {"separator"},
    "nested-dissection": {"separator"},
    "twin": {"almost-twin"},
    "funnel": {"almost-funnel"},
    "unconfined": {"almost-unconfined"},
    "packing": {"almost-packing"},
    "scored": {"scored", "separator"},
    "combined": {"almost-twin", "almost-funnel", "almost-unconfined", "almost-packing"},
}


def is_clique(graph, vertices):
    return all(graph.has_edge(u, v) for u, v in combinations(vertices, 2))


def without(graph, vertices):
    return nx.restricted_view(graph, vertices, [])


def is_unconfined(graph, v):
    inside = {v}
    while True:
        closed = inside.union(*(graph[u] for u in inside))
        children = [u for u in closed - inside if len(inside & set(graph[u])) == 1]
        outside = min((set(graph[u]) - closed for u in children), key=len, default={0, 1})
        if len(outside) != 1:
            return not outside
        inside |= outside


def is_max_degree(graph, w, _):
    def rank(v):
        return graph.degree(v), -nx.triangles(graph, v)

    return rank(w) == max(map(rank, graph))


def is_almost_twin(graph, w, _):
    return any(
        graph.degree(u) == 4 and graph.degree(v) == 3 and set(graph[u]) == {*graph[v], w}
        for u in graph[w]
        for v in graph
    )


def is_almost_funnel(graph, w, _):
    return any(
        is_clique(graph, set(graph[v]) - {u, w}) and not is_clique(graph, set(graph[v]) - {u})
        for v in graph[w]
        for u in graph[v]
    )


def is_almost_unconfined(graph, w, witness):
    v = witness["v"]
    return not is_unconfined(graph, v) and is_unconfined(without(graph, [w]), v)


def is_almost_packing(graph, w, witness):
    members = set(witness["members"])
    if "u" in witness:
        free = members - set(graph[witness["u"]])
        return w in free and len(free) == witness["at_least"]
    return w in members and len(members) == witness["at_least"] + 1


def is_in_separator(graph, w, witness):
    rest = without(graph, witness["separator"])
    first, second = witness["sides"]
    reached = set().union(*(nx.node_connected_component(rest, v) for v in first))
    return w in witness["separator"] and first and second and reached.isdisjoint(second)


DEFINITIONS = {
    "max-degree": is_max_degree,
    "min-degree": lambda graph, w, _: graph.degree(w) == min(d for _, d in graph.degree),
    "random": lambda graph, w, _: w in graph,
    "articulation": lambda graph, w, _: w in set(nx.articulation_points(graph)),
    "separator": is_in_separator,
    "scored": lambda graph, w, witness: witness["parts"][0][0] == 1000 * graph.degree(w),
    "almost-twin": is_almost_twin,
    "almost-funnel": is_almost_funnel,
    "almost-unconfined": is_almost_unconfined,
    "almost-packing": is_almost_packing,
}


def cases(strategy, count):
    """Random cases and the samples, numbered so that a label is also a position in the trace."""
    for seed in range(count):
        graph, settings = random_case(seed, strategy)
        yield nx.convert_node_labels_to_integers(graph), settings
    # An almost-twin is seldom the best of all kinds of candidates. Here it is: vertex 5.
    twins = nx.complete_bipartite_graph(2, 3)
    nx.add_star(twins, [5, 0, 6, 7, 8, 9])
    yield twins, Settings.of(strategy, rules=["packing"])
    for sample in mislab.samples().values():
        if len(sample.graph) <= 36:
            yield nx.convert_node_labels_to_integers(sample.graph), Settings.of(strategy)


@pytest.mark.parametrize("strategy", mislab.STRATEGIES)
def test_every_reason_is_true(strategy):
    seen = Counter()
    for graph, settings in cases(strategy, 15 if strategy == "nested-dissection" else 60):
        result = run(graph, settings, record=True)
        choices = list(result.trace.choices())
        assert len(choices) == result.branches
        for choice in choices[:25]:
            witness = result.trace.steps[choice.step]["witness"]
            assert DEFINITIONS[choice.reason](choice.graph, choice.vertex, witness)
            if choice.reason.startswith("almost"):
                highest = max(degree for _, degree in choice.graph.degree)
                assert choice.graph.degree(choice.vertex) >= highest - settings.parameters["k"]
            seen[choice.reason] += 1
        aimed = sum(c.reason not in ("max-degree", "min-degree", "random") for c in choices)
        assert result.targeted_branches == aimed
    assert set(seen) - {"max-degree"} == REASONS[strategy] - {"max-degree"}


def has_desk(graph):
    for a1, b1, a2, b2 in (
        order
        for cycle in nx.chordless_cycles(graph, 4)
        if len(cycle) == 4
        for order in (cycle, cycle[1:] + cycle[:1])
    ):
        off_a = {*graph[a1], *graph[a2]} - {b1, b2}
        off_b = {*graph[b1], *graph[b2]} - {a1, a2}
        low = all(graph.degree(v) in (3, 4) for v in (a1, b1, a2, b2))
        if low and len(off_a) <= 2 and len(off_b) <= 2 and not off_a & off_b:
            return True
    return False


def has_crown(graph):
    """Whether the LP has an optimum in which some vertex is 1."""

    def twice_lp(part):
        double = nx.Graph(((u, 0), (v, 1)) for edge in part.edges for u, v in permutations(edge))
        top = [v for v in double if v[1] == 0]
        return 2 * len(part) - len(nx.bipartite.maximum_matching(double, top)) // 2

    value = twice_lp(graph)
    return any(2 + twice_lp(without(graph, [v, *graph[v]])) == value for v in graph)


APPLIES = {
    "degree-one": lambda g: any(degree <= 1 for _, degree in g.degree),
    "domination": lambda g: any({*g[u]} <= {*g[v], v} for u in g for v in g[u]),
    "unconfined": lambda g: any(is_unconfined(g, v) for v in g),
    "lp": has_crown,
    "fold": lambda g: any(degree == 2 for _, degree in g.degree),
    "twin": lambda g: any(len(g[u]) == 3 and {*g[u]} == {*g[v]} for u, v in combinations(g, 2)),
    "funnel": lambda g: any(is_clique(g, {*g[v]} - {u}) for v in g for u in g[v]),
    "desk": has_desk,
}


@pytest.mark.parametrize("rule", APPLIES)
def test_a_rule_is_exhausted_before_each_branching(rule):
    """Rules look only where the graph has changed, and must not miss anything by that."""
    removed = checked = 0
    for seed in range(20 if rule == "lp" else 120):
        graph, settings = random_case(seed, "max-degree", most=26)
        rules = {rule, *settings.rules} if seed % 2 else {rule, "components"}
        result = mislab.solve(graph, rules=rules, seed=seed, record=True)
        removed += result.statistics.removed.get(rule, 0)
        for choice in result.trace.choices():
            assert not APPLIES[rule](choice.graph)
            checked += 1
    assert removed > 0
    assert checked > 20


def test_switched_off_rules_and_bounds_do_nothing():
    for seed in range(60):
        graph, settings = random_case(seed, "max-degree", most=24)
        for step in run(graph, settings, record=True).trace.steps:
            assert step.get("rule") in (None, *settings.rules)
            assert step.get("method") in (None, *settings.bounds)
            assert "components" in settings.rules or step["kind"] != "split"
            assert "mirrors" in settings.rules or not step.get("mirrors")
