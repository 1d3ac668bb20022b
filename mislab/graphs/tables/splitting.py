"""From text to a `Table`: which lines are comments, and what separates the cells."""

import csv
import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import cache, partial
from itertools import chain, filterfalse, islice

from mislab.graphs import frames
from mislab.graphs.choices import CLASH_LAYOUTS, Choices
from mislab.graphs.errors import at_line, quoted
from mislab.graphs.names import SPREADSHEET_ERROR, is_number
from mislab.graphs.tables import handwritten
from mislab.graphs.tables.table import Cut, PlainText, Row, Table, trimmed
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
#: The start of a line that may be a comment.
_MARKED = re.compile(r"\s*(?:[#%]|//)")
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
_QUOTE_ADVICE = "If it is an edge, put its first name in quotes."


def split(text: Text, choices: Choices) -> Table:
    """Split the text at the chosen separator, or else as most of its first lines suggest."""
    separator, has_edges = choices.separator, choices.row_layout not in CLASH_LAYOUTS
    if stated := _EXCEL_DELIMITER.match(text.start):
        text, separator = text.without_first(1), separator or stated[1]
    text = frames.without_decoration(text)
    if "---" in text.start or "===" in text.start:
        text = replace(text, start=_RULE.sub("", text.start))
    start = [line[:2000] for line in islice(filter(str.strip, text.lines()), 5 * _SAMPLE_LINES)]
    unmarked = filterfalse(_MARKED.match, filter(str.strip, text.lines()))
    sample = [line[:2000] for line in islice(unmarked, _SAMPLE_LINES)]
    sample = sample or [line for line in start if _MARKED_NAME.match(line)][:_SAMPLE_LINES]
    table, cut = _at(separator) if separator else _way_to_cut(sample, has_edges)
    is_comment = cache(lambda: _comment_test(start + sample, cut, table))
    table.comments = block[0] if (block := _COMMENT_BLOCK.match(text.start[:10_000])) else ""
    table = _filled(table, text, cut, lambda line: is_comment()(line))
    return frames.with_corner(table.without_margin(), text)


def split_saved_edge_list(text: Text) -> Table:
    """Split what `writers.to_edge_list` wrote, in which every marked line is a comment."""
    return _filled(Table(delimited=False, holds="edges"), text, _spaced, lambda _: True)


def _way_to_cut(sample: list[str], has_edges: bool) -> tuple[Table, Cut]:
    delimiter = _delimiter(sample)
    if not (has_edges or delimiter):  # Many rows may hold one item whose name has spaces.
        delimiter = next((d for d in ",;\t" if any(d in x.strip() for x in sample[1:])), None)
    if style := handwritten.style(sample, delimiter, has_edges):
        return style
    if delimiter and _mixes_separators(sample):
        return Table(delimited=False), lambda lines: _spaced(re.sub("[,;]", " ", x) for x in lines)
    return _at(delimiter or "space")


def _delimiter(sample: list[str]) -> str | None:
    """The delimiter that splits the most lines, or None if spaces split far more."""
    bare = [_SHELTERED.sub("x", line).strip(" ").rstrip(_DELIMITERS) for line in sample]
    if all(_DECIMAL_COMMA.match(line) for line in bare if "," in line):
        bare = [line.replace(",", ".") for line in bare]
    votes = {delimiter: sum(delimiter in line for line in bare) for delimiter in _DELIMITERS}
    best = max(votes, key=votes.__getitem__)
    if len({line.count(best) for line in bare if best in line}) > 1:  # As in "a, b; c; d".
        rivals = (d for d in votes if votes[d] == votes[best])
        leads = (d for d in rivals if all(d not in x.partition(best)[2] for x in bare if best in x))
        best = next((d for d in leads if all(x.count(d) < 2 for x in bare)), best)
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

    plain = [cells_of(line) for line in start if not _MARKED.match(line)]
    doubtful = [cells_of(line) for line in start if _MARKED_NAME.match(line)]
    known = {cell for cells in plain for cell in cells}
    known.update(c[1] for c in doubtful if len(c) > 1 and c[1][:1] in ("#", "%"))
    ends = [cell for cells in plain[1:] or plain for cell in cells[:2]]
    numeric = bool(plain) and all(map(is_number, ends))
    width = max(map(len, plain), default=2)

    def is_comment(line: str) -> bool:
        if not _MARKED_NAME.match(line) or len(cells := cells_of(line)) == 0:
            return True
        is_numbering = cells[0] == "#" and len(cells) == width
        if cells[0] in known or is_numbering or SPREADSHEET_ERROR.fullmatch(cells[0]):
            return False
        if numeric or not 2 <= len(cells) <= width:
            return True
        if cells[0][1:] not in known and (table.delimited or cells[1] in known):
            return False
        warning = f"Read {quoted(line)} as a comment. {_QUOTE_ADVICE}"
        if len(table.warnings) < 3 and warning not in table.warnings:
            table.warnings.append(warning)
        return True

    return is_comment


def _at(separator: str) -> tuple[Table, Cut]:
    """A table without rows, and the way to cut them. The separator may be given by its name."""
    separator = _NAMED.get(separator, separator)
    if separator == "space":
        return Table(delimited=False), _spaced
    if separator == "punctuation":
        return Table(delimited=False), partial(_cut_each, _UNPUNCTUATED.findall)
    if len(separator) == 1 and separator not in '"\r\n':
        return Table(), partial(_delimited, separator)
    return Table(), partial(_cut_each, lambda line: line.split(separator))


def _filled(table: Table, text: Text, cut: Cut, is_comment: Callable[[str], bool]) -> Table:
    """The table with the rows of this text. `is_comment` is asked of each marked line."""

    def lines(block: str) -> list[str]:
        if "#" in block or "%" in block or "//" in block:
            return ["" if _MARKED.match(x) and is_comment(x) else x for x in block.split("\n")]
        return block.split("\n")

    table.rows = lambda: cut(chain.from_iterable(lines(block) for _, block in text.blocks()))
    if cut is _spaced:
        table.plain = PlainText(text, None, is_comment)
    elif isinstance(cut, partial) and cut.func is _delimited and cut.args[0] in "\t,;|":
        table.plain = PlainText(text, cut.args[0], is_comment)
    return table


def _cut_each(split: Callable[[str], list[str]], source: Iterable[str]) -> Iterator[Row]:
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
