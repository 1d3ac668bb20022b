"""Trivial Graph Format: a line `ID LABEL` for each vertex, a line `#`, then `ID ID LABEL`."""

import re

from mislab.graphs.draft import Draft
from mislab.graphs.errors import GraphFileError, UnprovenError, at_line, quoted
from mislab.graphs.formats.declared import Declared
from mislab.graphs.tables import checks
from mislab.graphs.tables.table import Row
from mislab.graphs.text import Text

_DIVIDER = re.compile(r"\n[ \t]*#[ \t]*(?=\n|\Z)")


def announces(start: str) -> bool:
    """Whether lines that declare vertices, and are no edges themselves, stand above a lone #."""
    if (divider := _DIVIDER.search(start)) is None:
        return False
    above = [line.split(None, 1) for line in start[: divider.start()].split("\n") if line.strip()]
    edge_lines = start[divider.end() :].split("\n", 50)[:50]
    below = [line.split()[:2] for line in edge_lines if line.strip()]
    ids = {words[0] for words in above}
    labels = {words[1].strip() for words in above if words[1:] and words[1].strip() != words[0]}
    if len(ids) < len(above) or not ids or any(vertex[0] in "#%" for vertex in ids):
        return False
    are_named = all(vertex.isdigit() for vertex in ids) and not any(x[0].isdigit() for x in labels)
    are_declared = bool(below) and all(map(ids.issuperset, below))
    return (are_declared and not (labels and labels <= ids)) or (are_named and len(labels) > 1)


def read(text: str) -> Draft:
    """Read the vertices and the edges. The labels of edges are ignored."""
    graph, in_edges = Declared("tgf"), False
    rows: list[Row] = []
    for number, line in enumerate(Text(text).lines(), 1):
        words = line.split(None, 2 if in_edges else 1)
        if words and words != ["#"] and len(rows) < 2000:
            rows.append((number, words[:2]))
        if words == ["#"] and not in_edges:
            in_edges = True
        elif words and not in_edges:
            graph.vertex(words[0])
            graph.label(words[0], "".join(words[1:]).strip())
        elif len(words) == 1:
            raise at_line(number, f"an edge needs two vertices, but found {quoted(line)}.")
        elif words:
            graph.edge(words[0], words[1])
            if words[2:]:
                graph.draft.note_once("Ignored the labels of the edges.")
    if not in_edges:
        raise GraphFileError('Trivial Graph Format needs a line "#" between vertices and edges.')
    draft = graph.finish()
    if stray := checks.check_stray_rows(checks.NamedRows(rows + rows[-1:], draft)):
        raise UnprovenError(stray)
    return draft
