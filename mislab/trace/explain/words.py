"""Small pieces of English. Texts refer to vertices by number, so a name is never markup."""

from __future__ import annotations

import re
from collections.abc import Hashable, Iterable, Sequence

#: Longer lists of vertices are counted instead of spelled out.
LONGEST_LIST = 5


def name(v: int) -> str:
    return f"{{{v}}}"


def names(vertices: Iterable[int]) -> str:
    """`a, b and c`, or `a, b, c and 9 more`."""
    items = [name(v) for v in sorted(vertices)]
    if len(items) > LONGEST_LIST:
        items[3:] = [f"{len(items) - 3} more"]
    return series(items)


def series(items: Sequence[object]) -> str:
    *most, last = map(str, items or ["none"])
    return f"{', '.join(most)} and {last}" if most else last


def count(number: int, noun: str, plural: str = "") -> str:
    """`1 vertex`, `2 vertices`."""
    plural = plural or ("vertices" if noun == "vertex" else f"{noun}s")
    return f"{number:,} {noun if number == 1 else plural}"


def agree(things: Sequence[object], singular: str, plural: str) -> str:
    return singular if len(things) == 1 else plural


def sizes(parts: Sequence[Sequence[int]]) -> str:
    """`4, 9 and 12 vertices`, or a range if there are many parts."""
    lengths = [len(part) for part in parts]
    if len(lengths) > LONGEST_LIST:
        low, high = min(lengths), max(lengths)
        return f"{count(low, 'vertex')} each" if low == high else f"{low} to {high} vertices"
    return f"{series(lengths)} vertices"


def letter(index: int) -> str:
    """A, B, ..., Z, AA, AB, ... Parts get letters, since vertices so often have numbers."""
    rest, last = divmod(index, 26)
    return (letter(rest - 1) if rest else "") + chr(ord("A") + last)


def spell_out(text: str, labels: Sequence[Hashable]) -> str:
    """The text with the vertices' own names."""
    return re.sub(r"\{(\d+)\}", lambda match: str(labels[int(match[1])]), text)
