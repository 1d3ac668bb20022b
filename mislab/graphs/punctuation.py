"""Full-width punctuation, as Chinese and Japanese keyboards type it.

It is replaced only where it separates the names. Within a name, it stays as typed.
"""

import re
from dataclasses import replace

from mislab.graphs.names import is_short
from mislab.graphs.text import Text

_COMMAS = dict(zip("，、；\u3000", ",,; ", strict=True))
_DIGITS = dict(zip("０１２３４５６７８９", "0123456789", strict=True))
_COLONS = _COMMAS | {"：": ": ", "。": "."}
_DASHES = _COMMAS | dict(zip("－＞＜", "-><", strict=True))
_BRACKETS = _COLONS | dict(zip("（）［］【】｛｝＝", "()[][]{}=", strict=True))
_ALL = _DIGITS | _DASHES | _BRACKETS | {"｜": "|"}
_ANY = re.compile(f"[{''.join(_ALL)}]")
_QUOTED = r'"[^"\n]*+"'
_LINES = 300


def made_plain(text: Text, notes: list[str]) -> Text:
    """The text with ASCII marks between its names. Adds a note if it changes."""
    if text.source or text.start.isascii() or not _ANY.search(text.start):
        return text
    lines = re.sub(_QUOTED, "x", text.start[:50_000]).split("\n")[:_LINES]
    table = str.maketrans(
        _separators([x for x in lines if x.strip() and x.lstrip()[0] not in "#%"])
    )
    pieces = re.split(f"({_QUOTED})", text.start)
    pieces[::2] = [piece.translate(table) for piece in pieces[::2]]
    if (plain := "".join(pieces)) != text.start:
        notes.append("Read the full-width punctuation between the names as ordinary punctuation.")
    return replace(text, start=plain)


def _separators(lines: list[str]) -> dict[str, str]:
    """The marks that are no part of a name in these lines, each with its ASCII form."""

    def most_match(pattern: str) -> bool:
        return 2 * sum(bool(re.match(pattern, line)) for line in lines) > len(lines)

    inner = "".join(lines[1:-1] or lines)  # A title or a last remark may have any marks.
    if set(_ANY.findall("".join(lines))) in ({"，"}, {"；"}, {"、"}) and not re.search(
        "[,:]", inner
    ):
        return {}  # It is the table's separator as it stands.
    words = re.findall(r"\w+", "\n".join(lines[1:] or lines).translate(str.maketrans(_DIGITS)))
    if all(word.isascii() and is_short(word) for word in words):
        return _ALL
    if most_match(r"\s*(?:\w+\s*[=＝：:]\s*)?[(\[{（［【｛](?:.*[,，、]|\s*$)"):
        return _BRACKETS
    if most_match(r"[^,;\t|，；]+[：:]") and _are_lists(lines):
        return _COLONS
    if most_match(r"[^,;\t|，；、]+－[^,;\t|，；、]+(?:[，；、][^，；、]+－[^，；、]+)*$"):
        return _DASHES
    if len({line.count(",") + line.count("，") for line in lines}) == 1 and not most_match(".*\t"):
        return {"，": ","}
    return {}


def _are_lists(lines: list[str]) -> bool:
    """Whether the colon ends a vertex's name, and is no part of it as in "Maths：I,Art"."""
    rows = [re.split(r"\s*[：:,;\t，、；]\s*", line.strip()) for line in lines]
    heads = {cells[0] for cells in rows}
    do_heads_recur = any(not heads.isdisjoint(cells[1:]) for cells in rows)
    return len(heads) == len(rows) and (do_heads_recur or len(set(map(len, rows))) > 1)
