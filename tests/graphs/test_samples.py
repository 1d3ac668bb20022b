"""Each sample's description is a claim, and the solver proves it here."""

import hashlib
import json
from functools import cache
from itertools import combinations, islice, takewhile

import networkx as nx
import pytest

import mislab
from mislab.catalog.settings import TARGETED, Settings
from mislab.graphs.samples import FOLDER
from mislab.solver import run
from mislab.trace.verify import verify

SAMPLES = mislab.samples()
RETIRED = [name for name, sample in SAMPLES.items() if not sample.is_listed]
PAYOFFS = [name for name in RETIRED if name.startswith("payoff-")]
SMALLEST = [name for name in RETIRED if name not in PAYOFFS]


def solve(name, strategy=None, seed=None, **options):
    sample = SAMPLES[name]
    settings = Settings.of(strategy or sample.strategy, sample.rules, sample.bounds, seed)
    return run(sample.graph, settings, engine="compiled", **options)


@cache
def recorded(name):
    return solve(name, record=True, max_steps=500)


def trace_of(name):
    return recorded(name).trace


def showpiece(name):
    """The first of four branchings on a vertex that max-degree rates lower than its own."""
    trace = trace_of(name)
    for choice in islice(trace.choices(), 4):
        step = trace.steps[choice.step]
        if step["targeted"] and step["default"] not in step["ties"]:
            return choice, trace.steps[choice.step :]
    pytest.fail(f"{name} makes no targeted choice of its own in four branchings")


def test_each_targeted_strategy_of_the_paper_keeps_its_earlier_showcases_out_of_the_menus():
    single = sorted(set(TARGETED) - {"combined", "scored"})
    assert sorted(SAMPLES[name].strategy for name in SMALLEST) == single
    assert {SAMPLES[name].strategy for name in PAYOFFS} >= {*single, "combined"}
    assert [name for name in SAMPLES if name.startswith("payoff-")] == PAYOFFS


@pytest.mark.parametrize("name", PAYOFFS)
def test_a_payoff_saves_several_branchings_also_under_unseen_renumberings(name):
    def saved(seed):
        return solve(name, "max-degree", seed).branches - solve(name, seed=seed).branches

    assert len(SAMPLES[name].graph) <= 40
    assert saved(None) >= 3
    assert min(map(saved, range(11, 16))) >= 2


@pytest.mark.parametrize("name", PAYOFFS)
def test_a_payoff_says_truly_how_random_choices_do(name):
    own = solve(name).branches
    as_good = sum(solve(name, "random", seed).branches <= own for seed in range(20))
    claim = "random choices usually do as well" if as_good > 10 else "usually beats random"
    assert claim in SAMPLES[name].description


def test_the_unconfined_payoff_fires_the_very_proof_that_it_set_up():
    _, (branch, _, fired, *_) = showpiece("payoff-unconfined")
    assert fired["witness"] == branch["witness"]


@pytest.mark.parametrize("name", SMALLEST)
def test_a_showcase_is_small_and_its_strategy_saves_branches(name):
    assert len(SAMPLES[name].graph) <= 36
    assert solve(name).branches < solve(name, "max-degree").branches


@pytest.mark.parametrize("rule", ["twin", "funnel", "unconfined", "packing"])
@pytest.mark.parametrize("series", ["almost", "payoff"])
def test_the_rule_aimed_at_fires_as_soon_as_the_vertex_is_dropped(series, rule):
    choice, (branch, child, fired, *_) = showpiece(f"{series}-{rule}")
    assert (choice.reason, child["side"], fired["rule"]) == (f"almost-{rule}", "drop", rule)
    keys = {"packing": ["constraint"], "unconfined": ["v"]}.get(rule, ["u", "v"])
    assert {fired["witness"][key] for key in keys} == {branch["witness"][key] for key in keys}


@pytest.mark.parametrize(
    ("name", "held_by_one"),
    [("articulation", True), ("edge-cut", False), ("nested-dissection", False)],
)
@pytest.mark.parametrize("series", ["", "payoff-"])
def test_a_cut_splits_the_graph(series, name, held_by_one):
    name = series + name
    choice, (_, *later) = showpiece(name)
    assert nx.is_biconnected(SAMPLES[name].graph) != held_by_one
    assert choice.reason == ("articulation" if held_by_one else "separator")
    assert "split" in [step["kind"] for step in takewhile(is_not_taking(choice), later)]


def is_not_taking(choice):
    return lambda step: (step["after"], step.get("side")) != (choice.step, "take")


@pytest.mark.parametrize(
    ("name", "winner", "loser"),
    [
        ("race-packing", "packing", "max-degree"),
        ("race-cut", "edge-cut", "max-degree"),
        ("race-backfire", "max-degree", "unconfined"),
    ],
)
def test_a_race_is_won_under_renumberings_that_the_search_did_not_see(name, winner, loser):
    assert SAMPLES[name].strategy in (winner, loser)
    assert 2 * solve(name, winner).branches < solve(name, "random").branches
    assert solve(name).targeted_branches
    for seed in (None, 11, 12, 13, 14, 15):
        assert 1.1 * solve(name, winner, seed).branches < solve(name, loser, seed).branches


def test_the_dense_race_is_too_dense_to_cut():
    result = recorded("race-dense")
    assert result.statistics.fallbacks == {"too-large": result.branches}
    tenfold = 10 * result.branches
    reported = [0]
    slow = solve(
        "race-dense",
        "min-degree",
        progress=lambda progress: reported.append(progress.branches),
        cancel=lambda: reported[-1] > tenfold,
    )
    assert slow.branches > tenfold


def test_the_known_graphs():
    petersen, karate, exams = (SAMPLES[name].graph for name in ("petersen", "karate", "exams"))
    assert nx.is_isomorphic(petersen, nx.petersen_graph())
    assert [step["kind"] for step in trace_of("petersen").steps[:3]] == ["start", "bound", "branch"]
    assert (solve("petersen").size, solve("petersen").branches) == (4, 1)
    assert nx.is_isomorphic(karate, nx.karate_club_graph())
    assert (solve("karate").size, solve("karate").branches) == (20, 0)
    assert solve("exams").size == max(map(len, nx.find_cliques(nx.complement(exams))))
    assert solve("exams").branches


def test_between_them_the_samples_show_every_highlight():
    steps = [step for name in SAMPLES for step in trace_of(name).steps]
    steps += solve("race-packing", "edge-cut", record=True, max_steps=100).trace.steps
    seen = {step.get(key) for step in steps for key in ("kind", "reason", "cause")}
    seen |= {step["fallback"]["cause"] for step in steps if "fallback" in step}
    assert seen >= {
        *("reduce", "split", "best", "end", "bound", "constraint", "articulation", "separator"),
        *("almost-twin", "almost-funnel", "almost-unconfined", "almost-packing"),
        *("no-candidate", "low-degree", "too-large", "lopsided"),
    }


@pytest.mark.parametrize("name", SAMPLES)
def test_a_sample_has_a_true_trace_a_roomy_layout_and_a_readable_file(name):
    sample = SAMPLES[name]
    assert len(sample.graph) <= 150
    assert verify(trace_of(name)).ok
    points = [complex(*sample.positions[v]) for v in sample.graph]
    assert min(abs(a - b) for a, b in combinations(points, 2)) > len(points) ** -0.5
    from_file = mislab.read_graph(FOLDER / f"{name}.json")
    assert list(from_file) == list(sample.graph)
    assert nx.utils.edges_equal(from_file.edges, sample.graph.edges)


def test_the_samples_that_released_links_point_to_are_unchanged():
    released = {
        name: (list(s.graph), list(s.graph.edges), list(s.positions.values()), s.strategy)
        for name, s in sorted(SAMPLES.items())
        if not name.startswith("why-")
    }
    assert hashlib.sha256(json.dumps(released).encode()).hexdigest()[:16] == "a23746352dc8baa5"


def test_changing_a_sample_does_not_change_the_next_one():
    mislab.samples()["petersen"].graph.clear()
    assert len(mislab.samples()["petersen"].graph) == 10
