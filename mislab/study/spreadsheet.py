"""Read a study CSV as a spreadsheet saves it again, in the habits of its user's country."""

import codecs
import csv
import re

_SEPARATORS = ",;\t"
_TRUE = "true wahr vrai verdadero verdadeiro vero waar sant sand sann tosi prawda pravda igaz doğru"
_FALSE = "false falsch faux falso onwaar falskt falsk usann epätosi fałsz nepravda hamis yanliş"
_FLAGS = dict.fromkeys([*_TRUE.split(), "истина"], True) | dict.fromkeys(
    [*_FALSE.split(), "ложь"], False
)
#: Without "UTF-8" in its name, Excel's CSV is in the system's code page. This is the commonest.
_CODE_PAGE = "cp1252"


def lines(data: bytes) -> list[str]:
    """The file's lines. No cell of a study holds a line break."""
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        data = data.decode("utf-16", errors="replace").encode()
    return [_decoded(line) for line in re.split(rb"\r\n?|\n", data.removeprefix(codecs.BOM_UTF8))]


def is_hint(line: str) -> bool:
    """Whether this is a first line such as `sep=;`, which is meant for Excel."""
    return re.fullmatch(r'"?sep=.?"?[,;\t]*', line) is not None


def cells(line: str, landmark: str) -> list[str]:
    """The cells under the separator that gives `landmark` a cell of its own, or else the most.

    Each line is judged by itself, since a study may add to a file that was saved meanwhile.
    """
    readings = [_split(line, separator) for separator in _SEPARATORS]
    # Excel puts a whole line into one cell if it expects semicolons, and then saves that cell.
    readings += [_split(row[0], ",") for row in readings if row and not any(row[1:])]
    return next((row for row in readings if landmark in row), max(readings, key=len))


def flag(cell: str) -> bool:
    if cell.lower() not in _FLAGS:
        raise ValueError(cell)
    return _FLAGS[cell.lower()]


def _split(line: str, separator: str) -> list[str]:
    return next(csv.reader([line], delimiter=separator))


def _decoded(line: bytes) -> str:
    try:
        return line.decode()
    except UnicodeDecodeError:
        return line.decode(_CODE_PAGE, errors="replace")
