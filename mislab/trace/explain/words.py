"""Small pieces of English. Texts refer to vertices by number, so a name is never markup."""

import re
from collections.abc import Hashable, Iterable, Sequence

from mislab.graphs.errors import counted

#: Longer lists of vertices are counted instead of spelled out.
LONGEST_LIST = 5
_VERTEX = r"\{(\d+)\}"
#: Control characters, halves of surrogate pairs, and what changes the direction of later text.
_UNPRINTABLE = re.compile(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff\u202a-\u202e\u2066-\u2069]")


def name(v: int) -> str:
    return f"{{{v}}}"


def as_text(text: str) -> str:
    """A user's words, on one line. Word joiners keep `{1}` and `[` from being read as markup."""
    printable = _UNPRINTABLE.sub("", re.sub(r"\s", " ", text))
    return re.sub(r"[{\[]", "\\g<0>\N{WORD JOINER}", printable)


def names(vertices: Iterable[int]) -> str:
    """`[a, b and c]`, or `[a, b, c and 9 more]`. `sort_lists` removes the brackets."""
    items = [name(v) for v in sorted(vertices)]
    if len(items) > LONGEST_LIST:
        items[3:] = [f"{len(items) - 3} more"]
    return f"[{series(items)}]" if items else "none"


def sort_lists(text: str, labels: Sequence[Hashable]) -> str:
    """Put each list that `names` made into the order of the vertices' names, 9 before 10."""

    def key(v: str) -> str:
        return re.sub(r"\d+", lambda digits: digits[0].zfill(20), str(labels[int(v)]))

    def in_order(match: re.Match[str]) -> str:
        vertices = iter(sorted(re.findall(_VERTEX, match[1]), key=key))
        return re.sub(_VERTEX, lambda _: name(int(next(vertices))), match[1])

    return re.sub(r"\[(\{\d[^]]*)\]", in_order, text)


def series(items: Sequence[object]) -> str:
    *most, last = map(str, items)
    return f"{', '.join(most)} and {last}" if most else last


def count(number: int, noun: str) -> str:
    """`1 vertex`, `2 vertices`."""
    return counted(number, noun, "vertices" if noun == "vertex" else f"{noun}s")


def spelled(number: int) -> str:
    """`one` or `two`, where a digit could be taken for the name of a vertex."""
    return {1: "one", 2: "two"}.get(number, str(number))


def agree(things: Sequence[object], singular: str, plural: str) -> str:
    return singular if len(things) == 1 else plural


def sizes(parts: Sequence[Sequence[int]]) -> str:
    """`4, 9 and 12 vertices`, or a range if there are many parts."""
    lengths = [len(part) for part in parts]
    if len(lengths) > LONGEST_LIST:
        low, high = min(lengths), max(lengths)
        return f"{count(low, 'vertex')} each" if low == high else f"{low} to {high} vertices"
    return f"{series(lengths)} vertices"


def part_name(number: int, labels: Sequence[Hashable]) -> str:
    """Components, pieces and sides get capitals, unless the vertices have them."""
    first = str(labels[0])
    return f"#{number + 1}" if len(first) == 1 and first.isupper() else _letters(number)


def tag_name(index: int, labels: Sequence[Hashable]) -> str:
    """The cliques and cycles of a cover are named unlike the parts, and unlike the vertices."""
    return _letters(index).lower() if str(labels[0]).isdigit() else str(index + 1)


def _letters(index: int) -> str:
    rest, last = divmod(index, 26)
    return (_letters(rest - 1) if rest else "") + chr(ord("A") + last)
