"""Measures the peak memory of a process that searches a sparse graph, as branchings add up.

    python -m benchmarks.memory [--vertices N] [--degree D] [--seconds S]

It needs the `resource` module, which Windows lacks.
"""

import argparse
import resource
import sys

import networkx as nx

import mislab
from mislab.engine.runtime import compilation
from mislab.solving.result import Progress


def peak_megabytes() -> float:
    unit = 1 if sys.platform == "darwin" else 1024
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit / 1e6


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--vertices", type=int, default=10_000)
    parser.add_argument("--degree", type=float, default=6, help="the average degree")
    parser.add_argument("--seconds", type=float, default=60)
    arguments = parser.parse_args()
    compilation.wait(
        lambda: True
    )  # In another process, so that the compiler's memory is not counted.
    edges = round(arguments.vertices * arguments.degree / 2)
    graph = nx.gnm_random_graph(arguments.vertices, edges, seed=1)
    print(f"before the search: {peak_megabytes():.0f} MB")
    milestone = 100

    def report(progress: Progress) -> None:
        nonlocal milestone
        while progress.branches >= milestone:
            print(f"{milestone:,} branchings: {peak_megabytes():.0f} MB", flush=True)
            milestone *= 10

    result = mislab.solve(graph, time_limit=arguments.seconds, progress=report)
    print(f"at the end, {result.branches:,} branchings: {peak_megabytes():.0f} MB")


if __name__ == "__main__":
    main()
