"""What GML, GraphML, GEXF and JSON share: vertices are declared, and edges refer to them."""

from mislab.graphs import limits
from mislab.graphs.draft import Draft
from mislab.graphs.errors import GraphFileError, counted, quoted
from mislab.graphs.names import Name


def group_warning(count: int, example: str) -> str:
    """What to say of groups of vertices that are vertices themselves."""
    return (
        f"Counted {counted(count, 'group')} of vertices, such as {quoted(example)}, as a vertex "
        "too. Delete a group that is only a box in the drawing."
    )


class Declared:
    """Collects vertices and edges in any order, and checks at the end that they agree."""

    def __init__(self, format: str) -> None:
        self.draft = Draft(format, declares_order=True, exact_ids=True)
        self.labels: dict[Name, str] = {}
        #: The vertices that hold others.
        self.groups: set[str] = set()
        self._declared: dict[Name, None] = {}

    def vertex(self, vertex: str) -> None:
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
        if groups := self.groups.intersection(self._declared):
            example = min(groups)
            draft.warnings.append(group_warning(len(groups), self.labels.get(example, example)))
        draft.put_first(self._declared)
        draft.use_labels(self.labels)
        return draft
