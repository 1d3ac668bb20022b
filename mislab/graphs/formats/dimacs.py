"""DIMACS (`p edge N M`, then `e U V`) and PACE (`p td N M`, then `U V`), as text or in binary."""

import json
import re
from itertools import filterfalse, islice

import numpy as np

from mislab.graphs import limits
from mislab.graphs.draft import Draft
from mislab.graphs.errors import GraphFileError, at_line, at_offset, quoted
from mislab.graphs.names import Name, is_count, is_number
from mislab.graphs.pairs import HIGHEST, Integers, Pairs
from mislab.graphs.text import Text
from mislab.graphs.words import Words

_PACE_PROBLEMS = ("td", "tw", "vc", "ds", "cep", "tww", "fvs")
_OTHER_PROBLEMS = ("cnf", "wcnf", "sat", "hs", "ocr", "htd")
_KNOWN = "|".join(("edges?", "col", "clq", "clique", "sp", "max", "graph", *_PACE_PROBLEMS))
_SIGNATURE = re.compile(
    rf"""^[ \t]*p[ \t]+(?:{_KNOWN})(?:[ \t]+\S+[ \t]+-?\d|[ \t]+\d+[ \t]+\S)  # a problem line
    |\A(?:[ \t]*(?:c\b.*)?\n)*+[ \t]*(?:                         # or, after comments only,
        p[ \t]+(?:edge|col|td)\b                                 # a damaged one,
        |p[ \t]+(?:[a-z_]{{2,}}[ \t]+)?\d+[ \t]+\d+.*\n\s*(?:[ce][ \t]|-?\d))  # or an odd one""",
    re.IGNORECASE | re.MULTILINE | re.VERBOSE,
)
_PROBLEM_LINE = re.compile(r"(?im)^[ \t]*p[ \t].*")
_EDGE_LINE = re.compile(r"(?im)^[ \t]*e[ \t]+\d")
#: A comment, or a line about one vertex.
_NO_HEADER = re.compile(r"(?i)\s*(?:c\b|[#%]|v\s+\d|n\s+\d+\s+-?\d)")
_NAME_COMMENT = re.compile(r'c name ([0-9]{1,9}) (".*")')
_BINARY = re.compile(rb" *([0-9]{1,7}) *\r?\n(?=[cp][ \t\n])")


def announces(start: str) -> bool:
    """Whether a file that starts like this is DIMACS or PACE."""
    if _SIGNATURE.search(start):
        return True
    if _EDGE_LINE.search(start) is None:
        return False
    lines = islice(filter(str.strip, filterfalse(_NO_HEADER.match, start.split("\n"))), 50)
    are_edges = [re.match(r"(?i)\s*e\s+\d+\s+\d+(?!\S)", line) is not None for line in lines]
    return sum(are_edges) > 1 and sum(are_edges) >= max(len(are_edges) - 4, len(are_edges) / 2)


def read(text: Text) -> Draft:
    """Read either format. Vertices that no edge touches are declared by the header."""
    start = text.start
    problem, first_edge = _PROBLEM_LINE.search(start), None
    if problem:
        draft, n = _declared(start, problem)
        body = _Body(draft, n, start.count("\n", 0, problem.start()) + 1)
        if not is_count(problem[0].split()[1]) and not _EDGE_LINE.search(start, 0, 2**16):
            body.letters += "pP"  # Some converters start every line with the problem line's letter.
        draft.clique_benchmark = "clique" in start[: problem.end()].lower()
    elif first_edge := _EDGE_LINE.search(start):
        draft = Draft("dimacs")
        body = _Body(draft, HIGHEST, start.count("\n", 0, first_edge.start()), has_problem=False)
    else:
        raise GraphFileError(
            'Line 1: a DIMACS or PACE file needs a line such as "p edge 5 4", or edges such as '
            '"e 1 2". There is neither.'
        )
    for number, block in text.blocks():
        body.add(number, Words(block))
    draft.set_numbered(body.pairs)
    if first_edge:
        _apply_other_header(start[: first_edge.start()], body)
    else:
        if 0 in body.extremes:
            draft.warnings.append("The vertices are numbered from 0, where the format starts at 1.")
        draft.fill_numbers(body.n)
    draft.use_labels(_names(body.names, draft.vertex_count))
    return draft


def _declared(text: str, problem: re.Match[str]) -> tuple[Draft, int]:
    words = problem[0].lower().split()[1:]
    kind = words.pop(0) if words and not is_count(words[0]) else "edge"
    if kind in _OTHER_PROBLEMS:
        raise at_offset(
            text, problem.start(), f'"p {kind}" declares a problem that is not a graph.'
        )
    if len(words) < 2 or not all(map(is_count, words[:2])):
        cause = f'expected "p {kind[:20]} VERTICES EDGES", but found {quoted(problem[0])}.'
        raise at_offset(text, problem.start(), cause)
    n, m = int(words[0]), int(words[1])
    limits.check_vertices(n)
    limits.check_listed_edges(m)
    return Draft("pace" if kind in _PACE_PROBLEMS else "dimacs", promised_edges=m), n


class _Body:
    """The lines of the file. Edges are taken a block at a time, and other lines one by one."""

    def __init__(self, draft: Draft, n: int, header_end: int, has_problem: bool = True) -> None:
        self.draft, self.n = draft, n
        self.header_end, self.has_problem = header_end, has_problem
        self.letters = "eEaA"
        self.pairs = Pairs()
        #: The first lines that use the numbers 0 and n, of which only one can be a vertex.
        self.extremes: dict[int, int] = {}
        self.names: list[tuple[str, ...]] = []
        #: The vertices that have a line of their own.
        self.vertices: set[int] = set()

    def add(self, number: int, words: Words) -> None:
        lines = np.flatnonzero(words.widths > 1)
        if not self.has_problem or "p" in self.letters:
            lines = lines[number + lines > self.header_end]
        firsts = words.firsts[lines]
        lettered = words.start_with(firsts, self.letters) & (words.lengths(firsts) == 1)
        widths = words.widths[lines] - lettered
        tails = words.numbers(firsts + lettered)
        heads = words.numbers(firsts + lettered + (widths > 1))
        is_edge = (widths > 1) & (np.minimum(tails, heads) >= 0) & (lettered | self.has_problem)
        is_edge &= np.maximum(tails, heads) <= (self.n or -1)
        is_other = words.widths > 0
        is_other[lines[is_edge]] = False
        for line in np.flatnonzero(is_other).tolist():
            self._other(number + line, words.line(line))
        self.draft.directed |= bool(words.start_with(firsts[is_edge], "aA").any())
        thirds = (firsts + lettered + 2)[is_edge & (widths > 2)]
        self.draft.weighted |= not words.start_with(thirds, "#%c").all()
        self._add_edges(number + lines[is_edge], tails[is_edge], heads[is_edge])

    def _add_edges(self, lines: Integers, tails: Integers, heads: Integers) -> None:
        self.pairs.add(tails, heads)
        for extreme in (0, self.n):
            if len(using := lines[(tails == extreme) | (heads == extreme)]):
                self.extremes.setdefault(extreme, int(using[0]))
        if len(self.extremes) == 2:
            cause = f"both 0 and {self.n} are used, but the header declares {self.n} vertices."
            raise at_line(max(self.extremes.values()), cause)

    def _other(self, number: int, line: str) -> None:
        """Pass over a line that holds no edge, or say what is wrong with one that should."""
        words = line.split() or ["c"]
        kind = words[0].lower()
        if kind[0] in "c#%":
            if named := _NAME_COMMENT.fullmatch(line):
                self.names.append(named.groups())
        elif (
            not self.has_problem and kind in "vn" and _NO_HEADER.match(line) and is_count(words[1])
        ):
            self.vertices.add(int(words[1]))
            self.draft.has_vertex_weights |= _is_weight_line(words)
        elif number == self.header_end or (number < self.header_end and not self.has_problem):
            return
        elif kind in ("e", "a"):
            raise at_line(number, self._fault(words[1:], line))
        elif self.has_problem and (kind.isdigit() or (kind[0] == "-" and number > self.header_end)):
            raise at_line(number, self._fault(words, line))
        elif number < self.header_end:
            self.draft.note_once("Ignored the text above the problem line.")
        elif kind == "p":
            raise at_line(number, "a second problem line. A file may hold only one graph.")
        elif (kind == "n" and self.has_problem) or (kind in ("v", "w") and _is_weight_line(words)):
            self.draft.has_vertex_weights = True
        elif kind in ("v", "d", "x"):
            self.draft.note_once(
                f'Ignored the lines that start with "{kind}", which hold no edges.'
            )
        else:
            raise at_line(number, f"expected an edge, but found {quoted(line)}.")

    def _fault(self, ends: list[str], line: str) -> str:
        if len(ends) < 2:
            return f"an edge needs two vertices, but found {quoted(line)}."
        if odd := [word for word in ends[:2] if not is_count(word)]:
            return f"{quoted(odd[0])} is not a vertex number from 1 to {self.n}."
        vertex = max(map(int, ends[:2]))
        return f"vertex {vertex} is out of range: the header declares only {self.n}."


def _is_weight_line(words: list[str]) -> bool:
    """Whether a line is like "v 3 20". With more numbers, it gives the vertex's place."""
    return len(words) == 3 and is_count(words[1]) and is_number(words[2])


def _apply_other_header(header: str, body: _Body) -> None:
    """Without a problem line, each number above the edges must count them or their vertices."""
    draft, edges = body.draft, len(body.pairs.edges())
    said = " ".join(line for line in header.split("\n") if not _NO_HEADER.match(line)).strip()
    counts = [int(word) for word in re.findall(r"(?<![\w.])(?<!# )[0-9]{1,18}(?![\w.])", said)]
    of_edges = [c for c in reversed(counts) if c in (draft.listed_edges, edges, 2 * edges)]
    if of_edges and (len(counts) > 1 or not re.search(r"(?i)\bn\b|vert|node", said)):
        if len(counts) == 1 and counts[0] > draft.vertex_count and not re.search("[^0-9]", said):
            draft.warnings.append(f"Read {quoted(said)} as the number of edges, not of vertices.")
        counts.remove(of_edges[0])
    if len(counts) > 1 or (counts and not draft.fill_numbers(counts[0])):
        raise GraphFileError(
            f"The header {quoted(said)} does not fit the {draft.listed_edges:,} edges below it. "
            'Replace it with "p edge VERTICES EDGES".'
        )
    span = draft.span()
    if body.vertices and not counts:
        if max(body.vertices) > HIGHEST:
            raise GraphFileError(f"The vertex number {max(body.vertices):,} is too large.")
        draft.numbers = np.union1d(draft.numbers, list(body.vertices))
        limits.check_vertices(draft.vertex_count)
    elif not counts and span and span.stop - min(span.start, 1) > draft.vertex_count:
        draft.warnings.append(
            "The file does not give the number of vertices, so only those with an edge were read."
        )
    draft.notes.append(
        f"Read {quoted(said)} as the header." if said else "There is no problem line."
    )


def _names(comments: list[tuple[str, ...]], n: int) -> dict[Name, str]:
    """The names in the comments that `writers.to_dimacs` writes, if every vertex has one."""
    try:
        names: dict[Name, str] = {int(v): json.loads(name) for v, name in comments}
    except ValueError:
        return {}
    return names if len(names) == n and names.keys() == set(range(1, n + 1)) else {}


def is_binary(data: bytes) -> bool:
    """Whether this is the length of a preamble, that preamble, and then no text."""
    length = _BINARY.match(data)
    if length is None:
        return False
    end = length.end() + int(length[1])
    has_problem = re.search(rb"(?m)^p[ \t]", data[length.end() : end])
    return bool(has_problem) and data[end : end + 1] in (b"\x00", b"\x80")


def read_binary(data: bytes) -> Draft:
    """After the preamble, row i of the matrix's lower triangle takes i // 8 + 1 bytes."""
    offset = data.index(b"\n") + 1
    offset += int(data[:offset])
    preamble = data[:offset].decode("latin-1")
    problem = _PROBLEM_LINE.search(preamble)
    assert problem is not None
    draft, n = _declared(preamble, problem)
    needed = n + 4 * (n // 8) * (n // 8 - 1) + n // 8 * (n % 8)
    if len(data) - offset < needed or data[offset + needed :].strip():
        raise GraphFileError(
            f"Binary DIMACS needs {needed:,} bytes for the edges of {n:,} vertices, but there are "
            f"{len(data) - offset:,}. The file may be cut short, or have been copied as text."
        )
    pairs = Pairs()
    for row in range(n):
        bits = np.unpackbits(np.frombuffer(data, np.uint8, row // 8 + 1, offset))
        heads = np.flatnonzero(bits[: row + 1]) + 1
        pairs.add(np.full(len(heads), row + 1), heads)
        offset += row // 8 + 1
    draft.set_numbered(pairs, range(1, n + 1))
    if draft.promised_edges == 2 * pairs.listed:  # Some headers count both ends of an edge.
        draft.promised_edges = None
    draft.clique_benchmark = "clique" in preamble.lower()
    return draft
