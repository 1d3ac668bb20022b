"""Find the graphs of the levels by a seeded search, and write them to mislab/course/levels.json.

    python scripts/find_levels.py [NAME ...] [--seed N]

For each idea it draws random graphs, and improves the best by small changes until the idea needs
at most half the branchings of random play, and of max-degree under several numberings.
All levels take a few minutes. tests/course/test_levels.py proves each par.
"""

from __future__ import annotations

import argparse
import json
import math
import statistics
from collections.abc import Iterator
from dataclasses import dataclass
from random import Random
from typing import Any

import networkx as nx
from find_samples import left_to_right
from sample_search.drawing import tidy
from sample_search.families import glued, mutated, sparse

from mislab.course.ideas import IDEAS, Idea
from mislab.course.levels import FILE, choices
from mislab.solver import run

_NUMBERINGS = (None, 1, 2)
_DRAWS, _CHANGES = 100, 2500
#: What one branching too many or too few costs, in edges.
_MISS = 12


@dataclass(frozen=True)
class Recipe:
    par: int
    #: The vertices and the degrees of a block.
    order: int
    degrees: tuple[int, ...]
    #: Blocks hang together by joints, and by nothing else. Three blocks form a ring.
    blocks: int = 1
    joints: int = 0
    seed: int = 0

    def draw(self, random: Random) -> nx.Graph:
        blocks = [sparse(random, self.order, self.degrees) for _ in range(self.blocks)]
        graph = glued(random, blocks, self.joints)
        inner = self.blocks * self.order
        if self.blocks > 2:
            ends = (
                random.sample(range(first, first + self.order), 2)
                for first in (0, inner - self.order)
            )
            graph.add_edges_from([(len(graph), v) for pair in ends for v in pair])
        graph.graph["joints"] = set(range(inner, len(graph)))
        return graph

    def keeps_shape(self, graph: nx.Graph) -> bool:
        joints = graph.graph["joints"]
        pieces = list(nx.connected_components(nx.restricted_view(graph, joints, [])))
        return (
            joints <= set(graph)
            and len(pieces) == self.blocks
            and min(map(len, pieces)) >= 6
            and set(nx.articulation_points(graph)) == (joints if len(joints) == 1 else set())
        )


RECIPES = {
    "leaves": Recipe(1, 13, (2, 2, 3, 4)),
    "bridge": Recipe(3, 10, (3, 4, 4), blocks=2, joints=1),
    "folds": Recipe(2, 22, (3, 3, 4, 5)),
    "domination": Recipe(2, 21, (3, 3, 4)),
    "mirrors": Recipe(3, 21, (3, 3, 4)),
    "twins": Recipe(3, 23, (3, 3, 4)),
    "strait": Recipe(6, 12, (3, 4, 4), blocks=2, joints=2, seed=3),
    "islands": Recipe(9, 9, (3, 3, 4), blocks=3, joints=1),
    "unconfined": Recipe(3, 28, (3, 3, 4)),
    "funnels": Recipe(2, 29, (3, 4, 4, 5), seed=2),
}


def random_play(graph: nx.Graph, idea: Idea, games: int) -> float:
    """The median branchings of so many games."""
    settings = (idea.settings("random", seed) for seed in range(games))
    return statistics.median(run(graph, s, engine="compiled").branches for s in settings)


def penalties(graph: nx.Graph, idea: Idea, recipe: Recipe) -> Iterator[float]:
    """What blurs the level's point, in branchings. What is quick to tell comes first."""
    for seed in _NUMBERINGS:
        usual = run(graph, idea.settings(seed=seed), engine="compiled").branches
        played = run(
            graph, idea.settings(idea.strategy, seed), record=seed is None, engine="compiled"
        )
        miss = max(2 * max(played.branches, recipe.par) + 1 - usual, 0)
        miss += 0.3 * abs(played.branches - recipe.par)
        yield miss if seed is None else miss / 3
        if seed is None:
            par, opening = max(played.branches, recipe.par), played.trace.steps[1:3]
            first = next((step for step in opening if step["kind"] == "branch"), None)
            yield 3 * (first is None or opening[0]["kind"] == "reduce")
            yield 3 * bool(first and isinstance(idea.strategy, str) and not first["targeted"])
            joints = graph.graph["joints"]
            yield 3 * bool(first and joints and list(graph)[first["vertex"]] not in joints)
    yield max(2.5 * par + 1 - random_play(graph, idea, 7), 0) / 2


def cost(graph: nx.Graph, idea: Idea, recipe: Recipe, limit: float = math.inf) -> float:
    """The edges and the penalties. Infinite as soon as they pass `limit`."""
    total: float = graph.number_of_edges()
    if total > limit or not recipe.keeps_shape(graph):
        return math.inf
    for penalty in penalties(graph, idea, recipe):
        total += _MISS * penalty
        if total > limit:
            return math.inf
    return total


def find(name: str, seed: int) -> nx.Graph:
    idea, recipe, random = IDEAS[name], RECIPES[name], Random(f"{name} {seed}")
    drawn = (recipe.draw(random) for _ in range(_DRAWS))
    now, graph = best = min(((cost(g, idea, recipe), g) for g in drawn), key=lambda pair: pair[0])
    for _ in range(_CHANGES):
        changed = mutated(random, graph)
        tolerated = now + random.expovariate(0.7)
        if (new := cost(changed, idea, recipe, tolerated)) <= tolerated:
            now, graph = new, changed
            best = min(best, (now, graph), key=lambda pair: pair[0])
    return best[1]


def as_level(name: str, graph: nx.Graph) -> dict[str, Any]:
    idea = IDEAS[name]
    solution = choices(run(graph, idea.settings(idea.strategy), record=True))
    usual = run(graph, idea.settings()).branches
    rivals = usual, random_play(graph, idea, 101)
    if not 0 < 2 * len(solution) <= min(rivals):
        raise SystemExit(f"{name}: par {len(solution)} against {rivals}. Try another seed.")
    drawings = (tidy(graph, seed, sweeps=50) for seed in range(2))
    graph, positions = left_to_right(graph, min(drawings, key=lambda pair: pair[0])[1])
    return {
        "vertices": [[v, *(round(place, 3) for place in positions[v])] for v in graph],
        "edges": list(graph.edges),
        "solution": solution,
        "usual": usual,
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("names", nargs="*", metavar="NAME", help="by default, every level")
    parser.add_argument("--seed", type=int, help="by default, that of the shipped level")
    args = parser.parse_args()
    if unknown := set(args.names) - RECIPES.keys():
        parser.error(f"no level is called {min(unknown)}; choose from {', '.join(RECIPES)}")
    stored = json.loads(FILE.read_text(encoding="utf-8")) if FILE.exists() else {}
    for name in args.names or RECIPES:
        seed = RECIPES[name].seed if args.seed is None else args.seed
        level = stored[name] = as_level(name, find(name, seed))
        lines = (f'"{key}": {json.dumps(stored[key])}' for key in RECIPES if key in stored)
        FILE.write_text("{\n" + ",\n".join(lines) + "\n}\n", encoding="utf-8")
        sizes = f"{len(level['vertices'])} vertices, {len(level['edges'])} edges"
        print(f"{name}: {sizes}, par {len(level['solution'])}, max-degree {level['usual']}")


if __name__ == "__main__":
    main()
