"""A file's first and last lines, cut as the choices would cut them, for its owner to look at."""

from contextlib import suppress
from dataclasses import dataclass, replace

from mislab.graphs import archives, decoding, limits
from mislab.graphs.archives import Source
from mislab.graphs.choices import Choices
from mislab.graphs.errors import GraphFileError
from mislab.graphs.formats import workbook
from mislab.graphs.tables import splitting
from mislab.graphs.text import Text

#: Of a longer text only the start is shown.
_MOST_BYTES = 2**19
_LAST_LINES = 3


@dataclass(frozen=True)
class Line:
    number: int
    text: str
    #: Empty if the line is skipped, or is a comment.
    cells: list[str]
    #: The positions of the cells that are read.
    used: list[int]


def lines(data: bytes, choices: Choices, most: int) -> list[Line]:
    """At most so many lines from the top, with the last few. They follow a long skip down."""
    choices = choices.checked()
    with limits.applied(limits.APP), archives.unpacked(Source("", data)).opened() as (stream, _):
        start = stream.read(_MOST_BYTES)
    is_whole = len(start) < _MOST_BYTES
    rows: dict[int, list[str]] = {}
    if archives.is_zip(start):
        with limits.applied(replace(limits.APP, whole_bytes=16 * _MOST_BYTES)):
            sheet = workbook.read(start)
        texts = {number: " ".join(cells) for number, cells in sheet.rows()}
        rows.update(sheet.without_lines(choices.skip, choices.skip_last).rows())
    else:
        start = start if is_whole else start[: start.rfind(b"\n") // 4 * 4]
        text = Text(decoding.decode(start, choices.encoding)[0].rstrip())
        texts = dict(enumerate(text.lines(), 1))
        with suppress(GraphFileError):
            kept = text.without_first(choices.skip).without_last(choices.skip_last * is_whole)
            for number, cells in splitting.split(kept, choices).rows():
                rows.setdefault(number, []).extend(cells)
    numbers = list(texts)
    top = numbers[max(min(choices.skip, len(numbers)) - most // 3, 0) :][:most]
    shown = sorted({*numbers[:1], *top, *numbers[-_LAST_LINES:] * (is_whole and most > 4)})
    return [
        Line(n, texts[n], rows.get(n, []), choices.columns_of(len(rows.get(n, [])))) for n in shown
    ]
