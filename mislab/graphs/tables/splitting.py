"""From text to a `Table`: which lines are comments, and what separates the cells."""

from __future__ import annotations

import csv
import re
from collections.abc import Callable, Iterable, Iterator
from itertools import chain, islice

from mislab.graphs.decoding import lines
from mislab.graphs.errors import at_line, quoted
from mislab.graphs.names import is_number
from mislab.graphs.tables import typed
from mislab.graphs.tables.table import Row, Table, trimmed

_DELIMITERS = "\t;,|"
_SAMPLE_LINES = 300
_EXCEL_DELIMITER = re.compile(r'\A"?sep=(.)"?[ \t]*(?=\n)', re.IGNORECASE)
_MARKED = re.compile(r"\s*(?:[#%]|//)")
_MARKED_NAME = re.compile(r"\s*(?:[#%]\w|#[,;\t].*[,;\t])")
_COMMENT_BLOCK = re.compile(r"(?:\s*[#%].*)*+")
_INTEGERS = re.compile(r"[0-9\s,;]+")
_DECIMAL_COMMA = re.compile(r"\s*(?:[0-9]+[;\s]+){2}.*[0-9],[0-9]|.*;.*[0-9],[0-9]")
_WORD = re.compile(
    r"""  "(?P<double>(?:[^"]|"")*+)"(?!\S) | '(?P<single>[^']*+)'(?!\S) | “(?P<curly>[^”“]*+)”
        | (?P<comment>\#(?!\S).*)
        | (?P<bare>\([^()]*+\)(?!\S) | (?<=\s)\{['"].* | \S+)  # also networkx's tuples and data""",
    re.VERBOSE,
)
_NEEDS_CARE = re.compile(r"""["'“({#]""")
_END = "\x01"


def split(text: str) -> Table:
    """Split the text as most of its first lines suggest."""
    stated = _EXCEL_DELIMITER.match(text)
    if stated:
        text = text[stated.end() :]
    start = [line[:10_000] for line in islice(filter(str.strip, lines(text)), 20 * _SAMPLE_LINES)]
    sample = [line for line in start if not _MARKED.match(line)][:_SAMPLE_LINES]
    sample = sample or [line for line in start if _MARKED_NAME.match(line)][:_SAMPLE_LINES]
    delimiter = stated[1] if stated else _delimiter(sample)
    style = None if stated else typed.style(sample, delimiter)
    cut: Callable[[Iterable[str]], Iterator[Row]]
    if style:
        table, cut = style.table, style.cut
    elif delimiter and not _mixes_separators(sample):
        table, cut = Table(lambda: iter(())), lambda source: _delimited(source, delimiter)
    else:
        table, cut = Table(lambda: iter(()), delimited=False), _spaced
        if delimiter:
            cut = lambda source: _spaced(re.sub("[,;]", " ", line) for line in source)  # noqa: E731
    is_comment = _comment_test(start, cut, table)
    marked = any(mark in text for mark in ("#", "%", "//"))
    table.rows = lambda: cut(_blanked(lines(text), is_comment) if marked else lines(text))
    table.comments = block[0] if (block := _COMMENT_BLOCK.match(text[:10_000])) else ""
    return table.without_margin()


def split_at_spaces(text: str) -> Table:
    """Split a list of edges in which every name but a plain word is in quotes."""
    return Table(
        lambda: _spaced(_blanked(lines(text), lambda _: True)), delimited=False, holds="edges"
    )


def _delimiter(sample: list[str]) -> str | None:
    """The delimiter that splits the most lines, if it splits half of them. None means spaces."""
    bare = [re.sub(r'"[^"]*+"|\([^()]*+\)|\s\{.*|\s#\s.*', "x", line).strip(" ") for line in sample]
    if sum(map(bool, map(_DECIMAL_COMMA.match, bare))) * 2 >= len(bare):
        bare = [line.replace(",", ".") for line in bare]
    votes = {d: sum(d in line.rstrip(_DELIMITERS + " ") for line in bare) for d in _DELIMITERS}
    best = max(votes, key=votes.__getitem__)
    spaced = sum(" " in line and best not in line.rstrip(";") for line in bare)
    return (
        best if votes[best] and votes[best] >= spaced - 1 and votes[best] * 3 > spaced * 2 else None
    )


def _mixes_separators(sample: list[str]) -> bool:
    """Whether lines of whole numbers are separated now in one way and now in another."""
    numeric = [line.strip() for line in sample if _INTEGERS.fullmatch(line)]
    if len(numeric) * 2 < len(sample) or any(map(_DECIMAL_COMMA.match, numeric)):
        return False
    gaps = {gap.strip(" ")[:1] for line in numeric for gap in re.findall(r"\d(\D+)(?=\d)", line)}
    return len(gaps) > 1 or gaps == {""}


def _delimited(source: Iterable[str], delimiter: str) -> Iterator[Row]:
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


def _blanked(source: Iterable[str], is_comment: Callable[[str], bool]) -> Iterator[str]:
    return ("" if _MARKED.match(line) and is_comment(line) else line for line in source)


def _comment_test(
    start: list[str], cut: Callable[[Iterable[str]], Iterator[Row]], table: Table
) -> Callable[[str], bool]:
    """Tells comments from rows whose first name starts with a mark, such as "#python,#java"."""

    def cells_of(line: str) -> list[str]:
        return next(cut([line.replace('"', "")]), (0, []))[1]

    plain = [cells_of(line) for line in start[:2000] if not _MARKED.match(line)]
    doubtful = [cells_of(line) for line in start[:2000] if _MARKED_NAME.match(line)]
    known = {cell for cells in plain for cell in cells}
    known.update(c[1] for c in doubtful if len(c) > 1 and c[1][:1] in ("#", "%"))
    numeric = bool(plain) and all(
        is_number(cell) for cells in plain[1:] or plain for cell in cells[:2]
    )
    width = max(map(len, plain), default=2)

    def is_comment(line: str) -> bool:
        if not _MARKED_NAME.match(line) or len(cells := cells_of(line)) == 0:
            return True
        if cells[0] in known or (cells[0] == "#" and len(cells) == width):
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
