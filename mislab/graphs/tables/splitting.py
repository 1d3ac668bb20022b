"""From text to a `Table`: which lines are comments, and what separates the cells."""

from __future__ import annotations

import csv
import re
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import chain, filterfalse, islice

from mislab.graphs.decoding import lines
from mislab.graphs.errors import at_line, quoted
from mislab.graphs.names import is_number
from mislab.graphs.tables import doubts, typed
from mislab.graphs.tables.table import Row, Table, trimmed

Cut = Callable[[Iterable[str]], Iterator[Row]]

_DELIMITERS = "\t;,|"
_SAMPLE_LINES = 300
_EXCEL_DELIMITER = re.compile(r'\A"?sep=(.)"?[ \t]*(?=\n)', re.IGNORECASE)
#: A line under a title, or under the header of a Markdown table.
_RULE = re.compile(r"(?m)^(?=.*(?:---|===))[-=|:+ \t]++$")
_MARKED = re.compile(r"\s*(?:[#%]|//)")
_MARKED_NAME = re.compile(r"\s*(?:[#%]\w|#[,;\t].*[,;\t])")
_COMMENT_BLOCK = re.compile(r"(?:\s*[#%].*)*+")
_NUMBERS = re.compile(r"[0-9.\s,;]+")
_R_TABLE = re.compile(r'("[^"\n]*"(?:([ \t,;])"[^"\n]*")+)\n("1"\2.*)')
_DECIMAL_COMMA = re.compile(r"\s*(?:[^\s;,]+[;\s]+){2}-?[0-9]+,[0-9]+(?![0-9,])")
_WORD = re.compile(
    r"""  "(?P<double>(?:[^"]|"")*+)"(?!\S) | '(?P<single>[^']*+)'(?!\S) | “(?P<curly>[^”“]*+)”
        | (?P<comment>\#(?!\S).*)
        | (?P<bare>\([^()]*+\)(?!\S) | (?<=\s)\{['"].* | \S+)  # also networkx's tuples and data""",
    re.VERBOSE,
)
#: Quotes, tuples, networkx's edge data and remarks. A comma in one of them separates nothing.
_SHELTERED = re.compile(r'"[^"]*+"|\([^()]*+\)|\s\{.*|\s#\s.*')
_NEEDS_CARE = re.compile(r"""["'“({#]""")
_END = "\x01"


def split(text: str) -> Table:
    """Split the text as most of its first lines suggest."""
    stated = _EXCEL_DELIMITER.match(text)
    text = _with_corner(text[stated.end() :] if stated else text)
    if "---" in text or "===" in text:
        text = _RULE.sub("", text)
    start = [line[:2000] for line in islice(filter(str.strip, lines(text)), 5 * _SAMPLE_LINES)]
    unmarked = filterfalse(_MARKED.match, filter(str.strip, lines(text)))
    sample = [line[:2000] for line in islice(unmarked, _SAMPLE_LINES)]
    sample = sample or [line for line in start if _MARKED_NAME.match(line)][:_SAMPLE_LINES]
    table, cut = (Table(), partial(_delimited, stated[1])) if stated else _way_to_cut(sample)
    last_mark = max(map(text.rfind, ("#", "%", "//")))
    marked_lines = text.count("\n", 0, last_mark) + 1 if last_mark >= 0 else 0
    is_comment = _comment_test(start + sample if marked_lines else [], cut, table)
    table.rows = lambda: cut(_blanked(lines(text), is_comment, marked_lines))
    table.comments = block[0] if (block := _COMMENT_BLOCK.match(text[:10_000])) else ""
    return table.without_margin()


def _with_corner(text: str) -> str:
    """R numbers the rows of a table but leaves that column out of the header. Put it back."""
    match = _R_TABLE.match(text)
    if match is None:
        return text
    header, delimiter, row = match.groups()
    widths = [re.sub(r'"[^"]*"', "", line).count(delimiter) for line in (header, row)]
    return f'""{delimiter}{text}' if widths[1] == widths[0] + 1 else text


def _way_to_cut(sample: list[str]) -> tuple[Table, Cut]:
    delimiter = _delimiter(sample)
    if style := typed.style(sample, delimiter):
        return style.table, style.cut
    if delimiter is None:
        return Table(delimited=False), _spaced
    if _mixes_separators(sample):
        return Table(delimited=False), lambda source: _spaced(
            re.sub("[,;]", " ", x) for x in source
        )
    return Table(), partial(_delimited, delimiter)


def split_at_spaces(text: str) -> Table:
    """Split a list of edges in which every name but a plain word is in quotes."""
    return Table(
        lambda: _spaced(_blanked(lines(text), lambda _: True, len(text))),
        delimited=False,
        holds="edges",
    )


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


def _delimited(delimiter: str, source: Iterable[str]) -> Iterator[Row]:
    ended = chain((line + "\n" for line in source), [_END])
    reader = csv.reader(ended, delimiter=delimiter, skipinitialspace=delimiter != " ")
    number = 1
    try:
        for raw in reader:
            if raw and raw[-1].endswith(_END):
                if raw == [_END]:
                    return
                raise at_line(number, "a quotation mark is never closed.")
            if reader.line_num > number and any("\n" in c and delimiter in c for c in raw[:2]):
                raise at_line(number, "a quotation mark is not closed in this line.")
            if cells := trimmed(raw):
                yield number, cells
            number = reader.line_num + 1
    except csv.Error:
        raise at_line(number, "a cell is too long. Is a quotation mark never closed?") from None


def _spaced(source: Iterable[str]) -> Iterator[Row]:
    for number, line in enumerate(source, 1):
        line = line.rstrip(" \t;,")
        cells = _words(line, number) if _NEEDS_CARE.search(line) else line.split()
        if cells:
            yield number, cells


def _words(line: str, number: int) -> list[str]:
    words: list[str] = []
    for match in _WORD.finditer(line):
        kind = match.lastgroup or "bare"
        word = match[kind]
        if kind == "comment" or (word[:1] == "#" and words[1:] and all(map(is_number, words))):
            break
        if kind == "bare" and word.startswith('"'):
            raise at_line(number, f"a quotation mark is not closed in {quoted(line)}.")
        words.append(word.replace('""', '"') if kind == "double" else word)
    return trimmed(words)


def _blanked(source: Iterator[str], is_comment: Callable[[str], bool], count: int) -> Iterator[str]:
    """The lines, with the comments among the first `count` made empty."""
    checked = ("" if _MARKED.match(x) and is_comment(x) else x for x in islice(source, count))
    return chain(checked, source)


def _comment_test(start: list[str], cut: Cut, table: Table) -> Callable[[str], bool]:
    """Tells comments from rows whose first name starts with a mark, such as "#python,#java"."""

    def cells_of(line: str) -> list[str]:
        return next(cut([line.replace('"', "")]), (0, []))[1]

    plain = [cells_of(line) for line in start if not _MARKED.match(line)]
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
        if cells[0] in known or is_numbering or doubts.SPREADSHEET_ERROR.fullmatch(cells[0]):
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
