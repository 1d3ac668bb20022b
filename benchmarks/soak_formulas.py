"""The part of `benchmarks.soak` for the covers, the SAT solver and the turns of `fast`.

The optimum of a formula's graph comes from trying every assignment. Every answer of the solver and
every report of progress must agree with it, not just the last.
"""

import itertools
import random
from collections import Counter
from collections.abc import Callable, Iterator
from unittest import mock

import networkx as nx

from benchmarks.formulas import fewest_misses, shuffled, with_variable_edges
from mislab.graphs.indexed import IndexedGraph
from mislab.graphs.satisfiability import graph_of
from mislab.solving import fast, sat_solver, turns
from mislab.solving.control import Control
from mislab.solving.cover import covers
from mislab.solving.cover_search import CoverSearch
from mislab.solving.methods import Fast
from mislab.solving.pipeline import result_of, search
from mislab.solving.result import Progress

#: One case in so many also starts the solver's process, which takes longer than all the rest.
PROCESS_EVERY = 25


def random_case(seed: int, optimum_of: Callable[[nx.Graph], int]) -> tuple[str, nx.Graph, int]:
    """Its kind, a graph, and that graph's optimum."""
    rng = random.Random(f"formula {seed}")
    if seed % 4 == 3:
        graph = nx.gnp_random_graph(rng.randint(1, 24), rng.uniform(0.05, 0.7), seed)
        return "no formula", graph, optimum_of(graph)
    variables, lengths = rng.randint(4, 9), rng.choice([[3], [3], [2, 3], [1, 2, 3, 4]])
    formula = [
        [x * rng.choice((1, -1)) for x in rng.sample(range(1, variables + 1), rng.choice(lengths))]
        for _ in range(round(variables * rng.uniform(0.6, 1.4) * min(lengths) * 2.3))
    ]
    false = fewest_misses(formula)
    graph, optimum = graph_of(formula), len(formula) - false
    if rng.random() < 0.5:
        graph = with_variable_edges(formula)
        used = {abs(x) for clause in formula for x in clause}
        optimum = len(formula) + len(used) - fewest_misses(formula, allow_both=True)
    graph = shuffled(rng, graph) if rng.random() < 0.5 else graph
    return "unsatisfiable" if false else "satisfiable", graph, optimum


def faults_of_the_solver(graph: nx.Graph, optimum: int) -> Iterator[str]:
    """With the smaller cover, in this process, and with turns of a few conflicts."""
    indexed, names = IndexedGraph.of(graph), list(graph)
    found = list(covers(indexed, "compiled", lambda: None))
    for cover in found:
        pairs = (pair for clique in cover.cliques() for pair in itertools.combinations(clique, 2))
        if not all(graph.has_edge(names[u], names[v]) for u, v in pairs):
            yield "a cover has a false clique"
        if sorted(itertools.chain(*cover.cliques())) != list(range(len(graph))):
            yield "a cover does not hold each vertex once"
    cover = min(found, key=len)
    with mock.patch.object(sat_solver, "FIRST_TURN", 4):
        answers = list(sat_solver.answers(cover.cliques(), cover.edges_between().ravel().tolist()))
    if (bound := len(cover) - max(misses for misses, _ in answers)) != optimum:
        yield f"the SAT solver's lowest bound is {bound}"
    chosen = graph.subgraph(names[v] for v in answers[-1][1])
    if (len(chosen), chosen.number_of_edges()) != (optimum, 0):
        yield f"the SAT solver's set is a {chosen}"


def faults_of_the_searches(graph: nx.Graph, optimum: int, with_process: bool) -> Iterator[str]:
    """`fast` with no head start and with short turns, so that all its methods take part."""
    indexed, reports = IndexedGraph.of(graph), list[Progress]()
    control = Control(engine="compiled", progress=reports.append)
    with (
        mock.patch.object(turns, "HEAD_START_SECONDS", 0),
        mock.patch.object(fast, "COVER_START_SECONDS", 0),
        mock.patch.object(fast, "SAT_START_SECONDS", 0 if with_process else fast.SAT_START_SECONDS),
        mock.patch("mislab.engine.runtime.first_pass_machine.COMPILED_BUDGET", 2_000),
        mock.patch("mislab.engine.runtime.machine.FIRST_BUDGET", 10),
    ):
        results = {"fast": search(indexed, Fast(), control)}
    if with_process:
        results["cover"] = result_of(indexed, lambda form: CoverSearch(indexed, form), control)
    for way, result in results.items():
        if (result.size, result.optimal) != (optimum, True):
            yield f"{way} gives {result.size} to {result.upper_bound}"
    for report in reports:
        if not report.size <= optimum <= report.upper_bound:
            yield f"a report says {report.size} to {report.upper_bound}"


def soak(
    cases: int, first: int, optimum_of: Callable[[nx.Graph], int]
) -> tuple[list[str], Counter[str]]:
    """The failures, and the number of cases of each kind."""
    failures, counts = [], Counter[str]()
    for seed in range(first, first + cases):
        kind, graph, optimum = random_case(seed, optimum_of)
        faults = [*faults_of_the_solver(graph, optimum)]
        faults += faults_of_the_searches(graph, optimum, seed % PROCESS_EVERY == 0)
        failures += [f"formula {seed}, optimum {optimum}: {fault}" for fault in faults]
        counts[kind] += 1
    return failures, counts
