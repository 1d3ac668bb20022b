"""How a file's owner says it is to be read. The app, the commands and the library share these."""

from __future__ import annotations

from dataclasses import dataclass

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
}
#: Names that `separator` takes. Any other text is itself the separator.
SEPARATORS = {
    "space": "Spaces",
    "tab": "Tab",
    "comma": "Comma",
    "semicolon": "Semicolon",
    "punctuation": "Any punctuation",
}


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
        if self.layout or self.no_edge is not None:
            return self.layout or ("vertex-neighbours" if self.format == "adjlist" else "matrix")
        implied = {"adjlist": "vertex-neighbours", "csv-matrix": "matrix"}
        return implied.get(self.format or "", "edges") if self.columns else None
