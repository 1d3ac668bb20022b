"""Lines cut into cells at a known separator."""

from __future__ import annotations

import csv
import re
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import chain

from mislab.graphs.errors import at_line, quoted
from mislab.graphs.layouts.table import PlainText, Row, Table, trimmed
from mislab.graphs.names import is_number
from mislab.graphs.text import Text

Cut = Callable[[Iterable[str]], Iterator[Row]]

#: The start of a line that may be a comment.
MARKED = re.compile(r"\s*(?:[#%]|//)")
_NAMED = {"tab": "\t", "\\t": "\t", "comma": ",", "semicolon": ";", " ": "space"}
_UNPUNCTUATED = re.compile(r"(?:(?<![\w)\]>-])-(?=\d))?\w+(?:\.\d+)?")
_WORD = re.compile(
    r"""  "(?P<double>(?:[^"]|"")*+)"(?!\S) | '(?P<single>[^']*+)'(?!\S) | “(?P<curly>[^”“]*+)”
        | (?P<comment>\#(?!\S).*)
        | (?P<bare>\([^()]*+\)(?!\S) | (?<=\s)\{['"].* | \S+)  # also networkx's tuples and data""",
    re.VERBOSE,
)
_NEEDS_CARE = re.compile(r"""["'“({#]""")
_END = "\x01"


def at(separator: str) -> tuple[Table, Cut]:
    """A table without rows, and the way to cut them. The separator may be given by its name."""
    separator = _NAMED.get(separator, separator)
    if separator == "space":
        return Table(delimited=False), _spaced
    if separator == "punctuation":
        return Table(delimited=False), partial(_each, _UNPUNCTUATED.findall)
    if len(separator) == 1 and separator not in '"\r\n':
        return Table(), partial(_delimited, separator)
    return Table(), partial(_each, lambda line: line.split(separator))


def filled(table: Table, text: Text, cut: Cut, is_comment: Callable[[str], bool]) -> Table:
    """The table with the rows of this text. `is_comment` is asked of each marked line."""

    def lines(block: str) -> list[str]:
        if "#" in block or "%" in block or "//" in block:
            return ["" if MARKED.match(x) and is_comment(x) else x for x in block.split("\n")]
        return block.split("\n")

    table.rows = lambda: cut(chain.from_iterable(lines(block) for _, block in text.blocks()))
    if cut is _spaced:
        table.plain = PlainText(text, None, is_comment)
    elif isinstance(cut, partial) and cut.func is _delimited and cut.args[0] in "\t,;|":
        table.plain = PlainText(text, cut.args[0], is_comment)
    return table


def _each(split: Callable[[str], list[str]], source: Iterable[str]) -> Iterator[Row]:
    rows = ((number, trimmed(split(line))) for number, line in enumerate(source, 1))
    return (row for row in rows if row[1])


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
            cells = [*map(str.strip, raw)]
            if cells and (cells[-1] or (cells := trimmed(cells))):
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
