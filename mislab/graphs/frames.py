"""Data frames as pandas and R print them, with an index before the columns."""

import re
from dataclasses import replace

from mislab.graphs.errors import at_offset
from mislab.graphs.names import is_count, is_number, is_short
from mislab.graphs.tables import headers
from mislab.graphs.tables.checks import counts_up
from mislab.graphs.tables.table import Table
from mislab.graphs.text import Text

#: The size that pandas prints below a frame, and the types that R prints below the header.
_ABOUT = re.compile(r"(?m)^(?:\[\d+ rows x \d+ columns\]|(?: +<(?:dbl|int|chr|fct|lgl)>)+) *$")
_LEFT_OUT = re.compile(
    r"(?m)^(?:\.{2,3}(?: +\.{2,3}){2,} *$|# (?:ℹ|…|\.{3}) (?:with )?[\d,]+ more r)"
)
#: pandas leaves two spaces or more between the columns.
_ALIGNED = re.compile(r"0(?: {2,}\S+){2,}")
_ROWS = 50


def without_decoration(text: Text) -> Text:
    """The text without a frame's borders, size and types. Refuses one that is printed in part."""
    start = text.start
    if "│" in start:
        start = re.sub("[─-╿]{2,}", "", re.sub("[│┆]", "|", start))
    if gap := _LEFT_OUT.search(start[:20_000]):
        cause = "rows were left out when this table was printed. Save all of it as CSV instead."
        raise at_offset(start, gap.start(), cause)
    if " columns]" in start[-100:] or "> <" in start[:1000]:
        start = _ABOUT.sub("", start)
    return replace(text, start=start)


def with_corner(table: Table, text: Text) -> Table:
    """The header leaves out the column of the index. Put an empty cell there."""
    lines = text.start[:10_000].split("\n")
    for place, (number, header) in enumerate(table.sample[:4]):
        body = table.cells[place + 1 : _ROWS]
        rows = list({cells[0]: cells for cells in body if len(cells) == len(header) + 1}.values())
        if len(header) < 2 or len(rows) < max(len(body) - (len(body) > 4), 1):
            continue
        is_indented = "".join(lines[number - 1 : number]).startswith(('"', "  "))
        below = "".join(lines[number : number + 1])
        has_lost_indent = _names_ends(header) and _ALIGNED.fullmatch(below) is not None
        if _is_index(header, rows, is_indented or has_lost_indent):
            break
        if _names_ends(header):
            table.warnings.append(
                f"The rows have one more entry than the header in line {number}. If their first is "
                f'the index of a data frame, pass skip={number} and columns="2,3".'
            )
    else:
        return table
    return replace(table, rows=lambda: ((n, [""] * (n == number) + c) for n, c in table.rows()))


def _names_ends(header: list[str]) -> bool:
    return bool(headers.named_ends(header) or headers.paired_ends(header))


def _is_index(header: list[str], rows: list[list[str]], is_indented: bool) -> bool:
    """Whether the first column, whose entries all differ, is an index. Else the last is extra."""
    first, second, third = ([cells[i] for cells in rows] for i in range(3))
    is_numbered = all(map(is_count, first))
    if is_indented and is_numbered:
        return not is_count(header[0]) or header[:2] in (["0", "1"], ["1", "2"])
    are_letters = all(cell.isalpha() and is_short(cell) for cell in header)
    if not (_names_ends(header) or (are_letters and is_numbered)):
        return False
    if set(first).isdisjoint(second) and (is_indented or not set(second).isdisjoint(third)):
        return True
    if not is_numbered:
        return False
    if not any(map(is_number, second)) or any(map(str.__eq__, first, second)):
        return True  # Otherwise there would be loops.
    vertices = {*first, "0", str(len(first)), str(len(first) + 1)}
    are_weights = vertices.issuperset(second) and not vertices.issuperset(third)
    return counts_up(first) and (len(rows) >= _ROWS - 5 or not are_weights) and len(rows) > 2
