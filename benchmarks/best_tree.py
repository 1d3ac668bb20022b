"""How far each strategy is above the best tree found, on a seeded family of small graphs.

    python -m benchmarks.best_tree [--graphs N] [--effort TRIALS]

The lookahead is limited by its trials, not by time, so the counts repeat exactly.
"""

import argparse
import time
from dataclasses import dataclass
from statistics import median_low

import networkx as nx

from benchmarks.tables import print_header, print_row
from mislab.catalog.presets import PRESETS, Preset
from mislab.catalog.settings import STRATEGIES, Settings
from mislab.engine.runtime import compilation
from mislab.solver import run
from mislab.solving.best_tree import BestTree, find_best_tree

#: The vertices, the edges and the set of rules of each group of graphs.
GROUPS = ((20, 40, "basic"), (40, 80, "basic"), (30, 120, "paper"), (40, 160, "paper"))
#: Random's count on a graph is its median under these seeds.
CONTROL_SEEDS = range(9)
#: A strategy that aims at a rule is only tried with that rule on.
_RULES = {"twin", "funnel", "unconfined", "packing"}
_AIMS_AT = {rule: {rule} for rule in _RULES} | {"combined": _RULES}


@dataclass(frozen=True)
class Measured:
    best: BestTree
    branches: dict[str, int]


def measure(graph: nx.Graph, preset: Preset, effort: int) -> Measured:
    def count(strategy: str, seed: int | None = None) -> int:
        return run(graph, Settings.of(strategy, preset.rules, preset.bounds, seed)).branches

    best = find_best_tree(graph, preset.applied_to(Settings.of()), effort=effort)
    assert best is not None
    usable = [name for name in STRATEGIES if _AIMS_AT.get(name, set()) <= set(preset.rules)]
    branches = {name: count(name) for name in usable}
    branches["random"] = median_low(count("random", seed) for seed in CONTROL_SEEDS)
    return Measured(best, branches)


def cell(strategy: str, group: list[Measured]) -> str:
    """Its branchings over those of the best trees, and on how many graphs it needs no more."""
    if strategy not in group[0].branches:
        return "–"
    pairs = [(each.branches[strategy], each.best.branches) for each in group]
    own, best = map(sum, zip(*pairs, strict=True))
    return f"{own / max(best, 1):.2f} ({sum(ours <= theirs for ours, theirs in pairs)})"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--graphs", type=int, default=25, help="in each group")
    parser.add_argument("--effort", type=int, default=20_000, help="trials for each best tree")
    args = parser.parse_args()
    compilation.ensure_ready()
    started = time.process_time()
    groups = [
        [
            measure(nx.gnm_random_graph(n, m, seed=seed), PRESETS[rules], args.effort)
            for seed in range(args.graphs)
        ]
        for n, m, rules in GROUPS
    ]
    print_header("Vertices, edges", *(f"{n}, {m}" for n, m, _ in GROUPS))
    print_row("Rules", *(PRESETS[rules].title for _, _, rules in GROUPS))
    trees = [[each.best for each in group] for group in groups]
    print_row("Branchings in the best trees", *(sum(t.branches for t in row) for row in trees))
    print_row("Best trees that are proven", *(sum(t.is_proven for t in row) for row in trees))
    for strategy in STRATEGIES:
        print_row(strategy, *(cell(strategy, group) for group in groups))
    print(f"\n{time.process_time() - started:.0f} CPU seconds")


if __name__ == "__main__":
    main()
