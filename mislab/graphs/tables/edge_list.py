"""Tables with an edge in each row.

In this order: whether the first row is a header and which columns hold the ends; adding the edges;
and the checks of a reading that was guessed.
"""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import groupby

from mislab.graphs.choices import Choices
from mislab.graphs.draft import Draft, Interpretations
from mislab.graphs.errors import GraphFileError, at_line, counted, first_few, quoted
from mislab.graphs.names import is_count, is_number, is_repetitive, is_short
from mislab.graphs.pairs import HIGHEST, Pairs
from mislab.graphs.tables import checks, counts, headers, name_checks
from mislab.graphs.tables.checks import NamedRows, counts_up, describe
from mislab.graphs.tables.table import PlainText, Row, Table
from mislab.graphs.text import emptied
from mislab.graphs.words import Words

PLAIN, HEADED = "edgelist-plain", "edgelist-header"
#: What stands alone in a spreadsheet's row of totals or of units.
_TOTALS = ("total", "totals", "grand total", "sum", "-")
_MARKED_LINE = re.compile(r"(?m)^[ \t]*(?:[#%]|//).*")
_SECTION = re.compile(r"(?i)\W*(?:vertices|nodes|edges|arcs|links|eof|(?-i:END))\W*")
_KEYWORDS = [
    {form(word)} for word in ("edge", "arc", "link") for form in (str, str.title, str.upper)
]


def read_chosen(table: Table, choices: Choices) -> Draft:
    """Read every row as an edge between the chosen columns, unless it holds the mark for none."""
    width = max(map(len, table.cells))
    columns = choices.columns_of(max(width, 2))
    if len(set(columns)) != 2 or len(columns) != 2:
        raise GraphFileError(f"An edge needs two different columns, from 1 to {width}.")
    weights = [column for column in range(width) if column not in columns][:1] or columns

    def is_edge(row: Row) -> bool:
        return not any(choices.means_no_edge(row[1][c]) for c in weights if c < len(row[1]))

    if choices.no_edge is not None:
        rows = table.rows
        table = replace(table, rows=lambda: filter(is_edge, rows()), plain=None)
    draft = table.draft(PLAIN)
    _add_edges(table, draft, (columns[0], columns[1]))
    draft.number_from(choices.first)
    return draft


def read(table: Table, format: str | None = None) -> Interpretations:
    """The readings of a table of edges that fit. `format` may say whether it has a header."""
    table = table.without_empty_columns()
    (number, first), rows = table.sample[0], table.sample
    if format == HEADED:
        return Interpretations([_with_header(table)])
    if format == PLAIN or counts.is_snap_or_konect(table):
        return Interpretations([read_without_header(table, format)])
    if (not table.headerless or headers.named_ends(first)) and headers.is_header(rows):
        return Interpretations([_with_header(table, _format_of(table))])
    shown = f"Line {number}, {quoted(' '.join(first))},"
    other = "an edge" if len(first) > 1 else "an isolated vertex"
    if not table.headerless and (plausible := counts.plausible_in_first_rows(table)):
        return _with_or_without_counts(table, plausible, shown, other)
    if table.headerless or len(rows) == 1:
        return Interpretations([read_without_header(table)])
    if _may_be_header(table):
        cause = f"{shown} could be a header or {other}: its names occur nowhere else."
        return Interpretations([_with_header(table), read_without_header(table, PLAIN)], cause)
    draft = read_without_header(table)
    are_words = all(cell[:1].isalpha() and not is_short(cell) for cell in first[:2])
    if table.delimited and are_words and not headers.recurring(rows):
        draft.warnings.append(f'{shown} is read as an edge. For a header, pass format="{HEADED}".')
    return Interpretations([draft])


def read_without_header(table: Table, format: str | None = None) -> Draft:
    draft = table.draft(format or _format_of(table))
    columns = _guess_columns(table, draft)
    _read_and_check(table, draft, columns, is_explicit=counts.is_snap_or_konect(table))
    counts.apply_snap_or_konect(table.comments, draft)
    return draft


def _format_of(table: Table) -> str:
    return "csv-edges" if table.delimited and not table.holds else "edgelist"


def _with_header(table: Table, format: str = HEADED) -> Draft:
    header, body, draft = table.cells[0], table.without_first(1), table.draft(format)
    if stated := counts.in_first_rows(table):
        return _with_counts(table, stated, format)[0]
    columns = headers.end_columns(header)
    widest = max(map(len, body.cells), default=len(header))
    is_longer = len(header) > widest > 1 and not table.delimited
    is_title = len(header) < 2 or max(columns) >= widest > 1 or is_longer
    if is_title and not is_repetitive(" ".join(header)):
        draft.notes.append(f"Read {quoted(' '.join(header))} as a title.")
        return _read_and_check(body, draft, (0, 1))
    if len(header) < 2:
        return read_without_header(table, format)
    if columns == (0, 1) and not (headers.named_ends(header) or headers.paired_ends(header)):
        columns = _guess_columns(body, draft) if len(header) > 2 else columns
    ends = " and ".join(quoted(header[column]) for column in columns)
    draft.notes.append(f"Read the first row as a header, with the edges' ends under {ends}.")
    return _read_and_check(body, draft, columns, header, bool(headers.named_ends(header)))


def _with_counts(
    table: Table, stated: list[counts.Counts], format: str
) -> tuple[Draft, counts.Counts | None]:
    """The reading below a header of counts, and the way of taking those that fits it."""
    body, has_both = table.without_first(stated[0].rows), stated[0].edges is not None
    draft = _read_and_check(body, table.draft(format), (0, 1), is_explicit=has_both)
    fitting = next((header for header in stated if header.apply(draft, force=False)), None)
    if format == HEADED and not fitting:
        stated[0].apply(draft, force=True)
    draft.notes.insert(len(table.notes), (fitting or stated[0]).note)
    return draft, fitting


def _with_or_without_counts(
    table: Table, stated: list[counts.Counts], shown: str, other: str
) -> Interpretations:
    headed, header = _with_counts(table, stated, _format_of(table))
    if header is None:
        draft, n, m = read_without_header(table), stated[0].vertices, stated[0].edges or 0
        if m > n + 1 and headed.vertex_count > 2 and headed.first_number(n) is not None:
            draft.warnings.append(
                f"{shown} was read as an edge. If it counts the vertices and edges, the "
                f'file holds {counted(headed.listed_edges, "edge")}: pass format="{HEADED}".'
            )
        return Interpretations([draft])
    if header.could_be_data(table):
        headed.format = HEADED
        cause = f"{shown} could be a header that counts the graph, or {other}."
        return Interpretations([headed, read_without_header(table, PLAIN)], cause)
    if len(table.cells[0]) > 1 and headed.vertex_count > len(headed.as_pairs().numbers()):
        headed.warnings.append(
            f'{shown} declares vertices without edges. If it is an edge, pass format="{PLAIN}".'
        )
    return Interpretations([headed])


def _may_be_header(table: Table) -> bool:
    """Whether the first row is of words that occur nowhere else, unlike the rows below it."""
    first, *body = (cells[:2] for cells in table.cells)
    if headers.named_ends(first) or is_number(first[0]):
        return not is_number(first[0])
    uses = Counter(cell for cells in body for cell in cells)
    if first[0] in uses or len(first) == 1:
        return first[0] not in uses and all(len(cells) > 1 for cells in body)
    if all(map(is_number, uses)):  # "Exercise 3"
        return True
    if first[1] in uses or not all(cell[:1].isalpha() for cell in first):
        return False
    if all(map(is_short, uses)):
        return not all(map(is_short, first)) or first in (["u", "v"], ["i", "j"])
    return 2 * sum(all(uses[cell] == 1 for cell in cells) for cells in body) < len(body)


def _guess_columns(table: Table, draft: Draft) -> tuple[int, int]:
    """The first two columns, unless a comment names others or one holds no vertices."""
    rows = [cells for _, cells in table.sample[:2000] if len(cells) > 1]
    if len(rows) < 2 or min(map(len, rows)) < 3:
        return 0, 1
    commented = re.split(r"[\s,;]+", table.comments.strip().rpartition("\n")[2].strip("#% \t"))
    if len(commented) == len(rows[0]) and (named := headers.named_ends(commented)):
        return named
    columns = [{cells[i] for cells in rows} for i in range(3)]
    if columns[0].isdisjoint(columns[1]) and not all(map(is_number, columns[2])):
        for other in (1, 0):
            if not columns[other].isdisjoint(columns[2]):
                draft.warnings.append(
                    f"Took the edges' ends from columns {other + 1} and 3, which share names. "
                    'To choose others, head them "source" and "target".'
                )
                return other, 2
    return 0, 1


def _read_and_check(
    body: Table,
    draft: Draft,
    columns: tuple[int, int],
    header: list[str] | None = None,
    is_explicit: bool = False,
) -> Draft:
    """A header that names the ends, or counts the edges, makes the columns explicit."""
    rows = body.sample + _add_edges(body, draft, columns, header)
    case = EdgeRows(rows, draft, body.comments, is_explicit, columns, header)
    draft.objection = (
        checks.check_for_matrix(case)
        or _check_row_counts(case)
        or _check_edge_counts(case)
        or check_widths(case)
        or _check_ignored_cells(case)
        or _check_sections(case)
        or _check_end_mark(case)
        or name_checks.check(case)
        or _check_ignored_columns(case)
        or _check_row_numbers(case)
        or _check_linked_lists(case)
        or _check_vertex_table(case)
        or checks.check_vertices_in_comments(case)
        or checks.check_stray_rows(case)
        or check_lost_edges(case)
    )
    return draft


def _add_edges(
    body: Table, draft: Draft, columns: tuple[int, int], header: list[str] | None = None
) -> list[Row]:
    """Add the edges. Returns a few rows of widths that the sample lacks, and the last."""
    unusual: list[Row] = []
    alone: dict[str, int] = {}

    def pairs() -> Iterator[tuple[str, str]]:
        first, second = columns
        width, widths = max(columns) + 1, set(map(len, body.cells))
        number = sampled = body.sample[-1][0] if body.sample else 0
        for number, cells in body.every_row():
            if len(cells) not in widths and len(unusual) < 10:
                unusual.append((number, cells))
            if len(cells) >= width and cells[first] and cells[second]:
                if cells != header:  # Files that were joined repeat their header.
                    yield cells[first], cells[second]
                continue
            name = "".join(cells[column] for column in columns if column < len(cells))
            if name and (draft.format == PLAIN or name.lower().rstrip(":") not in _TOTALS):
                alone.setdefault(name, number)
                draft.add_vertices([name])
            elif len(draft.warnings) < 3:
                draft.warnings.append(f"Line {number} was skipped, because it names no edge.")
        if number > sampled and (number, cells) not in unusual:
            unusual.append((number, cells))

    if body.plain and (numbered := _numbered(body, body.plain, columns)):
        draft.set_numbered(numbered)
    else:
        draft.add_edges(pairs())
        if not draft.ids and header:
            raise GraphFileError("The file has a header, but no edges below it.")
        if alone:
            _note_lone_names(alone, body, draft)
        name_checks.note_typos(draft)
    _note_extra_columns(body, draft, columns, header)
    return unusual


def _numbered(body: Table, plain: PlainText, columns: tuple[int, int]) -> Pairs | None:
    """All pairs, a block at a time, if the rows are alike and their ends are plain numbers."""
    if not body.sample or (width := len(body.cells[0])) <= max(columns):
        return None
    pairs, separator = Pairs(), plain.separator
    for number, block in plain.text.blocks():
        block = emptied(block, body.sample[0][0] - number)
        if "#" in block or "%" in block or "/" in block:
            block = _MARKED_LINE.sub(lambda line: line[0] * (not plain.is_comment(line[0])), block)
        words = Words(block, f" {separator}" if separator else " \t")
        firsts = words.firsts[words.widths > 0]
        if '"' in block or (words.widths == width).sum() != len(firsts):
            return None
        if separator and block.count(separator) != (width - 1) * len(firsts):
            return None
        ends = [words.numbers(firsts + column) for column in columns]
        for column, numbers in zip(columns, ends, strict=True):
            padded = words.start_with(firsts + column, "0") & (words.lengths(firsts + column) > 1)
            if (padded | (numbers < 0) | (numbers > HIGHEST)).any():
                return None
        pairs.add(*ends)
    return pairs


def _note_lone_names(alone: dict[str, int], body: Table, draft: Draft) -> None:
    """Names without a partner are vertices. Refuse those that are rather a broken line."""
    first, line = next(iter(alone.items()))
    if not draft.ends and not body.holds:
        cause = f"an edge needs two vertices, but this line has only {quoted(first)}"
        raise at_line(line, f"{cause}, and no line has more.")
    others = {str(vertex) for vertex in draft.ids if vertex not in alone}
    numeric, trusted = bool(others) and all(map(is_count, others)), draft.format == PLAIN
    for name, number in () if trusted else alone.items():
        parts = re.split(r"[\s,;|-]+", name)
        if (len(parts) == 2 and not others.isdisjoint(parts)) or (numeric and not is_number(name)):
            cause = f"expected an edge like those in the other lines, but found {quoted(name)}."
            raise at_line(number, cause)
    if len(alone) == 1:
        said = f"Line {line}: {quoted(first)} has no partner, and was read as a vertex."
    else:
        said = f"Read {len(alone):,} names without a partner as vertices: {first_few(alone)}."
    (draft.notes if trusted else draft.warnings).append(said)


def _note_extra_columns(
    body: Table, draft: Draft, columns: tuple[int, int], header: list[str] | None
) -> None:
    rows = body.cells
    extra = [i for i in range(max(map(len, rows), default=0)) if i not in columns]
    if header and (named := [quoted(header[i]) for i in extra[:8] if header[i:] and header[i]]):
        draft.notes.append(f"Ignored the other columns, such as weights: {', '.join(named)}.")
    elif extra and any(cells[2:] != ["{}"] for cells in rows if cells[2:]):
        draft.notes.append(f"Ignored {counted(len(extra), 'extra column')}, such as weights.")
    if any(cell.lower() == "directed" for cell in (rows[0][2:] if rows else ())):
        draft.directed = True


@dataclass
class EdgeRows(NamedRows):
    """Rows that were each read as an edge."""

    columns: tuple[int, int] = (0, 1)
    header: list[str] | None = None

    @cached_property
    def full(self) -> list[Row]:
        """The rows that reach both columns."""
        width = max(self.columns)
        return [row for row in self.rows if len(row[1]) > width]

    @cached_property
    def widths(self) -> set[int]:
        """The numbers of cells in those."""
        return {len(cells) for _, cells in self.full}

    @cached_property
    def named(self) -> list[Row]:
        if self.widths <= {2} and self.columns == (0, 1):
            return self.rows
        ends = ((n, [c[i] for i in self.columns if i < len(c) and c[i]]) for n, c in self.rows)
        return [row for row in ends if row[1]]

    @cached_property
    def ignored(self) -> Counter[str]:
        """The cells in the other columns."""
        rows = self.full if max(self.widths, default=0) > 2 else ()
        return Counter(x for _, c in rows for i, x in enumerate(c) if x and i not in self.columns)

    @cached_property
    def ignored_vertices(self) -> int:
        """How many of those cells name a vertex."""
        return sum(count for cell, count in self.ignored.items() if cell in self.ends)


def _check_row_counts(case: EdgeRows) -> str:
    """A lone number that is no vertex, and is the length of a section or of the next row."""
    rows = case.rows
    if len(rows) < 4 or len(rows[0][1]) > 1:
        return ""
    runs = list(map(len, checks.runs_of_one_width(rows[1:])))
    last_lone = rows[runs[0]] if len(rows[1][1]) == 1 else rows[0]
    for row, lengths in ((rows[0], [*runs, len(rows[1][1])]), (last_lone, runs[1:2])):
        if row[1][0] not in case.ends and row[1][0] in (str(n) for n in lengths if n > 2):
            return f"{describe(row)} seems to count what is below it, but that is no list of edges."
    return ""


def _check_edge_counts(case: EdgeRows) -> str:
    """A first or second row that gives the numbers of vertices and edges, in either order."""
    rows = case.rows
    place = int(len(rows) > 3 and len(rows[0][1]) == 1)
    if case.is_explicit or len(rows) < 4:
        return ""
    cells, below = rows[place][1], rows[place + 1 :]
    if not (2 <= len(cells) <= 4 and all(map(is_count, cells[:2]))):
        return ""
    is_like_others = len(cells) == len(below[-1][1])
    n, m = map(int, cells[:2])
    for vertices, edges in ((n, m), (m, n))[: 1 + (len(cells) == 2)]:
        are_too_many = is_like_others and vertices > 2 * len(case.ends)
        if not 2 < edges <= len(below) or vertices < 3 or are_too_many:
            continue
        if edges == len(below):  # Alone at the top, two such numbers have been asked about.
            ends = cells[:2] if is_count(cells[-1]) else cells[1:2]
            is_edge = is_like_others and all(_occurs(end, below) for end in ends)
            is_odd = bool(case.header) or place > 0 or (len(cells) > 2 and not is_edge)
            fits = is_odd and _are_edges(below, vertices)
        else:
            fits = _have_more(vertices, edges, below) or _follow_data(vertices, edges, below)
        if fits:
            return (
                f"{describe(rows[place])} would fit as the numbers of vertices and edges, but the "
                "file holds more than those numbers and edges."
            )
    return ""


def _occurs(name: str, rows: list[Row]) -> bool:
    return any(name in cells[:2] for _, cells in rows)


def _are_edges(rows: list[Row], n: int) -> bool:
    """Whether the rows name at most n vertices, by number or otherwise."""
    ends = {cell for _, cells in rows for cell in cells[:2]}
    are_numbers = all(is_count(end) and int(end) <= n for end in ends)
    return are_numbers or (len(ends) <= n and not any(map(is_number, ends)))


def _have_more(n: int, m: int, below: list[Row]) -> bool:
    """Whether m edges on n vertices come first, and it is no accident that more rows follow."""
    if not _are_edges(below[:m], n):
        return False
    keys = [[(len(cell), cell) for cell in cells[:2]] for _, cells in below[: m + 1]]
    is_sorted = m > 4 and keys[:m] == sorted(keys[:m])
    is_block = below[m - 1][0] == below[0][0] + m - 1 < below[m][0] - 1
    if is_block or (is_sorted and keys[m] < keys[m - 1]):
        return True
    if m > n + (not is_sorted) and not _occurs(str(m), below):
        return True
    if all(len(cells) != len(below[0][1]) for _, cells in below[m:]):
        return True
    while m < len(below):  # Each further graph has counts of its own.
        counts = below[m][1]
        if len(counts) < 2 or not all(map(is_count, counts[:2])) or int(counts[1]) < 3:
            return False
        if not _are_edges(below[m + 1 : m + 1 + int(counts[1])], int(counts[0])):
            return False
        m += 1 + int(counts[1])
    return m == len(below)


def _follow_data(n: int, m: int, below: list[Row]) -> bool:
    """Whether m edges on n vertices come last, after a weight or a place for each vertex."""
    data = [cells for _, cells in below[:-m]]
    has_own_rows = set(map(len, data)) == {1} or counts_up([cells[0] for cells in data])
    is_data = (len(data) == n and has_own_rows) or sum(map(len, data)) == n
    return is_data and _are_edges(below[-m:], n) and not _are_edges(below[:-m], n)


def check_widths(case: EdgeRows) -> str:
    """Rows of different widths, unless the further cells are plainly optional data."""
    rows, widths = case.full, case.widths
    if len(widths) < 2 or len(rows) < 3 or max(widths) <= len(case.header or ()):
        return ""
    runs, vertices = checks.runs_of_one_width(rows), case.ignored_vertices
    total = sum(n for cell, n in case.ignored.items() if n != len(rows) or cell in case.ends)
    usual = Counter(len(cells) for _, cells in rows).most_common(1)[0][0]
    odd = next(row for row in rows if len(row[1]) != usual)
    others = {cell for row in rows if row is not odd for cell in row[1][:2]}
    kinds = {all(is_count(cell) for _, cells in run for cell in cells[:2]) for run in runs}
    is_first = odd is rows[0] and len(runs[0]) == 1 and case.is_numbered and len(rows) > 4
    is_section = len(runs) <= 3 and (
        (len(kinds) > 1 and case.is_numbered)
        or (len(rows) > 3 and others.isdisjoint(odd[1][:2]))
        or (is_first and not others.issuperset(odd[1][:2]))
    )
    if len(widths) == 2:
        is_data = 2 * vertices < total or (len(runs) > 3 and vertices < total) or not total
        is_data &= max(widths) - min(widths) < 3 or not all(map(is_count, case.ignored))
    else:
        is_data = not vertices and not (case.is_numbered and any(map(is_count, case.ignored)))
    if is_data and not is_section:
        return ""
    return (
        f"The rows have several shapes: line {odd[0]} has {len(odd[1])} entries, where most have "
        f"{usual}. They may be sections, or lists of neighbours."
    )


def _check_ignored_cells(case: EdgeRows) -> str:
    """Wide rows whose other cells are like their first two."""
    rows = case.full
    width = (max if len(rows) < 3 else min)(case.widths, default=0)
    if case.is_explicit:
        return ""
    if len(rows) < 3 and any(map(is_repetitive, [*case.ignored, " ".join(case.header or ())])):
        return "Most of the file would be ignored, as a header or as the weight of an edge."
    if width <= 4:
        return ""
    total = case.ignored.total()
    numbers = {cell: count for cell, count in case.ignored.items() if is_number(cell)}
    whole = sum(count for cell, count in numbers.items() if is_count(cell.lstrip("-")))
    if case.ends <= {"0", "1"}:
        is_like_ends = len(rows) > 2
    elif all(map(is_count, case.ends)):
        are_vertices = len(rows) <= width or 2 * case.ignored_vertices > total
        is_like_ends = 4 * whole > 3 * total and are_vertices
    elif all(map(is_number, case.ends)):
        is_like_ends = 2 * sum(numbers.values()) > total
    else:
        is_like_ends = len(rows) < 3 and whole == sum(numbers.values()) and not case.header
    if is_like_ends:
        return f"The rows have {width} entries, so most of the file would be ignored as weights."
    return ""


def _check_sections(case: EdgeRows) -> str:
    """Names without a partner that are headings, or that belong to the row above them."""
    lone = [row for row in case.rows if len(row[1]) == 1]
    for row in lone:
        if _SECTION.fullmatch(row[1][0]) and row[1][0] not in case.ends:
            return f"{describe(row)} marks a section, so the rows are not all edges."
    if len(lone) < 3 or len({cells[0] for _, cells in case.rows}) == len(case.rows):
        return ""
    names = [cells[0] for _, cells in lone]
    are_phrases = all(" " in name for name in names) and not any(" " in end for end in case.ends)
    are_no_vertices = are_phrases or len(case.ends.intersection(names)) > 2
    are_mixed_in = are_no_vertices and len(checks.runs_of_one_width(case.rows)) > 3
    if are_mixed_in or len(set(names)) < len(names):
        return f"{describe(lone[0])} is one of many rows with a single entry among the edges."
    return ""


def _check_end_mark(case: EdgeRows) -> str:
    """A last row such as "0 0" or "-1"."""
    last = case.rows[-1][1] if len(case.rows) > 2 else []
    is_mark = set(last) == {"-1"} or (set(last) == {"0"} and len(last) > 1)
    if is_mark and not _occurs(last[0], case.rows[:-1]):
        return f"{describe(case.rows[-1])} seems to mark the end, and to be no edge."
    return ""


def _check_ignored_columns(case: EdgeRows) -> str:
    """An ignored column that names vertices, or a chosen one that only says what the row is."""
    table = [cells for _, cells in case.full[:2000]]
    if case.is_explicit or len(table) < 3 or not case.ignored:
        return ""
    has_keyword = len(case.left) == 1 and not is_number(min(case.left))
    has_relation = len(case.right) == 1 and not is_number(min(case.right))
    for column in set(range(min(max(case.widths), 8))) - set(case.columns):
        values = {cells[column] for cells in table if len(cells) > column} - {""}
        shared = {value.rstrip(";.") for value in values} & case.ends
        are_ends = 2 * len(shared) >= len(values) > 1 or case.left in _KEYWORDS
        are_words = not all(map(is_number, shared or values))
        is_varied = 2 * len(values) > len(table) and are_words
        if (are_ends and (are_words or has_keyword)) or (has_relation and (shared or is_varied)):
            return f"Column {column + 1} would be ignored, but seems to name vertices."
    return ""


def _check_row_numbers(case: EdgeRows) -> str:
    """A first column that counts the rows and gives loops or repeats, where the next two do not."""
    table = [cells for _, cells in case.full[:2000]]
    if case.is_explicit or len(table) < 3 or case.columns != (0, 1) or not case.ignored:
        return ""
    chosen, later = ([frozenset(cells[i : i + 2]) for cells in table] for i in (0, 1))
    if counts_up([cells[0] for cells in table]) and _are_simple(later) and not _are_simple(chosen):
        return "The first column seems to number the rows, and the next two to hold the edges."
    return ""


def _are_simple(pairs: list[frozenset[str]]) -> bool:
    return len(set(pairs)) == len(pairs) and all(len(pair) == 2 for pair in pairs)


def _check_linked_lists(case: EdgeRows) -> str:
    """Lines such as "1 -> 2 -> 3", one for each vertex, are how linked lists are printed."""
    if len({number for number, _ in case.rows}) == len(case.rows):
        return ""
    lines = [[cells for _, cells in run] for _, run in groupby(case.rows, lambda row: row[0])]
    heads = {line[0][0] for line in lines}
    (last, *lasts), is_full = {line[-1][-1] for line in lines}, min(map(len, lines)) > 1
    if is_full and not lasts and last not in case.left and len(lines) > 2:
        return f"Every line ends with {quoted(last)}, which seems to be a mark and no vertex."
    is_chain = any(len(line) > 1 and line[0][1:] == line[1][:1] for line in lines)
    if is_chain and len(heads) == len(lines) > 2:
        marks = case.ends - heads
        if all(any(mark in cells for cells in line) for mark in marks for line in lines):
            return "Every vertex starts one line, so these may be lists of neighbours, not paths."
    return ""


def _check_vertex_table(case: EdgeRows) -> str:
    """A row of data for each vertex, and only then the edges."""
    firsts: set[str] = set()
    for _, cells in () if case.is_explicit else case.full:
        if cells[0] in firsts:
            break
        firsts.add(cells[0])
    table, rest = case.full[: len(firsts)], case.full[len(firsts) :][: checks.OUTER_ROWS]
    data = [cells[1] for _, cells in table if cells[1] not in firsts]
    inside = sum(firsts.issuperset(cells[:2]) for _, cells in rest)
    is_data = len(set(data)) > 1 or len(case.widths) > 1 or "1" in data
    if is_data and 2 * len(data) > len(table) > 3 and inside >= max(3, 0.8 * len(rest)):
        return f"The rows above line {rest[0][0]} seem to describe vertices, not edges."
    return ""


def check_lost_edges(case: EdgeRows) -> str:
    """Most edges are loops or repeats. A log may repeat its edges, each with a time or the like."""
    pairs, rows = case.draft.as_pairs(), case.rows
    listed = pairs.listed
    if listed > 3 and 2 * pairs.loops > listed:
        return f"Most edges would be dropped as loops: {pairs.loops:,} of {listed:,}."
    if case.is_explicit or 2 * (arcs := pairs.arcs()) >= listed:
        return ""
    is_log = 2 * case.ignored_vertices < case.ignored.total() and len(case.ends) > 2
    if listed < 6 or is_log or (case.header and not case.ignored):
        return ""
    are_bare_pairs = not case.ignored and len({number for number, _ in rows}) == len(rows)
    if arcs * (4 if are_bare_pairs else 2) < listed:
        return f"Most edges would be merged as repeats: {listed - arcs:,} of {listed:,}."
    return ""
