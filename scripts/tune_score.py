"""Searches for the weights of the strategy `scored`, and prints them for mislab/catalog/score.py.

    python -m scripts.tune_score FOLDER [--rounds 100] [--seed 1]

FOLDER holds the instances named below; docs/experiment.md says where to get them. The search
changes a few weights at random, and keeps a change that lowers the geometric mean of the branches.
It starts from the same weights each time, so a seed always gives the same result.
"""

import argparse
import math
import random
import warnings
from pathlib import Path
from statistics import geometric_mean

from benchmarks.instances import EASY
from mislab.catalog.score import WEIGHTS
from mislab.catalog.settings import Settings
from mislab.graphs.indexed import IndexedGraph
from mislab.solver import run

#: All other instances are kept for the report.
TRAINING = ("vc-exact_005.gr", "vc-exact_006.gr", "vc-exact_010.gr")
TRAINING += ("C125.9.clq", "MANN_a27.clq", "keller4.clq")
#: In the order of WEIGHTS. The first, for the degree, is the unit and stays.
START = (1000, 11000, 3400, 1100, 100, 2000, 670, 230, 46, 55, 100)


def mean_branches(graphs: list[IndexedGraph], weights: dict[str, int]) -> float:
    WEIGHTS.update(weights)
    settings = Settings.of("scored")
    return geometric_mean(run(graph, settings, engine="compiled").branches for graph in graphs)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("folder", type=Path)
    parser.add_argument("--rounds", type=int, default=100)
    parser.add_argument("--seed", type=int, default=1)
    arguments = parser.parse_args()
    warnings.simplefilter("ignore")  # Some headers count edges twice.
    graphs = [instance.graph(arguments.folder) for instance in EASY if instance.file in TRAINING]
    generator = random.Random(arguments.seed)
    best = dict(zip(WEIGHTS, START, strict=True))
    least = mean_branches(graphs, best)
    print(f"start: {least:.0f}", flush=True)
    for number in range(arguments.rounds):
        trial = dict(best)
        for name in generator.sample(list(best)[1:], generator.randint(1, 3)):
            changed = best[name] * math.exp(generator.gauss(0, 0.7))
            trial[name] = max(1, round(float(f"{changed:.2g}")))
        if (mean := mean_branches(graphs, trial)) < least:
            best, least = trial, mean
            print(f"round {number}: {least:.0f} {list(best.values())}", flush=True)
    print(best)


if __name__ == "__main__":
    main()
