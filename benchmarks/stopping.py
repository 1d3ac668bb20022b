"""How long `fast` can keep a Stop waiting, or another thread, on graphs that its SAT solver gets.

    python -m benchmarks.stopping [FILE ...]

Each search is stopped at several times. The wait is the longest time between two looks for a Stop,
plus the longest from a Stop to the result. It is by the clock, so run this on an idle machine.
"""

import argparse
import random
import threading
import time
from itertools import pairwise
from pathlib import Path

from benchmarks.formulas import with_variable_edges
from benchmarks.tables import print_header, print_row
from mislab.engine.runtime import compilation
from mislab.graphs.indexed import IndexedGraph
from mislab.graphs.reading import read_arrays
from mislab.graphs.satisfiability import random_formula
from mislab.solving.control import Control
from mislab.solving.methods import Fast
from mislab.solving.pipeline import search

STOP_SECONDS = (0.3, 1, 4)
#: Of the formulas. The last graph is nearly the largest that the SAT solver is given.
VARIABLES = (400, 3_000, 24_000)


def longest_gap(times: list[float]) -> float:
    return max((later - earlier for earlier, later in pairwise(times)), default=0)


def stopped(graph: IndexedGraph, seconds: float) -> tuple[float, float, float]:
    """The longest time between two looks, that after the last, and another thread's longest."""
    looks, ticks, has_ended = [time.perf_counter()], [], threading.Event()

    def tick() -> None:
        while not has_ended.wait(0.005):
            ticks.append(time.perf_counter())

    def cancel() -> bool:
        looks.append(time.perf_counter())
        return looks[-1] - looks[0] >= seconds

    threading.Thread(target=tick).start()
    search(graph, Fast(), Control(cancel=cancel))
    has_ended.set()
    return longest_gap(looks), time.perf_counter() - looks[-1], longest_gap(ticks)


def measure(name: str, graph: IndexedGraph) -> None:
    between, after, other = map(max, zip(*(stopped(graph, s) for s in STOP_SECONDS), strict=True))
    sizes = f"{len(graph):,}", f"{len(graph.edges):,}"
    print_row(name, *sizes, f"{between + after:.2f}", f"{other:.2f}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("files", type=Path, nargs="*")
    arguments = parser.parse_args()
    compilation.ensure_ready()
    print_header("Graph", "Vertices", "Edges", "Wait for a Stop", "Wait of another thread")
    for path in arguments.files:
        reading = read_arrays(path)
        measure(path.name, IndexedGraph(reading.labels, reading.edges))
    for variables in VARIABLES:
        formula = random_formula(random.Random(1), variables, round(4.26 * variables))
        measure(f"3-SAT, {variables:,} variables", IndexedGraph.of(with_variable_edges(formula)))


if __name__ == "__main__":
    main()
