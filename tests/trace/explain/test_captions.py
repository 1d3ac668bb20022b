"""Captions are read as a student would read them, and each claim is checked with networkx."""

import re
from collections import Counter
from itertools import combinations, islice

import networkx as nx
import pytest

from mislab import solver
from mislab.catalog.settings import BOUNDS, REDUCTIONS, Settings
from mislab.course.lessons.path import LESSONS
from mislab.trace.explain.steps import add_hints, explain
from mislab.trace.explain.words import names, sort_lists
from mislab.views.player.frames import Frames

pytestmark = pytest.mark.slow

SLOTS = {
    "<v>": (r"\{(\d+)\}", int),
    "<n>": (r"(\d+)", int),
    "<k>": (r"(one|two)", {"one": 1, "two": 2}.get),
    "<word>": (r"([a-z-]+)", str),
    "<set>": (
        r"(\{\d+\}(?:(?:, | and )\{\d+\})*)(?!,| and [\d{])",
        lambda text: set(map(int, re.findall(r"\d+", text))),
    ),
    "<set,>": (
        r"(\{\d+\}(?:(?:, | and )\{\d+\})*),(?= )(?! \{)",
        lambda text: set(map(int, re.findall(r"\d+", text))),
    ),
}


def is_clique(g, vertices):
    return all(g.has_edge(u, v) for u, v in combinations(vertices, 2))


def without(g, *vertices):
    return nx.restricted_view(g, vertices, [])


def inner_edges(g, v):
    return g.subgraph(g[v]).number_of_edges()


def top_degree(g):
    return max(degree for _, degree in g.degree)


def alpha(g):
    return nx.max_weight_clique(nx.complement(g), weight=None)[1]


def avoidable(g, v):
    return alpha(without(g, v)) == alpha(g)


def piece_sizes(g):
    return sorted(map(len, nx.connected_components(g)))


#: Claims about the graph of the moment.
ON_THE_GRAPH = {
    "<v> has no neighbour left, so": lambda g, v: g.degree[v] == 0,
    "<v> has only one neighbour, <v>": lambda g, v, u: set(g[v]) == {u},
    "<v> is the only neighbour of <v>": lambda g, v, u: set(g[u]) == {v},
    "<v> is adjacent to <v> and to every other neighbour of <v>: <set>": lambda g, v, u, _, rest: (
        set(g[u]) == {v, *rest} and rest <= set(g[v])
    ),
    "So some maximum set does not contain <v>": avoidable,
    "The crown, <set,> is an independent set": lambda g, crown: (
        alpha(g) == len(crown) + alpha(without(g, *crown, *nx.node_boundary(g, crown)))
    ),
    "<v> has just two neighbours, <set,> and they are adjacent": lambda g, v, two: (
        set(g[v]) == two and is_clique(g, two)
    ),
    "<v> has just two neighbours, <set,> and they are not": lambda g, v, two: (
        set(g[v]) == two and not is_clique(g, two)
    ),
    "<v> and <v> have the same three neighbours": lambda g, u, v: (
        set(g[u]) == set(g[v]) and g.degree[u] == 3
    ),
    "<v> and <v> are adjacent": lambda g, u, v: g.has_edge(u, v),
    "Apart from <v>, the neighbours of <v> form a clique: <set>": lambda g, u, v, clique: (
        set(g[v]) == {u, *clique} and is_clique(g, clique)
    ),
    "some maximum set contains either <v> or <v>": lambda g, u, v: any(
        alpha(g) == 1 + alpha(without(g, x, *g[x])) for x in (u, v)
    ),
    "<set> form a desk: a square": lambda g, corners: nx.is_isomorphic(
        g.subgraph(corners), nx.cycle_graph(4)
    ),
    "Vertex <v> has <n> neighbours, more than any other": lambda g, v, d: (
        g.degree[v] == d > max(g.degree[u] for u in g if u != v)
    ),
    "Vertex <v> is the only vertex left": lambda g, v: list(g) == [v],
    "Taking <v> removes <n> neighbour": lambda g, v, d: g.degree[v] == d,
    "at least <n> of the <n> vertices must stay out, which leaves <n>": lambda g, out, n, rest: (
        len(g) == n == out + rest and alpha(g) <= rest
    ),
    "But <v> could replace <v>, because <v> keeps": lambda g, child, old, v: (
        old == v and v in g[child] and set(g[child]) - {v} <= set(g[v])
    ),
    "= <n>, but an earlier bound of <n> still holds, and is more than [^0-9]*<n>": (
        lambda g, total, bound, best: total > bound > best
    ),
    "<v> has the lowest degree, <n>": lambda g, v, d: (
        g.degree[v] == d == min(map(len, g.adj.values()))
    ),
    "The highest degree is <n>, and <n> vertices have it": lambda g, d, n: (
        top_degree(g) == d and nx.degree_histogram(g)[-1] == n
    ),
    "Branch on <v>: the highest degree": lambda g, v: (
        inner_edges(g, v) == min(inner_edges(g, u) for u in g if g.degree[u] == g.degree[v])
    ),
    "drawn at random from the <n> ": lambda g, n: len(g) == n,
    "removes <n> neighbours?; max-degree would have chosen vertex <v>, which has <n>": (
        lambda g, lower, v, d: g.degree[v] == d == top_degree(g) > lower
    ),
    "would have chosen vertex <v>, which also has <n>": lambda g, v, d: (
        g.degree[v] == d == top_degree(g)
    ),
    "The best candidate, <v>, has degree <n>, but the strategy requires at least <n>": (
        lambda g, v, d, needed: g.degree[v] == d < needed <= top_degree(g)
    ),
    "finds no articulation point": lambda g: not list(nx.articulation_points(g)),
    "finds no almost-twin": lambda g: (
        not any(
            (g.degree[u], g.degree[v]) == (4, 3) and set(g[v]) < set(g[u]) for u in g for v in g
        )
    ),
    "Removing <v> breaks its part of the graph into <n> pieces": lambda g, v, n: (
        len(piece_sizes(without(g, v))) == len(piece_sizes(g)) + n - 1
    ),
    "Without <set,> no edge joins the two sides, of <n> and <n>": lambda g, cut, a, b: (
        len(piece_sizes(without(g, *cut))) > 1 and a + b + len(cut) == len(g)
    ),
    "<v> and <v> share the neighbours <set,> and only <v> has a fourth one, <v>": (
        lambda g, a, b, shared, u, w: (
            set(g[u]) == {w, *shared} and set(g[a if b == u else b]) == shared and len(shared) == 3
        )
    ),
    "Apart from <v> and <v>, the neighbours of <v> form a clique: <set>": lambda g, u, w, v, rest: (
        set(g[v]) == {u, w, *rest} and is_clique(g, rest) and not is_clique(g, {w, *rest})
    ),
    "So dropping <v> makes <v> unconfined": lambda g, w, v: avoidable(without(g, w), v),
    "needs at least <k> of <set>. Without <v>, all the others are needed": (
        lambda g, k, members, w: len(members - {w}) == k
    ),
    "needs at least <k> of <set>. Without <v>, taking <v> would": lambda g, k, members, w, u: (
        len(members - {w} - set(g[u])) < k
    ),
    "needs at least <k> of <set>. Taking <v> would": lambda g, k, members, u: (
        len(members - set(g[u])) < k
    ),
    "components of <n> and <n> vertices": lambda g, a, b: piece_sizes(g) == [a, b],
    "This time <v> goes into the set, which removes its neighbours? <set>": lambda g, v, out: (
        set(g[v]) == out
    ),
    "<n> taken . <n> = <n>, which is not more than [^0-9]*<n>": (
        lambda g, taken, value, total, best: taken + value == total <= best and alpha(g) <= value
    ),
    "<n> taken . <n> = <n>, which is more than [^0-9]*<n>": lambda g, taken, value, total, best: (
        taken + value == total > best and alpha(g) <= value
    ),
    "An earlier bound of <n> still holds, and is not more than [^0-9]*<n>": lambda g, bound, best: (
        bound <= best
    ),
    "No vertex is left, and the number taken, <n>, is not more than [^0-9]*<n>": (
        lambda g, taken, best: not g and taken <= best
    ),
    "the bound was <n>. We have now found a set of size <n>": lambda g, bound, best: bound <= best,
    "Done: a maximum set has <n> ": lambda g, size: alpha(g) == size,
}


def removes(step, v):
    defer = step.get("defer", {})
    return v in [
        *step.get("take", []),
        *step.get("drop", []),
        *(u for x in defer.values() for u in x),
    ]


def is_same_node(steps, now, later):
    return later > now and all(s["kind"] == "reduce" for s in steps[now + 2 : later])


#: Claims about other steps.
ON_THE_TRACE = {
    "the <word> rule applies at step <n>": lambda steps, now, rule, later: (
        is_same_node(steps, now, later)
        and steps[later]["rule"] == rule
        and steps[now]["reason"] == f"almost-{rule}"
    ),
    "makes <v> and <v> a funnel, and the funnel rule applies at step <n>": (
        lambda steps, now, u, v, later: removes(steps[later], u) and removes(steps[later], v)
    ),
    "the <word> rule (?:removes|merges) <v> first, at step <n>": (
        lambda steps, now, rule, v, later: (
            is_same_node(steps, now, later)
            and steps[later]["rule"] == rule
            and removes(steps[later], v)
        )
    ),
    "<v> is a mirror and is dropped too": lambda steps, now, v: v in steps[now]["mirrors"],
    "splits the graph at step <n>": lambda steps, now, later: steps[later]["kind"] == "split",
    "Since <v> was dropped at step <n>": lambda steps, now, v, earlier: (
        earlier < now and v in steps[earlier]["drop"] and bool(steps[earlier]["constraints"])
    ),
    "goes back to the graph of step <n>. This time <v>": lambda steps, now, earlier, v: (
        steps[earlier]["kind"] == "branch" and steps[earlier]["vertex"] == v
    ),
}


def readings(claim, scenes):
    """Each scene whose caption makes the claim, with the values in the claim's slots."""
    slots = re.findall(r"<[a-z,]+>", claim)
    pattern = re.compile(re.sub(r"<[a-z,]+>", lambda slot: SLOTS[slot[0]][0], claim))
    for scene in scenes:
        if match := pattern.search(f"{scene[1]['title']}. {scene[1]['text']}".replace("\n", " ")):
            yield scene, [SLOTS[s][1](text) for s, text in zip(slots, match.groups(), strict=True)]


def spread(found, most=25):
    found = list(found)
    return list(islice(found, 0, None, len(found) // most + 1))


def test_claims_about_the_graph_are_true(scenes):
    for claim, holds in ON_THE_GRAPH.items():
        found = spread(readings(claim, scenes))
        assert found, f"no caption says: {claim}"
        for (_, frame, graph), values in found:
            assert holds(graph, *values), frame["text"]


def test_claims_about_other_steps_are_true(scenes):
    for claim, holds in ON_THE_TRACE.items():
        found = list(readings(claim, scenes))
        assert found, f"no caption says: {claim}"
        for (trace, frame, _), values in found:
            assert holds(trace.steps, frame["step"], *values), frame["text"]


def test_the_searches_hold_every_kind_of_step(searches):
    seen = Counter(
        value
        for frames in searches
        for step in frames.trace.steps
        for value in (
            *((key, step.get(key)) for key in ("kind", "rule", "method", "cause", "reason")),
            ("fallback", step.get("fallback", {}).get("cause")),
        )
    )
    expected = {
        "kind": "start reduce bound prune split component solved branch child skip best end",
        "rule": " ".join(REDUCTIONS),
        "method": " ".join(BOUNDS),
        "cause": "bound inherited constraint exhausted component",
        "reason": "max-degree min-degree random articulation separator almost-twin almost-funnel "
        "almost-unconfined almost-packing",
        "fallback": "no-candidate low-degree too-large lopsided waiting used-up",
    }
    assert [
        (k, v) for k, values in expected.items() for v in values.split() if not seen[k, v]
    ] == []


def test_a_caption_is_a_heading_and_at_most_three_sentences(searches):
    for frames in searches[::3]:
        for index in range(len(frames.trace)):
            explanation = explain(frames.moment(index))
            assert explanation.title
            assert 1 <= len(explanation.sentences) <= 3
            assert all(s.endswith(".") and ". " not in s for s in explanation.sentences)


def test_no_caption_speaks_of_constraints_while_packing_is_off(scenes):
    frames = [frame for trace, frame, _ in scenes if "packing" not in trace.settings["rules"]]
    assert len(frames) > 1000
    for frame in frames:
        words = [frame["title"], frame["text"], *(mark["label"] for mark in frame["marks"])]
        assert "constraint" not in " ".join(words).lower(), words


def test_a_vertex_with_no_neighbour_is_not_said_to_have_degree_one(scenes):
    for title, degree in (("Degree zero: take <v>", 0), ("Degree one: take <v>", 1)):
        assert {graph.degree[v] for (_, _, graph), (v,) in readings(title, scenes)} == {degree}


def test_hints_mark_a_few_of_the_best_targets_where_most_vertices_are_targets():
    graph = nx.random_regular_graph(3, 30, seed=1)
    graph.add_edges_from([(0, 15), (0, 20)])
    trace = solver.run(graph, Settings.of(rules=()), record=True, pause=True).trace
    moment = Frames(trace).moment(len(trace) - 1)
    hinted = explain(moment)
    add_hints(moment, hinted)
    (marked,) = (mark.vertices for mark in hinted.marks if mark.label == "leaves a funnel")
    degrees = {v: graph.degree[trace.labels[v]] for v in moment.step["candidates"]["almost-funnel"]}
    assert 1 <= len(marked) <= 3 < len(graph) / 2 < len(degrees)
    assert {degrees[v] for v in marked} == {max(degrees.values())}


def test_a_constraint_that_needs_two_adjacent_vertices():
    searches = (
        solver.run(
            nx.gnm_random_graph(14, 30, seed=seed),
            Settings.of(rules=["packing"], bounds=()),
            record=True,
        )
        for seed in range(100)
    )
    trace, index = next(
        (result.trace, index)
        for result in searches
        for index, step in enumerate(result.trace.steps)
        if step.get("cause") == "constraint"
        and len(step["witness"]["members"]) == 2
        and "edge" in step["witness"]
    )
    u, v = sorted(trace.steps[index]["witness"]["members"])
    assert u in trace.position_before(index).graph[v]
    pair = f"{{{u}}} and {{{v}}}"
    assert f"needs both {pair}.\nBut {pair} are adjacent." in Frames(trace).frame(index)["text"]


def test_a_quiz_tells_what_the_picture_cannot_show(scenes):
    told = Counter()
    for trace, frame, _ in scenes:
        step, strategy = trace.steps[frame["step"]], trace.settings["strategy"]
        if step.get("reason") == "almost-packing":
            told["constraint"] += 1
            assert frame["quiz"]["rule"].splitlines()[1] == frame["text"].splitlines()[0]
        elif step.get("reason") == "separator":
            told["separator"] += 1
            assert f"{len(step['witness']['sides'][1])} vertices" in frame["quiz"]["rule"]
        elif "fallback" in step:
            told[strategy] += 1
            assert "falls back to max-degree" in frame["quiz"]["rule"]
    assert {"constraint", "separator", "packing", "twin", "edge-cut"} <= set(told)


def test_every_caption_links_to_a_lesson_that_exists(scenes):
    assert {frame["lesson"] for _, frame, _ in scenes} <= set(LESSONS)


def test_lists_follow_the_names_and_long_ones_are_counted():
    assert sort_lists(f"{{0}}, {names([0, 1, 2])}", ["v10", "v9", "a"]) == "{0}, {2}, {1} and {0}"
    assert sort_lists(names(range(9)), range(9)) == "{0}, {1}, {2} and 6 more"
