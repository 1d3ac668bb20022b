"""Find the sample graphs by a seeded search with the solver, and write them to sample_graphs/.

    python scripts/find_samples.py [NAME ...] [--seed N] [--out FOLDER]

The same seed and the same engine give the same graphs. All of them take about ten minutes.
The samples that are in no menu came from earlier versions of this script, and it leaves them alone.
tests/graphs/test_samples.py proves what each description claims.
"""

from __future__ import annotations

import argparse
import json
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from random import Random
from typing import Any

import networkx as nx
from sample_search import known, lessons, races
from sample_search.drawing import Positions, spread
from sample_search.families import glued, planted, sparse

from mislab.catalog.settings import Settings
from mislab.graphs.placement import place_by_stress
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
    #: If it is not meant for the paper's rules and bounds.
    settings: Settings | None = None


def lesson(
    title: str, strategy: str, description: str, rules: tuple[str, ...] = (), **goal: Any
) -> Recipe:
    """`rules` are on besides degree-one and components. `goal` has the other fields of a `Goal`."""
    settings = Settings.of(strategy, ["degree-one", "components", *rules], ["clique-cover"])

    def make(seed: int) -> Drawing:
        plane = lessons.find(lessons.Goal(settings, **goal), seed)
        return left_to_right(plane.graph, spread(plane.graph, plane.points))

    return Recipe(title, "showcase", strategy, description, SEARCHED, make, settings)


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
    positions = positions or place_by_stress(graph)
    return nx.relabel_nodes(graph, lambda v: v + 1), {v + 1: positions[v] for v in graph}


SEARCHED = "Found by scripts/find_samples.py with seed {seed}"

#: In the order of the app's list.
RECIPES = {
    "why-articulation": lesson(
        "One vertex holds it together",
        "articulation",
        "One vertex joins the two halves of this graph. Branch on it, and each half can be solved "
        "by itself.",
        branchings=5,
    ),
    "why-edge-cut": lesson(
        "Two vertices hold it together",
        "edge-cut",
        "No single vertex holds this graph together, but two do. Branch on both, and the graph "
        "splits.",
        branchings=4,
        most_branchings=4,
    ),
    "why-nested-dissection": lesson(
        "Halve it first",
        "nested-dissection",
        "Two vertices divide this graph into sides of similar size. Branch on them first, and "
        "each side can be solved by itself.",
        branchings=4,
        most_branchings=6,
        fewest_vertices=22,
        is_symmetric=True,
    ),
    "why-twin": lesson(
        "A vertex blocks twins",
        "twin",
        "Two vertices would be twins if one extra neighbour were gone. Branch on that neighbour. "
        "When it is dropped, the twin rule applies.",
        ("twin",),
        branchings=4,
    ),
    "why-funnel": lesson(
        "A vertex blocks a funnel",
        "funnel",
        "The funnel rule would apply if one vertex were gone. Branch on that vertex, and the rules "
        "solve all the rest.",
        ("funnel",),
        branchings=1,
        most_crossings=3,
    ),
    "why-unconfined": lesson(
        "A vertex blocks the unconfined rule",
        "unconfined",
        "The unconfined rule would apply if one vertex were gone. Branch on that vertex, and the "
        "rules solve all the rest.",
        ("unconfined",),
        branchings=2,
    ),
    "why-packing": lesson(
        "A constraint is almost tight",
        "packing",
        "The first reduction leaves a packing constraint. Branch on one of its members. When that "
        "is dropped, the packing rule applies.",
        ("domination", "packing"),
        branchings=2,
        fewest_vertices=22,
    ),
    "why-combined": lesson(
        "Many candidates, one choice",
        "combined",
        "Many vertices here block some rule. Branch on the one of highest degree, and the rules "
        "solve all the rest.",
        ("packing", "twin", "funnel"),
        branchings=1,
        most_crossings=3,
    ),
    "why-scored": lesson(
        "Neighbours count too",
        "scored",
        "The vertex with the best score does not have the highest degree, but its neighbours have "
        "low degrees. When it is dropped, a rule applies.",
        branchings=4,
    ),
    "race-packing": race(
        "Race: packing wins",
        "On this random graph, aiming at packing constraints needs clearly fewer branchings than "
        "max-degree.",
        lambda random: sparse(random, 90, (4, 5, 6, 7)),
        "packing",
        "max-degree",
    ),
    "race-cut": race(
        "Race: cutting wins",
        "Three blocks hang together by a few vertices, and edge-cut, which cuts them apart, needs "
        "clearly fewer branchings than max-degree.",
        lambda random: glued(random, [sparse(random, 36, (5, 6, 7)) for _ in range(3)], joints=2),
        "edge-cut",
        "max-degree",
    ),
    "race-backfire": race(
        "Race: aiming backfires",
        "The unconfined strategy finds targets here, yet needs clearly more branchings than "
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
        "every branching, while min-degree needs over ten times the branchings.",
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
}

#: Where another seed than 0 gives the clearer example.
SEEDS = {"why-unconfined": 1}


def as_json(name: str, seed: int) -> str:
    """The sample in networkx's node-link form, with one vertex or edge on each line."""
    recipe = RECIPES[name]
    graph, positions = recipe.make(seed)
    about = {
        "rank": list(RECIPES).index(name),
        **{key: getattr(recipe, key) for key in ("title", "kind", "strategy", "description")},
        "origin": recipe.origin.format(seed=seed),
    }
    if recipe.settings:
        about |= {"rules": recipe.settings.rules, "bounds": recipe.settings.bounds}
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
