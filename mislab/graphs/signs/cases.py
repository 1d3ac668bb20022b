"""A proposed reading together with its rows, as the signs look at it."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass
from functools import cached_property

from mislab.graphs.draft import Draft
from mislab.graphs.errors import quoted
from mislab.graphs.layouts.matrix import Matrix
from mislab.graphs.layouts.table import Row
from mislab.graphs.names import is_count


def shown(row: Row) -> str:
    """A row, as the subject of a sentence."""
    return f"Line {row[0]}, {quoted(' '.join(row[1][:30]))},"


def count_up(cells: list[str]) -> bool:
    """Whether these are the numbers from 0 or from 1 on."""
    return cells[:1] in (["0"], ["1"]) and all(
        c == str(i) for i, c in enumerate(cells, int(cells[0]))
    )


@dataclass
class ListRows:
    """Rows that were each read as a vertex and its neighbours. Of a long file, the first ones."""

    rows: list[Row]
    draft: Draft
    #: The comments and titles above the rows.
    remarks: str = ""
    #: Whether the file itself says what its cells are, as "source,target" or "a: b, c" does.
    vouched: bool = False

    @cached_property
    def named(self) -> list[Row]:
        """The rows, with only those of their cells that name vertices."""
        return self.rows

    @cached_property
    def left(self) -> set[str]:
        """The names that start a row and have a partner."""
        return {cells[0] for _, cells in self.named if len(cells) > 1}

    @cached_property
    def right(self) -> set[str]:
        """Their partners."""
        found = {cell for _, cells in self.named for cell in cells[1:]} - {""}
        if self.draft.numbered or all(map(self.draft.ids.__contains__, found)):
            return found
        heads = {cells[0] for _, cells in self.rows}  # The cells were lists, or had weights.
        return {str(vertex) for vertex in self.draft.ids} - (heads - found)

    @cached_property
    def ends(self) -> set[str]:
        """The names that have a partner."""
        return self.left | self.right

    @cached_property
    def names(self) -> set[str]:
        """All names, unless they are known to be plain numbers."""
        draft = self.draft
        return {str(draft.names.get(vertex, vertex)) for vertex in draft.ids}

    @cached_property
    def words(self) -> list[str]:
        """The names that are no whole numbers."""
        return sorted(name for name in self.names if not is_count(name.removeprefix("-")))

    @property
    def is_numbered(self) -> bool:
        """Whether most names are whole numbers."""
        return 2 * len(self.words) <= len(self.names)


@dataclass
class EdgeRows(ListRows):
    """Rows that were each read as an edge."""

    columns: tuple[int, int] = (0, 1)
    header: list[str] | None = None

    @cached_property
    def full(self) -> list[Row]:
        """The rows that reach both columns."""
        width = max(self.columns)
        return [row for row in self.rows if len(row[1]) > width]

    @cached_property
    def widths(self) -> set[int]:
        """The numbers of cells in those."""
        return {len(cells) for _, cells in self.full}

    @cached_property
    def named(self) -> list[Row]:
        if self.widths <= {2} and self.columns == (0, 1):
            return self.rows
        ends = ((n, [c[i] for i in self.columns if i < len(c) and c[i]]) for n, c in self.rows)
        return [row for row in ends if row[1]]

    @cached_property
    def ignored(self) -> Counter[str]:
        """The cells in the other columns."""
        rows = self.full if max(self.widths, default=0) > 2 else ()
        return Counter(x for _, c in rows for i, x in enumerate(c) if x and i not in self.columns)

    @cached_property
    def ignored_vertices(self) -> int:
        """How many of those cells name a vertex."""
        return sum(count for cell, count in self.ignored.items() if cell in self.ends)


@dataclass
class MatrixRows:
    """Entries that were read as an adjacency matrix."""

    matrix: Matrix
    draft: Draft

    @cached_property
    def rows(self) -> list[list[str]]:
        """The entries, or the top left corner of very many."""
        return [cells[:1000] for _, cells in self.matrix.entries[:1000]]
