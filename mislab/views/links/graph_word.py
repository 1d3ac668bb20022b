"""A graph as one word, for a link or a browser's copy. docs/links.md describes the format."""

import base64
import json
import numbers
import zlib
from collections.abc import Hashable, Iterable, Iterator
from dataclasses import dataclass
from itertools import chain, islice
from typing import Any

import networkx as nx
import numpy as np

from mislab.graphs import footprint
from mislab.graphs.compact import LARGE, CompactGraph
from mislab.graphs.current import CurrentGraph, later_neighbours
from mislab.graphs.loops import remember_loops
from mislab.graphs.pairs import Pairs

MAX_NAME = 300
_AT_ONCE = 2**12
_DAMAGED = "Its graph is damaged. Was the link copied whole?"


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
    if not isinstance(graph, CompactGraph) and len(set(map(_label, graph))) < len(graph):
        return None
    if current.positions is None:
        return _deflate(_pieces(current), limits)
    points = [[float(f"{value:.4g}") for value in current.positions[v]] for v in graph]
    return _deflate(_pieces(current, points), limits) or _deflate(_pieces(current), limits)


def unpack(word: str, limits: WordLimits = IN_A_LINK) -> CurrentGraph:
    if len(word) > limits.characters:
        raise LinkError(f"Its graph is longer than the limit of {limits.characters:,} characters.")
    inflater = zlib.decompressobj()
    try:
        data = inflater.decompress(base64.urlsafe_b64decode(word + "=="), limits.unpacked_bytes)
    except (ValueError, zlib.error) as error:
        raise LinkError(_DAMAGED) from error
    footprint.expect("brackets", data.count(b"["))
    footprint.expect("characters in brackets", len(data))
    footprint.expect("edges", data.count(b","))
    try:
        content: Any = json.loads(data) if inflater.eof else None
    except (ValueError, RecursionError) as error:
        raise LinkError(_DAMAGED) from error
    if not inflater.eof and len(data) == limits.unpacked_bytes:
        raise LinkError(f"Its graph unpacks to more than {limits.unpacked_bytes:,} bytes.")
    if not inflater.eof:
        raise LinkError("Its graph is cut short. Was the link copied whole?")
    _require(isinstance(content, dict), "it has no named parts")
    name = content.get("name")
    _require(_is_text(name) and len(name) <= MAX_NAME, "it has no usable name")
    labels, gaps, loops = content.get("labels"), content.get("gaps"), content.get("loops", [])
    _check_rows(labels, gaps, limits)
    fits = _is_list(loops) and all(type(v) is int and 0 <= v < len(labels) for v in loops)
    _require(fits, "a loop names a vertex that does not exist")
    graph = _graph(labels, gaps, [labels[v] for v in loops])
    return CurrentGraph(name, graph, positions=_positions(graph, content.get("positions")))


def _label(vertex: Hashable) -> int | str:
    return int(vertex) if isinstance(vertex, numbers.Integral) else str(vertex)


def _pieces(current: CurrentGraph, points: list[list[float]] | None = None) -> Iterator[str]:
    """The JSON, a little at a time. As lists, a large graph would take several times its size."""
    graph = current.graph
    lists: dict[str, Iterable[Any]] = {
        "labels": map(_label, graph),
        "gaps": later_neighbours(graph),
    }
    if loops := set(current.loops):
        lists["loops"] = (position for position, v in enumerate(graph) if v in loops)
    if points is not None:
        lists["positions"] = points
    yield f'{{"name":{json.dumps(current.name[:MAX_NAME])}'
    for key, items in lists.items():
        yield f',"{key}":['
        rest, comma = iter(items), ""
        while some := list(islice(rest, _AT_ONCE)):
            yield comma + json.dumps(some, separators=(",", ":"))[1:-1]
            comma = ","
        yield "]"
    yield "}"


def _deflate(pieces: Iterable[str], limits: WordLimits) -> str | None:
    deflater, packed, length = zlib.compressobj(limits.effort), bytearray(), 0
    for piece in pieces:
        packed += deflater.compress(piece.encode())
        length += len(piece)
        if length >= limits.unpacked_bytes or 4 * len(packed) > 3 * limits.characters:
            return None
    word = base64.urlsafe_b64encode(packed + deflater.flush()).decode().rstrip("=")
    return word if len(word) <= limits.characters else None


def _check_rows(labels: Any, gaps: Any, limits: WordLimits) -> None:
    _require(_is_list(labels) and _is_list(gaps, len(labels)), "its vertices and rows do not match")
    _require(len(labels) <= limits.vertices, f"it has more than {limits.vertices:,} vertices")
    _require(all(type(v) is int or _is_text(v) for v in labels), "a vertex has no usable name")
    _require(len(set(labels)) == len(labels), "two vertices have the same name")
    _require(all(map(_is_list, gaps)), "a row of edges is not a list")
    _require(sum(map(len, gaps)) <= limits.edges, f"it has more than {limits.edges:,} edges")
    for start, row in enumerate(gaps):
        fits = all(type(gap) is int and 0 < gap < len(labels) - start for gap in row)
        _require(fits, "an edge names a vertex that does not exist")


def _graph(labels: list[Any], gaps: list[list[int]], loops: list[Any]) -> nx.Graph:
    lengths = list(map(len, gaps))
    if len(labels) + sum(lengths) > LARGE:
        tails, pairs = np.repeat(np.arange(len(labels)), lengths), Pairs()
        pairs.add(tails, tails + np.fromiter(chain.from_iterable(gaps), np.int64, len(tails)))
        return CompactGraph(labels, pairs.edges(), loops)
    graph = nx.empty_graph(labels)
    for start, row in enumerate(gaps):
        graph.add_edges_from((labels[start], labels[start + gap]) for gap in row)
    remember_loops(graph, loops)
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
