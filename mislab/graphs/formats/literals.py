"""Brackets as in Python or in a textbook: `[(1, 2), (2, 3)]`, `{{a, b}}` or `{1: [2, 3]}`.

Nothing is evaluated. The text is only split into nested lists and dictionaries of strings.
"""

import re
from itertools import groupby
from typing import Any

from mislab.graphs import limits
from mislab.graphs.errors import at_offset, quoted

_TOKEN = re.compile(
    r"""(?: \s++ | \#\ .* | //.* )*+
        (?: (?:[A-Za-z_][\w.]*+(?=\())? (?P<open>[\[({]) | (?P<close>[\])}]) | (?P<mark>[,;:=])
        | "(?P<double>(?:[^"\\\n]|\\.)*+)" | '(?P<single>(?:[^'\\\n]|\\.)*+)'
        | (?P<bare>[^\s\[\](){},;:="']++(?:(?<![0-9.])[ '][^\s\[\](){},;:="']++)*+)
        | (?P<other>\S) | \Z)""",
    re.VERBOSE,
)
_CLOSERS = {"[": "]", "(": ")", "{": "}"}
_COLON, _ROW_END = object(), object()


def parse(text: str) -> Any:
    """The one outermost value, or a list of them. `V = ...` and `E = ...` give a dictionary."""
    if "[|" in text:  # MiniZinc's rows, as in [| 1, 2 | 2, 3 |].
        text = text.replace("|", ";")
    stack: list[tuple[list[Any], str, int]] = [([], "", 0)]
    for count, token in enumerate(_TOKEN.finditer(text)):
        limits.check_listed_edges(count // 6)
        kind = token.lastgroup
        if kind is None:
            continue
        value, items = token[kind], stack[-1][0]
        if kind == "open":
            is_call = token[0].strip() != value and token[0][-2:-1].isalnum()
            stack.append(([], "call" if is_call else value, token.end()))
            limits.check_depth(len(stack))
        elif kind == "close" and value == _CLOSERS.get(stack[-1][1], ")" * (len(stack) > 1)):
            _, opener, offset = stack.pop()
            inner = items[0] if opener == "call" and items else _value(items, text, offset)
            stack[-1][0].append(inner)
        elif kind in ("close", "other"):
            raise at_offset(text, token.end(), f"{quoted(value)} is out of place.")
        elif kind != "mark":
            items.append(re.sub(r"""\\(["'\\])""", r"\1", value) if "\\" in value else value)
        elif value != ",":
            items.append(_ROW_END if value == ";" else _COLON)
    if len(stack) > 1:
        raise at_offset(text, stack[-1][2], "a bracket is never closed.")
    top = _value(stack[0][0], text, 0)
    is_wrapped = isinstance(top, list) and len(top) == 1
    return top[0] if is_wrapped else top


def _value(items: list[Any], text: str, offset: int) -> Any:
    if _ROW_END in items:
        rows = [list(row) for ends, row in groupby(items, lambda x: x is _ROW_END) if not ends]
        items = [item for row in rows for item in row]
        if all(isinstance(item, str) for item in items) and max(map(len, rows), default=0) > 1:
            return rows  # As in MATLAB's [1 2; 2 3].
    if _COLON not in items:
        return items
    keys, values = items[0::3], items[2::3]
    if len(items) % 3 or items.count(_COLON) != len(keys) or _COLON in keys + values:
        cause = 'expected entries of the form "key: value" in these brackets.'
        raise at_offset(text, offset, cause)
    return {name_of(key): value for key, value in zip(keys, values, strict=True)}


def name_of(value: Any, depth: int = 0) -> str:
    """A value as the name of a vertex. Lists stand for tuples, as in networkx's grids."""
    if isinstance(value, str | int):
        return str(value)
    limits.check_depth(depth)
    if isinstance(value, list):
        return f"({', '.join(name_of(item, depth + 1) for item in value)})"
    if isinstance(value, dict):
        return name_of(value.get("id", value.get("name", "")), depth + 1)
    return str(int(value)) if isinstance(value, float) and value.is_integer() else str(value)
