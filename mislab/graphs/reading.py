"""The one way in for graph files, which the app, the command line and the library share."""

from __future__ import annotations

import os
import re
import warnings
from collections.abc import Callable, Iterator
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from mislab.graphs import archives, detection
from mislab.graphs.archives import Source
from mislab.graphs.choices import Choices
from mislab.graphs.draft import Draft
from mislab.graphs.errors import (
    AmbiguousFileError,
    GraphFileError,
    GraphFileWarning,
    ManyGraphsError,
    TooLargeError,
    counted,
)
from mislab.graphs.limits import LIBRARY, Limits, applied, check_edges, check_vertices
from mislab.graphs.outcome import Reading, collector_paused
from mislab.graphs.weights import IGNORED_WEIGHTS

if TYPE_CHECKING:
    import networkx as nx

FilePath = str | os.PathLike[str]
Progress = Callable[[float], None]

#: The extension, and the families, of the DIMACS challenge's clique instances.
_CLIQUE_NAME = re.compile(
    r"(?i)\.clq\b|^(?:brock|c-fat|c\d+[.-]\d|hamming|johnson|keller|mann|p.hat)"
)


def read_graph(
    path: FilePath, format: str | None = None, complement: bool = False, **choices: Any
) -> nx.Graph:
    """Read a file as a simple undirected graph, or as that graph's complement.

    The format is told from the content unless `format` names it. A file that cannot be read, or
    that no one reading explains, raises `GraphFileError`. A sign that the graph is not the one
    that was meant, such as missing edges, is issued as a `GraphFileWarning`. So are weights
    on the vertices, which are ignored.

    `index` picks one graph of a list, counted from 0. The keywords `layout`, `skip`, `skip_last`,
    `separator`, `columns`, `first`, `no_edge` and `encoding` say how to read the file; see
    docs/graph-files.md.
    """
    return _graph_of(read_arrays(path, format, complement, **choices), path)


def read_graphs(
    path: FilePath, format: str | None = None, complement: bool = False, **choices: Any
) -> Iterator[nx.Graph]:
    """Like `read_graph`, but yield every graph of the file."""
    for reading in file_readings(path, format, complement, **choices):
        yield _graph_of(reading, path)


def read_arrays(
    path: FilePath,
    format: str | None = None,
    complement: bool = False,
    *,
    progress: Progress | None = None,
    limits: Limits = LIBRARY,
    **choices: Any,
) -> Reading:
    """Like `read_graph`, but give arrays and notes, and build no networkx graph unless asked.

    `progress` is called after each block with the share that is done, and may raise to stop.
    """
    return _File(Path(path), format, complement, progress=progress, limits=limits, **choices).one()


def read_bytes(
    data: bytes, name: str = "", format: str | None = None, complement: bool = False, **options: Any
) -> Reading:
    """Like `read_arrays`, for a file's content. Its name is only a hint."""
    return _File(Source(name, data), format, complement, **options).one()


def file_readings(
    path: FilePath, format: str | None = None, complement: bool = False, **options: Any
) -> Iterator[Reading]:
    """Like `read_arrays`, for every graph of the file."""
    yield from _File(Path(path), format, complement, **options).every()


def bytes_readings(
    data: bytes, name: str = "", format: str | None = None, complement: bool = False, **options: Any
) -> Iterator[Reading]:
    """Like `read_bytes`, for every graph of the file."""
    yield from _File(Source(name, data), format, complement, **options).every()


def _graph_of(reading: Reading, path: FilePath) -> nx.Graph:
    for warning in (*reading.warnings, *[IGNORED_WEIGHTS] * reading.has_vertex_weights):
        message = f"{reading.named(Path(path).name)}: {warning}"
        warnings.warn(message, GraphFileWarning, stacklevel=3)
    return reading.graph


class _File:
    """An opened file, whose graphs are read when they are asked for."""

    def __init__(
        self,
        origin: Path | Source,
        format: str | None,
        complement: bool,
        limits: Limits = LIBRARY,
        progress: Progress | None = None,
        **choices: Any,
    ) -> None:
        self.choices = Choices(format, **choices).checked()
        self.complement, self.limits = complement, limits
        self.progress, self.done = progress, 0.0
        with applied(limits):
            packed = Source.of_file(origin) if isinstance(origin, Path) else origin
            source = archives.unpacked(packed)
            self.name = Path(source.name).name
            self.contents = detection.contents(source, self.choices, self._report)

    def _report(self, share: float) -> None:
        """A file may be gone through more than once, but its progress never goes back."""
        self.done = max(self.done, share)
        if self.progress:
            self.progress(self.done)

    def one(self) -> Reading:
        index, count = self.choices.index, self.contents.count
        if index is None and count > 1:
            raise ManyGraphsError(count)
        if index is not None and index >= count:
            raise GraphFileError(
                f"There is no graph with the index {index}: the file holds "
                f"{counted(count, 'graph')}, and the first has the index 0."
            )
        return self._read(index or 0)

    def every(self) -> Iterator[Reading]:
        if self.choices.index is not None:
            yield self.one()
            return
        vertices = edges = 0
        for reading in map(self._read, range(self.contents.count)):
            vertices, edges = vertices + len(reading.labels), edges + len(reading.edges)
            with applied(self.limits):
                check_vertices(vertices, "The list of graphs")
                check_edges(edges, "The list of graphs")
            yield reading

    def _read(self, index: int) -> Reading:
        try:
            with applied(self.limits), collector_paused():
                found = self.contents.read(index)
                readings = tuple(self._finish(draft, index) for draft in found.drafts)
        except GraphFileError as error:
            if self.contents.count == 1 or isinstance(error, TooLargeError):
                raise
            raise GraphFileError(f"The graph with the index {index}: {error}") from None
        if not all(map(readings[0].is_same_graph, readings[1:])):
            raise AmbiguousFileError(found.cause, readings)
        return readings[0]

    def _finish(self, draft: Draft, index: int) -> Reading:
        draft.notes[:0] = self.contents.notes
        if _CLIQUE_NAME.search(self.name) and draft.format in ("dimacs", "mtx"):
            draft.clique_benchmark = True
        return replace(draft.finish(self.complement), index=index, count=self.contents.count)
