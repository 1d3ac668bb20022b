"""From text to a `Table`: which lines are comments, and what separates the cells."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import replace
from functools import cache
from itertools import filterfalse, islice

from mislab.graphs.errors import quoted
from mislab.graphs.guessing import typed
from mislab.graphs.layouts import cutting, slips
from mislab.graphs.layouts.cutting import MARKED, Cut
from mislab.graphs.layouts.table import Table
from mislab.graphs.names import is_count, is_number
from mislab.graphs.text import Text

_DELIMITERS = "\t;,|，；、"
_SAMPLE_LINES = 300
_EXCEL_DELIMITER = re.compile(r'\A"?sep=(.)"?[ \t]*(?=\n)', re.IGNORECASE)
#: A line under a title, or under the header of a Markdown table.
_RULE = re.compile(r"(?m)^(?=.*(?:---|===))[-=|:+ \t]++$")
_MARKED_NAME = re.compile(r"\s*(?:[#%]\w|#[,;\t].*[,;\t])")
_COMMENT_BLOCK = re.compile(r"(?:\s*[#%].*)*+")
_NUMBERS = re.compile(r"[0-9.\s,;]+")
_DECIMAL_COMMA = re.compile(r"\s*(?:[^\s;,]+[;\s]+){2}-?[0-9]+,[0-9]+(?![0-9,])")
#: Quotes, tuples, networkx's edge data and remarks. A comma in one of them separates nothing.
_SHELTERED = re.compile(r'"[^"]*+"|\([^()]*+\)|\s\{.*|\s#\s.*')


def split(text: Text, separator: str | None = None) -> Table:
    """Split the text at the separator, or else as most of its first lines suggest."""
    if stated := _EXCEL_DELIMITER.match(text.start):
        text, separator = text.without_first(1), separator or stated[1]
    if "│" in text.start:  # A table that was printed with its frame.
        text = replace(text, start=re.sub("[─-╿]{2,}", "", re.sub("[│┆]", "|", text.start)))
    if "---" in text.start or "===" in text.start:
        text = replace(text, start=_RULE.sub("", text.start))
    start = [line[:2000] for line in islice(filter(str.strip, text.lines()), 5 * _SAMPLE_LINES)]
    unmarked = filterfalse(MARKED.match, filter(str.strip, text.lines()))
    sample = [line[:2000] for line in islice(unmarked, _SAMPLE_LINES)]
    sample = sample or [line for line in start if _MARKED_NAME.match(line)][:_SAMPLE_LINES]
    table, cut = cutting.at(separator) if separator else _way_to_cut(sample)
    is_comment = cache(lambda: _comment_test(start + sample, cut, table))
    table.comments = block[0] if (block := _COMMENT_BLOCK.match(text.start[:10_000])) else ""
    table = cutting.filled(table, text, cut, lambda line: is_comment()(line))
    return _with_corner(table.without_margin(), text)


def _with_corner(table: Table, text: Text) -> Table:
    """R and pandas print row numbers, but leave their column out of the header. Put it back."""
    lines = text.start[:10_000].split("\n")
    for place, (number, header) in enumerate(table.sample[:4]):
        body = table.cells[place + 1 : 50]
        places = {c[0] for c in body if is_count(c[0]) and len(c) == len(header) + 1}
        is_printed = "".join(lines[number - 1 : number]).startswith(('"', "  ")) and len(header) > 1
        is_named = not is_count(header[0]) or header[:2] in (["0", "1"], ["1", "2"])
        if is_printed and is_named and len(places) >= max(len(body) - (len(body) > 4), 1):
            break
    else:
        return table
    return replace(table, rows=lambda: ((n, [""] * (n == number) + c) for n, c in table.rows()))


def _way_to_cut(sample: list[str]) -> tuple[Table, Cut]:
    delimiter = _delimiter(sample)
    if style := typed.style(sample, delimiter):
        return style.table, style.cut
    if delimiter and _mixes_separators(sample):
        table, cut = cutting.at("space")
        return table, lambda lines: cut(re.sub("[,;]", " ", line) for line in lines)
    return cutting.at(delimiter or "space")


def _delimiter(sample: list[str]) -> str | None:
    """The delimiter that splits the most lines, or None if spaces split far more."""
    bare = [_SHELTERED.sub("x", line).strip(" ").rstrip(_DELIMITERS) for line in sample]
    if all(_DECIMAL_COMMA.match(line) for line in bare if "," in line):
        bare = [line.replace(",", ".") for line in bare]
    votes = {delimiter: sum(delimiter in line for line in bare) for delimiter in _DELIMITERS}
    best = max(votes, key=votes.__getitem__)
    spaced = sum(" " in line and best not in line for line in bare)
    only_in_title = votes[best] == 1 and spaced > 0 and best not in bare[-1]
    return best if votes[best] * 3 > spaced and not only_in_title else None


def _mixes_separators(sample: list[str]) -> bool:
    """Whether lines of numbers are separated now in one way and now in another."""
    numeric = [line.strip() for line in sample if _NUMBERS.fullmatch(line)]
    if len(numeric) * 2 < len(sample) or any(map(_DECIMAL_COMMA.match, numeric)):
        return False
    if all(";" in line for line in numeric) or any(re.search(r",\d+\t", x) for x in numeric):
        return False  # Any commas are decimal ones.
    gaps = {
        gap.strip(" ")[:1] for line in numeric for gap in re.findall(r"\d([\s,;]+)(?=\d)", line)
    }
    return len(gaps) > 1 or gaps == {""}


def _comment_test(start: list[str], cut: Cut, table: Table) -> Callable[[str], bool]:
    """Tells comments from rows whose first name starts with a mark, such as "#python,#java"."""

    def cells_of(line: str) -> list[str]:
        return next(cut([line.replace('"', "")]), (0, []))[1]

    plain = [cells_of(line) for line in start if not MARKED.match(line)]
    doubtful = [cells_of(line) for line in start if _MARKED_NAME.match(line)]
    known = {cell for cells in plain for cell in cells}
    known.update(c[1] for c in doubtful if len(c) > 1 and c[1][:1] in ("#", "%"))
    numeric = bool(plain) and all(
        is_number(cell) for cells in plain[1:] or plain for cell in cells[:2]
    )
    width = max(map(len, plain), default=2)

    def is_comment(line: str) -> bool:
        if not _MARKED_NAME.match(line) or len(cells := cells_of(line)) == 0:
            return True
        is_numbering = cells[0] == "#" and len(cells) == width
        if cells[0] in known or is_numbering or slips.SPREADSHEET_ERROR.fullmatch(cells[0]):
            return False
        if numeric or not 2 <= len(cells) <= width:
            return True
        if cells[0][1:] not in known and (table.delimited or cells[1] in known):
            return False
        if len(table.warnings) < 3 and (warning := _comment_warning(line)) not in table.warnings:
            table.warnings.append(warning)
        return True

    return is_comment


def _comment_warning(line: str) -> str:
    return f"Read {quoted(line)} as a comment. If it is an edge, put its first name in quotes."
