"""The lecturer's CSV files: the list of pages, and the marks."""

import codecs
import csv
import io
from pathlib import Path
from typing import Any

from mislab import saving
from mislab.graphs.writers import safe_cell


def as_text(rows: list[dict[str, Any]]) -> str:
    """A header and the rows. No cell is one that a spreadsheet would run as a formula."""
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(rows[0])
    for row in rows:
        writer.writerow("" if cell is None else safe_cell(cell) for cell in row.values())
    return text.getvalue()


def save(path: Path, rows: list[dict[str, Any]]) -> None:
    """Excel needs a byte-order mark to read accents."""
    text = as_text(rows)
    saving.save(path, text.encode("utf-8" if text.isascii() else "utf-8-sig"))


def check_replaceable(path: Path, header: list[str]) -> None:
    """Refuse a file that holds anything but an earlier table with this header."""
    saving.check_writable(path)
    if path.is_file():
        with path.open("rb") as file:
            first = file.readline(10_000).removeprefix(codecs.BOM_UTF8)
        if first and first.strip() != ",".join(header).encode():
            raise ValueError(
                f"{path} would be overwritten, and it holds something else. Move it, or choose "
                "another name."
            )
