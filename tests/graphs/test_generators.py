import itertools
import math

import networkx as nx
import pytest

import mislab
from mislab.graphs.generators import FAMILIES, GeneratorError, formula, generate, member, positions


@pytest.mark.parametrize("family", FAMILIES)
def test_a_seed_decides_the_graph(family):
    graph = generate(family, seed=3)
    assert list(graph) == list(range(1, len(graph) + 1))
    assert nx.number_of_selfloops(graph) == 0
    assert list(generate(family, seed=3).edges) == list(graph.edges)
    assert (set(generate(family, seed=4).edges) != set(graph.edges)) == FAMILIES[family].seeded


@pytest.mark.parametrize("family", FAMILIES)
def test_members_have_about_the_size_asked_for(family):
    odd_degree = {"degree": 3} if "degree" in FAMILIES[family].parameters else {}
    for n in (25, 61, 200):
        assert abs(len(member(family, n, **odd_degree)) - n) <= 0.15 * n


@pytest.mark.parametrize("family", FAMILIES)
@pytest.mark.parametrize("n", [20_000_000, 10**400], ids=["large", "beyond floats"])
def test_a_size_beyond_the_limit_is_named_as_it_was_given(family, n):
    with pytest.raises(GeneratorError, match=f"size {n:,}. A size must be from 1 to 20,000.$"):
        member(family, n)


def test_a_size_that_does_not_suit_the_parameters_is_named_with_the_cause():
    with pytest.raises(GeneratorError, match=r"regular has no graph of size 4\. Among 4 vertices"):
        member("regular", 4, degree=6)


def test_each_family_meets_its_definition():
    assert generate("random", vertices=50, degree=3).number_of_edges() == 75
    for degree in (3, 8):
        assert {d for _, d in generate("regular", vertices=10, degree=degree).degree} == {degree}
    assert nx.is_isomorphic(generate("grid", rows=2, columns=5), nx.ladder_graph(5))
    assert generate("preferential", vertices=30, links=2).number_of_edges() == 2 * 28
    glued = generate("glued", blocks=3, block_size=10, degree=5, shared=1)
    assert (len(glued), set(nx.articulation_points(glued))) == (28, {10, 19})


def test_a_formula_is_satisfiable_just_if_a_set_has_a_vertex_of_each_clause():
    answers = set()
    for seed in range(12):
        clauses = formula(3, 9 + seed, seed)
        graph = generate("3-sat", seed, variables=3, clauses=9 + seed)
        literal = dict(enumerate(itertools.chain(*clauses), 1))
        for u, v in itertools.combinations(graph, 2):
            is_in_one_clause = (u - 1) // 3 == (v - 1) // 3
            assert graph.has_edge(u, v) == (is_in_one_clause or literal[u] == -literal[v])
        assignments = map(set, itertools.product((1, -1), (2, -2), (3, -3)))
        is_satisfiable = any(all(true & set(clause) for clause in clauses) for true in assignments)
        assert is_satisfiable == (mislab.solve(graph).size == len(clauses))
        answers.add(is_satisfiable)
    assert answers == {True, False}


def test_geometric_edges_are_shorter_than_all_other_pairs():
    graph = generate("geometric", seed=1)
    at = positions(graph)
    lengths = {(u, v): math.dist(at[u], at[v]) for u, v in itertools.combinations(graph, 2)}
    longest = max(length for pair, length in lengths.items() if graph.has_edge(*pair))
    assert all(length > longest for pair, length in lengths.items() if not graph.has_edge(*pair))


@pytest.mark.parametrize(
    ("family", "parameters", "cause"),
    [
        ("regular", {"vertices": 7, "degree": 3}, "must be even"),
        ("random", {"vertices": 4, "degree": 5}, "at most 3 neighbours"),
        ("grid", {"rows": 1000, "columns": 1000}, "the limit"),
        ("glued", {"block_size": 6, "shared": 4}, "at most half"),
        ("3-sat", {"variables": 3, "clauses": 5000}, "the limit is 96 clauses"),
        ("grid", {"rows": 2.5}, "whole number"),
        ("grid", {"depth": 2}, "Unknown parameter"),
        ("star", {}, "Unknown family"),
    ],
)
def test_impossible_parameters_are_explained(family, parameters, cause):
    with pytest.raises(GeneratorError, match=cause):
        generate(family, **parameters)
