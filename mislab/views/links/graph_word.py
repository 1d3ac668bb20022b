"""A graph as one word, for a link or a browser's copy. docs/links.md describes the format."""

import base64
import json
import numbers
import zlib
from collections.abc import Hashable
from dataclasses import dataclass
from typing import Any

import networkx as nx

from mislab.graphs.current import CurrentGraph, later_neighbours
from mislab.graphs.loops import remember_loops

MAX_NAME = 300


@dataclass(frozen=True)
class WordLimits:
    characters: int
    unpacked_bytes: int
    vertices: int
    edges: int
    #: zlib's level. The highest is too slow for a large graph.
    effort: int


#: Web servers and mail programs commonly take links of up to 8,000 characters.
IN_A_LINK = WordLimits(6_000, 200_000, 1_000, 20_000, effort=9)
#: Browsers store about 5,000,000 characters for a tab.
IN_A_BROWSER = WordLimits(4_000_000, 30_000_000, 500_000, 2_500_000, effort=4)


class LinkError(ValueError):
    """A link cannot be opened. The message says why."""


def pack(current: CurrentGraph, limits: WordLimits = IN_A_LINK) -> str | None:
    """The graph with its name, vertex order and positions, or None if it is too large."""
    graph = current.graph
    if len(graph) > limits.vertices or graph.number_of_edges() > limits.edges:
        return None
    labels = [int(v) if isinstance(v, numbers.Integral) else str(v) for v in graph]
    content: dict[str, Any] = {
        "name": current.name[:MAX_NAME],
        "labels": labels,
        "gaps": later_neighbours(graph),
    }
    if loops := set(current.loops):
        content["loops"] = [position for position, v in enumerate(graph) if v in loops]
    if len(set(labels)) < len(labels):
        return None
    if current.positions is None:
        return _deflate(content, limits)
    points = [[float(f"{value:.4g}") for value in current.positions[v]] for v in graph]
    return _deflate({**content, "positions": points}, limits) or _deflate(content, limits)


def unpack(word: str, limits: WordLimits = IN_A_LINK) -> CurrentGraph:
    if len(word) > limits.characters:
        raise LinkError(f"Its graph is longer than the limit of {limits.characters:,} characters.")
    inflater = zlib.decompressobj()
    try:
        data = inflater.decompress(base64.urlsafe_b64decode(word + "=="), limits.unpacked_bytes)
        content: Any = json.loads(data) if inflater.eof else None
    except (ValueError, zlib.error, RecursionError) as error:
        raise LinkError("Its graph is damaged. Was the link copied whole?") from error
    if not inflater.eof and len(data) == limits.unpacked_bytes:
        raise LinkError(f"Its graph unpacks to more than {limits.unpacked_bytes:,} bytes.")
    if not inflater.eof:
        raise LinkError("Its graph is cut short. Was the link copied whole?")
    _require(isinstance(content, dict), "it has no named parts")
    name = content.get("name")
    _require(_is_text(name) and len(name) <= MAX_NAME, "it has no usable name")
    graph = _graph(content.get("labels"), content.get("gaps"), limits)
    loops, labels = content.get("loops", []), list(graph)
    fits = _is_list(loops) and all(type(v) is int and 0 <= v < len(labels) for v in loops)
    _require(fits, "a loop names a vertex that does not exist")
    remember_loops(graph, (labels[v] for v in loops))
    return CurrentGraph(name, graph, positions=_positions(graph, content.get("positions")))


def _deflate(content: dict[str, Any], limits: WordLimits) -> str | None:
    data = json.dumps(content, separators=(",", ":")).encode()
    word = base64.urlsafe_b64encode(zlib.compress(data, limits.effort)).decode().rstrip("=")
    return word if len(data) < limits.unpacked_bytes and len(word) <= limits.characters else None


def _graph(labels: Any, gaps: Any, limits: WordLimits) -> nx.Graph:
    _require(_is_list(labels) and _is_list(gaps, len(labels)), "its vertices and rows do not match")
    _require(len(labels) <= limits.vertices, f"it has more than {limits.vertices:,} vertices")
    _require(all(type(v) is int or _is_text(v) for v in labels), "a vertex has no usable name")
    _require(len(set(labels)) == len(labels), "two vertices have the same name")
    _require(all(map(_is_list, gaps)), "a row of edges is not a list")
    _require(sum(map(len, gaps)) <= limits.edges, f"it has more than {limits.edges:,} edges")
    graph = nx.empty_graph(labels)
    for start, row in enumerate(gaps):
        fits = all(type(gap) is int and 0 < gap < len(labels) - start for gap in row)
        _require(fits, "an edge names a vertex that does not exist")
        graph.add_edges_from((labels[start], labels[start + gap]) for gap in row)
    return graph


def _positions(graph: nx.Graph, points: Any) -> dict[Hashable, tuple[float, float]] | None:
    if points is None:
        return None
    _require(_is_list(points, len(graph)), "its vertices and positions do not match")
    usable = all(_is_list(point, 2) and all(map(_is_coordinate, point)) for point in points)
    _require(usable, "a position is not a pair of numbers")
    return {v: (float(x), float(y)) for v, (x, y) in zip(graph, points, strict=True)}


def _is_list(value: Any, length: int | None = None) -> bool:
    return isinstance(value, list) and length in (None, len(value))


def _is_text(value: Any) -> bool:
    """JSON can spell half of a surrogate pair, which no page can show."""
    return isinstance(value, str) and not any("\ud800" <= letter <= "\udfff" for letter in value)


def _is_coordinate(value: Any) -> bool:
    return type(value) in (int, float) and abs(value) < 1e9  # False for NaN too.


def _require(condition: bool, otherwise: str) -> None:
    if not condition:
        raise LinkError(f"Its graph cannot be used: {otherwise}.")
