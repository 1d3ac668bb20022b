"""A graph of a study, packed so that it is cheap to keep and to send to another process."""

from __future__ import annotations

import hashlib
import re
from collections.abc import Hashable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from mislab.graphs.indexed import IndexedGraph

if TYPE_CHECKING:
    import networkx as nx

DEFAULT_CLASS = "graphs"


@dataclass(frozen=True, eq=False)
class Instance:
    name: str
    #: The class of instances that it is counted in, such as PACE.
    group: str
    #: The vertices in the graph's own order, which decides ties.
    labels: tuple[Hashable, ...] = field(repr=False)
    #: Shape (m, 2): positions in `labels`, sorted, the smaller one first.
    edges: NDArray[np.int32] = field(repr=False)
    #: Changes whenever a vertex, an edge or the order of the vertices does.
    digest: str
    #: Whether this is the complement of the graph that was given.
    complement: bool = False

    @classmethod
    def of(
        cls,
        graph: nx.Graph | IndexedGraph,
        name: str,
        group: str = DEFAULT_CLASS,
        complement: bool = False,
    ) -> Instance:
        indexed = IndexedGraph.of(graph)
        labels, edges = tuple(indexed.names), indexed.edges
        content = ascii([_stable(label) for label in labels]).encode() + edges.tobytes()
        return cls(printable(name), printable(group), labels, edges, digest(content), complement)

    def indexed(self) -> IndexedGraph:
        return IndexedGraph(self.labels, self.edges)


def digest(content: bytes) -> str:
    """A short fingerprint. It starts with a letter, so no spreadsheet takes it for a number."""
    return "h" + hashlib.sha256(content).hexdigest()[:16]


def _stable(label: Hashable) -> object:
    """The label, unless its text may differ from one process to the next."""
    return label if isinstance(label, str | int | float) else type(label).__name__


def printable(name: str) -> str:
    """File names can hold line breaks, and bytes that are no text. A row of a table cannot."""
    return re.sub(r"[\x00-\x1f\ud800-\udfff]", lambda found: ascii(found[0])[1:-1], name)
