"""The levels of You choose. scripts/find_levels.py finds their graphs and writes levels.json."""

import json
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import networkx as nx

from mislab.course.ideas import IDEAS, Idea
from mislab.solving.methods import FirstSteps, Stepwise
from mislab.solving.pipeline import search
from mislab.solving.result import Result

FILE = Path(__file__).with_name("levels.json")


@dataclass(frozen=True, eq=False)
class Level:
    name: str
    number: int
    idea: Idea
    graph: nx.Graph
    positions: dict[Hashable, tuple[float, float]]
    #: The vertices on which the idea branches, as positions in `list(graph)`.
    solution: tuple[int, ...]
    #: The branchings that max-degree needs.
    usual: int

    @property
    def title(self) -> str:
        return f"Level {self.number}: {self.idea.title}"

    @property
    def par(self) -> int:
        return len(self.solution)

    def play(self, moves: Sequence[int]) -> Result:
        """The recorded search that branches on `moves`, and from then on as max-degree does."""
        return search(self.graph, Stepwise(self.idea.settings(), FirstSteps(), moves=moves))

    def play_par(self, moves: Sequence[int] = ()) -> Result:
        """The idea's own search after `moves`, whose captions give its reasons."""
        settings = self.idea.settings(self.idea.strategy)
        return search(self.graph, Stepwise(settings, FirstSteps(), moves=moves))

    def hint(self, moves: Sequence[int]) -> int:
        """The vertex to pick after `moves`, in a game that is not over."""
        made = len(moves)
        if tuple(moves) == self.solution[:made]:
            return self.solution[made]
        return choices(self.play_par(moves))[made]


def choices(result: Result) -> list[int]:
    """The branching vertices of a recorded search."""
    assert result.trace is not None
    return [step["vertex"] for step in result.trace.steps if step["kind"] == "branch"]


def level_named(name: str) -> Level:
    """The level with this name or number."""
    for level in levels().values():
        if name in (level.name, str(level.number)):
            return level
    raise ValueError(f"There is no level {name[:60]!r}. Choose from: {', '.join(levels())}.")


@cache
def levels() -> dict[str, Level]:
    """Every level by name, the easiest first."""
    stored = json.loads(FILE.read_text(encoding="utf-8"))
    found = {}
    for number, (name, idea) in enumerate(IDEAS.items(), start=1):
        level = stored[name]
        positions = {v: (x, y) for v, x, y in level["vertices"]}
        graph = nx.empty_graph(positions)
        graph.add_edges_from(level["edges"])
        solution, usual = tuple(level["solution"]), level["usual"]
        found[name] = Level(name, number, idea, nx.freeze(graph), positions, solution, usual)
    return found
