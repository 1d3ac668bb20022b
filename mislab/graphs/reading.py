"""The one way in for graph files, which the app, the command line and the library share."""

from __future__ import annotations

import gc
import os
import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

import networkx as nx

from mislab.graphs import decoding, detection
from mislab.graphs.detection import FORMATS
from mislab.graphs.draft import Draft, Reading
from mislab.graphs.errors import AmbiguousFileError, GraphFileError, GraphFileWarning

__all__ = ["FORMATS", "Reading", "read_bytes", "read_file", "read_graph"]

#: The extension, and the families, of the DIMACS challenge's clique instances.
_CLIQUE_NAME = re.compile(
    r"(?i)\.clq\b|^(?:brock|c-fat|c\d+[.-]\d|hamming|johnson|keller|mann|p.hat)"
)


def read_graph(
    path: str | os.PathLike[str], format: str | None = None, complement: bool = False
) -> nx.Graph:
    """Read a file as a simple undirected graph, or as that graph's complement.

    The format is told from the content unless `format` names it. A file that cannot be read, or
    that fits two readings, raises `GraphFileError`. A sign that the graph is not the one that was
    meant, such as missing edges, is issued as a `GraphFileWarning`.
    """
    reading = read_file(path, format, complement)
    for warning in reading.warnings:
        warnings.warn(f"{Path(path).name}: {warning}", GraphFileWarning, stacklevel=2)
    return reading.graph


def read_file(
    path: str | os.PathLike[str], format: str | None = None, complement: bool = False
) -> Reading:
    """Like `read_graph`, but also say what was read and what was changed."""
    try:
        with Path(path).open("rb") as file:
            data = decoding.read_within_limit(file)
    except OSError as error:
        raise GraphFileError(f"Cannot open {path}: {error.strerror}.") from None
    return read_bytes(data, Path(path).name, format, complement)


def read_bytes(
    data: bytes, name: str = "", format: str | None = None, complement: bool = False
) -> Reading:
    """Like `read_file`, for a file's content. Its name is only a hint."""
    with _collector_paused():
        data, name = decoding.unpack(data, name)
        options = detection.options(data, name, format)
        readings = [_finished(draft, name, complement) for draft in options.drafts]
    if not all(_is_same(readings[0].graph, other.graph) for other in readings[1:]):
        raise AmbiguousFileError(options.cause, tuple(readings))
    return readings[0]


def _finished(draft: Draft, name: str, complement: bool) -> Reading:
    reading = draft.finish(complement)
    named_so = _CLIQUE_NAME.search(name) and draft.format in ("dimacs", "mtx")
    return replace(reading, clique_benchmark=bool(named_so or draft.mentions_cliques))


def _is_same(one: nx.Graph, other: nx.Graph) -> bool:
    return len(one) == len(other) and all(v in other and set(one[v]) == set(other[v]) for v in one)


@contextmanager
def _collector_paused() -> Iterator[None]:
    """A graph is millions of new objects and no garbage, so looking for some only costs time."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()
