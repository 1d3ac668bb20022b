"""How many small random graphs open on Compare with something to compare.

python -m benchmarks.small_graphs
"""

import argparse
import time
from collections import Counter
from collections.abc import Iterator

import networkx as nx

from mislab.engine.runtime import compilation
from mislab.study.design import Design, default_strategies, seeds_from
from mislab.study.instances import Instance
from mislab.study.rule_sets import PAPER, choose_rules
from mislab.study.runs import execute
from mislab.study.summary import summarise


def graphs(count: int) -> Iterator[nx.Graph]:
    """Graphs of 10 to 40 vertices, with twice as many edges."""
    for seed in range(count):
        order = 10 + seed % 31
        yield nx.gnm_random_graph(order, 2 * order, seed=seed)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--graphs", type=int, default=200)
    count = parser.parse_args().graphs
    compilation.ensure_ready()
    tally: Counter[str] = Counter()
    longest = 0.0
    for graph in graphs(count):
        started = time.process_time()
        chosen = choose_rules(graph).rules
        longest = max(longest, time.process_time() - started)
        tally[f"chosen set: {chosen.title}"] += 1
        for title, rules in (("the paper's rules", PAPER), ("the chosen rules", chosen)):
            # Nested dissection would take most of the time.
            names = [n for n in default_strategies(rules.rules) if n != "nested-dissection"]
            design = Design.of(names, seeds_from(None, 10), None, rules.rules, rules.bounds)
            runs = filter(None, map(execute, design.tasks([Instance.of(graph, "graph")])))
            fair = [summary for summary in summarise(list(runs)) if summary.is_fair]
            tally[f"{title}: there are branchings"] += fair[0].first.branches > 0
            tally[f"{title}: the strategies differ"] += any(s.first_sign for s in fair)
            tally[f"{title}: one is clearly better"] += any(s.outcome == "fewer" for s in fair)
    for line, number in sorted(tally.items()):
        print(f"{number:4} of {count}  {line}")
    print(f"The longest choice took {longest:.3f} s of processor time.")


if __name__ == "__main__":
    main()
