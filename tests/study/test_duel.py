import networkx as nx
import pytest

import mislab
from mislab.catalog.settings import Settings
from mislab.solving.control import Control
from mislab.study.duel import duel
from mislab.trace.replay import path_to

GRAPH = nx.random_regular_graph(5, 60, seed=3)


def steps_below(trace, top):
    return [step for i, step in enumerate(trace.steps) if top in path_to(trace.steps, i)]


@pytest.mark.parametrize("rival", ["funnel", "packing", "min-degree"])
def test_the_first_different_choice_and_both_subtrees(rival):
    names = ("max-degree", rival)
    forks = [side.fork for side in duel(GRAPH, *(Settings.of(n, seed=1) for n in names)).sides]
    shared = forks[0].shared
    traces = [mislab.solve(GRAPH, name, seed=1, record=True).trace for name in names]
    one, other = (list(trace.choices())[: shared + 1] for trace in traces)
    assert [a.vertex == b.vertex for a, b in zip(one, other, strict=True)] == [True] * shared + [
        False
    ]
    assert nx.utils.graphs_equal(one[-1].graph, other[-1].graph)
    for fork, trace, choices in zip(forks, traces, (one, other), strict=True):
        below = steps_below(trace, fork.steps.start)
        assert (fork.steps.start, list(GRAPH)[fork.vertex]) == (
            choices[-1].step,
            choices[-1].vertex,
        )
        assert len(fork.steps) == len(below)
        assert fork.subtree == sum(step["kind"] == "branch" for step in below)


def test_equal_searches_never_part_and_a_stopped_one_gives_no_reason():
    same = duel(GRAPH, Settings.of("max-degree"), Settings.of("articulation"))
    assert [side.fork for side in same.sides] == [None, None]
    assert "articulation never finds a target" in same.reason
    stopped = duel(
        GRAPH,
        Settings.of("max-degree"),
        Settings.of("funnel"),
        control=Control(cancel=lambda: True),
    )
    assert [side.tally.whole for side in stopped.sides] == [False, False]
    assert stopped.reason == ""


def reason_and_branchings(sample, rival):
    """With each branching of both, as the kinds of step above it and those its children end in."""
    graph = mislab.samples()[sample].graph
    both = []
    for name in (rival, "max-degree"):
        steps = mislab.solve(graph, name, record=True).trace.steps
        branchings = {}
        for index, step in enumerate(steps):
            *path, _ = path_to(steps, index)
            forks = [i for i in path if steps[i]["kind"] in ("branch", "split")]
            if step["kind"] == "branch":
                above = {steps[i]["kind"] for i in path}
                branchings[index] = {"targeted": step["targeted"], "above": above, "ends": set()}
            elif step["kind"] in ("prune", "best", "skip") and forks[-1] in branchings:
                child = steps[[*path, index][path.index(forks[-1]) + 1]]
                branchings[forks[-1]]["ends"].add(child.get("side", "take"))
        both.append(list(branchings.values()))
    return duel(graph, Settings.of("max-degree"), Settings.of(rival)).reason, *both


def test_the_reason_counts_the_branchings_below_a_split():
    reason, own, other = reason_and_branchings("race-cut", "edge-cut")
    inside = [sum("split" in each["above"] for each in side) for side in (own, other)]
    assert reason.startswith("With edge cut, the graph splits")
    assert f"{inside[0]} of its {len(own)} branchings" in reason
    assert f"{inside[1]} of {len(other)} with max-degree" in reason


@pytest.mark.parametrize(
    ("sample", "rival", "counts", "words"),
    [
        ("race-packing", "packing", lambda ends: "drop" in ends, "When packing drops a target"),
        (
            "race-backfire",
            "unconfined",
            lambda ends: "take" not in ends,
            "When unconfined takes a target",
        ),
    ],
)
def test_the_reason_counts_what_follows_a_target(sample, rival, counts, words):
    reason, own, other = reason_and_branchings(sample, rival)
    assert reason.startswith(words)
    for side in ([each for each in own if each["targeted"]], other):
        assert f" {sum(counts(each['ends']) for each in side)} of {len(side)} cases" in reason


def test_one_strategy_under_two_sets_of_rules():
    rules = ["degree-one", "fold"]
    found = duel(GRAPH, Settings.of(rules=rules[:1]), Settings.of(rules=rules))
    removed = mislab.solve(GRAPH, rules=rules).statistics.removed["fold"]
    assert f"smaller search has the fold rule, which removes {removed:,} " in found.reason
    assert found.sides[0].fork is not None


@pytest.mark.parametrize("off", ["fold", "components", "unconfined", "packing"])
def test_under_other_rules_no_credit_goes_to_a_strategy(off):
    graph = mislab.samples()["race-cut"].graph
    rules = [rule for rule in Settings.of().rules if rule != off]
    found = duel(graph, Settings.of("funnel", rules), Settings.of("funnel"))
    weak, strong = (side.tally.branches for side in found.sides)
    assert weak != strong
    assert (off in found.reason) == (strong < weak)
    assert "funnel" not in found.reason
