"""Edges as people type them: `a - b`, `1-2, 2-3`, `a -> b -> c`, and `a: b, c` for neighbours."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import partial
from itertools import pairwise

from mislab.graphs.errors import at_line, quoted
from mislab.graphs.names import is_count, is_number
from mislab.graphs.tables.table import Cut, Row, Table

_ARROW = "<?-{2,9}>?|<?-?->|<-|=>|[→←↔—]"
_DASH = "[-–−]"
_LINK = re.compile(rf"{_ARROW}|(?<=\s){_DASH}(?=\s)")
_ANY_DASH = re.compile(rf"{_ARROW}|{_DASH}")
_ONE_WAY = re.compile(r"(?<![<-])-+>|=>|<-+(?![->])|[→←]")
#: Names so short that a dash between two of them is no hyphen.
_SHORT = r"(?:[A-Za-z]?[0-9]+|[A-Za-z])"
_SHORT_CHAIN = re.compile(rf"{_SHORT}(?:(?:\s*(?:{_ARROW})\s*|{_DASH}|\s{_DASH}\s){_SHORT})+")
#: The usual line, which needs none of the care that the others get.
_SIMPLE_EDGE = re.compile(r"(\w+)(?: (?:--?|->) |(?<=[0-9])-(?=[0-9]+$))(\w+)")
_SHORT_PAIR = re.compile(rf"({_SHORT}) +({_SHORT})")
_BULLET = re.compile(r"^\s*(?:[-*•]|[0-9]+[.)])\s+(?![->])")
_REMARK = re.compile(r"\s(?:#\s|//).*|\s\[[^\[\]]*+\][\s;]*$")
_WEIGHT = re.compile(r"(?<=\S)(?:\s?[:=]\s?|\s\(|\s)[-+]?[0-9]+(?:\.[0-9]+)?\)?$")
_HEAD = re.compile(r"\s*([^:,;\t{]+?):(?:(?!\S)|(?=[\[{])|(?<=[0-9]:)(?=[0-9][^:]*$))(?!.*: )")
#: Dashed edges in one pair of brackets, as in "{1-2, 2-3}".
FLAT_LIST = re.compile(rf"\s*(?:\w+ ?= ?)?[\[{{]( ?\w+ ?(?:{_ARROW}|{_DASH})[^\[\]{{}}]*)[\]}}]\s*")
_SEPARATORS = re.compile("[,;\t]")


@dataclass
class Links:
    """Lines in which a dash or an arrow stands between the two ends of each edge."""

    link: re.Pattern[str]
    #: Whether commas separate edges, and are no part of names.
    lists: bool
    #: Whether the last name of an edge is followed by a weight.
    weights: bool = False

    def cut(self, source: Iterable[str]) -> Iterator[Row]:
        """A row for each edge, and for each name that stands alone."""
        for number, raw in enumerate(source, 1):
            if not self.weights and (simple := _SIMPLE_EDGE.fullmatch(raw)):
                yield number, [simple[1], simple[2]]
                continue
            line = _cleaned(raw)
            if self.link.search(line) or _SHORT_CHAIN.fullmatch(line):
                yield from ((number, cells) for cells in self._edges(line, number))
            elif halves := re.fullmatch(rf"(\w+)(?: {_DASH}|{_DASH} )(\w+)", line):
                yield number, list(halves.groups())
            elif line:
                words = re.split(r"[\s,;]+", line)
                yield number, words if all(map(is_count, words)) else [line]

    def _edges(self, line: str, number: int) -> Iterator[list[str]]:
        chain: list[str] = []
        for piece in _pieces(line) if self.lists else [line]:
            names = self.names(piece)
            if "" in names:
                raise at_line(number, f"an edge lacks one of its ends in {quoted(line)}.")
            if len(names) > 1:
                chain = names
                yield from map(list, pairwise(names))
            elif not chain:
                yield names
            elif not (self.weights and is_number(piece)):
                yield [chain[-2], names[0]]  # "a -> b, c"

    def names(self, piece: str) -> list[str]:
        """The names along one chain of edges."""
        if self.weights and not _SHORT_CHAIN.fullmatch(piece):
            piece = _WEIGHT.sub("", piece)
        link = _ANY_DASH if _SHORT_CHAIN.fullmatch(piece) else self.link
        return [_unquoted(name) for name in link.split(piece)]


def _cut_neighbours(heads: set[str], has_commas: bool, source: Iterable[str]) -> Iterator[Row]:
    """A vertex, a colon and its neighbours. If commas separate those, spaces do not."""
    for number, line in enumerate(source, 1):
        head, _, rest = _unquoted(line).partition(":")
        rest = rest.strip(" \t[]{},;.")
        if has_commas or rest in heads:
            names = _pieces(rest)
        else:
            names = [] if rest in ("-", "∅") else rest.split()
        if head.strip():
            yield number, [_unquoted(name) for name in (head, *names)]


def style(sample: list[str], delimiter: str | None, has_edges: bool) -> tuple[Table, Cut] | None:
    """The way of typing that most of these lines follow, if they are no ordinary table.

    Where the rows are known to hold no edges, a name such as "CS-101" is never cut.
    """
    cleaned = [line for line in map(_cleaned, sample) if line]
    if not cleaned or re.search(r"(?m)[-0-9]\s[-0-9]+\s-$|\s-\s-\s", "\n".join(cleaned[-9:])):
        return None  # A matrix in which dashes stand for no edge.
    may_link = has_edges or (not delimiter and any(map(_LINK.search, cleaned)))
    if may_link and (linked := _links(cleaned, delimiter)):
        return linked
    heads = [match for line in sample if (match := _HEAD.match(line))]
    if len(heads) * 2 > len(sample):
        rests = (head.string[head.end() :].strip().rstrip(";") for head in heads)
        commas = any(map(_SEPARATORS.search, rests))
        cut = partial(_cut_neighbours, {head[1].strip() for head in heads}, commas)
        return Table(holds="neighbours", headerless=True), cut
    pieces = [piece for line in cleaned for piece in _pieces(line)]
    if has_edges and len(pieces) > len(cleaned) and all(map(_SHORT_PAIR.fullmatch, pieces)):
        spaces = Links(re.compile(" +"), lists=True)  # As in "1 2, 2 3".
        return Table(holds="edges", headerless=True), spaces.cut
    return None


def _links(sample: list[str], delimiter: str | None) -> tuple[Table, Cut] | None:
    bare = [re.sub(r'"[^"]*+"', "x", line) for line in sample]
    link = _LINK
    linked = [line for line in bare if _LINK.search(line) or _SHORT_CHAIN.fullmatch(line)]
    if not any(map(_LINK.search, linked)) or len(linked) * 2 < len(bare):
        link, linked = _ANY_DASH, [line for line in bare if _is_hyphenated(line)]
    if not linked or len(linked) * 2 < len(bare) or _are_cells(bare, linked, link, delimiter):
        return None
    table = Table(holds="edges", headerless=bare[0] in linked)
    table.directed = any(map(_ONE_WAY.search, linked))
    if len(linked) > 1 and all(len(p) == 2 and link.search(p[1]) for p in map(_pieces, linked)):
        table.warnings.append("Read two edges from each line. Quote names that hold a dash.")
    links = Links(link, lists=all(link.search(_pieces(line)[0]) for line in linked))
    if _has_weights([links.names(_pieces(line)[0]) for line in linked], linked):
        links.weights = True
        table.notes.append("Ignored the number after each edge.")
    return table, links.cut


def _is_hyphenated(line: str) -> bool:
    """Whether a line is like "1-2 2-3", "1-2 7" or "Ann-Bob", and not like "Jean-Luc Bob"."""
    pieces = _pieces(line)
    if len(pieces) == 1 and _SHORT_CHAIN.fullmatch(_WEIGHT.sub("", pieces[0])):
        return True
    if len(pieces) == 2 and is_number(pieces[1]):
        pieces.pop()
    return bool(pieces) and all(
        _SHORT_CHAIN.fullmatch(piece) or re.fullmatch(rf"\w+{_DASH}\w+", piece) for piece in pieces
    )


def _are_cells(
    sample: list[str], linked: list[str], link: re.Pattern[str], delimiter: str | None
) -> bool:
    """Whether the dashes are part of names in a table, as in "Maths - A,Art - B"."""
    rows = [_pieces(line) for line in sample]
    if len(rows) < 2 or min(map(len, rows)) < 2:
        return False
    if len(linked) < len(sample) or (delimiter and not all(link.search(r[0]) for r in rows)):
        return not all(" - " in line and ", " in line for line in sample)
    ends = [cell for row in rows for cell in row[:2] if link.search(cell)]
    if len(set(ends)) < len(ends):
        return True
    same_width = len(set(map(len, rows))) == 1
    return same_width and len(ends) == 2 * len(rows) and not all(map(_SHORT_CHAIN.fullmatch, ends))


def _has_weights(chains: list[list[str]], lines: list[str]) -> bool:
    """Whether every line is one edge and then a number that is no part of the second name."""
    firsts, pieces = {chain[0] for chain in chains}, list(map(_pieces, lines))
    if all(len(p) == 2 and is_number(p[1]) for p in pieces):
        return len(firsts) < len(chains) or any(p[1] not in firsts for p in pieces)
    if not all(_WEIGHT.search(chain[-1]) and not _WEIGHT.search(chain[0]) for chain in chains):
        return False
    seconds = {_WEIGHT.sub("", chain[-1]) for chain in chains}
    return all(re.fullmatch(_SHORT, name) for name in seconds) or not firsts.isdisjoint(seconds)


def _cleaned(line: str) -> str:
    line = " ".join(filter(None, line.split(" ")))
    if listed := FLAT_LIST.fullmatch(line):
        line = listed[1]
    return _REMARK.sub("", _BULLET.sub("", line)).strip(" \t;,")


def _pieces(line: str) -> list[str]:
    """What stands between commas or semicolons, or each edge of a line such as "1-2 2-3"."""
    pieces = re.findall(r'(?:"[^"]*+"|[^,;\t])+', re.sub(r"\t(?=[-<=])|(?<=[->])\t", " ", line))
    found = []
    for piece in filter(None, map(str.strip, pieces)):
        words = piece.split()
        found.extend(words if all(map(_SHORT_CHAIN.fullmatch, words)) else [piece])
    return found or [""] * bool(line.strip(" \t,;"))


def _unquoted(name: str) -> str:
    name = name.strip()
    return name[1:-1] if re.fullmatch(r""""[^"]*"|'[^']*'|“[^”]*”""", name) else name
