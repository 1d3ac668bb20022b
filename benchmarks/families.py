"""Times `fast` beside the default search, on well-known families of graphs.

    python -m benchmarks.families [--cap SECONDS] [--all]

The aim is at most three times the default's time plus 0.1 s, wherever the default finishes within
the cap. Times are CPU seconds of `mislab.solve`, with those of any process that it starts.
"""

import argparse
import itertools
import math
import sys
from collections.abc import Callable, Iterable

import networkx as nx

import mislab
from benchmarks.cpu import cpu_seconds
from benchmarks.tables import print_header, print_row
from mislab.engine.runtime import compilation
from mislab.solving.result import Result


def board(n: int, attacks: Callable[[int, int], bool]) -> nx.Graph:
    """The squares of an n × n board. `attacks` gets the distances in rows and in columns."""
    graph = nx.empty_graph(itertools.product(range(n), repeat=2))
    pairs = itertools.combinations(graph, 2)
    graph.add_edges_from((a, b) for a, b in pairs if attacks(abs(a[0] - b[0]), abs(a[1] - b[1])))
    return graph


def queens(n: int) -> nx.Graph:
    return board(n, lambda rows, columns: rows == columns or rows * columns == 0)


FAMILIES: dict[str, tuple[Callable[..., nx.Graph], Iterable[object]]] = {
    "Queens": (queens, [*range(6, 21), 22, 24, 28, 32]),
    "Kings": (lambda n: board(n, lambda *steps: max(steps) == 1), [8, 9, 15, 16, 30, 41]),
    "Knights": (lambda n: board(n, lambda a, b: a * b == 2), [8, 9, 15, 16, 30, 41]),
    "Grids": (lambda n: nx.grid_2d_graph(n, n), [8, 15, 30, 61, 100]),
    "Tori": (
        lambda sides: nx.grid_graph(sides, periodic=True),
        [
            *((n, n) for n in (7, 9, 11, 13, 15, 17, 21, 25, 30, 31)),
            *((10, 11), (20, 21), (9, 31), (5, 101), (3, 3, 3, 3), (5, 5, 5), (5, 6, 7)),
        ],
    ),
    "Hypercubes": (nx.hypercube_graph, range(4, 13)),
    "Kneser": (
        lambda sizes: nx.kneser_graph(*sizes),
        [
            *((7, 3), (8, 3), (9, 3), (10, 3), (11, 3), (12, 3), (14, 3)),
            *((9, 4), (10, 4), (11, 5), (12, 2), (20, 2), (30, 2)),
        ],
    ),
    "Paley": (lambda q: nx.Graph(nx.paley_graph(q)), [29, 61, 101, 149, 197, 257, 313]),
    "Mycielski": (nx.mycielski_graph, range(5, 12)),
    "Line graphs of complete graphs": (
        lambda n: nx.line_graph(nx.complete_graph(n)),
        [7, 8, 9, 10, 11, 12, 13, 14, 16, 20],
    ),
    "Line graphs of regular graphs": (
        lambda sizes: nx.line_graph(nx.random_regular_graph(*sizes, seed=1)),
        [(3, 50), (3, 200), (3, 1000), (4, 31), (4, 51), (4, 100), (4, 101), (5, 60), (6, 41)],
    ),
    "Line graphs of grids": (
        lambda n: nx.line_graph(nx.grid_2d_graph(n, n)),
        [6, 7, 9, 10, 11, 20],
    ),
    "Line graphs of hypercubes": (lambda n: nx.line_graph(nx.hypercube_graph(n)), range(4, 8)),
}


def timed(graph: nx.Graph, cap: float, fast: bool) -> tuple[float, Result]:
    """The time is infinite if no optimum was proven."""
    started = cpu_seconds()
    result = mislab.solve(graph, fast=fast, time_limit=cap)
    return cpu_seconds() - started if result.optimal else math.inf, result


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--cap", type=float, default=3, help="for the default search")
    parser.add_argument("--all", action="store_true", help="also print every graph's times")
    arguments = parser.parse_args()
    compilation.ensure_ready()
    finished = "Default finishes", "`fast` finishes", "Over the aim"
    print_header("Family", "Graphs", *finished, "Nearest to the aim", "Default", "`fast`")
    misses = 0
    for family, (make, sizes) in FAMILIES.items():
        rows = []
        for size in sizes:
            graph = make(size)
            default, expected = timed(graph, arguments.cap, fast=False)
            cap = arguments.cap * (1 if math.isinf(default) else 4)
            fast, result = timed(graph, cap, fast=True)
            if result.size > expected.upper_bound or expected.size > result.upper_bound:
                raise SystemExit(f"{family} {size}: the two searches contradict each other.")
            share = 0 if math.isinf(default) else fast / (3 * default + 0.1)
            rows.append((share, size, default, fast))
            if arguments.all:
                print(f"{family} {size}: {default:.3f} and {fast:.3f}", file=sys.stderr)
        shares, _, *times = zip(*rows, strict=True)
        _, size, default, fast = max(rows)
        counts = [sum(map(math.isfinite, column)) for column in times]
        misses += (over := sum(share > 1 for share in shares))
        print_row(family, len(rows), *counts, over, size, f"{default:.3f}", f"{fast:.3f}")
    return 1 if misses else 0


if __name__ == "__main__":
    sys.exit(main())
