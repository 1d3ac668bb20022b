"""How large a file and its graph may be. Readers check before they allocate.

Each count that passes also goes into the estimate of the memory that the reading needs.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass

from mislab.graphs import footprint
from mislab.graphs.errors import TooLargeError


@dataclass(frozen=True)
class Limits:
    """What one file may hold. The graphs of a list count together."""

    vertices: int
    edges: int
    #: After unpacking.
    bytes: int
    #: The most bytes that are held at once. Longer files must be of a kind that is read in blocks.
    whole_bytes: int = 64 * 2**20

    @property
    def listed_edges(self) -> int:
        """Many files list each edge in both directions."""
        return 2 * self.edges


#: For the commands and the library.
LIBRARY = Limits(vertices=10_000_000, edges=60_000_000, bytes=4 * 2**30)
#: Visitors share one server and its memory.
APP = Limits(vertices=500_000, edges=2_500_000, bytes=64 * 2**20)
#: Brackets within brackets, or elements within elements.
MAX_DEPTH = 100
#: Characters in a block. The arrays that are made of one then stay in the processor's cache.
BLOCK = 2**18

_current = ContextVar("limits", default=LIBRARY)
current = _current.get


@contextmanager
def applied(limits: Limits) -> Iterator[None]:
    """Hold all reading in this block, and in this thread only, to these limits."""
    token = _current.set(limits)
    try:
        yield
    finally:
        _current.reset(token)


def check_vertices(count: int, what: str = "The graph") -> None:
    if count > (most := current().vertices):
        raise TooLargeError(f"{what} has at least {count:,} vertices, and the limit is {most:,}.")
    footprint.expect("vertices", count)


def check_edges(count: int, what: str = "The graph") -> None:
    if count > (most := current().edges):
        raise TooLargeError(f"{what} has {count:,} edges, and the limit is {most:,}.")
    footprint.expect("edges", count)


def check_edges_so_far(count: int) -> None:
    """Refuse a graph of which a part already has too many edges."""
    if count > (most := current().edges):
        raise TooLargeError(f"The graph has at least {count:,} edges, and the limit is {most:,}.")
    footprint.expect("edges", count)


def check_listed_edges(count: int) -> None:
    """Refuse a file that lists too many edges, even if each were there in both directions."""
    if count > 2 * (most := current().edges):
        raise TooLargeError(f"The file lists at least {count:,} edges, and the limit is {most:,}.")
    footprint.expect("edges", count)


def check_bytes(count: int) -> None:
    if count > current().bytes:
        raise too_large(current().bytes)
    footprint.expect("bytes", count)
    footprint.expect("bytes of a block", min(count, BLOCK))


def too_large(most: int, kind: str = "") -> TooLargeError:
    """The refusal of a file of more than `most` bytes."""
    return TooLargeError(
        f"The file is too large: the limit{kind} is {most // 2**20:,} MB after unpacking."
    )


def check_lines(count: int) -> None:
    """Refuse more lines than a graph needs, with room for an empty one after each listed edge."""
    if count > (most := 2 * current().listed_edges + 100_000):
        raise TooLargeError(f"The file has at least {count:,} lines, and the limit is {most:,}.")


def check_depth(depth: int) -> None:
    """Refuse nesting that no graph file needs."""
    if depth > MAX_DEPTH:
        raise TooLargeError(f"The file is nested too deeply: the limit is {MAX_DEPTH} levels.")
