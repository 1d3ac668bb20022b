"""The one way in for graph files."""

from __future__ import annotations

import os
from pathlib import Path

import networkx as nx

from mislab.graphs import decoding
from mislab.graphs.draft import Draft, Reading
from mislab.graphs.errors import GraphFileError, at_line
from mislab.graphs.formats import dimacs

__all__ = ["FORMATS", "Reading", "read_bytes", "read_file", "read_graph"]

FORMATS = {"dimacs": "DIMACS", "pace": "PACE", "edgelist": "Edge list"}


def read_graph(
    path: str | os.PathLike[str], format: str | None = None, complement: bool = False
) -> nx.Graph:
    """Read a file as a simple undirected graph."""
    return read_file(path, format, complement).graph


def read_file(
    path: str | os.PathLike[str], format: str | None = None, complement: bool = False
) -> Reading:
    """Read a file, and say what was read."""
    try:
        data = Path(path).read_bytes()
    except OSError as error:
        raise GraphFileError(f"Cannot open {path}: {error.strerror}.") from None
    return read_bytes(data, Path(path).name, format, complement)


def read_bytes(
    data: bytes, name: str = "", format: str | None = None, complement: bool = False
) -> Reading:
    """Read a file's content."""
    text, _ = decoding.decode(decoding.unpack(data, name)[0])
    if dimacs.announces(text):
        return dimacs.read(text).finish(complement)
    draft = Draft("edgelist")
    for number, line in enumerate(decoding.lines(text), 1):
        words = line.partition("#")[0].split()
        if len(words) == 2:
            draft.add_edges([(words[0], words[1])])
        elif words:
            raise at_line(number, "an edge needs two vertices.")
    return draft.finish(complement)
