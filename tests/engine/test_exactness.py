"""Sizes against igraph, and the same search in every form of the engine."""

import networkx as nx
import pytest

import mislab
from benchmarks.soak import independence_number, random_case, soak
from mislab.catalog.settings import Settings
from mislab.solver import run
from mislab.trace.verify import verify

pytestmark = pytest.mark.slow

# Graphs on which plausible solvers return too small a set: through packing constraints that give a
# tie to both children, and through a wrong test for mirrors.
TRAPS = [
    (6, rb"O?c_j__`?HgEi_QGOHacA"),
    (4, rb"Ocnpo`DorE_kgDCHdHYTI"),
    (7, rb"QCQ@@_M?aCgAa?CKk@DAGDOGKE?"),
    (4, rb"QjoY[egIMA{RVKcosnG^ILy_s\O"),
    (7, rb"S?D_DAC@wolOEQO_KcIF?c?oAG\?AKoGC"),
    (5, rb"SEIPLE?IGF?El_?pYDIAWRL@GWQWM@oAg"),
    (4, rb"KwVL_ljF^cvg"),
    (10, rb"YC?CO?@??_@EDOOW?BA@_I@?AA@?_@G@?L??g?O_?@LI`??O?EO_a@??"),
]


@pytest.mark.parametrize("strategy", mislab.STRATEGIES)
def test_all_forms_make_the_same_exact_search(strategy):
    branches = 0
    for seed in range(40):
        graph, settings = random_case(seed, strategy, most=30, own_bound=True)
        results = [
            run(graph, settings, engine=engine, record=record)
            for record in (False, True)
            for engine in ("python", "compiled")
        ]
        assert [result.compiled for result in results] == [False, True] * 2
        assert results[0].size == independence_number(graph)
        for result in results:
            assert result.optimal
            assert result.size == result.upper_bound == len(result.independent_set)
            assert not graph.subgraph(result.independent_set).edges
            assert result.independent_set == results[0].independent_set
            assert result.branches == results[0].branches
            assert result.statistics == results[0].statistics
        assert results[2].trace.steps == results[3].trace.steps
        branches += results[0].branches
    assert branches > 10


def ring_of_blocks(blocks, seed):
    """Several words wide, yet soon falling apart, so that the search moves down the ladder."""
    graph = nx.disjoint_union_all(nx.random_regular_graph(4, 22, seed + i) for i in range(blocks))
    graph.add_edges_from((22 * i, (22 * i + 30) % len(graph)) for i in range(0, blocks, 2))
    return graph


@pytest.mark.parametrize("strategy", ["combined", "edge-cut", "articulation"])
@pytest.mark.parametrize(
    "graph",
    [
        ring_of_blocks(18, 1),
        nx.gnm_random_graph(190, 520, 2),
        nx.gnm_random_graph(300, 700, 3),
    ],
    ids=["blocks", "two words", "three words"],
)
def test_wide_graphs_are_searched_alike_and_truly(graph, strategy):
    settings = Settings.of(strategy, seed=5)

    def first_steps(engine):
        counts = []
        result = run(
            graph,
            settings,
            engine=engine,
            record=True,
            max_steps=500,
            progress=lambda progress: counts.append(progress.branches),
            cancel=lambda: bool(counts) and counts[-1] > 60,
        )
        return result.trace

    plain, compiled = first_steps("python"), first_steps("compiled")
    shared = min(len(plain), len(compiled)) - 1
    assert shared > 150
    assert plain.steps[:shared] == compiled.steps[:shared]
    assert verify(compiled).ok


def test_a_wide_graph_has_the_size_of_its_parts():
    graph = ring_of_blocks(18, 1)
    for seed in range(3):
        assert mislab.solve(graph, seed=seed).size == independence_number(graph)


@pytest.mark.parametrize(("size", "graph6"), TRAPS)
def test_traps(size, graph6):
    graph = nx.from_graph6_bytes(graph6)
    for strategy in mislab.STRATEGIES:
        for seed in range(20):
            assert mislab.solve(graph, strategy, seed=seed).size == size


def test_a_short_soak():
    failures, counts = soak(600, verify_every=3)
    assert failures == []
    assert counts["branched"] > 200
    assert counts["verified"] > 200
    assert min(counts[way] for way in ("scored", "conflicts", "fast_and_first_pass")) >= 50


def test_a_trail_that_is_too_short_grows(monkeypatch):
    monkeypatch.setattr("mislab.engine.runtime.build.TRAIL_PER_VERTEX", 0)
    graph = nx.random_regular_graph(4, 60, seed=1)
    plain, compiled = (
        run(graph, Settings.of(), engine=engine, record=True).trace
        for engine in ("python", "compiled")
    )
    assert sum("join" in step for step in plain.steps) > 10
    assert plain.steps == compiled.steps
    assert verify(compiled).ok
