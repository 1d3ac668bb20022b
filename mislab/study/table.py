"""Runs as a pandas table, and as the text of a study CSV. See docs/studies.md for the format."""

import csv
import io
import math
from collections.abc import Callable, Iterable, Sequence
from typing import Any

import pandas as pd

from mislab.graphs.writers import original_cell, safe_cell
from mislab.study import spreadsheet
from mislab.study.errors import StudyError
from mislab.study.runs import Agreement, Run, search_edition

#: The last cell of every row. A row that lacks it was cut short.
FORMAT = "mislab-study-1"


def _count(cell: str) -> int:
    if not 0 <= int(cell) < 2**63:
        raise ValueError(cell)
    return int(cell)


def _seed(cell: str) -> int | None:
    if cell and abs(int(cell)) >= 2**63:
        raise ValueError(cell)
    return int(cell) if cell else None


def _seconds(cell: str) -> float | None:
    seconds = float(cell.replace(",", ".")) if cell else None  # Some countries write 0,5.
    if seconds is not None and not 0 <= seconds < math.inf:
        raise ValueError(cell)
    return seconds


#: Each column, with how a cell is read and its type in pandas.
_COLUMNS: dict[str, tuple[Callable[[str], Any], str]] = {
    "graph": (original_cell, "str"),
    "class": (original_cell, "str"),
    "vertices": (_count, "int64"),
    "edges": (_count, "int64"),
    "strategy": (original_cell, "str"),
    "seed": (_seed, "Int64"),
    "size": (_count, "int64"),
    "optimal": (spreadsheet.flag, "bool"),
    "upper_bound": (_count, "int64"),
    "branches": (_count, "int64"),
    "targeted_branches": (_count, "int64"),
    "seconds": (_seconds, "float64"),
    "time_limit": (_seconds, "float64"),
    "rules": (original_cell, "str"),
    "bounds": (original_cell, "str"),
    "parameters": (original_cell, "str"),
    "complement": (spreadsheet.flag, "bool"),
    "graph_digest": (original_cell, "str"),
    "strategy_digest": (original_cell, "str"),
    "mislab_version": (original_cell, "str"),
}
_FIELDS = {column: "group" if column == "class" else column for column in _COLUMNS}
_STORED = (*_COLUMNS, "format")
HEADER = ",".join(_STORED) + "\n"
#: How .xlsx, .ods and .xls files start.
_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")


def to_frame(runs: Sequence[Run]) -> pd.DataFrame:
    """One row per run."""
    return pd.DataFrame(
        {
            column: pd.Series([getattr(run, _FIELDS[column]) for run in runs], dtype=dtype)
            for column, (_, dtype) in _COLUMNS.items()
        }
    )


def to_csv(runs: Iterable[Run]) -> str:
    return HEADER + to_lines(runs)


def to_lines(runs: Iterable[Run]) -> str:
    """The CSV's lines for these runs, without the header."""
    text = io.StringIO()
    rows = ([*(_cell(getattr(run, name)) for name in _FIELDS.values()), FORMAT] for run in runs)
    csv.writer(text, lineterminator="\n").writerows(rows)
    return text.getvalue()


def _cell(value: object) -> object:
    return safe_cell(value) if isinstance(value, str) else value


def read_study(data: bytes, name: str) -> list[Run]:
    """The runs of a study CSV, if they belong together and agree on every optimum."""
    runs = from_csv(data, name)
    check_one_study(runs, name)
    Agreement(runs)
    return runs


def from_csv(data: bytes, name: str, *, whole: bool = False) -> list[Run]:
    """Read a study CSV. A last line that a kill cut short is left out; other damage is refused.

    With `whole`, so are cells that someone has added, which the runs cannot hold.
    """
    if data.startswith(_WORKBOOKS):
        raise StudyError(f"{name} is a workbook or an archive. Save the study's sheet as CSV.")
    lines = spreadsheet.lines(data)
    if HEADER.startswith("\n".join(lines)):
        return []
    if len(lines) > 1 and FORMAT not in lines[-1]:
        lines.pop()
    header = _header(lines)
    if missing := [column for column in _STORED if column not in header]:
        raise StudyError(f"{name} is not a study CSV: it has no column {missing[0]!r}.")
    added = [position for position, column in enumerate(header) if column not in _STORED]
    start = 1 + spreadsheet.is_hint(lines[0])
    runs = []
    for number, line in enumerate(lines[start:], start=start + 1):
        try:
            if not line.strip(' ,;\t"'):
                continue
            cells = spreadsheet.cells(line, FORMAT)
            # A spreadsheet may pad every line with empty columns, and a study adds lines without.
            if not any(header[len(cells) :]):
                cells += [""] * (len(header) - len(cells))
            runs.append(_run(header, cells))
        except (ValueError, csv.Error) as error:
            raise StudyError(f"{name}, line {number}: {error}") from error
        if whole and any(header[position] or cells[position] for position in added):
            raise StudyError(f"{name} has added columns, which resuming would lose.")
    return runs


def is_study(start: bytes) -> bool:
    """Whether a file that starts so is a study CSV."""
    return set(_STORED) <= set(_header(spreadsheet.lines(start)))


def _header(lines: list[str]) -> list[str]:
    first = lines[1] if len(lines) > 1 and spreadsheet.is_hint(lines[0]) else lines[0]
    try:
        return spreadsheet.cells(first, "graph")
    except csv.Error:
        return []


def _run(header: list[str], cells: list[str]) -> Run:
    if len(cells) != len(header):
        raise ValueError(f"it has {len(cells)} cells, but the header has {len(header)}.")
    row = dict(zip(header, cells, strict=True))
    if row["format"] != FORMAT:
        raise ValueError(f"its format is {row['format']!r}, but this mislab reads {FORMAT!r}.")
    values = {}
    for column, (read, _) in _COLUMNS.items():
        try:
            values[_FIELDS[column]] = read(row[column])
        except ValueError:
            raise ValueError(f"{row[column][:40]!r} is no value for {column}.") from None
    return Run(**values)


def check_one_study(runs: Sequence[Run], name: str) -> None:
    """Refuse rows that do not belong together, as when two files were joined."""
    seen: dict[tuple[str, ...], object] = {}
    keys = set()
    for run in runs:
        if run.key in keys:
            raise StudyError(f"{name} holds the run of {run.strategy} on {run.graph} twice.")
        keys.add(run.key)
        for what, value in shared_facts(vars(run)).items():
            if seen.setdefault(what, value) != value:
                raise StudyError(
                    f"{name} mixes several studies: its rows differ in {' of '.join(what)}."
                )


def shared_facts(row: dict[str, Any]) -> dict[tuple[str, ...], object]:
    """What all rows of one study agree on, by column and, if so, the graph or strategy meant."""
    facts: dict[tuple[str, ...], object] = {
        (column,): row[column] for column in ("time_limit", "rules", "bounds")
    }
    for column in ("complement", "graph_digest"):
        facts[column, row["graph"]] = row[column]
    facts["mislab_version", row["graph"]] = search_edition(row["mislab_version"], row["vertices"])
    for column in ("parameters", "strategy_digest"):
        facts[column, row["strategy"]] = row[column]
    return facts
