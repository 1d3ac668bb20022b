"""Awkward families of graphs: how the time grows at ten times the size, and the wait for a Stop.

    python -m benchmarks.awkward [--strategy S] [--limit SECONDS]

A Stop is noticed when the solver next asks for it, and then the best set must be made. So the wait
is the longest time between two such questions, plus the longest from a yes to the result.
"""

import argparse
import time
from itertools import pairwise

import networkx as nx

import mislab
from benchmarks.tables import print_header, print_row
from mislab.engine.runtime import compilation


def many_small(n: int) -> nx.Graph:
    return nx.disjoint_union_all([nx.petersen_graph()] * (n // 10))


def torus(n: int) -> nx.Graph:
    side = round(n**0.5) | 1  # An odd side, or the LP would solve it.
    return nx.grid_2d_graph(side, side, periodic=True)


#: Each family, and its smaller number of vertices. From 10,000 on, the first pass runs first.
FAMILIES = [
    ("Ring, three neighbours each way", lambda n: nx.circulant_graph(n, [1, 2, 3]), 800),
    ("The same", lambda n: nx.circulant_graph(n, [1, 2, 3]), 2_000),
    ("Cycle", nx.cycle_graph, 999),
    ("Grid", lambda n: nx.grid_2d_graph(round(n**0.5), round(n**0.5)), 1_000),
    ("Odd torus", torus, 900),
    ("Star", lambda n: nx.star_graph(n - 1), 1_000),
    ("Complete", nx.complete_graph, 200),
    ("Complete bipartite", lambda n: nx.complete_bipartite_graph(n // 2, n // 2), 300),
    ("Petersen graphs", many_small, 1_000),
    ("The same", many_small, 5_000),
]


def stopped(graph: nx.Graph, strategy: str, after: float) -> tuple[float, float, float, bool]:
    """The time in all, the longest between two questions and the time after the last."""
    asked = [time.perf_counter()]

    def cancel() -> bool:
        asked.append(time.perf_counter())
        return asked[-1] - asked[0] >= after

    result = mislab.solve(graph, strategy, cancel=cancel)
    ended, gap = time.perf_counter(), max((b - a for a, b in pairwise(asked)), default=0)
    return ended - asked[0], gap, ended - asked[-1], result.optimal


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--strategy", default="max-degree")
    parser.add_argument("--limit", type=float, default=5, help="seconds for each search")
    arguments = parser.parse_args()
    compilation.ensure_ready()
    print_header("Family", "Vertices", "Seconds", "At ten times", "Growth", "Longest wait")
    for name, make, n in FAMILIES:
        times, wait = [], 0.0
        for graph in (make(n), make(10 * n)):
            seconds, gap, last, is_optimal = stopped(graph, arguments.strategy, arguments.limit)
            _, _, halfway, _ = stopped(graph, arguments.strategy, min(seconds / 2, 1))
            times.append(seconds if is_optimal else None)
            wait = max(wait, gap + max(last, halfway))
        growth = f"{times[1] / times[0]:.0f}×" if all(times) else ""
        cells = (f"{seconds:.3f}" if seconds else "stopped" for seconds in times)
        print_row(name, f"{n:,}", *cells, growth, f"{wait:.2f}")


if __name__ == "__main__":
    main()
