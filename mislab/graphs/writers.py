"""Graphs and sets of vertices as text that reads back the same."""

from __future__ import annotations

import csv
import io
import json
import re
from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass
from itertools import chain, islice
from typing import TYPE_CHECKING

from mislab.graphs.names import is_number, one_line

if TYPE_CHECKING:
    import networkx as nx

#: The first line of our edge lists. It tells the reader that no line is a header.
EDGE_LIST_BANNER = "# Edge list: one edge per line, and a name alone is an isolated vertex."


def safe_cell(text: object) -> str:
    """Text for a CSV cell. What a spreadsheet would run as a formula gets an apostrophe first."""
    cell = str(text)
    return f"'{cell}" if _needs_apostrophe(cell) else cell


def original_cell(cell: str) -> str:
    """The text that `safe_cell` was given."""
    return cell[1:] if cell.startswith("'") and _needs_apostrophe(cell[1:]) else cell


def _needs_apostrophe(cell: str) -> bool:
    return re.match(r"'*(?:[\t\r\n]|\s*[-=+@])", cell) is not None and not is_number(cell)


def to_dimacs(graph: nx.Graph) -> str:
    """DIMACS. Names other than 1 to n are kept in comments, which other programs skip."""
    number = {vertex: index for index, vertex in enumerate(graph, 1)}
    names = _names(graph) if any(vertex != index for vertex, index in number.items()) else {}
    return _text(
        (f"c name {number[v]} {json.dumps(name)}" for v, name in names.items()),
        [f"p edge {len(graph)} {graph.number_of_edges()}"],
        (f"e {number[u]} {number[v]}" for u, v in graph.edges()),
    )


def to_edge_list(graph: nx.Graph) -> str:
    """An edge per line, then the isolated vertices. Any name but a plain word is quoted."""
    word = {
        vertex: name if re.fullmatch(r"\w[\w.-]*", name) else '"' + name.replace('"', '""') + '"'
        for vertex, name in _names(graph).items()
    }
    edges = (f"{word[u]} {word[v]}" for u, v in graph.edges())
    isolated = (word[v] for v in graph if not graph.degree[v])
    return _text([EDGE_LIST_BANNER], edges, isolated)


def to_graphml(graph: nx.Graph) -> str:
    """GraphML, with the names as ids."""
    from xml.sax.saxutils import quoteattr  # It imports urllib, which reading a file should not.

    name = {vertex: quoteattr(text) for vertex, text in _names(graph).items()}
    return _text(
        [
            '<?xml version="1.0" encoding="UTF-8"?>',
            '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">',
            '<graph edgedefault="undirected">',
        ],
        (f"<node id={name[v]}/>" for v in graph),
        (f"<edge source={name[u]} target={name[v]}/>" for u, v in graph.edges()),
        ["</graph>", "</graphml>"],
    )


def _text(*parts: Iterable[str]) -> str:
    """Their lines. A list of all of them would take five times the memory of the text."""
    lines, blocks = chain(*parts), []
    while block := list(islice(lines, 10_000)):
        blocks.append("\n".join(block) + "\n")
    return "".join(blocks)


def to_vertex_table(vertices: Iterable[Hashable]) -> str:
    """A CSV table with the one column `vertex`."""
    table = io.StringIO()
    csv.writer(table).writerows([["vertex"], *([safe_cell(vertex)] for vertex in vertices)])
    return table.getvalue()


def file_name(graph_name: str, ending: str) -> str:
    """A name for a download that every file system accepts."""
    stem = re.sub(r"(?:\.[a-z][a-z0-9]{0,7})+$", "", graph_name.lower())
    return (re.sub(r"[^\w.]+", "-", stem)[:60].strip("-.") or "graph") + ending


def _names(graph: nx.Graph) -> dict[Hashable, str]:
    """A different name for each vertex, even for 1 and "1"."""
    names: dict[Hashable, str] = {}
    taken = {""}
    for vertex in graph:
        name = one_line(str(vertex))
        while name in taken:
            name += "'"
        names[vertex] = name
        taken.add(name)
    return names


@dataclass(frozen=True)
class Writer:
    """A format in which a graph can be downloaded."""

    title: str
    extension: str
    write: Callable[[nx.Graph], str]


WRITERS = {
    "dimacs": Writer("DIMACS", ".dimacs", to_dimacs),
    "edgelist": Writer("Edge list", ".edgelist", to_edge_list),
    "graphml": Writer("GraphML", ".graphml", to_graphml),
}
