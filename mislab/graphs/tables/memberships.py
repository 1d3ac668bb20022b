"""Tables of people and their items, such as students and their exams.

They give the graph of the items, in which two are adjacent if they share a person. A row holds a
person and an item (`memberships`), or one person's items (`groups`).
"""

import re
from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from mislab.graphs import cliques
from mislab.graphs.choices import Choices
from mislab.graphs.draft import Draft
from mislab.graphs.errors import GraphFileError, at_line, counted, quoted
from mislab.graphs.names import are_lists, one_line, split_list
from mislab.graphs.tables import headers, name_checks
from mislab.graphs.tables.table import Table


def read_chosen(table: Table, choices: Choices) -> Draft:
    """Read either layout. A header needs no skipping."""
    if not choices.skip and choices.row_layout == "memberships":
        table = headers.without_titles(table)
    draft, (number, first) = table.draft(choices.row_layout or ""), table.sample[0]
    draft.directed, header = False, first if _has_header(table, choices) else []
    if header:
        draft.notes.append(f"Read line {number} as a header.")
        table = table.without_first(1)
    elif not (choices.skip or table.headerless or headers.recurring(table.sample)) and (
        first[1:] and not any(re.search(r"\d", cell) for cell in first)
    ):
        shown = quoted(" ".join(first))
        draft.warnings.append(f"{shown} is read as data. If it is a header, pass skip={number}.")
    rows = _memberships if draft.format == "memberships" else _groups
    people: dict[str, int] = {}
    groups, members = [], []
    for person, items in rows(table, header, choices, draft):
        for item in items:
            if item and not (choices.no_edge is not None and choices.means_no_edge(item)):
                groups.append(people.setdefault(person, len(people)))
                members.append(draft.ids[one_line(item)])
    if not members:
        raise GraphFileError("No row names an item in the columns that are read.")
    name_checks.note_typos(draft)
    if twice := name_checks.two_spellings(people):
        draft.warnings.append(f"{twice} are read as two different people.")
    cliques.add_cliques(draft, np.array(groups), np.array(members))
    sharers = counted(len(people), "person", "people")
    draft.notes.append(f"Two items are adjacent if they share a person. The file has {sharers}.")
    draft.number_from(choices.first)
    return draft


def _has_header(table: Table, choices: Choices) -> bool:
    """Whether the first row has words such as "student", or no digits where all others have."""
    first = table.cells[0]
    below = [cells for cells in table.cells[:200] if cells != first]
    if table.headerless or headers.recurring(table.sample):
        return False
    forms = [{re.sub(r"\d+", "0", cell) for cell in cells} for cells in (first, *below)]
    if any(not forms[0].isdisjoint(others) for others in forms[1:]):
        return False
    named = sum(map(len, headers.people_and_items(first)))
    if choices.row_layout == "groups":
        return named == len(first) or headers.starts_with_person(first)
    if named or choices.skip:
        return named > 0
    are_numbered = all(re.search(r"\d", cells[0]) for cells in below) and len(below) > 2
    return headers.is_header(table.sample) or (are_numbered and not re.search(r"\d", first[0]))


def _memberships(
    table: Table, header: list[str], choices: Choices, draft: Draft
) -> Iterable[tuple[str, list[str]]]:
    width = max(map(len, [header, *table.cells]))
    if table.holds == "neighbours" and not choices.columns:
        choices = replace(choices, columns="1-")  # As in "Ann: Algebra, Drama".
    columns = choices.columns_of(width)
    if header and not choices.columns:
        people, items = headers.people_and_items(header)
        others = [column for column, cell in enumerate(header) if cell and column not in items]
        is_named = items and others and (people or items[0] > 0)
        columns = [(people or others)[0], items[0]] if is_named else [*headers.end_columns(header)]
    if not 2 <= len(set(columns)) == len(columns) or max(columns) >= width:
        raise GraphFileError(
            f"A person and an item need two different columns, from 1 to {width}. If each row "
            'lists the items of one person, pass layout="groups".'
        )
    person, *items = columns
    if len(header) > max(columns):
        draft.notes.append(f"The vertices are the entries under {quoted(header[items[0]])}.")
    _note_other_columns(table, choices, columns, draft)
    sample = [cell for cells in table.cells for cell in cells[items[0] :][:1]]
    if has_lists := not choices.columns and are_lists(sample, set(sample)):
        keep = f'If each is one item, pass columns="{person + 1},{items[0] + 1}".'
        draft.warnings.append(f"Read the cells with commas or semicolons as lists. {keep}")
    for number, cells in table.every_row():
        named = [cells[column] for column in items if column < len(cells)]
        if has_lists:
            named = [item for cell in named for item in split_list(cell)]
        if cells != header and any(named):
            if not "".join(cells[person : person + 1]):
                raise at_line(number, f"no person is named for {quoted(max(named))}.")
            yield cells[person], named
        elif cells != header and len(draft.warnings) < 3:
            draft.warnings.append(f"Line {number} was skipped, because it names no item.")


def _note_other_columns(table: Table, choices: Choices, columns: list[int], draft: Draft) -> None:
    others = {cell for cells in table.cells for i, cell in enumerate(cells) if i not in columns}
    if others and not choices.columns:
        items = {cell for cells in table.cells for cell in cells[columns[1] :][:1]}
        said = 'Ignored the other columns. If they hold further items, pass columns="1-".'
        (draft.notes if items.isdisjoint(others - {""}) else draft.warnings).append(said)


def _groups(
    table: Table, header: list[str], choices: Choices, draft: Draft
) -> Iterable[tuple[str, list[str]]]:
    slices = choices.slices()
    if not slices and (table.holds == "neighbours" or headers.starts_with_person(header)):
        slices = [slice(1, None)]
        draft.notes.append("The first entry of each row was read as the person, not as an item.")
    firsts = [cells[0] for cells in table.cells]
    rest = [cell for cells in table.cells for cell in cells[1:]]
    if (
        not slices
        and len(firsts) > 3
        and len(set(rest)) < len(rest)
        and set(rest).isdisjoint(firsts)
    ):
        draft.warnings.append(
            'The first column was read as items. If it names people, pass layout="memberships" '
            'and columns="1-".'
        )
    for number, cells in table.every_row():
        yield str(number), [cell for part in slices for cell in cells[part]] if slices else cells
