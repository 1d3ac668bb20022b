"""Rows that each hold an edge."""

from __future__ import annotations

import re
from collections.abc import Iterator

from mislab.graphs.draft import Draft
from mislab.graphs.errors import GraphFileError, at_line, counted, quoted
from mislab.graphs.layouts import slips
from mislab.graphs.layouts.table import PlainText, Row, Table
from mislab.graphs.pairs import HIGHEST, Pairs
from mislab.graphs.text import emptied
from mislab.graphs.words import Words

PLAIN, HEADED = "edgelist-plain", "edgelist-header"
#: What stands alone in a spreadsheet's row of totals or of units.
_TOTALS = ("total", "totals", "grand total", "sum", "-")
_MARKED_LINE = re.compile(r"(?m)^[ \t]*(?:[#%]|//).*")


def read(
    body: Table, draft: Draft, columns: tuple[int, int] = (0, 1), header: list[str] | None = None
) -> list[Row]:
    """Add the edges. Returns a few rows of widths that the sample lacks, and the last."""
    strays: list[Row] = []
    if body.plain and (pairs := _numbered(body, body.plain, columns)):
        draft.set_numbered(pairs)
    else:
        alone: dict[str, int] = {}
        draft.add_edges(_pairs(body, draft, columns, header, alone, strays))
        if not draft.ends and alone and not body.holds:
            name, number = next(iter(alone.items()))
            cause = f"an edge needs two vertices, but this line has only {quoted(name)}"
            raise at_line(number, f"{cause}, and no line has more.")
        if not draft.ids and header:
            raise GraphFileError("The file has a header, but no edges below it.")
        slips.check_lone_names(alone, draft, trusted=draft.format == PLAIN)
        slips.check_names(draft)
    _note_extra_columns(body, draft, columns, header)
    return strays


def _numbered(body: Table, plain: PlainText, columns: tuple[int, int]) -> Pairs | None:
    """All pairs, a block at a time, if the rows are alike and their ends are plain numbers."""
    if not body.sample or (width := len(body.cells[0])) <= max(columns):
        return None
    pairs, separator = Pairs(), plain.separator
    for number, block in plain.text.blocks():
        block = emptied(block, body.sample[0][0] - number)
        if "#" in block or "%" in block or "/" in block:
            block = _MARKED_LINE.sub(lambda line: line[0] * (not plain.is_comment(line[0])), block)
        words = Words(block, f" {separator}" if separator else " \t")
        firsts = words.firsts[words.widths > 0]
        if '"' in block or (words.widths == width).sum() != len(firsts):
            return None
        if separator and block.count(separator) != (width - 1) * len(firsts):
            return None
        ends = [words.numbers(firsts + column) for column in columns]
        for column, numbers in zip(columns, ends, strict=True):
            padded = words.start_with(firsts + column, "0") & (words.lengths(firsts + column) > 1)
            if (padded | (numbers < 0) | (numbers > HIGHEST)).any():
                return None
        pairs.add(*ends)
    return pairs


def _pairs(
    body: Table,
    draft: Draft,
    columns: tuple[int, int],
    header: list[str] | None,
    alone: dict[str, int],
    strays: list[Row],
) -> Iterator[tuple[str, str]]:
    first, second = columns
    width, widths = max(columns) + 1, set(map(len, body.cells))
    number = sampled = body.sample[-1][0] if body.sample else 0
    for number, cells in body.every_row():
        if len(cells) not in widths and len(strays) < 10:
            strays.append((number, cells))
        if len(cells) >= width and cells[first] and cells[second]:
            if cells != header:  # Files that were joined repeat their header.
                yield cells[first], cells[second]
            continue
        name = "".join(cells[column] for column in columns if column < len(cells))
        if name and (draft.format == PLAIN or name.lower().rstrip(":") not in _TOTALS):
            alone.setdefault(name, number)
            draft.add_vertices([name])
        elif len(draft.warnings) < 3:
            draft.warnings.append(f"Line {number} was skipped, because it names no edge.")
    if number > sampled and (number, cells) not in strays:
        strays.append((number, cells))


def _note_extra_columns(
    body: Table, draft: Draft, columns: tuple[int, int], header: list[str] | None
) -> None:
    rows = body.cells
    extra = [i for i in range(max(map(len, rows), default=0)) if i not in columns]
    if header and (named := [quoted(header[i]) for i in extra[:8] if header[i:] and header[i]]):
        draft.notes.append(f"Ignored the other columns, such as weights: {', '.join(named)}.")
    elif extra and any(cells[2:] != ["{}"] for cells in rows if cells[2:]):
        draft.notes.append(f"Ignored {counted(len(extra), 'extra column')}, such as weights.")
    if any(cell.lower() == "directed" for cell in (rows[0][2:] if rows else ())):
        draft.directed = True
