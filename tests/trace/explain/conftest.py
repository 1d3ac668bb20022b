"""Seeded searches that between them hold every kind of step. Their labels are their numbers."""

import random

import networkx as nx
import pytest

from mislab import catalog, solver
from mislab.catalog.settings import BOUNDS, PARAMETERS, STRATEGIES, Settings
from mislab.views.player.frames import Frames

MOST_STEPS = 80


def regular(rng, order, degrees=(3, 4, 5)):
    return nx.random_regular_graph(rng.choice(degrees), order, seed=rng)


def sparse(rng):
    return nx.gnm_random_graph(24, rng.randrange(36, 66), seed=rng)


def dense(rng):
    return nx.gnm_random_graph(30, rng.randrange(90, 140), seed=rng)


def dust(rng):
    return nx.gnm_random_graph(7, 6, seed=rng)


def glued(rng):
    graph = nx.disjoint_union(regular(rng, 12, [4, 5]), regular(rng, 14, [4, 5]))
    for hub in range(26, 26 + rng.choice([1, 1, 2])):
        graph.add_edges_from(
            (hub, v) for v in rng.sample(range(12), 3) + rng.sample(range(12, 26), 3)
        )
    return graph


def twins(rng):
    graph = regular(rng, 20)
    shared = rng.sample(range(20), rng.choice([3, 4, 4]))
    graph.add_edges_from([shared[:2]] * rng.randrange(2))
    graph.add_edges_from([(20, v) for v in shared] + [(21, v) for v in shared[:3]])
    return graph


def ladder(rng):
    graph = nx.circular_ladder_graph(10)
    graph.add_edges_from(rng.sample(range(20), 2) for _ in range(6))
    return graph


#: Graphs, a strategy, the rules that are on, and the chance of each other rule. None is any.
RECIPES = [
    (sparse, None, [], 0.4),
    (ladder, None, ["desk"], 0.4),
    (dense, None, ["packing"], 0.7),
    (dust, "max-degree", ["components"], 0),
    (dust, "nested-dissection", [], 0),
    (glued, "articulation", ["components"], 0.4),
    (glued, "edge-cut", [], 0.4),
    (glued, "nested-dissection", [], 0.4),
    (twins, "twin", ["twin"], 0.3),
    (twins, "twin", ["twin"], 0.6),
    (glued, "unconfined", ["mirrors"], 0.1),
    (dense, "funnel", ["funnel", "mirrors"], 0.5),
    (dense, "unconfined", ["unconfined"], 0.4),
    (dense, "packing", ["packing"], 0.2),
]
SEARCHES = 14 * len(RECIPES)


def some_search(seed):
    rng = random.Random(seed)
    family, strategy, on, chance = RECIPES[seed % len(RECIPES)]
    strategy = strategy or STRATEGIES[seed // len(RECIPES) % len(STRATEGIES)]
    rules = [rule for rule in catalog.RULES if rule in (*on, strategy) or rng.random() < chance]
    bounds = [bound for bound in BOUNDS if chance and rng.random() < 0.5]
    strict = {"k": 0, "max_separator": 1, "min_side": 0.5}
    parameters = {p: strict[p] for p in PARAMETERS[strategy] if p in strict and rng.random() < 0.2}
    settings = Settings.of(strategy, rules, bounds, parameters=parameters)
    graph = nx.convert_node_labels_to_integers(family(rng))
    return solver.run(graph, settings, record=True, max_steps=MOST_STEPS, engine="compiled").trace


@pytest.fixture(scope="session")
def searches():
    return [Frames(some_search(seed)) for seed in range(SEARCHES)]


@pytest.fixture(scope="session")
def scenes(searches):
    """For every step: its trace, its frame, and the graph that it looks at."""
    return [
        (frames.trace, frames.frame(index, predict=True), nx.Graph(position.graph))
        for frames in searches
        for index, position in frames.trace.positions()
    ]
