"""The cells of an xlsx or ods workbook. Formulas are never run: their saved values are read."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from typing import Any

from mislab.graphs import footprint, limits
from mislab.graphs.errors import GraphFileError, at_line, quoted
from mislab.graphs.formats import ods
from mislab.graphs.names import one_line
from mislab.graphs.tables import headers
from mislab.graphs.tables.table import Row, Table, trimmed
from mislab.graphs.weights import names_weight

#: Empty cells take no room in the file, so its size does not bound their number.
_MAX_CELLS = 20_000_000
_MAX_ROWS = 2**20
_MOST_SHEETS = 20
_UNSAVED_FORMULA = re.compile(rb'<c r="\w+"(?: s="\d+")?><f>[^<]*+</f>(?:<v ?/>|<v></v>)?</c>')


def read(data: bytes) -> Table:
    """The sheet that holds the edges: the first with a header for them, else the first in use."""
    try:
        has_values = _inspect(data)
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            is_ods = "content.xml" in archive.namelist()
            found = ods.sheets(archive.read("content.xml")) if is_ods else _sheets(data, has_values)
        sheets = {title: rows for title, rows in found.items() if rows}
    except GraphFileError:
        raise
    except Exception as error:  # openpyxl has no one kind of error for a damaged file.
        raise GraphFileError(f"The workbook is damaged: {quoted(error)}.") from None
    if not sheets:
        raise GraphFileError("The workbook is empty.")
    headed = (t for t, rows in sheets.items() if any(headers.named_ends(c) for _, c in rows[:10]))
    wide = (title for title, rows in sheets.items() if any(len(c) > 1 for _, c in rows))
    title = next(headed, None) or next(wide, None) or next(iter(sheets))
    table = Table(lambda: iter(sheets[title]))
    if len(sheets) > 1:
        others = ", ".join(quoted(other) for other in sheets if other != title)
        table.warnings.append(f"Read only the sheet {quoted(title)}, and not {others}.")
        table.has_vertex_weights = any(
            names_weight(rows[0][1]) and not headers.named_ends(rows[0][1])
            for other, rows in sheets.items()
            if other != title
        )
    if not has_values:
        table.warnings.append(
            "The workbook has formulas but not their values, so the formulas were read as text."
        )
    return table.without_margin()


def _sheets(data: bytes, has_values: bool) -> dict[str, list[Row]]:
    import openpyxl

    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # Of styles and extensions that do not matter here.
        book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=has_values)
        return {sheet.title: list(_rows(sheet)) for sheet in book.worksheets[:_MOST_SHEETS]}


def _inspect(data: bytes) -> bool:
    """Refuse XML entities, and say whether every formula was saved with its value."""
    has_values = True
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        size = sum(member.file_size for member in archive.infolist())
        if size > limits.current().whole_bytes:
            raise limits.too_large(limits.current().whole_bytes, " for a workbook")
        footprint.expect("bytes of a workbook", size)
        for member in archive.infolist():
            with archive.open(member) as stream:
                content = stream.read(member.file_size)
            if b"<!ENTITY" in content.replace(b"\x00", b""):
                raise GraphFileError("The workbook defines XML entities, which are refused.")
            has_values &= _UNSAVED_FORMULA.search(content) is None
    return has_values


def _rows(sheet: Any) -> Iterator[Row]:
    sheet.reset_dimensions()  # The stated size is often wrong, and rows past it would be lost.
    seen = 0
    for number, values in enumerate(sheet.iter_rows(values_only=True), 1):
        seen += len(values)
        if seen > _MAX_CELLS or number > _MAX_ROWS:
            raise at_line(number, f"the sheet is too large: the limit is {_MAX_CELLS:,} cells.")
        if cells := trimmed([_text(value) for value in values]):
            yield number, cells


def _text(value: object) -> str:
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    return "" if value is None else one_line(str(value).replace("\xa0", " "))
