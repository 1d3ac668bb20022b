"""Strategies that are plain functions."""

import networkx as nx
import pytest

import mislab
from mislab.solving.custom import Choice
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
