"""Tables with an edge in each row.

In this order: whether the first row is a header and which columns hold the ends, and then adding
the edges. `edge_checks` has the checks of a reading that was guessed.
"""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

from mislab.graphs import two_sided
from mislab.graphs.choices import Choices
from mislab.graphs.draft import Draft, Interpretations
from mislab.graphs.errors import GraphFileError, at_line, counted, first_few, quoted
from mislab.graphs.formats import snap_konect
from mislab.graphs.names import is_count, is_number, is_repetitive, is_short
from mislab.graphs.pairs import HIGHEST, Pairs
from mislab.graphs.tables import counts, edge_checks, headers, name_checks
from mislab.graphs.tables.table import PlainText, Row, Table
from mislab.graphs.text import emptied
from mislab.graphs.words import Words

PLAIN, HEADED = "edgelist-plain", "edgelist-header"
#: What stands alone in a spreadsheet's row of totals or of units.
_TOTALS = ("total", "totals", "grand total", "sum", "-")
_MARKED_LINE = re.compile(r"(?m)^[ \t]*(?:[#%]|//).*")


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
    if format == PLAIN or snap_konect.announces(table):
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
    _read_and_check(table, draft, columns, is_explicit=snap_konect.announces(table))
    snap_konect.apply(table.comments, draft)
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
                    f"Read the ends of the edges from columns {other + 1} and 3, because the "
                    "same names appear in both. To use other columns, give them the headings "
                    '"source" and "target".'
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
    case = edge_checks.EdgeRows(rows, draft, body.comments, is_explicit, columns, header)
    draft.objection = edge_checks.check(case)
    if header or not is_explicit:
        draft.two_sides = two_sided.find(body, draft, columns, header)
    if draft.objection and header and all(headers.people_and_items(header)):
        draft.objection += ' For the graph of the items, pass layout="memberships".'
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
        said = f"Line {line}: {quoted(first)} stands alone, and was read as a vertex."
    else:
        said = (
            f"Read {len(alone):,} names that stand alone in their lines as vertices: "
            f"{first_few(alone)}."
        )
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
