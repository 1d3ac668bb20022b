"""Graphs pasted from code or from its output: one statement that repeats with its names changed.

`G.add_edge(1, 2)`, `edge(1, 2).`, `Vertex 1: 2 3` and `[0 1 1]` differ only in the syntax that all
their lines share. Without that, they are rows of a table. Nothing is run, and every other line
must declare vertices, count them, or name none.
"""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import islice

from mislab.graphs import footprint, limits
from mislab.graphs.draft import Draft
from mislab.graphs.errors import UnprovenError, quoted
from mislab.graphs.names import is_count, is_number, natural
from mislab.graphs.tables.table import Table
from mislab.graphs.text import Text

_QUOTED = r""""[^"\n]*+"|'[^'\n]*+'"""
#: A word that is called, indexed or assigned to is syntax, and so is one after a dot or backslash.
_NAME = re.compile(
    rf"""({_QUOTED}|(?:(?<=[\s(\[,])-)?(?<![\w.\\])\d++(?:\.\d++)?(?!\w)
    |(?<![\w.\\])[^\W\d]\w*+(?![(\[{{]|\.\w|\ ?:?=))""",
    re.VERBOSE,
)
_ITEM = rf"(?:{_QUOTED}|[\w.]++)"
_LINK = r"<->|->|--|\\\[(?:Und|D)irectedEdge\]"
#: One edge among several in a line.
_UNIT = re.compile(
    rf"""(?:(?<![\w.])[\w.]++)?[(\[<]\ ?{_ITEM}(?:,\ ?{_ITEM}){{1,2}}\ ?[)\]>]
    |(?<![\w.]){_ITEM}\ ?(?:{_LINK})\ ?{_ITEM}""",
    re.VERBOSE,
)
_COMMENT = re.compile(
    rf"({_QUOTED})|(?:#|//|%|^import |^from \w+ import ).*"
    rf"|,\s*(?:weight|colou?r|label|capacity) ?= ?{_ITEM}"
)
_RANGE = re.compile(r"\b(\d{1,9})\.\.(\d{1,9})\b|\b[rR]ange[(\[](?:(\d{1,9}), ?)?(\d{1,9})[)\]]")
_DECLARES = re.compile(r"(?i)(?!.*(?:edge|adj|neighb|remove|del)).*(?:node|vert)")
_COUNTS = re.compile(r"(?i)\b(?:n|v|order|(?:num|n)?_?(?:vertices|nodes))\b|graph|add_vertices")
_CHANGES = re.compile(rf"(?i)edge|arc\b|add|append|push|insert|{_LINK}|(?<=.)-")
#: Statements that make or remove edges without naming them.
_BUILDS = re.compile(r"(?i)(?<!empty)_graph\(|graphs\.|complement|path\(|cycle\(|remove|\bdel")
#: As in `add_node(1, weight=3)`.
_VERTEX_WEIGHT = re.compile(r"(?i)(?:node|vertex|vertices)\w{0,9}[(\[][^\n;)]{0,200}?weight")
#: What R prints before and above its values, such as "[1]".
_R_INDICES = re.compile(r"^(?: *+\[,?\d+\])+ *$")
_MOST_CHARACTERS = 2**23


@dataclass
class _Statement:
    number: int
    text: str
    names: list[str] = field(init=False)
    #: The syntax before, between and after the names.
    gaps: list[str] = field(init=False)

    def __post_init__(self) -> None:
        pieces = _NAME.split(self.text)
        self.names, self.gaps = pieces[1::2], pieces[0::2]

    @property
    def shape(self) -> str:
        return re.sub(r"[\s,]+", "", "".join(self.gaps))

    def make_syntax(self, place: int) -> None:
        self.gaps[place] += self.names.pop(place) + self.gaps.pop(place + 1)


@dataclass
class Pattern:
    """The rows that are left without the shared syntax, and the statements of other shapes."""

    table: Table
    example: _Statement
    others: list[_Statement]
    has_vertex_weights: bool = False

    def complete(self, draft: Draft) -> Draft:
        """Account for the other statements in the graph of the rows."""
        draft.format, draft.has_vertex_weights = "pattern", self.has_vertex_weights
        draft.notes.insert(0, f"Read the names in lines like {quoted(self.example.text)}.")
        used = {str(vertex) for vertex in draft.ids}
        counts = []
        for other in self.others:
            names = [_unquoted(name) for name in other.names]
            given = [_unquoted(n) for n in other.names if _kind(n) in ("number", "quoted")]
            is_one = len(given) == 1 and is_count(given[0]) and not _RANGE.search(other.text)
            if _BUILDS.search(other.text):
                raise self._unexplained(other)
            if is_one and _COUNTS.search(other.text):
                counts.append((other, int(given[0])))
            elif declared := _declared(other, given or names, used):
                draft.add_vertices(declared)
            elif given or not used.isdisjoint(names) or (names and _CHANGES.search(other.shape)):
                raise self._unexplained(other)
            elif names or re.search(r"\w", other.text):
                draft.note_once("Ignored the lines that name no vertex.")
        for other, count in counts:
            if count != draft.vertex_count and not draft.fill_numbers(count):
                raise self._unexplained(other)
        return draft

    def _unexplained(self, other: _Statement) -> UnprovenError:
        return UnprovenError(
            f"Line {other.number}: {quoted(other.text)} does not follow the pattern of "
            f"{quoted(self.example.text)}. mislab only reads the text, and never runs code."
        )


def _declared(statement: _Statement, names: list[str], used: set[str]) -> list[str]:
    """The vertices of `add_node(9)` or `node(1..9)`, or of a list that holds all that are used."""
    declares = _DECLARES.match(statement.shape) is not None
    if spanned := _RANGE.search(statement.text):
        is_inclusive = bool(spanned[1]) or spanned[0][0] == "R"
        start = int(spanned[1] or spanned[3] or is_inclusive)
        stop = int(spanned[2] or spanned[4]) + is_inclusive
        limits.check_vertices(stop - start)
        is_loop = re.search(r"\bfor\b", statement.text)
        names = [] if is_loop else list(map(str, range(start, stop)))
    elif declares and not re.search("(?i)nodes|vertices|;", statement.shape):
        names = [_unquoted(name) for name in statement.names[:1]]
    is_list = used <= set(names) and len(set(names)) == len(names)
    return names if declares or (is_list and not _CHANGES.search(statement.shape)) else []


def find(text: Text) -> Pattern | None:
    """The pattern that most statements follow, if it has any syntax."""
    if len(text.start) > _MOST_CHARACTERS or text.source or re.match(r'[\s\[]*\{\s*"', text.start):
        return None
    if _of(list(islice(_statements(text), 2000))) is None:
        return None
    footprint.expect("characters of code", len(text.start))
    if pattern := _of(list(_statements(text))):
        pattern.has_vertex_weights = _VERTEX_WEIGHT.search(text.start) is not None
    return pattern


def _statements(text: Text) -> Iterator[_Statement]:
    for number, line in enumerate(text.lines(), 1):
        line = _COMMENT.sub(lambda found: found[1] or "", line)
        for part in re.split(r"(?<=[)\]])(?:;|\.\s)", line):
            units, between = _UNIT.findall(part), _UNIT.split(part)
            are_listed = not "".join(between[1:-1]).strip(" ,") and re.search(r"\w", part)
            is_list = len(units) > 1 or (units and re.search("[{}]|[(\\[]{2}|[)\\]]{2}", part))
            for piece in [between[0], *units, between[-1]] if are_listed and is_list else [part]:
                if piece := _R_INDICES.sub("", piece).strip().rstrip(" ,;."):
                    yield _Statement(number, piece)


def _of(statements: list[_Statement]) -> Pattern | None:
    shapes = Counter(s.shape for s in statements if s.names[1:] and not _DECLARES.match(s.shape))
    shape = max(shapes, key=shapes.__getitem__, default=None)
    alike = _without_shared_words([s for s in statements if s.shape == shape and s.names])
    alike = [statement for statement in alike if statement.names]
    full = [statement for statement in alike if statement.names[1:]]
    if not full or not "".join(full[0].gaps[:2]).strip(" \t,;:"):
        return None
    if (table := _table(alike, full)) is None:
        return None
    taken = set(map(id, alike))
    others = [statement for statement in statements if id(statement) not in taken]
    is_call = re.search(r"\w[(\[]", full[0].gaps[0])
    repeats = len(full) > 1 + (len(full[0].shape) < 2)
    return Pattern(table, full[0], others) if is_call or repeats else None


def _kind(name: str) -> str:
    if name[0] in "\"'":
        return "quoted"
    return "number" if is_number(name) else "lower" if name.islower() else "upper"


def _unquoted(name: str) -> str:
    return str(natural(name[1:-1])) if _kind(name) == "quoted" else name


def _without_shared_words(alike: list[_Statement]) -> list[_Statement]:
    """Words such as "Vertex" or "knows" stand at one place in most statements, and at no other."""
    places = Counter(item for s in alike for item in enumerate(s.names[:10]))
    uses = Counter(name for statement in alike for name in statement.names)
    shared = [
        (place, word)
        for (place, word), count in places.items()
        if count == uses[word] > max(len(alike) * 0.7, 1) and _kind(word) in ("lower", "upper")
    ]
    kinds = {_kind(name) for name in uses.keys() - {word for _, word in shared}}
    for place, word in sorted(shared, reverse=True):
        having = [s for s in alike if s.names[place : place + 1] == [word]]
        if _kind(word) not in kinds or all(s.text.startswith(f"{word} ") for s in having):
            alike = having
            for statement in alike:
                statement.make_syntax(place)
    return alike


def _table(alike: list[_Statement], full: list[_Statement]) -> Table | None:
    """The names as rows, if the syntax between them says which are the ends of edges."""
    joints = {s.gaps[1].strip() for s in full}
    later = {gap.strip() for s in full for gap in s.gaps[2:-1]}
    if len(joints) > 1 or len(later) > 1 or "@" in full[0].shape:
        return None
    lead, joint, gap = full[0].gaps[0], joints.pop(), "".join(later)
    if re.fullmatch(",.+,", joint):  # A column of a table, which may well be a vertex.
        return None
    rows, widths = [s.names for s in alike], {len(s.names) for s in alike}
    is_counted = [row[0] for row in rows[1:]] in (
        [str(i) for i in range(start, start + len(rows) - 1)] for start in (1, 2)
    )
    holds = None
    is_printed = joint == ",]" and widths == {3} and len(rows) > 2  # R's "[1,] 2 3".
    if widths in ({3}, {4}) and is_counted and (is_printed or _numbers_edges(lead, joint, gap)):
        rows, holds = [row[1:] for row in rows], "edges"
    elif widths == {3} and joint[-1:] in "([" and joint[:1] in "-<" and gap[:1] in ")]" and gap:
        rows, holds = [[row[0], row[2], row[1]] for row in rows], "edges"  # As in 1-(7)-2.
    elif gap not in ("", ","):
        if widths != {3} or gap == joint or ("=" in gap and any(r[2] == "0" for r in rows)):
            return None
        holds = "edges"
    elif joint not in ("", ",") and len(widths) > 1:
        holds = "neighbours"
    elif widths == {2} or (re.search(r"\w[(\[]", lead) and joint == ","):
        holds = "edges"
    ends = [row if holds == "neighbours" else row[:2] for row in rows]
    kinds = {_kind(name) for row in ends for name in row}
    if kinds & {"lower", "upper"} and kinds & {"number", "quoted"} and holds:
        return None  # Variables among values.
    has_words = any(len(name) > 3 and name[0].isalpha() for row in rows for name in row)
    is_spaced = "" in (joint, *later) and has_words
    if is_spaced and not {name for row in rows for name in row} <= {row[0] for row in rows}:
        return None  # The spaces may be within names.
    table = Table.of(
        [(s.number, list(map(_unquoted, r))) for s, r in zip(alike, rows, strict=True)]
    )
    table.holds, table.headerless = holds, True
    table.directed = re.search(r"(?<!<)->|\bDirectedEdge|\barc", full[0].text) is not None
    return table


def _numbers_edges(lead: str, joint: str, gap: str) -> bool:
    """Whether the first of three names counts the lines, as in "Edge 1: 2 3" and "1) 2 3"."""
    is_label = joint in (":", ".", "=") or (joint == ")" and "(" not in lead)
    return is_label and (joint in ".)" or "edge" in lead.lower() or gap not in ("", ","))
