"""What a lesson says of its picture is true of the picture's graph and trace."""

import re
from itertools import combinations, permutations

import networkx as nx
import pytest

import mislab
from mislab.course.lessons import recalls
from mislab.course.lessons.path import LESSONS
from mislab.engine.first_pass.state import RULES
from mislab.solving.reduction import reduce
from mislab.ui.learn import large_networks
from mislab.views.player.frames import MOST_VERTICES


class Picture:
    """A lesson's opening step, with vertices by their names."""

    def __init__(self, slug):
        self.lesson = LESSONS[slug]
        self.demo = demo = self.lesson.demo
        self.graph, self.labels = demo.figure.graph, demo.trace.labels
        self.step, *self.later = list(demo.trace.steps)[demo.step :]

    def says(self, words):
        texts = [*(text for _, text in self.lesson.words), self.lesson.question]
        assert any(words in text for text in texts), words

    def __getitem__(self, field):
        return self.named((self.step | self.step.get("witness", {}))[field])

    def named(self, found):
        return [*map(self.named, found)] if isinstance(found, list) else self.labels[found]

    def near(self, v):
        return set(self.graph[v])

    def before(self, kind):
        """The steps from here to the first of this kind."""
        return self.later[: [step["kind"] for step in self.later].index(kind)]

    def joined(self):
        left, right = self["join"]
        return {frozenset((u, v)) for u in left for v in right}


def is_clique(graph, vertices):
    return all(graph.has_edge(u, v) for u, v in combinations(vertices, 2))


def funnels(graph):
    return {(u, v) for v in graph for u in graph[v] if is_clique(graph, set(graph[v]) - {u})}


def without(graph, *gone):
    return graph.subgraph(set(graph) - set(gone))


def test_branching():
    p = Picture("branching")
    p.says(f"branches on {max(p.graph, key=p.graph.degree)}.")


def test_degree_one():
    p = Picture("degree-one")
    p.says("v has only one neighbour, a")
    assert (p.near("v"), p["take"], p["drop"]) == ({"a"}, ["v"], ["a"])
    p.says("b now has only one neighbour")
    assert len(p.near("b") - {"a"}) == 1
    assert p.named(p.later[0]["take"]) == ["b"]
    p.says("until no vertex is left")
    assert {step["kind"] for step in p.before("best")} == {"reduce"}


def test_the_clique_covers_tie_is_a_tie():
    p = Picture("clique-cover")
    p.says("the bound equals the size of the best set")
    taken, cliques, best = p.step["taken"], p["cliques"], p.step["best"]
    assert taken + len(cliques) == best
    assert all(is_clique(p.graph, clique) for clique in cliques)
    p.says(f"The bound is {taken} + {len(cliques)} = {best}. The best set so far also has {best}")


def test_funnel():
    p = Picture("funnel")
    p.says("Apart from u, the neighbours of v are a and b, which are a clique")
    assert p.near("v") == set("uab")
    assert is_clique(p.graph, "ab")
    p.says("The new edge between a and d")
    assert p.joined() == {frozenset((x, y)) for x in "ab" for y in p.near("u") - {"v"}}
    assert p.near("u") == set("vde")


def test_the_almost_funnel_is_one():
    p = Picture("almost-funnel")
    u, v, w, (a, b) = p["u"], p["v"], p["vertex"], sorted(p["clique"])
    p.says("No rule applies to this graph")
    assert not funnels(p.graph)
    p.says(f"The other neighbours of {v} are {w}, {a} and {b}. These three are not a clique")
    assert p.near(v) == {u, w, a, b}
    p.says(f"vertex {w} is adjacent to only one of the other two")
    assert len({a, b} & p.near(w)) == 1
    assert (u, v) in funnels(without(p.graph, w))


def test_the_good_and_the_worse_vertex_have_the_counts_of_what_if():
    p = Picture("almost-funnel")
    graph, good, worse, settings = p.graph, p["vertex"], p["default"], p.demo.settings
    sizes = mislab.what_if(graph, "funnel", settings.rules, settings.bounds)
    words = dict(p.lesson.words)
    ours, theirs = words[f"Why vertex {good} is good"], words[f"Why vertex {worse} is worse"]
    assert re.findall(r"\d+", ours) == [str(len(graph) - 1), str(sizes[good])]
    after_drop = mislab.solve(without(graph, worse), "funnel", settings.rules, settings.bounds)
    counts = len(graph) - 1, after_drop.branches, sizes[worse]
    assert re.findall(r"\d+", theirs) == list(map(str, counts))
    assert sizes[good] == min(sizes.values()) == 1 < sizes[worse]
    assert [step.get("rule") for step in p.later[:3]] == [None, "funnel", "funnel"]
    taken = (without(graph, v, *graph[v]) for v in (good, worse))
    for rest in without(graph, good), *taken:
        assert mislab.solve(rest, rules=settings.rules, bounds=[]).branches == 0
    assert all(graph.degree[v] < graph.degree[worse] for v in without(graph, worse))

    others = sorted(v for v in graph if not funnels(without(graph, v)))
    candidates = set(graph) - set(others)
    assert worse in others
    assert graph.degree[good] == max(graph.degree[v] for v in candidates)
    p.says(f"other candidates with the same degree as vertex {good} need more branchings")
    assert any(graph.degree[v] == graph.degree[good] and sizes[v] > 1 for v in candidates)
    fewer, more = sorted({sizes[v] for v in candidates})
    (most,) = {sizes[v] for v in others}
    p.says(f"{len(candidates)} of the {len(graph)} vertices are candidates")
    p.says(f"They need {fewer} or {more} branchings")
    p.says(f"Only vertices {others[0]} and {others[1]} are not candidates, and they need {most} ")


def test_components():
    p = Picture("components")
    p.says("has three components")
    assert nx.number_connected_components(p.graph) == len(p.step["components"]) == 3


def test_lp_bound():
    p = Picture("lp-bound")
    p.says("not enough to beat the best")
    assert p.step["taken"] + p.step["value"] <= p.step["best"]


def test_cycle_cover():
    p = Picture("cycle-cover")
    p.says("two cycles of 5 vertices")
    assert [len(cycle) for cycle in p["cycles"]] == [5, 5]
    p.says(f"2 + 2 = {p.step['value']}")


def test_clique_conflicts():
    p = Picture("clique-conflicts")
    p.says("The cover has four cliques")
    p.says("c, which is a clique by itself. That excludes b and d")
    assert sorted("".join(sorted(clique)) for clique in p["cliques"]) == ["ab", "c", "de", "fgh"]
    assert p.near("c") >= set("bd")
    assert "e" in p.near("a")


def test_domination():
    p = Picture("domination")
    p.says("Both u and v are adjacent to a and b, but v is also adjacent to c")
    assert (p.near("u"), p.near("v")) == (set("vab"), set("uabc"))
    assert not p.graph.has_edge("a", "b")


def test_fold():
    p = Picture("fold")
    p.says("merges v, a and b")
    assert p.near("v") == {p["a"], p["b"]} == set("ab")
    assert "defer" in p.step


def test_twin():
    p = Picture("twin")
    p.says("u and v have the neighbours a, b and c. No two of those three are adjacent")
    assert p.near("u") == p.near("v") == set("abc")
    assert not p.graph.subgraph("abc").edges


def test_desk():
    p = Picture("desk")
    p.says("opposite corners is a and c. The other is b and d")
    assert (p["a"], p["b"]) == (list("ac"), list("bd"))
    assert any(not p.graph.has_edge(*edge) for edge in p.joined())


def test_unconfined():
    p = Picture("unconfined")
    p.says("its children are a and b. The only outside neighbour of a is w")
    assert (p.near("v"), p.near("a")) == (set("ab"), set("vw"))
    p.says("c and d are adjacent to S, so the child b has no outside neighbour")
    assert p.near("b") - {"v"} == set("cd") <= p.near("w")


def test_crown():
    p = Picture("lp")
    p.says("The only neighbours of a, b and c are d and e. We can pair d with a, and e with b")
    assert p.near("a") | p.near("b") | p.near("c") == set("de")
    assert p["matching"] == [list("da"), list("eb")]


def test_mirrors():
    p = Picture("mirrors")
    p.says("not adjacent to w. They are c and d, and they are a clique")
    assert p.near("v") - p.near("w") == set("cd")
    assert is_clique(p.graph, "cd")


def test_packing():
    p = Picture("packing")
    p.says("dropped c, and made a constraint on the neighbours of c")
    made = [one for step in p.demo.trace.steps for one in step.get("constraints", ())]
    (first,) = (one for one in made if one["id"] == p.step["witness"]["constraint"])
    assert (p.named(first["owner"]), set(p.named(first["members"]))) == ("c", p.near("c"))
    p.says("Only the members d and g are left, and the set needs one of them. Taking h")
    assert (p["members"], p.step["witness"]["at_least"], p["drop"]) == (list("dg"), 1, ["h"])
    assert p.near("h") >= set("dg")


def test_the_strategies_that_look_only_at_degrees():
    most, least, drawn = map(Picture, ("max-degree", "min-degree", "random"))
    degree = dict(most.graph.degree)
    most.says(f"No exam has more neighbours than {most['vertex']}")
    assert degree[most["vertex"]] == max(degree.values())
    least.says(f"No exam has fewer neighbours than {least['vertex']}")
    assert degree[least["vertex"]] == min(degree.values())
    drawn.says(f"is {drawn['vertex']}. It has fewer neighbours than {drawn['default']}")
    assert degree[drawn["vertex"]] < degree[drawn["default"]]


@pytest.mark.parametrize("slug", ["articulation", "edge-cut", "nested-dissection"])
def test_the_graph_splits_once_the_named_vertices_are_dropped(slug):
    p = Picture(slug)
    cut = [p["vertex"]] if slug == "articulation" else sorted(p["separator"])
    p.says(" and ".join(map(str, cut)))
    assert list(nx.articulation_points(p.graph)) == cut or nx.is_biconnected(p.graph)
    assert nx.number_connected_components(without(p.graph, *cut)) == 2
    children = [step for step in p.before("split") if step["kind"] == "child"]
    assert {(p.named(s["vertex"]), s["side"]) for s in children} == {(v, "drop") for v in cut}


def test_almost_twins():
    p = Picture("almost-twin")
    p.says(f"but vertex {p['u']} has one more neighbour: vertex {p['vertex']}")
    assert p.near(p["v"]) == set(p["shared"]) == p.near(p["u"]) - {p["vertex"]}
    assert p["vertex"] in p.near(p["u"])
    assert p.later[1]["rule"] == "twin"


def test_almost_unconfined():
    p = Picture("almost-unconfined")
    v, child = p["v"], p["child"]
    p.says(f"only vertex {v}. One of its children is vertex {child}, which has one outside")
    assert p["chain"] == []
    assert p.near(child) - p.near(v) == {v, p["vertex"]}
    assert (p.later[1]["rule"], p.named(p.later[1]["drop"])) == ("unconfined", [v])


def test_almost_packing():
    p = Picture("almost-packing")
    p.says(f"Vertex {p['u']} is adjacent to two of them, but not to vertex {p['vertex']}")
    assert (len(p["members"]), p.step["witness"]["at_least"]) == (3, 1)
    assert set(p["members"]) - p.near(p["u"]) == {p["vertex"]}
    assert (p.later[1]["rule"], p.named(p.later[1]["drop"])) == ("packing", [p["u"]])


def test_combined_and_scored_pass_over_a_higher_degree():
    combined, scored = Picture("combined"), Picture("scored")
    degree = combined.graph.degree
    combined.says(f"None of them has a higher degree than vertex {combined['vertex']}")
    assert degree[combined["vertex"]] == max(degree[v] for v in combined["candidates"])
    degree = scored.graph.degree
    ours, theirs = ([degree[u] for u in scored.near(scored[key])] for key in ("vertex", "default"))
    scored.says(f"The neighbours of vertex {scored['vertex']} have lower degrees")
    assert len(ours) < len(theirs)
    assert sum(ours) / len(ours) < sum(theirs) / len(theirs)


def test_the_small_pictures_show_their_rules():
    def near(recall, v):
        return set(recall.figure.graph[v])

    assert near(recalls.BRANCHING, "v") == set("abc")
    assert near(recalls.DEGREE_ONE, "v") == {"a"}
    parts = nx.connected_components(recalls.COMPONENTS.figure.graph)
    assert list(parts) == [set("abc"), set("defg")]
    assert near(recalls.TWIN, "u") == near(recalls.TWIN, "v") == set("abc")
    assert near(recalls.FUNNEL, "v") == set("uab")
    assert set(permutations("uv")) & funnels(recalls.FUNNEL.figure.graph) == {("u", "v")}
    assert near(recalls.UNCONFINED, "a") == set("vb")
    assert near(recalls.UNCONFINED, "v") >= set("ab")
    assert near(recalls.PACKING, "u") == set("ab")


@pytest.mark.extended
def test_the_large_networks_first_drawn_component_opens_with_a_strategy_that_finds_targets():
    network = large_networks._generated().graph
    reduction = reduce(network, RULES, lambda *_: None, lambda: False)
    index = next(i for i, size in enumerate(reduction.sizes) if size <= MOST_VERTICES)
    assert mislab.solve(reduction.component(index), large_networks.STRATEGY).targeted_branches > 0


def test_the_route_has_no_useful_bound_before_the_lesson_on_one():
    Picture("clique-cover").says("the bound was simply the number of vertices in the whole graph")
    first = Picture("branching")
    first.says(f"the bound is simply {len(first.graph)}, the number of vertices")
    first.says("prunes only when no vertex is left")
    assert {step["bound"] for step in first.demo.trace.steps[:-1]} == {len(first.graph)}
    assert not Picture("degree-one").demo.settings.bounds
    trace = first.demo.trace
    prunes = [i for i, step in enumerate(trace.steps) if step["kind"] == "prune"]
    assert {len(trace.position_before(i).graph) for i in prunes} == {0}
