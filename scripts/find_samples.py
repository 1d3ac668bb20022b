"""Find the sample graphs by a seeded search with the solver, and write them to sample_graphs/.

    python scripts/find_samples.py [NAME ...] [--seed N] [--out FOLDER]

The same seed and the same engine give the same graphs. All of them take about half an hour.
tests/graphs/test_samples.py proves what each description claims.
"""

from __future__ import annotations

import argparse
import json
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from random import Random

import networkx as nx
from sample_search import known, payoffs, races, showcases
from sample_search.drawing import Positions
from sample_search.families import glued, planted, sparse

from mislab.graphs.placement import place
from mislab.graphs.samples import FOLDER

Drawing = tuple[nx.Graph, Positions]


@dataclass(frozen=True)
class Recipe:
    title: str
    kind: str
    strategy: str
    description: str
    origin: str
    make: Callable[[int], Drawing]


def showcase(title: str, strategy: str, description: str, effort: tuple[int, int, int]) -> Recipe:
    """`effort` is the graphs drawn, how many of them are improved, and by how many changes."""

    def make(seed: int) -> Drawing:
        return left_to_right(*showcases.find(strategy, seed, *effort))

    return Recipe(title, "showcase", strategy, description, SEARCHED, make)


def payoff(title: str, strategy: str, what: str, effort: tuple[int, int, int]) -> Recipe:
    """A showcase that wins by several branchings. `what` says how, in a sentence's first half."""

    def make(seed: int) -> Drawing:
        return left_to_right(*payoffs.find(strategy, seed, *effort))

    description = f"{what} saves at least three of max-degree's branchings here."
    return Recipe(title, "showcase", strategy, description, SEARCHED, make)


def race(
    title: str, description: str, draw: Callable[[Random], nx.Graph], winner: str, loser: str
) -> Recipe:
    def make(seed: int) -> Drawing:
        return numbered(races.find(draw, winner, loser, seed, draws=600))

    strategy = loser if winner == "max-degree" else winner
    return Recipe(title, "race", strategy, description, SEARCHED, make)


def left_to_right(graph: nx.Graph, positions: Positions) -> Drawing:
    """Number the vertices from left to right. Their order, which decides ties, stays."""
    by_place = sorted(graph, key=lambda v: (positions[v][0], -positions[v][1]))
    names = {v: number for number, v in enumerate(by_place, start=1)}
    return nx.relabel_nodes(graph, names), {names[v]: point for v, point in positions.items()}


def numbered(graph: nx.Graph, positions: Positions | None = None) -> Drawing:
    positions = positions or place(graph)
    return nx.relabel_nodes(graph, lambda v: v + 1), {v + 1: positions[v] for v in graph}


SEARCHED = "Found by scripts/find_samples.py with seed {seed}"

#: In the order of the app's list. A first visit opens on the first.
RECIPES = {
    "almost-twin": showcase(
        "Almost twins",
        "twin",
        "Two vertices would be twins but for one extra neighbour: branch on it, and the twin rule "
        "fires.",
        (600, 3, 2000),
    ),
    "almost-funnel": showcase(
        "Almost a funnel",
        "funnel",
        "One vertex stands in the way of a funnel: drop it, and the funnel rule fires.",
        (600, 3, 2000),
    ),
    "almost-unconfined": showcase(
        "Almost unconfined",
        "unconfined",
        "The set S has only one way to grow: drop that vertex, and the unconfined rule fires.",
        (600, 3, 2000),
    ),
    "almost-packing": showcase(
        "A tight constraint",
        "packing",
        "An earlier step leaves a constraint with little slack: drop one of its vertices, and the "
        "packing rule fires.",
        (6000, 3, 3000),
    ),
    "articulation": showcase(
        "Held by one vertex",
        "articulation",
        "One vertex holds the graph together: without it, the pieces are solved one by one.",
        (200, 2, 1500),
    ),
    "edge-cut": showcase(
        "A narrow cut",
        "edge-cut",
        "No single vertex holds this graph together, but a small separator does: watch it go, and "
        "the graph split.",
        (800, 2, 2500),
    ),
    "nested-dissection": showcase(
        "Two halves",
        "nested-dissection",
        "A separator, found before the first branching, parts the graph into two halves that are "
        "then solved apart.",
        (800, 2, 2500),
    ),
    "race-packing": race(
        "Race: packing wins",
        "On this random graph, aiming at packing constraints needs clearly fewer branches than "
        "max-degree.",
        lambda random: sparse(random, 90, (4, 5, 6, 7)),
        "packing",
        "max-degree",
    ),
    "race-cut": race(
        "Race: cutting wins",
        "Three blocks hang together by a few vertices, and edge-cut, which cuts them apart, needs "
        "clearly fewer branches than max-degree.",
        lambda random: glued(random, [sparse(random, 36, (5, 6, 7)) for _ in range(3)], joints=2),
        "edge-cut",
        "max-degree",
    ),
    "race-backfire": race(
        "Race: aiming backfires",
        "The unconfined strategy finds targets here, yet needs clearly more branches than "
        "max-degree.",
        lambda random: sparse(random, 90, (4, 5, 6, 7)),
        "max-degree",
        "unconfined",
    ),
    "race-dense": Recipe(
        "Race: too dense to cut",
        "race",
        "nested-dissection",
        "The separator found here is too large, so nested dissection falls back to max-degree at "
        "every branching, while min-degree needs over ten times the branches.",
        "networkx.gnp_random_graph(136, 0.15, seed={seed}), less the edges among 46 vertices",
        lambda seed: numbered(planted(136, 0.15, 46, seed)),
    ),
    "exams": Recipe(
        "Exams that clash",
        "known",
        "max-degree",
        "An edge joins two exams that share a student, so a maximum independent set is the most "
        "exams that can be held at once.",
        SEARCHED + "; the story is made up",
        known.exams,
    ),
    "petersen": Recipe(
        "Petersen graph",
        "known",
        "max-degree",
        "All ten vertices look alike and no rule applies, but after one branching the rules finish "
        "the job and find a set of 4.",
        "networkx.petersen_graph()",
        lambda _: numbered(
            *known.rings(nx.petersen_graph(), (1, [0, 1, 2, 3, 4]), (0.52, [5, 6, 7, 8, 9]))
        ),
    ),
    "karate": Recipe(
        "Karate club",
        "known",
        "max-degree",
        "The rules alone find 20 members of whom no two are friends, with no branching at all, as "
        "often happens in social networks.",
        "Zachary (1977), by way of networkx.karate_club_graph()",
        lambda _: numbered(nx.karate_club_graph()),
    ),
    "payoff-twin": payoff(
        "Twins pay off", "twin", "Branching where it leaves a pair of twins", (300, 3, 4000)
    ),
    "payoff-funnel": payoff(
        "Funnels pay off", "funnel", "Branching where it leaves a funnel", (300, 3, 4000)
    ),
    "payoff-unconfined": payoff(
        "Unconfined pays off",
        "unconfined",
        "Branching where it leaves an unconfined vertex",
        (300, 3, 4000),
    ),
    "payoff-packing": payoff(
        "Constraints pay off",
        "packing",
        "Branching where it makes a constraint tight",
        (3000, 3, 4000),
    ),
    "payoff-combined": payoff(
        "Candidates compete",
        "combined",
        "Letting several kinds of candidate compete",
        (300, 3, 4000),
    ),
    "payoff-articulation": payoff(
        "One vertex pays off",
        "articulation",
        "Branching on the vertex that holds the graph together",
        (300, 3, 3000),
    ),
    "payoff-edge-cut": payoff(
        "A cut pays off", "edge-cut", "Removing a small separator first", (600, 3, 4000)
    ),
    "payoff-nested-dissection": payoff(
        "Halving pays off", "nested-dissection", "Halving the graph before all else", (600, 3, 4000)
    ),
    "payoff-scored": payoff(
        "A score pays off", "scored", "Adding up each vertex's reasons", (400, 3, 3000)
    ),
}

#: Where another seed than 0 gives the clearer picture.
SEEDS = {"almost-twin": 1}


def as_json(name: str, seed: int) -> str:
    """The sample in networkx's node-link form, with one vertex or edge on each line."""
    recipe = RECIPES[name]
    graph, positions = recipe.make(seed)
    about = {
        "rank": list(RECIPES).index(name),
        **{key: getattr(recipe, key) for key in ("title", "kind", "strategy", "description")},
        "origin": recipe.origin.format(seed=seed),
    }
    nodes = [
        {"id": v, "x": round(x, 3), "y": round(y, 3)} for v in graph for x, y in [positions[v]]
    ]
    edges = [{"source": u, "target": v} for u, v in graph.edges]
    nodes_text, edges_text = (",\n".join(map(json.dumps, items)) for items in (nodes, edges))
    return (
        f'{{"directed": false, "multigraph": false,\n"graph": {json.dumps(about, indent=1)},\n'
        f'"nodes": [\n{nodes_text}\n],\n"edges": [\n{edges_text}\n]}}\n'
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("names", nargs="*", metavar="NAME", help="by default, every sample")
    parser.add_argument("--seed", type=int, help="by default, that of the shipped sample")
    parser.add_argument("--out", type=Path, default=FOLDER, metavar="FOLDER")
    args = parser.parse_args()
    if unknown := set(args.names) - RECIPES.keys():
        parser.error(f"no sample is called {min(unknown)}; choose from {', '.join(RECIPES)}")
    args.out.mkdir(parents=True, exist_ok=True)
    for name in args.names or RECIPES:
        path = args.out / f"{name}.json"
        seed = SEEDS.get(name, 0) if args.seed is None else args.seed
        path.write_text(as_json(name, seed), encoding="utf-8")
        print(path, flush=True)


if __name__ == "__main__":
    main()
