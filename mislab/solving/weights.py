"""Tells a caller of the library that a graph's vertex weights count for nothing."""

import warnings
from typing import Any

from mislab.graphs.weights import IGNORED_WEIGHTS, has_vertex_weights


def warn_of_weights(graph: Any) -> None:
    """Call it from a public function, so that the warning names the caller's line."""
    if hasattr(graph, "nodes") and has_vertex_weights(graph):
        warnings.warn(IGNORED_WEIGHTS, stacklevel=3)
