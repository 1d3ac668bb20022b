"""What a frame draws is compared with the graph that a plain replay gives."""

import json
import random
from itertools import combinations

import networkx as nx
import pytest

from mislab import solver
from mislab.catalog.settings import Settings
from mislab.trace.replay import path_to
from mislab.views.player.frames import MOST_VERTICES, Frames, TooLargeError


def drawn(trace, view):
    """The graph that the player draws for a view."""
    graph = nx.empty_graph(v for v, state in enumerate(view["states"]) if state == "p")
    graph.add_edges_from((u, v) for u, v in trace.edges if u in graph and v in graph)
    graph.add_edges_from(view["added"])
    return graph


def marked(frame, label):
    return {v for mark in frame["marks"] if mark["label"] == label for v in mark["vertices"]}


def linked(frame, label):
    return [edge for link in frame["links"] if link["label"] == label for edge in link["edges"]]


def where(scenes, **fields):
    found = [s for s in scenes if fields.items() <= s[0].steps[s[1]["step"]].items()]
    assert found
    return found


def test_the_picture_is_the_graph_of_the_moment_and_highlights_lie_in_it(scenes):
    for trace, frame, graph in scenes[::3]:
        picture = drawn(trace, frame["view"])
        if frame["kind"] not in ("best", "end", "component"):
            assert nx.utils.graphs_equal(picture, graph)
        for highlight in [*frame["links"], *frame["groups"]]:
            if highlight.get("role") != "origin":
                assert all(picture.has_edge(*edge) for edge in highlight["edges"])
        for mark in frame["marks"]:
            assert all(
                (v in picture) != (mark["label"] == "where the constraint comes from")
                for v in mark["vertices"]
            )


def test_a_reductions_effect_is_the_graph_of_the_next_step(scenes):
    for trace, frame, before in where(scenes, kind="reduce")[::5]:
        if trace.steps[frame["step"] + 1]["kind"] == "end":
            continue
        effect, after = frame["effect"], trace.graph_at(frame["step"] + 1)
        assert nx.utils.edges_equal(drawn(trace, effect["view"]).edges, after.edges)
        assert {v for mark in effect["marks"] for v in mark["vertices"]} == set(before) - set(after)
        assert nx.utils.edges_equal(
            linked(effect, "new edge"), [e for e in after.edges if not before.has_edge(*e)]
        )
        merged = nx.get_node_attributes(after, "stands_for")
        assert {v: m["text"] for v, m in effect["view"]["merged"].items()} == {
            v: "stands for " + "+".join(f"{{{u}}}" for u in parts) for v, parts in merged.items()
        }


def test_a_set_is_independent_in_the_picture_that_it_is_shown_on(scenes):
    for trace, frame, _ in [*where(scenes, kind="best"), *where(scenes, kind="end")]:
        picture, chosen = drawn(trace, frame["view"]), marked(frame, "in the set")
        assert chosen <= set(picture)
        assert len(chosen) == frame["counts"]["best"]
        assert picture.subgraph(chosen).number_of_edges() == 0
        assert frame["nested"] or len(picture) == len(trace.labels)


def test_the_cover_on_show_proves_the_bound(scenes):
    for trace, frame, graph in where(scenes, kind="prune", cause="bound"):
        groups, value = frame["groups"], trace.steps[frame["step"]]["value"]
        if not groups:
            halves = nx.MultiGraph(linked(frame, "weight ½") + 2 * linked(frame, "weight 1"))
            assert all(degree <= 2 for _, degree in halves.degree)
            assert value == int(len(graph) - halves.number_of_edges() / 2)
            continue
        assert sorted(v for group in groups for v in group["vertices"]) == sorted(graph)
        assert value == sum(1 if g["kind"] == "clique" else len(g["edges"]) // 2 for g in groups)
        for group in groups:
            size = len(group["vertices"])
            assert len(group["edges"]) == (
                size * (size - 1) // 2 if group["kind"] == "clique" else size
            )


def test_pieces_have_no_edge_between_them_and_the_separator_covers_the_cut(scenes):
    for _, frame, graph in where(scenes, reason="articulation") + where(scenes, reason="separator"):
        for one, other in combinations(frame["groups"], 2):
            assert nx.cut_size(graph, one["vertices"], other["vertices"]) == 0
    for _, frame, graph in where(scenes, reason="separator"):
        cut, separator = linked(frame, "cut edge"), marked(frame, "rest of the separator")
        assert all(separator.intersection(edge) for edge in cut)
        first, second = (set(group["vertices"]) for group in frame["groups"])
        parts = nx.connected_components(nx.restricted_view(graph, [], cut))
        assert not any(part & first and part & second for part in parts)


def test_an_almost_twin_shows_the_pair_the_shared_and_the_extra_neighbour(scenes):
    for _, frame, graph in where(scenes, reason="almost-twin"):
        u, v = (set(graph[twin]) for twin in marked(frame, "almost-twins"))
        assert u & v == marked(frame, "shared neighbours")
        assert u ^ v == marked(frame, "branching vertex")


def test_frames_do_not_depend_on_the_order_in_which_they_are_made(searches):
    for frames in searches[:10]:
        indices = list(range(len(frames.trace)))
        expected = [json.dumps(frames.frame(index)) for index in indices]
        random.Random(0).shuffle(indices)
        fresh = Frames(frames.trace)
        assert all(json.dumps(fresh.frame(index)) == expected[index] for index in indices)


def test_the_components_on_a_steps_path_have_their_letters(searches):
    for frames in searches:
        steps, outline = frames.trace.steps, frames.tree.outline
        components = {i for i, step in enumerate(steps) if step["kind"] == "component"}
        for index in outline.step.tolist():
            named = {outline.first[node] for node in frames.tree.part_names([index])}
            around = components.intersection(path_to(steps, index))
            assert around <= named <= components
            assert len(outline) > 150 or named == components
            assert frames.moment(index).nested == bool(around)


def test_the_chart_follows_the_whole_graphs_best(searches):
    for frames in searches:
        _, bests, _ = zip(*frames.timeline.chart(), strict=True)
        assert list(bests) == sorted(bests)
        assert bests[-1] == len(frames.trace.steps[-1]["set"])


def test_every_vertex_is_right_or_is_told_why_not(scenes):
    quizzes = [(frame["quiz"], graph) for _, frame, graph in scenes if "quiz" in frame]
    assert quizzes
    for quiz, graph in quizzes:
        wrong = [v for vertices in quiz["wrong"].values() for v in vertices]
        assert sorted([*wrong, *quiz["right"]]) == sorted(graph)
        assert quiz["vertex"] in quiz["right"]
        for text, vertices in quiz["wrong"].items():
            assert "{v}" in text
            if "has degree" in text:
                assert all(f"has degree {graph.degree[v]}" in text for v in vertices)


def with_long_tail(core):
    graph = nx.disjoint_union(core, nx.path_graph(MOST_VERTICES))
    return solver.run(graph, Settings(), record=True, engine="compiled").trace


def test_a_large_graph_is_drawn_from_its_kernel():
    frames = Frames(with_long_tail(nx.random_regular_graph(5, 30, seed=1)))
    first = frames.timeline.span[0]
    assert frames.trace.steps[first - 1]["kind"] == "reduce" != frames.trace.steps[first]["kind"]
    assert frames.vertices == sorted(frames.trace.graph_at(first))
    assert marked(frames.frame(len(frames.trace) - 1), "in the set (kernel only)") < set(
        frames.vertices
    )


def test_a_large_graph_with_no_kernel_is_refused():
    with pytest.raises(TooLargeError, match="too large to draw"):
        Frames(with_long_tail(nx.path_graph(3)))
