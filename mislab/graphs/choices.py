"""How a file's owner says it is to be read. The app, the commands and the library share these."""

import codecs
import re
from dataclasses import dataclass, replace
from typing import Self

from mislab.graphs.errors import GraphFileError, quoted
from mislab.graphs.names import is_number, to_number

#: Every name that `format` takes, with its title.
FORMATS = {
    "dimacs": "DIMACS",
    "pace": "PACE",
    "metis": "METIS",
    "edgelist": "Edge list",
    "edgelist-header": "Edge list whose first line is a header",
    "edgelist-plain": "Edge list without a header",
    "snap": "SNAP edge list",
    "konect": "KONECT edge list",
    "csv-edges": "Table of edges",
    "adjlist": "Adjacency list",
    "lists": "Numbered neighbour lists",
    "lad": "LAD",
    "csv-matrix": "Adjacency matrix",
    "memberships": "Table of people and their items",
    "groups": "Lists of each person's items",
    "mtx": "Matrix Market",
    "pajek": "Pajek",
    "tgf": "Trivial Graph Format",
    "gml": "GML",
    "graphml": "GraphML",
    "gexf": "GEXF",
    "dot": "DOT",
    "mermaid": "Mermaid",
    "graph6": "graph6",
    "sparse6": "sparse6",
    "json": "JSON or bracketed pairs",
    "named-edges": "Edges with names, as in e1 = (a, b)",
    "pattern": "A pattern that repeats, as in code",
}
#: Accepted as `format` too. They name a kind of file, and leave its layout to be detected.
TABLES = ("csv", "tsv", "xlsx", "ods")
#: Every name that `layout` takes, with what a row then holds.
LAYOUTS = {
    "edges": "An edge",
    "vertex-neighbours": "A vertex, then its neighbours",
    "neighbours": "Neighbours only",
    "degree-neighbours": "A degree, then neighbours",
    "vertex-degree-neighbours": "A vertex, its degree, then neighbours",
    "matrix": "A row of a matrix",
    "memberships": "A person and an item",
    "groups": "One person's items",
}
#: The layouts that give the graph of the items. Each is a format too.
CLASH_LAYOUTS = ("memberships", "groups")
#: Names that `separator` takes. Any other text is itself the separator.
SEPARATORS = {
    "space": "Spaces",
    "tab": "Tab",
    "comma": "Comma",
    "semicolon": "Semicolon",
    "punctuation": "Any punctuation",
}
_COLUMNS = re.compile(r"([1-9][0-9]{0,5})(-([1-9][0-9]{0,5})?)?")


@dataclass(frozen=True)
class Choices:
    """Whatever is left at its default is told from the file."""

    format: str | None = None
    #: Which graph of a list, counted from 0.
    index: int | None = None
    layout: str | None = None
    #: How many lines to leave out at the top, and at the bottom.
    skip: int = 0
    skip_last: int = 0
    separator: str | None = None
    #: The columns to use, counted from 1, as in (2, 3) or "2,4-9" or "2-".
    columns: tuple[int, ...] | list[int] | str | None = None
    #: The number of the first vertex.
    first: int | None = None
    #: The entry of a matrix that means no edge, or the mark that ends or pads a list.
    no_edge: str | float | None = None
    encoding: str | None = None

    @property
    def row_layout(self) -> str | None:
        """The layout, which choosing only the columns or only `no_edge` implies too."""
        if not self.layout and self.format in CLASH_LAYOUTS:
            return self.format
        if self.layout or self.no_edge is not None:
            return self.layout or ("vertex-neighbours" if self.format == "adjlist" else "matrix")
        implied = {"adjlist": "vertex-neighbours", "csv-matrix": "matrix"}
        return implied.get(self.format or "", "edges") if self.columns else None

    def checked(self) -> Self:
        """The choices, with their names in lower case. Those that mean nothing are refused."""
        format, layout = ((name or "").lower() or None for name in (self.format, self.layout))
        if format and format not in (*FORMATS, *TABLES):
            raise _unknown("format", format, FORMATS)
        if layout and layout not in LAYOUTS:
            raise _unknown("layout", layout, LAYOUTS)
        for name in ("index", "skip", "skip_last", "first"):
            n = getattr(self, name)
            if n is not None and not (hasattr(n, "__index__") and 0 <= n < 10**9):
                raise GraphFileError(
                    f"{name} must be a whole number, 0 or larger, not {quoted(n)}."
                )
        if self.encoding:
            try:
                "".encode(codecs.lookup(self.encoding).name)
            except (LookupError, ValueError):
                raise GraphFileError(f"Unknown encoding {quoted(self.encoding)}.") from None
        self.slices()
        return replace(self, format=format, layout=layout)

    def slices(self) -> list[slice]:
        """The chosen columns, as slices of a row."""
        columns = self.columns or ()
        words = re.findall(r"[^\s,;]+", columns) if isinstance(columns, str) else map(str, columns)
        return list(map(_slice, words))

    def columns_of(self, width: int) -> list[int]:
        """The positions of the cells that are read in a row of this width."""
        slices = self.slices() or [
            slice(2 if self.row_layout in ("edges", "memberships") else None)
        ]
        return [column for part in slices for column in range(width)[part]]

    def means_no_edge(self, cell: str) -> bool:
        """Whether the cell holds `no_edge`, in any spelling."""
        mark = str(self.no_edge)
        if is_number(mark) and is_number(cell):
            return to_number(cell) == to_number(mark)
        return cell.casefold() == mark.casefold()


def _unknown(kind: str, name: str, known: dict[str, str]) -> GraphFileError:
    return GraphFileError(f"Unknown {kind} {quoted(name)}. Choose from: {', '.join(known)}.")


def _slice(word: str) -> slice:
    if (match := _COLUMNS.fullmatch(word)) is None:
        raise GraphFileError(
            f'{quoted(word)} is not a column. Count the columns from 1, as in "2,3" or "2-9" '
            'or "2-".'
        )
    last = match[3] if match[2] else match[1]
    return slice(int(match[1]) - 1, int(last) if last else None)
