"""The graphs that come with mislab. scripts/find_samples.py writes them, as node-link JSON."""

import json
from collections.abc import Hashable
from dataclasses import dataclass, field
from functools import cache, cached_property
from pathlib import Path
from typing import Any

import networkx as nx

from mislab.catalog.settings import Settings

# A wheel carries the folder inside the package; a clone has it at the top level.
_PACKAGED = Path(__file__).resolve().parents[1] / "sample_graphs"
FOLDER = _PACKAGED if _PACKAGED.is_dir() else _PACKAGED.parents[1] / "sample_graphs"


@dataclass(frozen=True)
class Sample:
    """A graph, the strategy to try on it, and one sentence on what to watch for."""

    name: str
    title: str
    #: "showcase", "race" or "known".
    kind: str
    strategy: str
    description: str
    #: How the graph was made or found.
    origin: str
    _data: dict[str, Any] = field(repr=False)
    #: The rules and the bounds that it is meant for. None is the paper's.
    rules: tuple[str, ...] | None = None
    bounds: tuple[str, ...] | None = None
    #: False for a sample that is only kept for its links, and is in no menu.
    is_listed: bool = True

    @property
    def settings(self) -> Settings:
        """The search that its description is about."""
        return Settings.of(self.strategy, self.rules, self.bounds)

    @cached_property
    def graph(self) -> nx.Graph:
        graph = nx.empty_graph([node["id"] for node in self._data["nodes"]])
        graph.add_edges_from((edge["source"], edge["target"]) for edge in self._data["edges"])
        return graph

    @cached_property
    def positions(self) -> dict[Hashable, tuple[float, float]]:
        """Where to draw each vertex, with x from -1 to 1 and y to the same scale."""
        return {node["id"]: (node["x"], node["y"]) for node in self._data["nodes"]}


def samples() -> dict[str, Sample]:
    """Every sample by name, in the menus' order. Each call returns graphs of its own."""
    paths = sorted(FOLDER.glob("*.json"), key=lambda path: _read(path)["graph"]["rank"])
    return {path.stem: _sample(path) for path in paths}


def _sample(path: Path) -> Sample:
    data = _read(path)
    about = data["graph"]
    words = (about[key] for key in ("title", "kind", "strategy", "description", "origin"))
    title, kind, strategy, description, origin = words
    rules, bounds = (tuple(about[key]) if key in about else None for key in ("rules", "bounds"))
    is_listed = about.get("listed", True)
    return Sample(
        path.stem, title, kind, strategy, description, origin, data, rules, bounds, is_listed
    )


@cache
def _read(path: Path) -> dict[str, Any]:
    data: dict[str, Any] = json.loads(path.read_text(encoding="utf-8"))
    return data
