"""A graph as data for the browser's drawing, and that drawing where it is only looked at."""

from collections.abc import Collection, Hashable
from typing import Any

import numpy as np

from mislab.graphs import drawing
from mislab.graphs.current import CurrentGraph
from mislab.solving.questions import SET, Question
from mislab.ui.widgets.component import Component
from mislab.views import assets, posed

#: The width and the height of a drawing, in its own units. They are about a pixel each.
Size = tuple[int, int]

MOST_VERTICES = 1_000
MOST_EDGES = 15_000
_MARGIN = np.array([55, 36])
_preview = Component(
    "graph_preview", "graphs/preview.mjs", *assets.SCENE_STYLES, "graphs/sheet.css"
)


def can_draw(current: CurrentGraph) -> bool:
    graph = current.graph
    return len(graph) <= MOST_VERTICES and graph.number_of_edges() <= MOST_EDGES


def show(
    current: CurrentGraph,
    key: str,
    size: Size,
    answer: Collection[Hashable] = (),
    question: Question = SET,
) -> None:
    """Draw the graph with the answer marked, if it is small enough to draw."""
    if can_draw(current):
        graph = drawing.as_data(current.points, current.graph.edges)
        picture = posed.answer_picture(
            list(current.graph), graph["edges"], answer, question, current.loops
        )
        _preview(key=key, data={"graph": graph, "size": size, "picture": picture})


def as_data(current: CurrentGraph, size: Size) -> dict[str, Any]:
    """The graph for the editor: centred on a sheet of this size, and scaled to fill it."""
    points = np.array(list(current.points.values())).reshape(-1, 2)
    if len(points):
        low, high = points.min(axis=0), points.max(axis=0)
        scale = ((size - 2 * _MARGIN) / np.maximum(high - low, 1e-9)).min()
        points = (points - (low + high) / 2) * scale + np.array(size) * [0.5, -0.5]
    positions = dict(zip(current.graph, points.round(1).tolist(), strict=True))
    return drawing.as_data(positions, current.graph.edges)
