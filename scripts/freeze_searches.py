"""Prints a digest of each released search that is frozen: seeded ones, samples and levels.

    python -m scripts.freeze_searches > tests/engine/frozen-searches.txt

A link replays its search, so a released search must never change. Release 5a4cb00 wrote the first
600 lines, and later releases the rest. tests/engine/test_frozen.py holds every later engine to
them. Add lines; change none.
The graphs are made here, so that they do not depend on the version of networkx.
"""

import hashlib
import json
import random
from itertools import combinations

import networkx as nx

from mislab.catalog.settings import Settings
from mislab.course.levels import levels
from mislab.graphs.samples import samples
from mislab.solver import run

RULES = ("degree-one", "domination", "unconfined", "lp", "packing", "fold", "twin", "funnel")
RULES += ("desk", "mirrors", "components")
BOUNDS = ("clique-cover", "lp", "cycle-cover")
STRATEGIES = ("max-degree", "min-degree", "random", "articulation", "edge-cut", "twin", "funnel")
STRATEGIES += ("unconfined", "packing", "combined", "own", "nested-dissection")
#: Every second one is `scored`, and the others have `clique-conflicts` among their bounds.
SECOND_RELEASE = range(600, 780)
CASES = range(SECOND_RELEASE.stop)
#: A longer search is frozen up to this step.
STEPS = 1_500


def own(view):
    """A custom strategy that depends on all that it is offered."""
    reasons = "articulation", "almost-twin", "almost-funnel", "almost-unconfined", "almost-packing"
    offered = [v for reason in reasons for v in view.candidates[reason]]
    return max([view.default, *offered], key=lambda v: (offered.count(v), view.degree(v)))


def edges_of(generator: random.Random, n: int) -> list[tuple[int, int]]:
    family = generator.randrange(6)
    if family == 0:  # Dense
        share = generator.uniform(0.1, 0.8) * min(1, 100 / n)
        return [pair for pair in combinations(range(n), 2) if generator.random() < share]
    if family == 1:  # A ring with chords, where `unconfined` makes long chains
        steps = generator.sample(range(1, 6), 3)
        ring = [(v, (v + step) % n) for v in range(n) for step in steps]
        return [edge for edge in ring if generator.random() < 0.97]
    if family == 2:  # Sparse
        count = int(n * generator.uniform(1.4, 4))
        return [(generator.randrange(n), generator.randrange(n)) for _ in range(count)]
    # Nearly regular: in one piece, or in blocks with a few edges between them.
    block = n if family < 5 else generator.randint(10, 24)
    edges = [(generator.randrange(n), generator.randrange(n)) for _ in range(n // block)]
    for start in range(0, n, block):
        ends = [*range(start, min(n, start + block))] * generator.randint(3, 5)
        generator.shuffle(ends)
        edges += zip(ends[::2], ends[1::2], strict=False)
    return edges


def case(number: int) -> tuple[nx.Graph, Settings]:
    generator = random.Random(number)
    strategy = STRATEGIES[number % len(STRATEGIES)]
    if number in SECOND_RELEASE:
        strategy = "scored" if number % 2 else STRATEGIES[number // 2 % len(STRATEGIES)]
    is_large = number % 5 == 0 and strategy not in ("own", "nested-dissection")
    n = generator.choice([140, 250, 300, 500, 700, 1000]) if is_large else generator.randint(12, 64)
    graph = nx.empty_graph(n)
    graph.add_edges_from((u, v) for u, v in edges_of(generator, n) if u != v)
    share = generator.choice([1, 1, 0.8, 0.5])
    rules = [rule for rule in RULES if generator.random() < share or rule == strategy == "packing"]
    bounds = [bound for bound in BOUNDS if generator.random() < share]
    if number in SECOND_RELEASE and (strategy != "scored" or generator.random() < 0.5):
        bounds.append("clique-conflicts")
    parameters = {}
    if generator.random() < 0.3:
        parameters = {
            "edge-cut": {"max_separator": 6, "min_side": 0.25, "retry_after": 1},
            "nested-dissection": {"levels": 2, "max_separator": 8},
            "funnel": {"k": 0},
            "combined": {"k": 9},
        }.get(strategy, {})
    seed = generator.choice([None, number])
    chooser = own if strategy == "own" else strategy
    return graph, Settings.of(chooser, rules, bounds, seed, parameters)


def named_case(name: str) -> tuple[nx.Graph, Settings, tuple[int, ...]]:
    """The graph, the settings and the first moves of `sample/NAME` or `level/NAME/WAY`."""
    kind, key, *way = name.split("/")
    if kind == "sample":
        sample = samples()[key]
        return sample.graph, sample.settings, ()
    level = levels()[key]
    strategy = level.idea.strategy if way == ["par"] else "max-degree"
    return level.graph, level.idea.settings(strategy), level.solution if way == ["moves"] else ()


def line(name: str) -> str:
    """The case's number or name, its strategy, its number of steps and their digest."""
    graph, settings, moves = (*case(int(name)), ()) if name.isdigit() else named_case(name)
    branches = [0]
    trace = run(
        graph,
        settings,
        record=True,
        max_steps=STEPS,
        engine="compiled",
        moves=moves,
        progress=lambda progress: branches.append(progress.branches),
        cancel=lambda: branches[-1] > STEPS // 2,
    ).trace
    steps = trace.steps if trace.complete else trace.steps[:-1]
    # What a custom strategy says of its choice is no part of the search.
    steps = [{key: step[key] for key in step if key != "explanation"} for step in steps]
    # A link's moves are positions in the graph's order, so a shipped graph may not change either.
    frozen = steps if name.isdigit() else [list(graph), list(graph.edges), steps]
    digest = hashlib.sha256(json.dumps(frozen, sort_keys=True).encode()).hexdigest()[:16]
    return f"{name} {settings.strategy_name} {len(steps)} {digest}"


def names() -> list[str]:
    played = [f"level/{name}/{way}" for name in levels() for way in ("usual", "par", "moves")]
    return [*map(str, CASES), *(f"sample/{name}" for name in samples()), *played]


if __name__ == "__main__":
    print(*map(line, names()), sep="\n")
