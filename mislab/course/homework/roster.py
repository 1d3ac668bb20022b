"""The students' names, from the first column of a file as a spreadsheet saves it."""

import csv
import io
import re
from pathlib import Path

from mislab.graphs.decoding import decode
from mislab.graphs.errors import at_line, counted, quoted
from mislab.graphs.formats import workbook
from mislab.graphs.names import SPREADSHEET_ERROR, one_line
from mislab.graphs.tables.table import Row

MOST_STUDENTS = 5_000
_MOST_BYTES = 20_000_000
#: How far down a header is looked for.
_TITLE_ROWS = 10
#: The heading of a column is made of these, with or without spaces between them.
_HEADING = re.compile(
    r"(?:students?|participants?|learner|candidate|user|login|account|registration|matriculation"
    r"|full|first|last|given|family|display|sur|names?|e?mail|address|net|sis|org|defined"
    r"|id|identifier|number|no|nr|code|group|section|of|and"
    r"|studierende[rn]?|teilnehmer|matrikel|nummer|vor|nach|adresse|gruppe"
    r"|nom|prénom|[ée]tudiante?s?|numéro|nombre|apellidos?|alumno|estudiante|correo"
    r"|nome|cognome|matr[ií]cola|aluno|naam|achter|voor|nazwisko|imię|фио|фамилия|имя|姓名|学号)+"
)
_SEPARATOR_HINT = re.compile(r'\A"?sep=(.)"?[,;\t ]*$', re.IGNORECASE | re.MULTILINE)
_COMMENTS = re.compile(r"\A(?:# .*\n+)+")
#: Rows that spreadsheets and gradebooks add.
_NO_STUDENT = ("total", "points possible")
#: What Excel makes of a long student number.
_ROUNDED = re.compile(r"\d[.,]\d+E\+\d+")


def read(path: Path) -> tuple[list[str], list[str]]:
    """The names, and notes on how the file was read."""
    if not path.is_file():
        raise ValueError(f"There is no roster at {path}.")
    try:
        if path.stat().st_size > _MOST_BYTES:
            raise ValueError("The file is too large.")
        rows, notes = _rows(path.read_bytes())
        header, rows = _split_header(_without_margin(rows))
        names = _names([row for row in rows if identity(row[1][0]) not in _NO_STUDENT])
    except ValueError as error:
        cause = re.sub("a graph( file)?", "a roster", str(error))
        raise ValueError(f"{path} cannot be read as a roster. {cause}") from None
    ends = " to ".join(map(quoted, dict.fromkeys([names[0], names[-1]])))
    found = f"{path} has {counted(len(names), 'student')}: {ends}."
    if header:
        found += f" Line {header[0]}, {quoted(', '.join(header[1]))}, was read as a header."
    return names, [*notes, found]


def identity(name: str) -> str:
    """Names that differ only in capitals or spaces belong to one student."""
    return " ".join(name.casefold().split())


def _rows(data: bytes) -> tuple[list[Row], list[str]]:
    if data.startswith(b"PK\x03\x04"):
        table = workbook.read(data)
        return list(table.rows()), table.warnings
    text, notes = decode(data)
    if hint := _SEPARATOR_HINT.match(text):
        return _split(text[hint.end() :], hint[1]), notes
    text = _COMMENTS.sub(lambda lines: "\n" * lines[0].count("\n"), text)
    return _split(text, _separator(text)), notes


def _separator(text: str) -> str:
    """The separator of the columns. A file with one column gets one that it does not hold."""
    unquoted = re.sub(r'(?m)(^|[,;\t]) *"(?:[^"]|"")*"', r"\1x", text)
    lines = [line for line in unquoted.split("\n") if line.strip()]
    for separator in "\t;":
        if 2 * sum(separator in line for line in lines) > len(lines):
            return separator
    # Where semicolons separate, a spreadsheet saves the one column "Lee, Ann" with no quotes.
    has_columns = any(re.search(r",(?! [^\d@]+$)", line) for line in lines)
    if not has_columns and not any(_is_header(line.split(",")) for line in lines if "," in line):
        return "\t"
    return ","


def _split(text: str, separator: str) -> list[Row]:
    """The rows that are not empty."""
    lines = io.StringIO(text + "\n\n")
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True)
    rows, number = [], 1
    try:
        for cells in reader:
            if cells and ("\n" in cells[0].strip() or cells[-1].endswith("\n\n")):
                raise at_line(number, "a quotation mark is not closed, or a name has two lines.")
            if any(cells := [one_line(cell) for cell in cells]):
                rows.append((number, cells))
            number = reader.line_num + 1
    except csv.Error:
        raise at_line(number, "a cell is too long. Is a quotation mark never closed?") from None
    return rows


def _without_margin(rows: list[Row]) -> list[Row]:
    """The rows without the empty columns on their left."""
    margin = min((next(i for i, cell in enumerate(cells) if cell) for _, cells in rows), default=0)
    return [(number, cells[margin:]) for number, cells in rows]


def _is_header(cells: list[str]) -> bool:
    first, *others = (re.sub(r"[\W_]", "", cell.casefold()) for cell in cells)
    # In a later column, a word such as "Student" may be a role. These never are.
    return bool(_HEADING.fullmatch(first)) or any(
        _HEADING.fullmatch(cell) and re.search("name|mail|nummer|number", cell) for cell in others
    )


def _split_header(rows: list[Row]) -> tuple[Row | None, list[Row]]:
    """The header, if there is one, and the rows below it. Shorter rows above it are a title."""
    for place, (number, header) in enumerate(rows[:_TITLE_ROWS]):
        following = (cells for _, cells in rows[place + 1 : place + 2])
        is_title = any(_width(cells) > _width(header) and _is_header(cells) for cells in following)
        if is_title or not _is_header(header):
            continue
        is_set_apart = place > 0 and number > rows[place - 1][0] + 1
        if not is_set_apart and any(_width(cells) >= _width(header) for _, cells in rows[:place]):
            cause = f"{quoted(header[0])} looks like a header. Delete it, or the lines above it."
            raise at_line(number, cause)
        return rows[place], [row for row in rows[place:] if row[1] != header]
    return None, rows


def _width(cells: list[str]) -> int:
    return sum(map(bool, cells))


def _names(rows: list[Row]) -> list[str]:
    if not 0 < len(rows) <= MOST_STUDENTS:
        raise ValueError(f"It must have 1 to {MOST_STUDENTS:,} students, and has {len(rows):,}.")
    lines: dict[str, int] = {}
    for number, (name, *_) in rows:
        if not name:
            raise at_line(number, "the first column is empty. It must name the student.")
        if SPREADSHEET_ERROR.fullmatch(name) or _ROUNDED.fullmatch(name):
            raise at_line(number, f"the spreadsheet has saved {quoted(name)} in place of a name.")
        if (first := lines.setdefault(identity(name), number)) != number:
            raise at_line(
                number,
                f"{quoted(name)} is also in line {first}. The first column must tell the students "
                "apart, as student numbers do.",
            )
    return [cells[0] for _, cells in rows]
