"""Lists of graphs as House of Graphs, nauty and contests give them: neighbour lists, or matrices.

Each graph must be complete in itself, so an ordinary file with empty lines is never split.
"""

import re
from dataclasses import dataclass, field
from itertools import islice

from mislab.graphs.draft import Draft
from mislab.graphs.errors import counted, quoted
from mislab.graphs.names import is_count
from mislab.graphs.tables import matrix, numbered_lists
from mislab.graphs.tables.table import Row, Table
from mislab.graphs.text import Text

_LIST = re.compile(r"\s*([0-9]{1,9}) *:([0-9 \t,]*);?\s*")
_COUNTED = re.compile(r"\s*+[0-9]{1,9}[ \t]*\n[0-9\s]*+(?:-1\s*)?")
#: A wider matrix is no part of a list of small graphs, and is not gone through twice.
_MOST_COLUMNS = 500
_MOST_CHARACTERS = 2**22
_BITS = re.compile(r"[01 \t]+")
#: nauty's title of a graph, a comment, or an invariant such as "Clique Number: 3".
_ABOUT = re.compile(r"\s*(?:Graph \d+, order \d+\.|[#%].*|[A-Za-z][\w ()/-]{2,60}: *\S.{0,60})\s*")


@dataclass
class Part:
    """One graph of the file, with a row for each vertex."""

    #: The number of the first vertex, or None for a matrix.
    first: int | None
    rows: list[Row] = field(default_factory=list)
    format: str = "adjlist"

    def is_complete(self) -> bool:
        """Whether there is a row for every vertex that it names."""
        if self.first is None:
            return all(len(cells) == len(self.rows) for _, cells in self.rows)
        vertices = set(map(str, range(self.first, self.first + len(self.rows))))
        return all(vertices.issuperset(cells) for _, cells in self.rows)

    def read(self) -> Draft:
        if self.first is None:
            return matrix.to_draft(Table(), matrix.Matrix(self.rows))
        return numbered_lists.add_edges(self.rows, Draft(self.format), self.first)


def _counted_parts(text: Text, notes: list[str]) -> list[Part]:
    """Graphs that each start with their number of vertices, as in programming contests.

    Each row is a degree and the neighbours. A line that counts the graphs may come first, and one
    with 0 or -1 may come last.
    """
    if len(text.start) > _MOST_CHARACTERS or not _COUNTED.fullmatch(text.start):
        return []
    lines = ((number, line.split()) for number, line in enumerate(text.lines(), 1))
    filled = (row for row in lines if row[1])
    rows = list(islice(filled, 20))
    if any(len(cells) > 1 and cells[0] != str(len(cells) - 1) for _, cells in rows):
        return []
    rows += filled
    for start in (0, 1):
        found, place = [], start
        while part := _counted_part(rows, place):
            found.append(part)
            place += 1 + len(part.rows)
        rest = [cells for _, cells in rows[place:]]
        is_counted = start == 0 or rows[0][1] == [str(len(found))]
        if is_counted and rest in ([], [["0"]], [["-1"]]) and len(found) + len(rest) + start > 1:
            notes += [f"Read line {rows[0][0]} as the number of graphs."] * start
            notes += [f"Read line {number} as an end marker." for number, _ in rows[place:]]
            return found if any(len(part.rows) > 2 for part in found) else []
    return []


def _counted_part(rows: list[Row], place: int) -> Part | None:
    count = "".join(rows[place][1]) if place < len(rows) and len(rows[place][1]) == 1 else ""
    n = int(count) if is_count(count) else 0
    if not 0 < n == len(body := rows[place + 1 : place + 1 + n]):
        return None
    if not all(cells[0] == str(len(cells) - 1) for _, cells in body):
        return None
    lists = [(number, cells[1:]) for number, cells in body]
    named = {cell for _, cells in lists for cell in cells}
    has_loop = any(str(i) in cells for i, (_, cells) in enumerate(lists))
    part = Part(int("0" not in named and (str(n) in named or has_loop)), lists, "lad")
    return part if part.is_complete() else None


def parts(text: Text, format: str, notes: list[str]) -> list[Part]:
    """The graphs of such a list, or none if any line does not fit. Adds a note on what it skips."""
    if text.source or format not in ("", "adjlist", "csv-matrix", "lad", "lists"):
        return []
    if (counted_parts := _counted_parts(text, notes)) or format in ("lad", "lists"):
        return counted_parts
    found: list[Part] = []
    about: list[str] = []
    is_open = False
    for number, line in enumerate(text.lines(), 1):
        if listed := _LIST.fullmatch(line):
            vertex, last = int(listed[1]), found[-1] if found else Part(None)
            if last.first is None or vertex != last.first + len(last.rows):
                if vertex > 1 or (is_open and len(last.rows) < 2):
                    return []
                found.append(Part(vertex))
            found[-1].rows.append((number, listed[2].replace(",", " ").split()))
        elif line.strip() and _BITS.fullmatch(line):
            cells = line.split()
            cells = list(cells[0]) if len(cells) == 1 else cells
            if not is_open:
                found.append(Part(None))
            if found[-1].first is not None or len(found[-1].rows) >= len(cells):
                return []
            if len(found) == 1 and len(cells) > _MOST_COLUMNS:
                return []
            found[-1].rows.append((number, cells))
        elif line.strip() and not _ABOUT.fullmatch(line):
            return []
        elif line.strip() and line.lstrip()[0] not in "#%":
            about.append(line)
            if len(about) > 100 and not found:
                return []
        is_open = bool(line.strip()) and not _ABOUT.fullmatch(line)
    is_described = len(about) > 1 or any("order" in line for line in about)
    if not found or len(found) + is_described < 2 or not all(map(Part.is_complete, found)):
        return []
    if about:
        lines = counted(len(about), "line")
        notes.append(f"Ignored {lines} of text about the graphs, such as {quoted(about[0])}.")
    return found
