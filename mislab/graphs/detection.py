"""Which reader gets a file. The content decides, and the extension only settles doubts."""

import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import PurePath

from mislab.graphs import archives, collection, decoding, prose, punctuation, table_detection
from mislab.graphs.archives import Source
from mislab.graphs.choices import FORMATS, Choices
from mislab.graphs.draft import Draft, Interpretations
from mislab.graphs.errors import GraphFileError, TooLargeError, UnprovenError
from mislab.graphs.formats import (
    dimacs,
    dot,
    gml,
    graph6,
    matrix_market,
    mermaid,
    metis,
    named_edges,
    node_link,
    pajek,
    patterns,
    tgf,
    workbook,
    xml_graphs,
)
from mislab.graphs.tables import edge_list, splitting
from mislab.graphs.tables.table import Table
from mislab.graphs.text import Text
from mislab.graphs.writers import EDGE_LIST_BANNER

_BLOCK_READERS: dict[str, Callable[[Text], Draft]] = {
    "dimacs": dimacs.read,
    "pace": dimacs.read,
    "metis": metis.read,
    "mtx": matrix_market.read,
}
_WHOLE_READERS: dict[str, Callable[[str], Draft]] = {
    "pajek": pajek.read,
    "gml": gml.read,
    "graphml": xml_graphs.read,
    "gexf": xml_graphs.read,
    "dot": dot.read,
    "tgf": tgf.read,
    "mermaid": mermaid.read,
    named_edges.FORMAT: named_edges.read,
}
#: In the order in which they are tried.
_SIGNATURES: dict[str, Callable[[str], object]] = {
    "graphml": xml_graphs.SIGNATURE.match,
    "mtx": matrix_market.BANNER.match,
    "mermaid": mermaid.HEADER.match,
    "dot": dot.SIGNATURE.match,
    "json": node_link.announces,
    "pajek": pajek.SIGNATURE.search,
    "gml": gml.SIGNATURE.search,
    "dimacs": dimacs.announces,
    "tgf": tgf.announces,
}
_EXTENSIONS = {
    **dict.fromkeys((".graph", ".metis"), "metis"),
    **dict.fromkeys((".edges", ".edgelist", ".el", ".ncol"), "edgelist"),
    **dict.fromkeys((".adjlist", ".adj"), "adjlist"),
    **dict.fromkeys((".g6", ".s6"), "graph6"),
    **dict.fromkeys((".dot", ".gv"), "dot"),
    ".mtx": "mtx",
    ".stu": "groups",
    ".tgf": "tgf",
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
    r"\A# (\S+)\n(?:.*\n){0,99}?(\S+)(?: \S+)?\n(?:.*\n){0,99}?# \2\n\S+(?: \S+)?\n": "LGL",
    r"\A(?:>>digraph6<<|&[?-~]+\s*\Z)": "digraph6",
    r"\A\{\\rtf": "Rich Text",
}
#: Signatures are looked for in this many characters, not counting a long run of comments.
_START = 2**18
_LEADING_COMMENTS = re.compile(r"(?:(?:[#%]|//|c\b).*\n|\n)*+")


@dataclass(frozen=True)
class Contents:
    """The graphs of a file. Each is read when it is asked for by its index."""

    read: Callable[[int], Interpretations]
    count: int = 1
    notes: list[str] = field(default_factory=list)


def contents(source: Source, choices: Choices, progress: Callable[[float], None]) -> Contents:
    """What an unpacked file holds."""
    data, format = source.whole(), choices.format or ""
    hint = _EXTENSIONS.get(PurePath(source.name).suffix.lower())
    if data and archives.is_zip(data):
        if format in (*_BLOCK_READERS, *_WHOLE_READERS, "graph6", "sparse6", "json", "pattern"):
            raise GraphFileError(f"This is a spreadsheet, not {FORMATS[format]}.")
        table = workbook.read(data).without_lines(choices.skip, choices.skip_last)
        return Contents(lambda _: table_detection.read(table, choices, None, None))
    if data and format in ("", "dimacs") and dimacs.is_binary(data):
        return Contents(lambda _: Interpretations([dimacs.read_binary(data)]))
    if data is None:
        text, notes = decoding.decode_in_blocks(source, choices.encoding, progress)
    else:
        whole, notes = decoding.decode(data, choices.encoding)
        text = Text(whole, progress)
    text = text.without_first(choices.skip).without_last(choices.skip_last)
    if text.source is None and not text.start.strip():
        raise GraphFileError("No line is left to read after the skipped lines.")
    if not (format or choices.row_layout or choices.separator):
        format = _announced(text.start, hint)
    is_typed = format not in (*_BLOCK_READERS, *_WHOLE_READERS) or format == named_edges.FORMAT
    if is_typed and not choices.separator and not text.start.startswith(EDGE_LIST_BANNER):
        plain = punctuation.made_plain(text, notes)
        if plain.start != text.start and not (format or choices.row_layout):
            format = _announced(plain.start, hint)
        text = plain
    if hint == "groups" and not (format or choices.layout or choices.no_edge is not None):
        choices = replace(choices, layout=hint)
    if format in ("graph6", "sparse6") and (codes := graph6.codes(text.whole())):
        return Contents(lambda i: Interpretations([graph6.read(*codes[i])]), len(codes), notes)
    if not choices.row_layout and (parts := collection.parts(text, format, notes)):
        return Contents(lambda i: Interpretations([parts[i].read()]), len(parts), notes)
    return Contents(lambda _: _of_text(text, format, choices, hint), 1, notes)


def _of_text(text: Text, format: str, choices: Choices, hint: str | None) -> Interpretations:
    if choices.row_layout:
        return table_detection.read(_table_of(text, choices), choices, hint, text)
    if text.start.startswith(EDGE_LIST_BANNER) and format in ("", "edgelist", edge_list.PLAIN):
        table = splitting.split_saved_edge_list(text)
        return Interpretations([edge_list.read_without_header(table, edge_list.PLAIN)])
    if format in _BLOCK_READERS:
        return Interpretations([_BLOCK_READERS[format](text)])
    if format in _WHOLE_READERS:
        return Interpretations([_WHOLE_READERS[format](text.whole())])
    if format == "pattern":
        return _of_code(text, GraphFileError("No pattern repeats in the lines of this file."))
    if choices.format in FORMATS or choices.separator or not (named := named_edges.find(text)):
        return _of_rows(text, format, choices, hint)
    with suppress(GraphFileError):
        drafts = [] if named.is_certain else _of_rows(text, format, choices, hint).drafts
        if drafts and (hint == "adjlist" or drafts[0].format not in ("adjlist", "json")):
            return Interpretations(drafts)
        if drafts:
            cause = "Each line could name an edge and its ends, or a vertex and its two neighbours."
            return Interpretations([named.draft, drafts[0]], cause)
    return Interpretations([named.draft]).checked()


def _of_rows(text: Text, format: str, choices: Choices, hint: str | None) -> Interpretations:
    """A text without a strict grammar: brackets, a table, or else a pattern as in code."""
    try:
        if format == "json" or (format == "lists" and node_link.announces(text.start)):
            found = node_link.read(text.whole())
            asked = [draft for draft in found.drafts if draft.format == choices.format]
            return Interpretations(asked or found.drafts[:1]) if choices.format else found.checked()
        if not (choices.format in FORMATS or choices.separator):
            prose.refuse(text)
        return table_detection.read(splitting.split(text, choices), choices, hint, text)
    except GraphFileError as refusal:
        if (
            choices.format
            or choices.separator
            or isinstance(refusal, TooLargeError | node_link.CountError)
        ):
            raise
        return _of_code(text, refusal)


def _table_of(text: Text, choices: Choices) -> Table:
    """The rows of a text: its lines, or its inner lists if it is a list of lists."""
    if not choices.separator and not text.source and (rows := node_link.rows(text.start)):
        has_empty = choices.row_layout == "neighbours"
        return Table.of([r for r in enumerate(rows, choices.skip + 1) if r[1] or has_empty])
    return splitting.split(text, choices)


def _of_code(text: Text, refusal: GraphFileError) -> Interpretations:
    """Text that is no table as it stands may be one without the syntax that its lines share."""
    if re.search(r"\w[\[({]+[^\n]{1,200}?[\])}] *(?:---|-->)", text.start[:10_000]):
        with suppress(GraphFileError):
            return Interpretations([mermaid.read(text.whole())])
    drafts = []
    if pattern := patterns.find(text):
        with suppress(GraphFileError):
            drafts = table_detection.guess(pattern.table, None).drafts
    if not pattern or len(drafts) != 1:
        raise refusal
    try:
        return Interpretations([pattern.complete(drafts[0])])
    except UnprovenError:
        if isinstance(refusal, UnprovenError) and not re.search(r"[\w(\[]", pattern.example.shape):
            raise refusal from None  # Mere dashes make no code, so the first cause is the better.
        raise


def _announced(text: str, hint: str | None) -> str:
    """The format whose signature the text has, or "" for bare rows."""
    comments = _LEADING_COMMENTS.match(text)
    skipped = comments.end() if comments and comments.end() > _START // 2 else 0
    start = text[: text.find("\n") + 1 if skipped else 0] + text[skipped : skipped + _START]
    if graph6.announces(text) or (hint == "graph6" and " " not in start.strip()):
        return "graph6"
    if re.match(r"\s*\[[.A-Z][\w. ]+\]\n[\w. @]+=", start):
        raise GraphFileError("This is a file of settings, such as desktop.ini, not a graph.")
    for pattern, title in _UNSUPPORTED.items():
        if re.search(pattern, start):
            raise GraphFileError(
                f"This looks like a {title} file, which cannot be read. Export the graph as an "
                "edge list, GraphML or GML."
            )
    for format, announces in _SIGNATURES.items():
        if announces(start):
            return format
    if hint == "tgf" and "\n#\n" in start:
        return "tgf"
    return "dot" if hint == "dot" and "{" in start else ""
