"""The choice of rules for a small graph, checked against plain calls of `mislab.solve`."""

import itertools

import networkx as nx
import pytest

import mislab
from benchmarks.small_graphs import graphs
from mislab.catalog.settings import Settings
from mislab.engine.runtime import compilation
from mislab.solving.control import Control
from mislab.study import rules_table
from mislab.study.rule_sets import PAPER, RULE_SETS, choose_rules, was_fair

pytestmark = pytest.mark.slow

NEEDS = {
    "max-degree": set(),
    **{name: {"components"} for name in ("articulation", "edge-cut")},
    **{name: {name} for name in ("twin", "funnel", "unconfined", "packing")},
    "combined": {"twin", "funnel", "unconfined", "packing"},
}


@pytest.fixture(autouse=True)
def compiled():
    compilation.ensure_ready()


def counts(graph, rules):
    return {
        name: mislab.solve(graph, name, rules.rules, rules.bounds).branches
        for name, needed in NEEDS.items()
        if needed <= set(rules.rules)
    }


def test_each_set_holds_the_one_before():
    for weaker, stronger in itertools.pairwise(RULE_SETS):
        assert set(weaker.rules) < set(stronger.rules)


def test_at_least_190_of_200_small_graphs_have_branchings_to_show():
    chosen = [(graph, choose_rules(graph, patience=60).rules) for graph in graphs(200)]
    results = [mislab.solve(graph, rules=own.rules, bounds=own.bounds) for graph, own in chosen]
    assert sum(result.branches > 0 for result in results) >= 190


def test_the_choice_is_the_strongest_set_that_tells_strategies_apart_or_else_that_branches():
    seen = set()
    for graph in [*graphs(15), nx.complete_graph(6), nx.petersen_graph()]:
        found = [(rules, set(counts(graph, rules).values())) for rules in reversed(RULE_SETS)]
        differing = [rules for rules, values in found if len(values) > 1]
        branching = [rules for rules, values in found if max(values)]
        choice = choose_rules(graph, patience=60)
        assert choice.rules == (differing or branching)[0]
        assert choice.under_chosen == ("differ" if differing else "tie")
        assert (choice.under_paper == "solved") == (found[0][1] == {0})
        seen |= {choice.under_paper, choice.under_chosen}
    assert seen == {"solved", "tie", "differ"}


def test_a_hard_a_large_and_an_empty_graph_keep_the_papers_rules():
    for graph in (nx.random_regular_graph(10, 300, seed=1), nx.path_graph(301), nx.Graph()):
        choice = choose_rules(graph, patience=600)
        assert (choice.rules, choice.is_final) == (PAPER, True)
    assert not choose_rules(nx.random_regular_graph(3, 40, seed=1), patience=-1).is_final


def table_of(graph, names, control):
    strategies = {name: Settings.of(name) for name in names}
    return list(rules_table.columns(graph, strategies, control))[::-1]


def test_the_table_tries_a_strategy_only_with_its_rule():
    graph = nx.karate_club_graph()
    table = table_of(graph, NEEDS, Control())
    expected = [counts(graph, rules) for rules in RULE_SETS]
    assert [{n: c.branches for n, c in column.counts.items()} for column in table] == expected
    assert [column.is_current for column in table] == [rules is PAPER for rules in RULE_SETS]
    text = rules_table.lesson(table)
    assert f"from {expected[0]['max-degree']} branchings to 0." in text
    pairs = [(min(each.values()), each["max-degree"]) for each in expected if each["max-degree"]]
    assert "{} against {}".format(*min(pairs, key=lambda pair: pair[0] / pair[1])) in text


def test_the_table_tries_no_weaker_rules_once_the_baseline_cannot_finish():
    hard = nx.random_regular_graph(10, 300, seed=1)
    (column,) = table_of(hard, ["max-degree", "twin"], Control(time_limit=0))
    assert [count.is_whole for count in column.counts.values()] == [False]


def test_combined_is_fair_if_the_rule_of_each_target_that_it_chose_is_on():
    sample = mislab.samples()["why-combined"]
    result = mislab.solve(sample.graph, "combined", sample.rules, sample.bounds, record=True)
    used = {choice.reason.removeprefix("almost-") for choice in result.trace.choices()}
    for off in NEEDS["combined"]:
        rules = NEEDS["combined"] - {off}
        assert was_fair("combined", rules, result.statistics) == (off not in used)
        assert not was_fair("combined", rules, None)
