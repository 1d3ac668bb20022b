"""What the solver is said to carry, how a new best unfolds, the insets and the parts' names."""

import re
from itertools import combinations
from math import dist

import networkx as nx
import pytest

import mislab
from mislab import solver
from mislab.catalog.settings import Settings
from mislab.trace.explain.algorithm import pseudocode
from mislab.trace.outline import KINDS
from mislab.trace.replay import path_to
from mislab.trace.verify.constraints import standing
from mislab.trace.verify.effects import Constraint, Deferral
from mislab.trace.verify.state import State
from mislab.views.player.frames import Frames

pytestmark = pytest.mark.slow


def standing_by_the_checker(trace, index):
    """Each constraint that is open before a step, as a frame lists it."""
    path = path_to(trace.steps, index)[:-1]
    position = trace.position_before(index)
    state = State({v: set(row) for v, row in position.graph.items()})
    state.taken, state.dropped = position.taken, position.dropped
    defers = (trace.steps[i]["defer"] for i in path if "defer" in trace.steps[i])
    state.deferrals = [Deferral(*(set(d[key]) for key in ("test", "hit", "miss"))) for d in defers]
    for i in path:
        for made in trace.steps[i].get("constraints", ()):
            constraint = Constraint(set(made["members"]), made["at_least"])
            members, needed = standing(constraint, state.graph, state.known_out())
            if needed > 0:
                yield i, made["owner"], sorted(members), needed


def test_the_open_constraints_are_those_of_the_checker(scenes):
    seen = 0
    for trace, frame, _ in scenes:
        step, carried = trace.steps[frame["step"]], frame["carried"]
        if "packing" not in trace.settings["rules"]:
            assert carried["totals"][0] is None
        elif step["kind"] == "branch" or "constraint" in step.get("witness", {}):
            expected = list(standing_by_the_checker(trace, frame["step"]))
            assert carried["totals"][0] == len(expected)
            assert all(tuple(listed) in expected for listed in carried["constraints"])
            if "constraint" in step["witness"]:
                assert carried["constraints"][0][2] == sorted(step["witness"]["members"])
            seen += len(expected)
    assert seen > 100


def test_the_folds_that_wait_are_those_on_the_path_and_the_line_is_in_the_code(scenes):
    lines = set()
    for trace, frame, _ in scenes:
        waiting = [i for i in path_to(trace.steps, frame["step"]) if "defer" in trace.steps[i]]
        assert [entry[0] for entry in frame["carried"]["deferrals"]] == waiting[::-1]
        assert (frame["carried"]["totals"][1] or 0) == len(waiting)
        assert frame["line"] in pseudocode(trace.settings["rules"])
        lines.add(frame["line"])
    assert lines == set(pseudocode(["packing", "components"]))


def test_a_best_unfolds_from_what_was_taken_to_its_set(scenes):
    unfolded = [
        (trace, frame)
        for trace, frame, _ in scenes
        if frame["kind"] == "best" and frame["unfolding"]
    ]
    assert max(len(frame["unfolding"]) for _, frame in unfolded) > 3
    for trace, frame in unfolded:
        opening, *stages = frame["unfolding"]
        chosen = set(opening["joins"])
        assert chosen <= trace.position_before(frame["step"]).taken
        for stage in stages:
            for v, negation in re.findall(r"\{(\d+)\} is (not )?in the set", stage["text"][5:]):
                assert (int(v) in chosen) != bool(negation) or "None of" in stage["text"]
            chosen.update(stage["joins"])
            assert f"The set now has {len(chosen)} vert" in stage["text"]
        assert chosen == set(trace.steps[frame["step"]]["set"])
        assert not chosen.intersection(v for stage in stages for v in stage["leaves"])


def test_an_inset_holds_the_witness_with_room_between_its_vertices(scenes):
    arranged = set()
    for trace, frame, _ in scenes:
        step = trace.steps[frame["step"]]
        if inset := frame.get("inset"):
            arranged.add(step.get("rule") or step.get("reason"))
            points = inset["points"]
            assert min(dist(a, b) for a, b in combinations(points.values(), 2)) > 0.8, frame[
                "title"
            ]
            shaped = ("chosen", "focus", "support", "other")
            marks = [
                m for m in frame["marks"] if m["role"] in shaped and "candidate" not in m["label"]
            ]
            witness = {v for mark in marks for v in mark["vertices"]}
            assert len(witness - points.keys()) <= inset["omitted"], frame["title"]
    everything = {
        s.get("rule") or s.get("reason") for t, f, _ in scenes for s in [t.steps[f["step"]]]
    }
    assert arranged == everything


@pytest.mark.parametrize("name", ["articulation", "edge-cut", "nested-dissection"])
def test_a_piece_keeps_its_letter_and_colour_from_the_cut_to_its_component(name):
    sample = mislab.samples()[name]
    frames = Frames(mislab.solve(sample.graph, sample.strategy, record=True).trace)
    steps = frames.trace.steps
    letters = frames.tree.part_names(range(len(steps)))
    every_frame = [frames.frame(index) for index in range(len(steps))]
    components = [i for i, step in enumerate(steps) if step["kind"] == "component"]
    assert components
    for index in components:
        (component,) = every_frame[index]["groups"]
        assert letters[frames.tree.node_of(index)] == component["tag"]
        earlier = [
            (group["tag"], group["tint"])
            for i in path_to(steps, index)[:-1]
            for group in every_frame[i]["groups"]
            if group["kind"] == "piece" and set(group["vertices"]) & set(component["vertices"])
        ]
        assert len(earlier) > 1
        assert set(earlier) == {(component["tag"], component["tint"])}


def test_no_two_parts_on_a_path_and_no_clique_share_a_name(scenes):
    tags = {"piece": set(), "clique": set(), "cycle": set()}
    for _, frame, _ in scenes:
        assert len({group["tag"] for group in frame["groups"]}) == len(frame["groups"])
        for group in frame["groups"]:
            tags[group["kind"]].add(group["tag"])
    assert tags["piece"].isdisjoint(tags["clique"] | tags["cycle"])


def test_a_persons_choices_are_not_called_targeted():
    trace = solver.run(
        nx.petersen_graph(), Settings.of(rules=(), bounds=()), record=True, moves=[0, 2]
    ).trace
    frames = Frames(trace, own_choices=range(2))
    kinds = [KINDS[kind] for kind in frames.tree.outline.kind]
    assert kinds[:3] == ["yours", "yours", "branch"]
    assert frames.tree.outline.count("targeted") == 0
    assert frames.timeline.marks()["targeted"] == []


def test_the_empty_graph_is_not_pruned():
    frames = Frames(mislab.solve(nx.Graph(), record=True).trace)
    every_frame = [frames.frame(index) for index in range(len(frames.trace))]
    assert "prun" not in str([(f["title"], f["text"]) for f in every_frame]).lower()
    assert frames.tree.outline.count("prune") == 0
