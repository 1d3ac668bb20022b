"""Strategies that are plain functions."""

from fractions import Fraction

import networkx as nx
import numpy as np
import pytest

import mislab
from mislab.catalog.settings import Settings
from mislab.engine.runtime import recorder
from mislab.solving.custom import MAX_REASON, Choice
from mislab.solving.methods import ChosenSteps, Standard, Stepwise
from mislab.solving.pipeline import search
from mislab.trace import storage
from mislab.trace.packed import PackedSteps
from mislab.trace.replay import path_to
from mislab.trace.verify import verify

GRAPH = nx.relabel_nodes(nx.random_regular_graph(5, 44, seed=2), lambda v: f"v{v}")


def test_a_function_sees_the_graph_of_the_moment_and_is_obeyed():
    seen = []

    def last(view):
        seen.append(view)
        return view.vertices[-1]

    result = mislab.solve(GRAPH, last, seed=3, record=True)
    assert result.size == mislab.solve(GRAPH).size
    assert result.trace.settings["strategy"] == "last"
    assert verify(result.trace).ok
    assert len(seen) > 5
    for view, choice in zip(seen, result.trace.choices(), strict=True):
        assert (choice.vertex, choice.reason) == (view.vertices[-1], "custom")
        assert nx.utils.edges_equal(view.graph.edges, choice.graph.edges)
        assert all(view.degree(v) == choice.graph.degree(v) for v in view.vertices)
        assert view.candidates["articulation"] == set(nx.articulation_points(choice.graph))


def test_a_choice_stands_for_its_vertex_even_among_tuples():
    graph = nx.relabel_nodes(GRAPH, lambda v: (v, "reason"))
    counts = []

    def last(view):
        counts.append(view.branchings)
        assert list(view._labels) == list(graph)
        return Choice(view.vertices[-1], "It is the last.", dict(view.graph.degree))

    def chosen(strategy):
        return [
            c.vertex for c in mislab.solve(graph, strategy, seed=1, record=True).trace.choices()
        ]

    bare = chosen(lambda view: view.vertices[-1])
    assert chosen(last) == bare
    assert counts == list(range(len(bare)))


def talkative(view):
    """It explains every second choice."""
    v, u = view.default, view.neighbors(view.default)[0]
    reason = np.str_(f"{view.mention(v)} is next to {view.mention(u)}.")
    return v if view.branchings % 2 else Choice(v, reason, {v: np.int8(2), u: np.float32(0.5)})


@pytest.mark.parametrize("first_pass", [False, True])
def test_an_explanation_is_recorded_with_its_own_branching_and_saved(first_pass):
    graph = nx.union(nx.path_graph(5), GRAPH)
    method = Standard(Settings.of(talkative, seed=1), max_steps=1000, first_pass=first_pass)
    recorded = search(graph, method).trace
    text = storage.dumps(recorded)
    assert f'"version":{1 + first_pass}' in text
    trace = storage.loads(text)
    assert list(PackedSteps(recorded.steps * 32)) == trace.steps * 32
    assert verify(trace).ok
    choices = list(trace.choices())
    explained = [index for index, step in enumerate(trace.steps) if "explanation" in step]
    assert explained == [choice.step for choice in choices[::2]]
    for choice in choices[::2]:
        step = trace.steps[choice.step]
        v, u = step["vertex"], step["explanation"]["reason"][2]
        assert trace.labels[u] in choice.graph[choice.vertex]
        reason = [v, " is next to ", u, "."]
        assert step["explanation"] == {"reason": reason, "vertices": [v, u], "scores": [2, 0.5]}


def test_the_explanation_of_an_unrecorded_branching_reaches_no_other_step():
    settings = Settings.of(talkative)
    whole = mislab.solve(GRAPH, talkative, record=True).trace
    path = path_to(whole.steps, list(whole.choices())[-1].step)
    part = search(GRAPH, Stepwise(settings, ChosenSteps([range(i, i + 1) for i in path]))).trace
    expected = [whole.steps[i].get("explanation") for i in path]
    assert [step.get("explanation") for step in part.steps[:-1]] == expected


def first_explanation(graph, explain):
    trace = mislab.solve(
        graph, lambda view: Choice(view.default, *explain(view)), record=True
    ).trace
    return trace.steps[next(trace.choices()).step]["explanation"]


def test_labels_that_print_alike_are_mentioned_apart():
    graph = nx.relabel_nodes(nx.petersen_graph(), {0: "1"})
    given = first_explanation(graph, lambda view: [view.mention(1) + view.mention("1") + "{3}"])
    assert given == {"reason": [1, 0, "{3}"]}


def test_a_long_reason_is_cut_and_any_real_number_is_a_score():
    scores = {0: Fraction(1, 4), 1: True, 2: np.True_, 3: np.uint64(7)}
    given = first_explanation(nx.petersen_graph(), lambda _: ("x" * 10**6, scores))
    assert given["reason"] == ["x" * MAX_REASON + "…"]
    assert given["scores"] == [0.25, 1, 1, 7]


def test_explanations_count_towards_the_size_of_a_recording(monkeypatch):
    monkeypatch.setattr(recorder, "MAX_LOGGED", 400)

    def is_whole(reason):
        result = mislab.solve(nx.petersen_graph(), lambda v: Choice(v.default, reason), record=True)
        return result.trace.complete

    assert is_whole("x")
    assert not is_whole("x" * MAX_REASON)


def test_the_built_in_candidates_rebuild_a_built_in_strategy():
    def funnel(view):
        def rank(v):
            return view.degree(v), -nx.triangles(view.graph, v)

        best = max(view.candidates["almost-funnel"], key=rank, default=view.default)
        return best if view.degree(best) >= view.degree(view.default) - 2 else view.default

    def chosen(strategy):
        return [c.vertex for c in mislab.solve(GRAPH, strategy, record=True).trace.choices()]

    assert chosen(funnel) == chosen("funnel") != chosen("max-degree")


@pytest.mark.parametrize(
    ("body", "message"),
    [
        (lambda view: 1 / 0, "The strategy mine raised ZeroDivisionError"),
        (lambda view: view.graph.clear(), "The strategy mine raised NetworkXError: Frozen"),
        (lambda view: None, "The strategy mine returned None, which is not a vertex"),
        (lambda view: list(view.vertices), "The strategy mine returned \\["),
        (lambda view: "v0", "The strategy mine returned 'v0'"),
        (lambda view: Choice("nowhere", "why"), "The strategy mine returned 'nowhere'"),
        (lambda view: Choice(view.default, {"v0": 1}), "gave the reason {'v0': 1}, which is not"),
        (lambda view: Choice(view.default, scores=[1, 2]), "They must be a dict from vertices"),
        (lambda view: Choice(view.default, scores={7: 1}), "gave a score to 7, which is not a"),
        (lambda view: Choice(view.default, scores={"v0": "3"}), "vertex 'v0' the score '3', which"),
        (lambda view: Choice(view.default, scores={"v0": None}), "the score None, which is not"),
        (lambda view: Choice(view.default, scores={"v0": float("nan")}), "nan, which is not a fin"),
        (lambda view: Choice(view.default, scores={"v0": -float("inf")}), "-inf, which is not a"),
        (lambda view: Choice(view.default, scores={"v0": 10**400}), "which is not a finite"),
    ],
)
def test_a_failure_names_the_strategy(body, message):
    def mine(view):
        return body(view)

    with pytest.raises(mislab.StrategyError, match=message):
        mislab.solve(GRAPH, mine)


def test_a_strategy_sees_the_open_constraints():
    """Each view has the constraints that `scored` notes for the same node."""
    graph = nx.random_regular_graph(5, 60, seed=2)
    trace = mislab.solve(graph, "scored", parameters={"max_separator": 1}, record=True).trace
    branchings = [step for step in trace.steps if step["kind"] == "branch"]
    made = {c["id"]: c["members"] for step in trace.steps for c in step.get("constraints", ())}
    script, seen = iter(branchings), []

    def follow(view):
        step = next(script)
        if step["reason"] == "scored":
            expected = [
                ({trace.labels[v] for v in made[number]} & set(view.vertices), at_least)
                for number, at_least in step["witness"]["needs"]
            ]
            assert [(set(c.members), c.at_least) for c in view.constraints] == expected
            seen.extend(expected)
        return trace.labels[step["vertex"]]

    assert mislab.solve(graph, follow).branches == len(branchings)
    assert len(seen) > 10
