"""The written proof, read back from its HTML."""

import base64
import html
import re
from dataclasses import replace
from html.parser import HTMLParser
from itertools import combinations

import networkx as nx
import pytest

import mislab
from mislab import catalog
from mislab.catalog.settings import Settings
from mislab.graphs.indexed import IndexedGraph
from mislab.solver import run
from mislab.solving.questions import CLIQUE, COVER, SET, Problem
from mislab.trace import storage
from mislab.trace.verify import verify
from mislab.views.proof import document


class Outline(HTMLParser):
    """The depth of each numbered step, the tags, and the words outside scripts and styles."""

    def __init__(self, text):
        super().__init__()
        self.depths, self.tags, self.words, self._depth, self._is_code = {}, set(), "", 0, False
        self.feed(text)
        self.words = " ".join(self.words.split())

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        self._depth += tag == "ol"
        self._is_code = tag in ("script", "style")
        if tag == "li" and attributes:
            self.depths[int(dict(attributes)["value"])] = self._depth

    def handle_endtag(self, tag):
        self._depth -= tag == "ol"
        self._is_code = False

    def handle_data(self, data):
        self.words += "" if self._is_code else data


def proof_of(graph, question=SET, loops=(), settings=None, **options):
    problem = Problem(question, IndexedGraph.of(graph), loops)
    result = run(problem.searched(), settings or Settings.of(), record=True, **options)
    return document.write("the graph", problem, result), result


@pytest.mark.parametrize("rules", [None, ["degree-one", "components"], []])
def test_every_step_is_there_and_nested_as_the_tree_is(rules):
    graph = nx.disjoint_union(nx.petersen_graph(), nx.random_regular_graph(4, 9, seed=1))
    settings = Settings.of(rules=rules, bounds=catalog.BOUNDS)
    proof, result = proof_of(graph, settings=settings)
    outline, steps = Outline(proof.html), result.trace.steps
    needed = [i for i in range(1, len(steps) - 1) if steps[i]["kind"] != "bound"]
    kept = re.findall(r"<h3>(\d+)\. (?!Bound:)", proof.html)
    assert list(outline.depths) == list(range(1, len(outline.depths) + 1))
    for index, number in zip(needed, kept, strict=True):
        above = 0
        while index := steps[index]["after"]:
            above += steps[index]["kind"] in ("child", "component")
        assert outline.depths[int(number)] == 1 + above
    assert max(outline.depths.values()) > 1
    assert "{" not in outline.words
    assert f"no independent set has more than {result.size} vertices" in outline.words

    used = {step.get("rule") for step in steps}
    for name, rule in catalog.RULES.items():
        if rule.is_reduction and name != "packing":
            assert (rule.definition in outline.words) == (name in used)


def test_the_listed_cliques_let_a_reader_check_each_bound():
    graph = nx.dodecahedral_graph()
    proof, result = proof_of(graph, settings=Settings.of(rules=[], bounds=["clique-cover"]))
    lines = re.findall(r"Prune: .*?cliques: (\(.*?\))(?= \d+\. | Every)", Outline(proof.html).words)
    bounds = [i for i, step in enumerate(result.trace.steps) if step.get("cause") == "bound"]
    assert len(lines) == len(bounds) > 3
    for line, index in zip(lines, bounds, strict=True):
        cliques = [list(map(int, part.split(", "))) for part in re.findall(r"\((.*?)\)", line)]
        assert len(cliques) == result.trace.steps[index]["value"]
        assert sorted(v for clique in cliques for v in clique) == sorted(
            result.trace.graph_at(index)
        )
        assert all(graph.has_edge(*pair) for clique in cliques for pair in combinations(clique, 2))


def test_a_bound_is_kept_exactly_if_a_later_step_cites_it_and_says_what_is_cited():
    cited_in_all = 0
    for seed in range(12):
        graph = nx.gnm_random_graph(16, 30, seed=seed)
        settings = Settings.of(rules=["degree-one", "components", "packing"])
        words = Outline(proof_of(graph, settings=settings)[0].html).words
        found = dict(re.findall(r"(\d+)\. Bound: at most (\d+)", words))
        cited = re.findall(r"bound (?:was|of) (\d+)[^:]*?found in step (\d+)", words)
        assert {(step, bound) for bound, step in cited} == found.items()
        for step, vertex in re.findall(r"graph of step (\d+)\. This time (\d+) goes", words):
            assert f" {step}. Two branches for {vertex} " in words
        cited_in_all += len(cited)
    assert cited_in_all > 5


def test_each_question_is_answered_in_its_own_words():
    graph = nx.Graph(["ab", "bc", "ac", "cd"])
    clique = Outline(proof_of(graph, CLIQUE)[0].html).words
    assert "A largest clique has 3 vertices: a, b, c" in clique
    assert "d: c" in clique  # The graph that was asked about, and not its complement.
    cover = Outline(proof_of(graph, COVER, ["d"])[0].html).words
    assert re.search(r"A smallest vertex cover has 3 vertices: \w, \w, d", cover)
    assert "every vertex cover has at least 4 − 1 = 3" in cover
    assert "has 0 vertices" in Outline(proof_of(nx.Graph())[0].html).words


def test_names_stay_text():
    names = ["<img src=x>", "</script><u>", "{1}", "{{ 7 * 7 }}", "&amp;", "[{0}, {1}]"]
    graph = nx.relabel_nodes(nx.petersen_graph(), dict(enumerate(names)))
    outline = Outline(proof_of(graph)[0].html)
    assert not outline.tags & {"img", "u"}
    assert all(f"{name}: " in outline.words for name in names)


def test_a_long_search_gives_its_length_and_its_trace():
    graph = nx.random_regular_graph(5, 60, seed=1)
    proof, result = proof_of(graph)
    outline = Outline(proof.html)
    assert not outline.depths
    assert f"The proof has {len(result.trace) - 2:,} steps" in outline.words
    assert f"A largest independent set has {mislab.solve(graph).size} vertices" in outline.words
    attached = html.unescape(re.search(r'href="data:application/json;base64,(.*?)"', proof.html)[1])
    assert verify(storage.loads(base64.b64decode(attached))).complete

    partly = proof_of(graph, max_steps=500)[0]
    assert "The proof has about 1," in partly.shortfall
    assert "the first steps" in partly.html


def test_a_stopped_search_claims_no_proof():
    problem = Problem(COVER, IndexedGraph.of(nx.petersen_graph()))
    result = replace(run(problem.graph, Settings.of(), record=True), optimal=False, upper_bound=5)
    words = Outline(document.write("g", problem, result).html).words
    assert "there is no proof" in words
    assert "none has fewer than 5" in words
    assert "Why nothing better exists" not in words
