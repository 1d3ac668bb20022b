"""Solves seeded small graphs under random settings, and checks every size against igraph.

    python -m benchmarks.soak --graphs 100000

Every tenth search is recorded and its trace verified. Then come formulas, for the SAT solver of
`fast`. The tests run a short form of this.
"""

import argparse
import random
import sys
import time
from collections import Counter
from unittest import mock

import igraph
import networkx as nx

from benchmarks import soak_formulas
from mislab.catalog.settings import BOUNDS, RULES, STRATEGIES, Settings
from mislab.graphs.indexed import IndexedGraph
from mislab.solver import run
from mislab.solving.control import Control
from mislab.solving.dense import DenseSearch
from mislab.solving.pipeline import result_of
from mislab.solving.result import Result
from mislab.trace.verify import verify


def independence_number(graph: nx.Graph) -> int:
    """By igraph, which shares nothing with mislab."""
    numbered = nx.convert_node_labels_to_integers(graph)
    other = igraph.Graph(len(numbered), list(numbered.edges)).simplify()
    return sum(
        part.complementer(loops=False).clique_number()
        for part in other.connected_components().subgraphs()
    )


def random_graph(generator: random.Random, most: int) -> nx.Graph:
    """Mostly of the kinds on which the reductions leave something to branch on."""
    n, seed = generator.randint(most // 3, most), generator.getrandbits(32)
    match generator.randrange(6):
        case 0:
            return nx.gnp_random_graph(generator.randint(0, n), generator.random(), seed)
        case 1:
            return nx.random_regular_graph(generator.randint(3, 5), max(6, n - n % 2), seed)
        case 2:
            degrees = [generator.choice([3, 3, 4, 4, 5, 6]) for _ in range(n)]
            degrees[0] += sum(degrees) % 2
            graph = nx.Graph(nx.configuration_model(degrees, seed=seed))
            graph.remove_edges_from(list(nx.selfloop_edges(graph)))
            return graph
        case 3:
            blocks = [
                nx.random_regular_graph(4, max(6, n // 3), seed + i)
                for i in range(generator.randint(2, 3))
            ]
            graph = nx.disjoint_union_all(blocks)
            graph.add_edges_from(
                generator.sample(range(len(graph)), 2) for _ in range(generator.randint(0, 5))
            )
            return graph
        case _:
            return nx.gnm_random_graph(n, int(n * generator.uniform(1.5, 4)), seed)


def random_case(
    seed: int, strategy: str, most: int = 36, own_bound: bool = False
) -> tuple[nx.Graph, Settings]:
    """A graph of at most about `most` vertices, and all, most or some of the switches."""
    generator = random.Random(f"{strategy} {seed}")
    share = generator.choice([1, 0.8, 0.5])
    rules = [rule for rule in RULES if generator.random() < share or rule == strategy == "packing"]
    bounds = [bound for bound in BOUNDS if generator.random() < share]
    graph = random_graph(generator, most if bounds else min(most, 18))
    shuffle = generator.choice([None, seed])
    if own_bound and generator.random() < 0.4:
        bounds.append("clique-conflicts")
    return graph, Settings.of(strategy, rules, bounds, shuffle)


def without_rules(graph: IndexedGraph, engine: str) -> Result:
    """The search that `fast` makes on a dense part, with no first pass before it."""
    return result_of(graph, lambda form: DenseSearch(graph, form), Control(engine=engine))


def beyond_the_search(graph: nx.Graph, settings: Settings, record: bool) -> dict[str, Result]:
    """The first pass, with parts so small that there are several; `fast`; and its search alone."""
    indexed = IndexedGraph.of(graph)
    with mock.patch("mislab.solving.by_parts.SMALL", 6):
        return {
            "first pass": run(indexed, settings, first_pass=True, record=record, engine="compiled"),
            "fast": run(indexed, Settings.of(), fast=True, engine="compiled"),
            "dense": without_rules(indexed, "compiled"),
        }


def soak(graphs: int, first: int = 0, verify_every: int = 10) -> tuple[list[str], Counter[str]]:
    """The failures, and counts of what was covered."""
    failures, counts = [], Counter[str]()
    for seed in range(first, first + graphs):
        strategy = STRATEGIES[seed % len(STRATEGIES)]
        graph, settings = random_case(seed, strategy, own_bound=True)
        record = seed // len(STRATEGIES) % verify_every == 0
        expected = independence_number(graph)
        results = {strategy: run(graph, settings, record=record, engine="compiled")}
        if seed // len(STRATEGIES) % 7 < 2:
            results |= beyond_the_search(graph, settings, record)
        for way, result in results.items():
            if (result.size, result.optimal) != (expected, True):
                failures.append(f"seed {seed}, {way}: size {result.size}, not {expected}")
            if result.trace is not None and not (verdict := verify(result.trace)).ok:
                failures.append(f"seed {seed}, {way}: {verdict.message}")
        counts.update(
            graphs=1,
            branched=results[strategy].branches > 0,
            verified=sum(result.trace is not None for result in results.values()),
            scored=strategy == "scored",
            conflicts="clique-conflicts" in settings.bounds,
            fast_and_first_pass=len(results) > 1,
        )
    return failures, counts


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--graphs", type=int, default=100_000)
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--formulas", type=int, default=5_000)
    arguments = parser.parse_args()
    started = time.perf_counter()
    failures, counts = soak(arguments.graphs, arguments.first)
    more = soak_formulas.soak(arguments.formulas, arguments.first, independence_number)
    failures, counts = failures + more[0], counts + more[1]
    print(*failures, sep="\n")
    print(f"{len(failures)} failures; {dict(counts)}; {time.perf_counter() - started:.0f} s")
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
