"""Runs as a pandas table, and as the text of a study CSV. See docs/compare.md for the format."""

from __future__ import annotations

import csv
import io
import math
from collections.abc import Callable, Iterable, Sequence
from typing import Any

import pandas as pd

from mislab.graphs.writers import original_cell, safe_cell
from mislab.study.errors import StudyError
from mislab.study.runs import Agreement, Run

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
    if cell and not 0 <= float(cell) < math.inf:
        raise ValueError(cell)
    return float(cell) if cell else None


def _flag(cell: str) -> bool:
    return bool(("false", "true").index(cell.lower()))


#: Each column, with how a cell is read and its type in pandas.
_COLUMNS: dict[str, tuple[Callable[[str], Any], str]] = {
    "graph": (original_cell, "str"),
    "class": (original_cell, "str"),
    "vertices": (_count, "int64"),
    "edges": (_count, "int64"),
    "strategy": (original_cell, "str"),
    "seed": (_seed, "Int64"),
    "size": (_count, "int64"),
    "optimal": (_flag, "bool"),
    "upper_bound": (_count, "int64"),
    "branches": (_count, "int64"),
    "targeted_branches": (_count, "int64"),
    "seconds": (_seconds, "float64"),
    "time_limit": (_seconds, "float64"),
    "rules": (original_cell, "str"),
    "bounds": (original_cell, "str"),
    "parameters": (original_cell, "str"),
    "complement": (_flag, "bool"),
    "graph_digest": (original_cell, "str"),
    "strategy_digest": (original_cell, "str"),
    "mislab_version": (original_cell, "str"),
}
_FIELDS = {column: "group" if column == "class" else column for column in _COLUMNS}
HEADER = ",".join([*_COLUMNS, "format"]) + "\n"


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


def from_csv(data: bytes, name: str) -> list[Run]:
    """Read a study CSV. A last line that a kill cut short is left out; other damage is refused."""
    text = data.decode("utf-8-sig", errors="replace").replace("\r\n", "\n")
    if HEADER.startswith(text):
        return []
    first, *lines = text.split("\n")
    header = first.split(",")
    if missing := [column for column in (*_COLUMNS, "format") if column not in header]:
        raise StudyError(f"{name} is not a study CSV: it has no column {missing[0]!r}.")
    if lines and FORMAT not in lines[-1]:
        lines.pop()
    runs = []
    for number, line in enumerate(lines, start=2):
        try:
            if line.strip(" ,"):
                runs.append(_run(header, next(csv.reader([line]))))
        except (ValueError, csv.Error) as error:
            raise StudyError(f"{name}, line {number}: {error}") from error
    return runs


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
        (column,): row[column] for column in ("time_limit", "rules", "bounds", "mislab_version")
    }
    for column in ("complement", "graph_digest"):
        facts[column, row["graph"]] = row[column]
    for column in ("parameters", "strategy_digest"):
        facts[column, row["strategy"]] = row[column]
    return facts
