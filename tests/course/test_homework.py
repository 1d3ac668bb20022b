"""The questions of a key and their judge, held against brute force."""

import json
from dataclasses import replace
from itertools import combinations, product

import networkx as nx
import pytest

import mislab
from mislab.course import exercises
from mislab.course.homework import setting
from mislab.course.homework.judging import is_right


def questions(lesson, count):
    """As they come back from a key's file."""
    key = replace(setting.new_key([lesson]), seed="test")
    key = setting.with_students(key, [f"s{i:02}" for i in range(count)])
    return [student["questions"][lesson] for student in json.loads(key.to_bytes())["students"]]


def graph_of(question):
    drawn = question["shown"]["graph"]
    names = [vertex["name"] for vertex in drawn["vertices"]]
    graph = nx.empty_graph(names)
    graph.add_edges_from((names[u], names[v]) for u, v in drawn["edges"])
    return graph


def subsets(items):
    return (list(s) for size in range(len(items) + 1) for s in combinations(items, size))


def partitions(items, most):
    if not items:
        yield []
        return
    for rest in partitions(items[1:], most):
        for i in range(min(len(rest) + 1, most)):
            yield [*rest[:i], [items[0], *(rest[i] if i < len(rest) else [])], *rest[i + 1 :]]


@pytest.mark.extended
def test_every_maximum_set_counts_and_no_other():
    for question in questions("independent-set", 3):
        graph = graph_of(question)
        independent = [s for s in subsets(list(graph)) if not graph.subgraph(s).edges]
        maximum = [s for s in independent if len(s) == len(independent[-1])]
        assert [s for s in subsets(list(graph)) if is_right(question, s)] == maximum
        assert not is_right(question, maximum[0][:1] * len(maximum[0]))


@pytest.mark.extended
def test_every_smallest_cover_counts_and_no_other():
    [question] = questions("clique-cover", 1)
    graph, right = graph_of(question), []
    for groups in partitions(list(graph), 5):
        are_cliques = all(graph.has_edge(*pair) for g in groups for pair in combinations(g, 2))
        assert is_right(question, groups) == (are_cliques and len(groups) <= 4)
        right += [groups] * (are_cliques and len(groups) <= 4)
    assert is_right(question, [*right[0], []])
    assert not is_right(question, right[0][1:])


@pytest.mark.extended
def test_all_weights_that_prove_the_bound_count_and_no_others():
    [question] = questions("lp-bound", 1)
    graph, bounds = graph_of(question), {}
    for halves in product((0, 1, 2), repeat=len(graph.edges)):
        rows = [[u, v, half / 2] for (u, v), half in zip(graph.edges, halves, strict=True) if half]
        fits = all(sum(row[2] for row in rows if v in row) <= 1 for v in graph)
        bound = (2 * len(graph) - sum(halves)) // 2 if fits else len(graph)
        bounds.setdefault(is_right(question, rows), set()).add(bound)
    [best] = bounds[True]
    assert best < min(bounds[False])
    assert f"more than {best} of" in question["shown"]["prompt"]


def test_listed_answers_agree_with_networkx():
    for question in questions("components", 4):
        graph = graph_of(question)
        bridges = set(map(frozenset, nx.bridges(graph)))
        for u, v in graph.edges:
            assert is_right(question, [v, u]) == ({u, v} in bridges)
    for question in questions("edge-cut", 4):
        graph = graph_of(question)
        for pair in combinations(graph, 2):
            is_separator = not nx.is_connected(nx.restricted_view(graph, pair, []))
            assert is_right(question, list(pair)) == is_separator
        assert not is_right(question, list(graph))


@pytest.mark.extended
@pytest.mark.parametrize("lesson", exercises.EXERCISES)
def test_homework_accepts_what_the_lesson_accepts(lesson, monkeypatch):
    for task in [exercises.task(lesson, seed) for seed in range(3)]:
        with monkeypatch.context() as patch:
            patch.setattr(exercises, "task", lambda *_, task=task: task)
            [question] = questions(lesson, 1)
        for answer, verdict in task.verdicts.items():
            written = [answer] if task.kind == "choice" else [str(v) for v in answer]
            assert is_right(question, written) == verdict.right
        assert not is_right(question, [])


def test_a_good_vertex_is_one_with_the_smallest_number_in_what_if():
    settings = {"rules": ["degree-one"], "bounds": []}
    for question in questions("what-if", 6):
        graph = graph_of(question)
        good = {v for v in graph if is_right(question, [v])}
        assert 1 <= len(good) <= len(graph) / 6
        for seed in (None, 1):
            sizes = mislab.what_if(graph, **settings, seed=seed)
            assert good == {v for v in graph if sizes[v] == min(sizes.values())}
            assert mislab.solve(graph, **settings, seed=seed).branches > min(sizes.values()) == 1


@pytest.mark.parametrize(
    ("lesson", "answer"),
    [
        ("fold", "BC"),
        ("fold", [0, 1]),
        ("fold", [["B"]]),
        ("independent-set", ["X", "Y", "Z", "W", "V", "U", "T"]),
        ("clique-cover", ["BCD"]),
        ("lp-bound", [["B", "B", 1]]),
        ("lp-bound", [["B", "C", 99]]),
        ("lp-bound", [["B", "C"]]),
        ("lp-bound", [None]),
    ],
)
def test_an_answer_that_no_page_gives_is_an_error(lesson, answer):
    with pytest.raises(ValueError, match="not"):
        is_right(questions(lesson, 1)[0], answer)
