"""What GML, GraphML, GEXF and JSON share: vertices are declared, and edges refer to them."""

from __future__ import annotations

from mislab.graphs import limits
from mislab.graphs.draft import Draft
from mislab.graphs.errors import GraphFileError, quoted
from mislab.graphs.names import Name


class Declared:
    """Collects vertices and edges in any order, and checks at the end that they agree."""

    def __init__(self, format: str) -> None:
        self.draft = Draft(format, declares_order=True)
        self.labels: dict[Name, str] = {}
        self._declared: dict[Name, None] = {}

    def vertex(self, vertex: str) -> None:
        """Declare a vertex."""
        if vertex in self._declared and not self.draft.warnings:
            self.draft.warnings.append(f"{quoted(vertex)} is declared twice, and was read as one.")
        self._declared[vertex] = None
        limits.check_vertices(len(self._declared))

    def label(self, vertex: str, label: str) -> None:
        """Give a vertex a label. Two different ones mean that two vertices share an id."""
        if label.strip() and self.labels.setdefault(vertex, label) != label:
            raise GraphFileError(
                f"{quoted(self.labels[vertex])} and {quoted(label)} share the id {quoted(vertex)}."
            )

    def edge(self, source: str, target: str) -> None:
        """Add an edge."""
        draft = self.draft
        draft.ends.extend((draft.ids[source], draft.ids[target]))
        limits.check_listed_edges(len(draft.ends) // 2)

    def finish(self) -> Draft:
        """The draft, with the vertices in their declared order."""
        draft = self.draft
        unknown = [vertex for vertex in draft.ids if vertex not in self._declared]
        if unknown and self._declared:
            raise GraphFileError(
                f"An edge ends at {quoted(unknown[0])}, which is not among the declared vertices."
            )
        draft.put_first(self._declared)
        draft.use_labels(self.labels)
        return draft
