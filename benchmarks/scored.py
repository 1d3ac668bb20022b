"""Sets the strategy `scored` and the bound `clique-conflicts` against the paper's strategies.

    python -m benchmarks.scored FOLDER

FOLDER holds the easy and the hard instances, and the road networks. Times are CPU seconds. In the
second table, a strategy is stopped once it has passed the total of `scored`.
"""

import argparse
import time
import warnings
from collections import Counter
from pathlib import Path
from statistics import geometric_mean

from benchmarks.instances import EASY, HARD, ROADS, Instance
from benchmarks.tables import print_header, print_row
from mislab.catalog.settings import BOUNDS, TARGETED, Settings
from mislab.engine.runtime import compilation
from mislab.graphs.indexed import IndexedGraph
from mislab.solver import run
from scripts.tune_score import TRAINING

COLUMNS = {
    "max-degree": Settings.of(),
    "packing": Settings.of("packing"),
    "scored": Settings.of("scored"),
    "with conflicts": Settings.of("scored", bounds=[*BOUNDS, "clique-conflicts"]),
}


def measure(instance: Instance, graph: IndexedGraph, settings: Settings) -> tuple[int, float]:
    started = time.process_time()
    result = run(graph, settings)
    instance.check(result.size)
    return result.branches, time.process_time() - started


def capped_total(graphs: list[IndexedGraph], strategy: str, most: int) -> str:
    total, seen = 0, [0]
    for graph in graphs:
        seen[0] = 0
        total += run(
            graph,
            Settings.of(strategy),
            progress=lambda progress: seen.__setitem__(0, progress.branches),
            cancel=lambda total=total: total + seen[0] > most,
        ).branches
        if total > most:
            return "more"
    return f"{total:,}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("folder", type=Path)
    folder = parser.parse_args().folder
    warnings.simplefilter("ignore")  # Some headers count edges twice.
    compilation.ensure_ready()
    small = [*EASY, *HARD]
    classes = {
        "PACE": [instance for instance in small if not instance.is_complement],
        "DIMACS": [instance for instance in small if instance.is_complement],
        "Roads": ROADS,
    }
    print_header("Instance", *COLUMNS, "scored's time over packing's")
    totals, graphs, ratios = {name: Counter[str]() for name in classes}, {}, []
    for name, members in classes.items():
        graphs[name] = [instance.graph(folder) for instance in members]
        for instance, graph in zip(members, graphs[name], strict=True):
            runs = {column: measure(instance, graph, how) for column, how in COLUMNS.items()}
            totals[name].update({column: branches for column, (branches, _) in runs.items()})
            ratio = [a / b for a, b in zip(runs["scored"], runs["packing"], strict=True)]
            if name == "PACE" and instance in HARD and len(graph) <= 200:
                ratios.append(ratio)
            label = instance.name + " (tuned on)" * (instance.file in TRAINING)
            print_row(label, *(f"{branches:,}" for branches, _ in runs.values()), f"{ratio[1]:.2f}")
        print_row(f"**{name}**", *(f"{total:,}" for total in totals[name].values()), "")
    means = (f"{geometric_mean(column):.2f}" for column in zip(*ratios, strict=True))
    print("\nOn the hard PACE instances of up to 200 vertices, over packing's branches and time:")
    print(*means, "\n")
    others = [strategy for strategy in TARGETED if strategy not in COLUMNS]
    print_header("Class", "scored", *others)
    for name, total in totals.items():
        capped = (capped_total(graphs[name], strategy, total["scored"]) for strategy in others)
        print_row(name, f"{total['scored']:,}", *capped)


if __name__ == "__main__":
    main()
