"""The way from a graph that is too large to draw to the lesson that reduces it."""

from mislab.graphs.current import CurrentGraph
from mislab.solving.pipeline import FIRST_PASS_VERTICES
from mislab.ui.shell import address

SLUG = "large-networks"


def is_large(current: CurrentGraph) -> bool:
    return len(current.graph) > FIRST_PASS_VERTICES


def show() -> None:
    address.link("learn", "See this network shrink, and open its components", lesson=SLUG)
