"""A graph as data for the browser's drawing, and that drawing where it is only looked at."""

from __future__ import annotations

from collections.abc import Hashable, Set
from typing import Any

import numpy as np
import streamlit as st

from mislab.graphs.placement import place
from mislab.views import assets
from mislab.views.cache import BoundedCache
from mislab.views.current import CurrentGraph, Positions

#: The width and the height of a drawing, in its own units. They are about a pixel each.
Size = tuple[int, int]

MOST_VERTICES = 1_000
MOST_EDGES = 15_000
_MARGIN = np.array([55, 36])
_layouts: BoundedCache[Positions] = BoundedCache(50 * MOST_VERTICES, len)


_preview = st.components.v2.component(
    "mislab_graph_preview",
    css=assets.text("drawing/drawing.css"),
    js=assets.text("drawing/drawing.js", "drawing/preview.js"),
)


def can_draw(current: CurrentGraph) -> bool:
    graph = current.graph
    return len(graph) <= MOST_VERTICES and graph.number_of_edges() <= MOST_EDGES


def show(current: CurrentGraph, key: str, size: Size, chosen: Set[Hashable] = frozenset()) -> None:
    """Draw the graph with the chosen vertices marked, if it is small enough to draw."""
    if can_draw(current):
        data = {"graph": as_data(current, size), "size": size, "chosen": list(map(str, chosen))}
        _preview(key=key, data=data)


def places_of(current: CurrentGraph) -> Positions:
    return current.positions or _layouts.get_or_compute(current.key, lambda: place(current.graph))


def as_data(current: CurrentGraph, size: Size) -> dict[str, Any]:
    """Vertices with their names and places, and edges as pairs of positions in that list."""
    graph = current.graph
    places = places_of(current)
    points = _fitted([places[vertex] for vertex in graph], size)
    position = {vertex: index for index, vertex in enumerate(graph)}
    return {
        "vertices": [
            {"name": str(v), "x": x, "y": y} for v, (x, y) in zip(graph, points, strict=True)
        ],
        "edges": [[position[u], position[v]] for u, v in graph.edges],
    }


def _fitted(places: list[tuple[float, float]], size: Size) -> list[list[float]]:
    """The places, centred and scaled to fill the drawing, whose y points down."""
    if not places:
        return []
    points = np.array(places, dtype=float) * [1, -1]
    low, high = points.min(axis=0), points.max(axis=0)
    scale = ((size - 2 * _MARGIN) / np.maximum(high - low, 1e-9)).min()
    return ((points - (low + high) / 2) * scale + np.array(size) / 2).round(1).tolist()
