"""The sheets of an OpenDocument spreadsheet, read as a stream with expat.

odfpy builds the whole document, and pandas then expands a cell that repeats a million times.
"""

from xml.parsers import expat

from mislab.graphs.errors import GraphFileError, at_line
from mislab.graphs.names import is_number, one_line
from mislab.graphs.tables.table import Row

#: A repeated cell takes no room in the file, so the file's size does not bound their number.
_MAX_CELLS = 5_000_000
_CELLS = ("table-cell", "covered-table-cell")
_PARAGRAPHS = ("p", "h")
#: What may stand within a paragraph, or beside the rows, and is no part of any cell's text.
_APART = ("annotation", "note", "frame", "custom-shape", "shapes")


def sheets(content: bytes) -> dict[str, list[Row]]:
    """The rows of each sheet in `content.xml`, by the sheet's name."""
    handler, parser = _Handler(), expat.ParserCreate()
    parser.buffer_text = True
    parser.StartElementHandler, parser.EndElementHandler = handler.start, handler.end
    parser.CharacterDataHandler = handler.characters
    parser.Parse(content, True)
    if not handler.is_spreadsheet:
        raise GraphFileError("This OpenDocument file is not a spreadsheet.")
    return handler.sheets


class _Handler:
    def __init__(self) -> None:
        self.is_spreadsheet = False
        self.sheets: dict[str, list[Row]] = {}
        self.rows: list[Row] = []
        self.cells: list[str] = []
        self.text: list[str] = []
        self.value: str | None = None
        self.string: str | None = None
        self.date = ""
        #: The open elements, but for those within a drawing, which `apart` counts.
        self.path: list[str] = []
        self.number = self.column = self.total = self.apart = 0
        self.rows_repeated = self.columns_repeated = 1

    def start(self, tag: str, prefixed: dict[str, str]) -> None:
        prefix, _, tag = tag.rpartition(":")
        if self.apart or self._is_apart(prefix, tag):
            self.apart += 1
            return
        self.path.append(tag)
        attributes = {key.rpartition(":")[2]: value for key, value in prefixed.items()}
        if tag in _CELLS:
            self.columns_repeated = max(int(attributes.get("number-columns-repeated", 1)), 1)
            self.text, self.value = [], attributes.get("value") or attributes.get("boolean-value")
            self.string = attributes.get("string-value")
            self.date = attributes.get("date-value") or attributes.get("time-value") or ""
        elif tag == "table-row":
            self.rows_repeated = max(int(attributes.get("number-rows-repeated", 1)), 1)
            self.cells, self.column = [], 0
        elif tag == "table":
            self.rows, self.number = self.sheets.setdefault(attributes.get("name", ""), []), 0
        elif tag in (*_PARAGRAPHS, "s", "tab", "line-break"):
            self.text.append(" " * min(int(attributes.get("c", 1)), 100))
        self.is_spreadsheet |= tag == "spreadsheet"

    def _is_apart(self, prefix: str, tag: str) -> bool:
        """Whether an element is a drawing or a comment. A cell's own text is in its paragraphs."""
        is_in_cell = bool(self.path) and self.path[-1] in _CELLS
        return (
            prefix == "draw" or tag in _APART or (is_in_cell and tag not in (*_PARAGRAPHS, "list"))
        )

    def characters(self, text: str) -> None:
        if not self.apart:
            self.text.append(text)

    def end(self, _: str) -> None:
        if self.apart:
            self.apart -= 1
        elif (tag := self.path.pop()) in _CELLS:
            self.column += self.columns_repeated
            if cell := self._cell():
                self._count(self.column - len(self.cells))
                self.cells += [""] * (self.column - self.columns_repeated - len(self.cells))
                self.cells += [cell] * self.columns_repeated
        elif tag == "table-row":
            if self.cells:
                self._count(len(self.cells) * (self.rows_repeated - 1))
                numbers = range(self.number + 1, self.number + 1 + self.rows_repeated)
                self.rows.extend((number, self.cells) for number in numbers)
            self.number += self.rows_repeated

    def _cell(self) -> str:
        """A number's value and not its display, which may be rounded or have its digits grouped."""
        if self.value and is_number(self.value) and float(self.value).is_integer():
            return str(int(float(self.value)))
        text = self.value or self.string or "".join(self.text).strip() or self.date
        return one_line(text.replace("\xa0", " "))

    def _count(self, cells: int) -> None:
        self.total += cells
        if self.total > _MAX_CELLS:
            cause = f"the sheet is too large: the limit is {_MAX_CELLS:,} cells."
            raise at_line(self.number + 1, cause)
