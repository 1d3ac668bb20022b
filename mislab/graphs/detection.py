"""Which reader gets a file. The content decides, and the extension only settles doubts."""

from __future__ import annotations

import re
from collections.abc import Callable
from pathlib import PurePath

from mislab.graphs import decoding
from mislab.graphs.draft import Draft, Interpretations
from mislab.graphs.errors import GraphFileError, quoted
from mislab.graphs.formats import (
    dimacs,
    dot,
    gml,
    graph6,
    matrix_market,
    metis,
    node_link,
    pajek,
    xml_graphs,
)
from mislab.graphs.tables import edges, guessing, splitting, workbook
from mislab.graphs.writers import EDGE_LIST_BANNER

#: Every name that `format` takes, with its title.
FORMATS = {
    "dimacs": "DIMACS",
    "pace": "PACE",
    "metis": "METIS",
    "edgelist": "Edge list",
    edges.HEADED: "Edge list whose first line is a header",
    edges.PLAIN: "Edge list without a header",
    "snap": "SNAP edge list",
    "konect": "KONECT edge list",
    "csv-edges": "Table of edges",
    "adjlist": "Adjacency list",
    "csv-matrix": "Adjacency matrix",
    "mtx": "Matrix Market",
    "pajek": "Pajek",
    "gml": "GML",
    "graphml": "GraphML",
    "gexf": "GEXF",
    "dot": "DOT",
    "graph6": "graph6",
    "sparse6": "sparse6",
    "json": "JSON or bracketed pairs",
}
#: Accepted as `format` too. They name a kind of file, and leave its layout to be detected.
_TABLES = ("csv", "tsv", "xlsx")

_READERS: dict[str, Callable[[str], Draft]] = {
    "dimacs": dimacs.read,
    "pace": dimacs.read,
    "metis": metis.read,
    "mtx": matrix_market.read,
    "pajek": pajek.read,
    "gml": gml.read,
    "graphml": xml_graphs.read,
    "gexf": xml_graphs.read,
    "dot": dot.read,
    "graph6": graph6.read,
    "sparse6": graph6.read,
    "json": node_link.read,
}
#: In the order in which they are tried.
_SIGNATURES: dict[str, Callable[[str], bool]] = {
    "graphml": xml_graphs.announces,
    "mtx": matrix_market.announces,
    "dot": dot.announces,
    "json": node_link.announces,
    "pajek": pajek.announces,
    "gml": gml.announces,
    "dimacs": dimacs.announces,
}
_EXTENSIONS = {
    **dict.fromkeys((".graph", ".metis"), "metis"),
    **dict.fromkeys((".edges", ".edgelist", ".el", ".ncol"), "edgelist"),
    **dict.fromkeys((".adjlist", ".adj"), "adjlist"),
    **dict.fromkeys((".g6", ".s6"), "graph6"),
    **dict.fromkeys((".dot", ".gv"), "dot"),
    ".mtx": "mtx",
}
#: Files that would pass for a list of edges and give a wrong graph.
_UNSUPPORTED = {
    r"(?i)\A\s*dl\b[\s,]+n\s*=": "UCINET DL",
    r"\A(?:#.*\n|\s)*+LEDA\.GRAPH": "LEDA",
    r"(?m)^(?:EDGE_DATA|NODE_COORD|EDGE_WEIGHT)_SECTION": "TSPLIB",
    r"(?i)\A33D32945 STP|\ASECTION Graph": "SteinLib",
    r"(?i)\Anodedef>": "GDF",
    r"(?i)\A\s*\*node data": "VNA",
    r"\A\s*\(tlp\b": "Tulip",
    r"\A(?:[0-9]+ [^\W\d].*\n)++#\n": "Trivial Graph Format",
    r"\A\s*(?:graph|flowchart) (?:TD|TB|LR|RL|BT)\s*[;\n](?!\s*\{)": "Mermaid",
    r"\A(?:>>digraph6<<|&[?-~]+\s*\Z)": "digraph6",
    r"\A\{\\rtf": "Rich Text",
}
#: Signatures are looked for in this many characters, not counting a long run of comments.
_START = 2**18
_LEADING_COMMENTS = re.compile(r"(?:(?:[#%]|//|c\b).*\n|\n)*+")


def options(data: bytes, name: str, format: str | None) -> Interpretations:
    """The readings that fit an unpacked file."""
    format = _checked(format)
    hint = _EXTENSIONS.get(PurePath(name).suffix.lower())
    if decoding.is_zip(data):
        if format in _READERS:
            raise GraphFileError(f"This is an xlsx workbook, not {FORMATS[format]}.")
        table = workbook.read(data)
        return guessing.read_as(table, format) if format in FORMATS else guessing.guess(table, None)
    text, notes = decoding.decode(data)
    found = _text_options(text, format, hint)
    for draft in found.drafts:
        draft.notes[:0] = notes
    return found


def _checked(format: str | None) -> str:
    """The format's name, or "" if it is to be detected."""
    name = (format or "").lower()
    if name and name not in (*FORMATS, *_TABLES):
        raise GraphFileError(f"Unknown format {quoted(format)}. Choose from: {', '.join(FORMATS)}.")
    return name


def _text_options(text: str, format: str, hint: str | None) -> Interpretations:
    if text.startswith(EDGE_LIST_BANNER) and format in ("", "edgelist", edges.PLAIN):
        return Interpretations([edges.plain(splitting.split_at_spaces(text), edges.PLAIN)])
    format = format or _announced(text, hint)
    if format in _READERS:
        return Interpretations([_READERS[format](text)])
    if format in FORMATS:
        return guessing.read_as(splitting.split(text), format)
    return guessing.guess(splitting.split(text), hint, text)


def _announced(text: str, hint: str | None) -> str:
    """The format whose signature the text has, or "" for bare rows."""
    comments = _LEADING_COMMENTS.match(text)
    skipped = comments.end() if comments and comments.end() > _START // 2 else 0
    start = text[: text.find("\n") + 1 if skipped else 0] + text[skipped : skipped + _START]
    if graph6.announces(text) or (hint == "graph6" and " " not in start.strip()):
        return "graph6"
    for pattern, title in _UNSUPPORTED.items():
        if re.search(pattern, start):
            raise GraphFileError(
                f"This looks like a {title} file, which cannot be read. Export the graph as an "
                "edge list, GraphML or GML."
            )
    for format, announces in _SIGNATURES.items():
        if announces(start):
            return format
    return "dot" if hint == "dot" and "{" in start else ""
