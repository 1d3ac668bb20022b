"""Rows of cells, whether they came from text or from a spreadsheet."""

import sys
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import islice
from typing import Self

from mislab.graphs import footprint
from mislab.graphs.draft import Draft
from mislab.graphs.errors import GraphFileError
from mislab.graphs.text import Text

#: A line number, and that line's cells up to the last one that is not empty.
Row = tuple[int, list[str]]
#: A way to cut lines into rows.
Cut = Callable[[Iterable[str]], Iterator[Row]]

#: More rows than a matrix can have within the limits.
_SAMPLE_ROWS = 20_100


def expecting(cells: str, rows: Iterable[Row]) -> Iterator[Row]:
    """Rows that are about to be held. Their cells count towards the footprint under this name."""
    count = 0
    for row in rows:
        count += len(row[1]) + 1
        footprint.expect(cells, count)
        yield row


@dataclass(frozen=True)
class PlainText:
    """Rows whose cells are simply the words between separators, so that arrays can read them."""

    text: Text
    #: None for spaces.
    separator: str | None
    is_comment: Callable[[str], bool]


@dataclass
class Table:
    """Rows that can be gone through many times. Empty rows and comments are left out."""

    rows: Callable[[], Iterator[Row]] = lambda: iter(())
    #: Whether something other than spaces separates the cells, so that a name may hold spaces.
    delimited: bool = True
    #: "edges" or "neighbours", if the way the rows were written tells what they are.
    holds: str | None = None
    #: Whether the way the first row was written shows that it is no header.
    headerless: bool = False
    directed: bool = False
    has_vertex_weights: bool = False
    #: The comments above the first row.
    comments: str = ""
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    plain: PlainText | None = None
    #: The positions that the empty columns had.
    spacers: list[int] = field(default_factory=list)

    @classmethod
    def of(cls, rows: list[Row], delimited: bool = True) -> Self:
        """A table of rows that are at hand."""
        return cls(lambda: iter(rows), delimited)

    @cached_property
    def sample(self) -> list[Row]:
        """The first rows, on which all guesses are made."""
        rows = [
            (number, list(map(sys.intern, cells)) if len(cells) > 20 else cells)
            for number, cells in expecting("cells of a sample", islice(self.rows(), _SAMPLE_ROWS))
        ]
        if not rows:
            raise GraphFileError("The file holds no edges, only comments or empty rows.")
        return rows

    @property
    def is_short(self) -> bool:
        """Whether the sample is all of the table."""
        return len(self.sample) < _SAMPLE_ROWS - 50

    @cached_property
    def cells(self) -> list[list[str]]:
        """The sample without its line numbers."""
        return [cells for _, cells in self.sample]

    def every_row(self) -> Iterator[Row]:
        """All rows, without cutting those of a short table again."""
        return iter(self.sample) if self.is_short else self.rows()

    @property
    def empty_lines_below(self) -> int:
        """How many empty lines end the text."""
        text = self.plain.text.start if self.plain else ""
        return max(text.count("\n", len(text.rstrip())) - 1, 0)

    def without_first(self, count: int) -> Self:
        """The same table from a later row on."""
        if count == 0:
            return self
        rest = replace(self, rows=lambda: islice(self.rows(), count, None))
        rest.sample = self.sample[count:]
        return rest

    def without_lines(self, first: int, last: int) -> Self:
        """A sheet without so many lines at its top and at its end."""
        end = max((number for number, _ in self.rows()), default=0) - last
        return replace(self, rows=lambda: (row for row in self.rows() if first < row[0] <= end))

    def without_margin(self) -> Self:
        """The table without empty columns on its left, as a spreadsheet may have them."""
        wide = [cells for _, cells in self.sample[:200] if sum(map(bool, cells)) > 1]
        margin = min((next(i for i, c in enumerate(cells) if c) for cells in wide), default=0)
        return self._edited(lambda c: c if any(c[:margin]) else c[margin:]) if margin else self

    def without_empty_columns(self) -> Self:
        """The table without the columns that are left empty as spacers."""
        width = min(max(len(cells) for _, cells in self.sample), 10)
        empty = {i for i in range(width) if not any(c[i] for _, c in self.sample if len(c) > i)}
        if not empty:
            return self
        table = self._edited(lambda cells: [c for i, c in enumerate(cells) if i not in empty])
        return replace(table, spacers=sorted(empty))

    def column_number(self, position: int) -> int:
        """The number of a column, counted from 1 with the spacers that were taken out."""
        for spacer in self.spacers:
            position += spacer <= position
        return position + 1

    def _edited(self, edit: Callable[[list[str]], list[str]]) -> Self:
        return replace(self, rows=lambda: ((n, edit(c)) for n, c in self.rows()), plain=None)

    def draft(self, format: str) -> Draft:
        """An empty draft that carries what was noticed while the rows were split."""
        draft = Draft(format, notes=list(self.notes), warnings=list(self.warnings))
        draft.directed, draft.has_vertex_weights = self.directed, self.has_vertex_weights
        return draft


def trimmed(cells: list[str]) -> list[str]:
    """The cells without padding, up to the last one that is not empty."""
    cells = list(map(str.strip, cells))
    while cells and not cells[-1]:
        cells.pop()
    return cells
