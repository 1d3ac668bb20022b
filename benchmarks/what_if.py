"""Times What if as the player gets it, and the best tree.

    python -m benchmarks.what_if

A time runs from the trace to the data for the browser, with the search repeated up to the node. It
is the median of five.
"""

import json
import statistics
import time

import networkx as nx

import mislab
from mislab.engine.runtime import compilation
from mislab.trace.model import Trace
from mislab.views.player import what_if

ROUNDS = 5


def seconds(trace: Trace, step: int) -> float:
    times = []
    for _ in range(ROUNDS):
        start = time.perf_counter()
        json.dumps(what_if.stored(trace, [step]))
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def main() -> None:
    compilation.ensure_ready()
    print("| Sample | Vertices | Branchings | At the root | At the last | Slowest of all |")
    print("|---|--:|--:|--:|--:|--:|")
    for name, sample in mislab.samples().items():
        if name.startswith("why-") or name == "race-cut":
            arguments = sample.strategy, sample.rules, sample.bounds
            trace = mislab.solve(sample.graph, *arguments, record=True).trace
            assert trace is not None
            steps = [i for i, step in enumerate(trace.steps) if step["kind"] == "branch"]
            times = [seconds(trace, step) for step in steps]
            figures = " | ".join(f"{t:.2f} s" for t in (times[0], times[-1], max(times)))
            print(f"| {name} | {len(sample.graph)} | {len(steps)} | {figures} |")

    graph = nx.random_regular_graph(5, 60, seed=1)
    counts = {name: mislab.solve(graph, name).branches for name in mislab.STRATEGIES}
    print(f"\nrandom_regular_graph(5, 60, seed=1): {counts}")
    for limit in (1, 10):
        start = time.perf_counter()
        branches = mislab.best_tree(graph, time_limit=limit).branches
        print(f"best_tree in {time.perf_counter() - start:.1f} s: {branches} branchings")


if __name__ == "__main__":
    main()
