"""False steps whose fields agree with each other, so that only the definition can refuse them."""

from dataclasses import replace

import networkx as nx
import pytest

from mislab.graphs.samples import samples
from mislab.trace.verify import verify

PETERSEN = nx.petersen_graph()


def first(trace, **fields):
    return next(i for i, step in enumerate(trace.steps) if fields.items() <= step.items())


def toggled(trace, *pairs):
    """The same steps, about a graph with these edges added or removed."""
    edges = {frozenset(edge) for edge in trace.edges} ^ {frozenset(pair) for pair in pairs}
    return replace(trace, edges=[sorted(edge) for edge in edges])


def with_settings(trace, **settings):
    return replace(trace, settings={**trace.settings, **settings})


def assert_refused(trace, index, words):
    verdict = verify(trace)
    assert (verdict.ok, verdict.complete, verdict.step) == (False, False, index), verdict.message
    assert verdict.message.startswith(f"Step {index} is false: ")
    assert words in verdict.message


DESK = "ab bc cd da ae bf cg dh ef gh"


@pytest.mark.parametrize(
    ("rule", "edges", "toggle", "words"),
    [
        ("degree-one", "va ab bc ca", "vb", "v has more than one neighbour"),
        ("domination", "uv ua va vb ac bc", "uc", "u is next to {c}, and v is not"),
        ("unconfined", "va aw vb bc wc bd de ce df ef", "af", "the child a has {w, f} outside"),
        ("lp", "ad ae bd be cd ce df eg fg fh gh", "ab", "is not independent"),
        ("lp", "ad ae bd be cd ce df eg fg fh gh", "ch", "should also include {h}"),
        ("fold", "va vb ac bd cd", "vc", "v has the neighbours {a, b, c}"),
        ("fold", "va vb ac bd cd", "ab", "'take' is missing"),
        ("twin", "ua ub uc va vb vc ad", "ud", "are not twins"),
        ("twin", "ua ub uc va vb vc ab", "ab", "'defer' is missing"),
        ("funnel", "vu va vb ab ud ue df fa eg gb", "ab", "{a, b} is no clique"),
        ("desk", DESK, "ac", "is not independent"),
        ("desk", DESK, "ab", "is not next to both"),
        ("desk", DESK, "ae", "is not 3 or 4"),
        ("desk", DESK, "af", "more than two neighbours off the cycle"),
        ("desk", DESK, "ae af", "are both next to {f}"),
    ],
)
def test_a_reduction_whose_condition_fails(record, rule, edges, toggle, words):
    trace = record(edges, "max-degree", [rule])
    assert trace.steps[1]["rule"] == rule
    assert verify(trace).ok
    pairs = [map(trace.labels.index, pair) for pair in toggle.split()]
    assert_refused(toggled(trace, *pairs), 1, words)


@pytest.mark.parametrize("method", ["clique-cover", "lp", "cycle-cover"])
def test_a_cover_that_uses_a_missing_edge(record, method):
    trace = record(nx.cycle_graph(5), "max-degree", [], [method])
    u, v, *_ = max(
        (part for parts in trace.steps[1]["witness"].values() for part in parts), key=len
    )
    assert_refused(toggled(trace, (u, v)), 1, "are not adjacent")


def test_a_rule_or_bound_that_is_off(record):
    trace = record(PETERSEN)
    assert_refused(with_settings(trace, bounds=[]), 1, "not 'bound'")
    index = first(trace, kind="reduce")
    rules = [rule for rule in trace.settings["rules"] if rule != trace.steps[index]["rule"]]
    assert_refused(with_settings(trace, rules=rules), index, "'rule' must be")


def test_a_child_skipped_or_pruned_without_cause(record):
    trace = record(PETERSEN, "max-degree", ["degree-one"], [])
    branch = trace.steps[1]
    index = first(trace, kind="child", side="take", after=1)
    counters = {key: trace.steps[index][key] for key in ("after", "best", "bound", "branches")}
    skip = {"kind": "skip", "vertex": branch["vertex"], "taken": 0, **counters}
    before, end = trace.steps[:index], trace.steps[-1]
    assert_refused(replace(trace, steps=[*before, skip, end]), index, "could reach 10, and beat 4")
    assert_refused(replace(trace, steps=[*before, end]), index, "still open")
    for cause, words in (("inherited", "still beats"), ("exhausted", "are still left")):
        prune = {**skip, "kind": "prune", "cause": cause, "after": index, "taken": 1}
        steps = [*trace.steps[: index + 1], prune, end]
        assert_refused(replace(trace, steps=steps), index + 1, words)


def test_a_true_bound_that_does_not_prune(record, changed):
    trace = changed(record(PETERSEN), 1, kind="prune", cause="bound")
    assert_refused(trace, 1, "still beats the best so far, 0")


def test_a_component_skipped_or_not_split_off(record, changed):
    trace = record("ab cd", "max-degree", ["components"], [])
    index = first(trace, kind="solved")
    assert_refused(changed(trace, index, kind="prune", cause="component"), index, "'solved'")
    assert_refused(toggled(trace, (1, 2)), 1, "the graph is connected")
    unsplit = record("ab cd", "max-degree", [], [])
    assert_refused(with_settings(unsplit, rules=["components"]), 1, "should be split")


def test_the_papers_stronger_constraint_which_loses_optima(record, changed):
    trace = record(PETERSEN, "max-degree", ["packing"], [])
    (constraint,) = trace.steps[2]["constraints"]
    tampered = changed(trace, 2, constraints=[{**constraint, "at_least": 2}])
    assert_refused(tampered, 2, "'at_least' is 2, but should be 1")


def test_a_false_mirror(record, changed):
    trace = record(PETERSEN, "max-degree", ["mirrors"], [])
    v = trace.steps[1]["vertex"]
    w = min(nx.non_neighbors(PETERSEN, v))
    tampered = changed(changed(trace, 1, mirrors=[w]), 2, drop=[v, w])
    assert_refused(tampered, 1, f"'mirrors' should not include {{{w}}}")


@pytest.mark.parametrize("strategy", ["twin", "funnel", "unconfined", "packing", "articulation"])
def test_a_fallback_that_overlooks_candidates(record, changed, strategy):
    graph = samples()[strategy if strategy == "articulation" else f"almost-{strategy}"].graph
    aimed, usual = record(graph, strategy), record(graph)
    index = next(i for i, step in enumerate(aimed.steps) if step.get("candidates"))
    lazy = replace(aimed, steps=[*aimed.steps[:index], usual.steps[index]])
    verdict = verify(changed(lazy, index, fallback={"cause": "no-candidate"}))
    assert verdict.step == index
    if (
        strategy != "unconfined"
    ):  # Whether its later rounds find a candidate depends on their order.
        assert "are missing" in verdict.message


def test_a_target_below_the_threshold(record):
    trace = record(samples()["almost-twin"].graph, "twin")
    tampered = with_settings(trace, parameters={"k": 0})
    assert_refused(tampered, first(trace, targeted=True), "is below")


def test_a_separator_that_an_edge_gets_around(record):
    trace = record(samples()["edge-cut"].graph, "edge-cut", ["degree-one"], [])
    step = trace.steps[1]
    graph = trace.position_before(1).graph
    ends = (min(side, key=lambda v: len(graph[v])) for side in step["witness"]["sides"])
    assert_refused(toggled(trace, ends), 1, "an edge crosses")


def test_a_final_set_that_the_search_did_not_prove(record, changed):
    trace = record(PETERSEN)
    last = len(trace) - 1
    assert_refused(changed(trace, last, set=[0, 1, 2, 3]), last, "is not independent")
    smaller = changed(trace, last, set=trace.steps[last]["set"][1:], taken=3, best=3, bound=3)
    assert_refused(smaller, last, "had found a set of 4")


@pytest.mark.parametrize(
    "settings",
    [
        {"rules": ["magic"]},
        {"rules": 3},
        {"bounds": [[]]},
        {"seed": "x"},
        {"parameters": {"k": -1}},
    ],
)
def test_settings_that_no_search_can_have(record, settings):
    assert_refused(with_settings(record(PETERSEN, "twin"), **settings), 0, "settings are not valid")
