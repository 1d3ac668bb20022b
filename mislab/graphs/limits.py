"""How large a graph may be. Readers and generators check before they allocate."""

from __future__ import annotations

from mislab.graphs.errors import GraphFileError

MAX_VERTICES = 20_000
MAX_EDGES = 2_500_000
#: Many files list each edge in both directions.
MAX_LISTED_EDGES = 2 * MAX_EDGES
#: After unpacking.
MAX_BYTES = 64 * 2**20
#: Room for an empty line after each listed edge.
MAX_LINES = 2 * MAX_LISTED_EDGES + 100_000
#: Brackets within brackets, or elements within elements.
MAX_DEPTH = 100


def check_vertices(count: int) -> None:
    """Refuse a graph with too many vertices."""
    if count > MAX_VERTICES:
        raise GraphFileError(
            f"The graph has at least {count:,} vertices, and the limit is {MAX_VERTICES:,}."
        )


def check_edges(count: int, what: str = "The graph") -> None:
    """Refuse a graph with too many distinct edges."""
    if count > MAX_EDGES:
        raise GraphFileError(f"{what} has {count:,} edges, and the limit is {MAX_EDGES:,}.")


def check_listed_edges(count: int) -> None:
    """Refuse a file that lists too many edges, even if each were there in both directions."""
    if count > MAX_LISTED_EDGES:
        raise GraphFileError(
            f"The file lists at least {count:,} edges, and the limit is {MAX_EDGES:,}."
        )


def check_bytes(count: int) -> None:
    """Refuse a file that is too long."""
    if count > MAX_BYTES:
        raise GraphFileError(
            f"The file is too large: the limit is {MAX_BYTES // 2**20} MB after unpacking."
        )


def check_lines(count: int) -> None:
    """Refuse a file of more lines than any graph within the limits needs."""
    if count > MAX_LINES:
        raise GraphFileError(f"The file has {count:,} lines, and the limit is {MAX_LINES:,}.")


def check_depth(depth: int) -> None:
    """Refuse nesting that no graph file needs."""
    if depth > MAX_DEPTH:
        raise GraphFileError(f"The file is nested too deeply: the limit is {MAX_DEPTH} levels.")
