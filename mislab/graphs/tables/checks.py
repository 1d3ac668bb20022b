"""The checks that edge lists and neighbour lists share, and the view of the rows that they get."""

import re
from collections import Counter
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby

from mislab.graphs.draft import Draft
from mislab.graphs.errors import quoted
from mislab.graphs.names import is_count, is_short
from mislab.graphs.tables.table import Row

#: Sections and stray rows are looked for in this many rows at either end of the sample.
OUTER_ROWS = 2000


@dataclass
class NamedRows:
    """Rows that were each read as a vertex and its neighbours. Of a long file, the first ones."""

    rows: list[Row]
    draft: Draft
    #: The comments and titles above the rows.
    comments: str = ""
    #: Whether the file itself says what its cells are, as "source,target" or "a: b, c" does.
    is_explicit: bool = False

    @cached_property
    def named(self) -> list[Row]:
        """The rows, with only those of their cells that name vertices."""
        return self.rows

    @cached_property
    def left(self) -> set[str]:
        """The names that start a row and have a partner."""
        return {cells[0] for _, cells in self.named if len(cells) > 1}

    @cached_property
    def right(self) -> set[str]:
        """Their partners."""
        found = {cell for _, cells in self.named for cell in cells[1:]} - {""}
        if self.draft.numbered or all(map(self.draft.ids.__contains__, found)):
            return found
        heads = {cells[0] for _, cells in self.rows}  # The cells were lists, or had weights.
        return {str(vertex) for vertex in self.draft.ids} - (heads - found)

    @cached_property
    def ends(self) -> set[str]:
        """The names that have a partner."""
        return self.left | self.right

    @cached_property
    def names(self) -> set[str]:
        """All names, unless they are known to be plain numbers."""
        draft = self.draft
        return {str(draft.names.get(vertex, vertex)) for vertex in draft.ids}

    @cached_property
    def words(self) -> list[str]:
        """The names that are no whole numbers."""
        return sorted(name for name in self.names if not is_count(name.removeprefix("-")))

    @property
    def is_numbered(self) -> bool:
        """Whether most names are whole numbers."""
        return 2 * len(self.words) <= len(self.names)


def describe(row: Row) -> str:
    """A row, as the subject of a sentence."""
    return f"Line {row[0]}, {quoted(' '.join(row[1][:30]))},"


def counts_up(cells: list[str]) -> bool:
    """Whether these are the numbers from 0 or from 1 on."""
    first = int(cells[:1] == ["1"])
    return bool(cells) and all(cell == str(i) for i, cell in enumerate(cells, first))


def runs_of_one_width(rows: list[Row]) -> list[list[Row]]:
    """The rows, in groups that end where the number of cells changes."""
    return [list(run) for _, run in groupby(rows, lambda row: len(row[1]))]


def check_for_matrix(case: NamedRows) -> str:
    """A square of zeros and ones, with other rows around it."""
    for run in runs_of_one_width(case.rows[:OUTER_ROWS]):
        is_square = 3 < len(run[0][1]) <= len(run) and "0" in run[-1][1]
        if is_square and all(_are_bits(cells) for _, cells in run[-3:]):
            lines = f"Lines {run[0][0]} to {run[-1][0]}"
            return f"{lines} look like a matrix, but the file has other rows or columns too."
    return ""


def _are_bits(cells: list[str]) -> bool:
    """Whether all are 0 or 1, but perhaps for a label."""
    others = [cell for cell in cells if cell not in ("0", "1")]
    return not others or (len(others) == 1 and len(cells) > 4 and not is_count(others[0]))


def check_vertices_in_comments(case: NamedRows) -> str:
    """A title or comment that lists the vertices, and more of them than the rows name."""
    for line in case.comments.split("\n") if case.comments and len(case.ends) > 2 else ():
        _, *words = re.findall(r"[\w.-]+", line) or [""]
        if (case.names or case.ends) < set(words) and len(set(words)) == len(words):
            return f"{quoted(line.strip('# '))} seems to list the vertices, and some have no edge."
    return ""


def check_stray_rows(case: NamedRows) -> str:
    """A first or last row with a name that no other row has, of a kind that none of them has."""
    if len(case.rows) < 5 or case.draft.numbered:
        return ""
    rows = [row for row in case.named if row[1][0] in case.draft.ids]
    inner, suspects = rows[1:-1], []
    if case.is_numbered and 0 < len(case.words) < 4:  # Among numbers, anywhere is suspect.
        uses = Counter(cell for _, cells in rows for cell in cells)
        once = {word for word in case.words if uses[word] == 1 < len(word) and word in case.names}
        suspects = [row for row in rows if row[1][0] in once and len(case.names) > 3 * len(once)]
    if len(inner) > 2:
        if not (case.is_explicit and rows[0][1][1:]) and _is_stray(rows[0][1], inner[:OUTER_ROWS]):
            suspects.append(rows[0])
        if _is_stray(rows[-1][1], inner[-OUTER_ROWS:]):
            suspects.append(rows[-1])
    cause = "is different from the other rows, and does not seem to be part of the graph."
    return f"{describe(suspects[0])} {cause}" if suspects else ""


def _is_stray(names: list[str], near: list[Row]) -> bool:
    few = {cell for _, cells in near[1:-1][:20] for cell in cells[:5]}
    if set().union(*map(_kinds, names[:10])) <= set().union(*map(_kinds, few)):
        return False
    known = {cell for _, cells in near for cell in cells}
    if known.issuperset(names):
        return False
    usual = set().union(*map(_kinds, {c for _, cells in near[len(near) > 4 : -1] for c in cells}))
    for place, name in enumerate(names[:10] if len(usual - {"short"}) <= 2 else ()):
        odd = set() if name in known else _kinds(name) - usual - {"short"}
        is_plain = bool(odd & {"number", "syntax"}) or usual <= {"number", "short"}
        if odd and (known.isdisjoint(names) or (is_plain and (place == 0 or " " in name))):
            return True
    return False


def _kinds(name: str) -> set[str]:
    """What a name is made of: numbers, letters, words in one case or another, and syntax."""
    kinds = {"syntax"} if re.search(r"[\[\]=:]|^-\d|^\d+ \D| [\d.]+$", name) else set()
    for word in re.findall(r"\w+", name[:100]):
        case = "lower" if word.islower() else "upper" if word.isupper() else "title"
        kinds.add("number" if word.isdigit() else "short" if is_short(word) else case)
    return kinds
