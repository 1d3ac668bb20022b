"""Checks on the names in a list, for vertices that a slip of the hand or a program invented."""

from __future__ import annotations

import re
from collections.abc import Iterable

from mislab.graphs.draft import Draft
from mislab.graphs.errors import at_line, counted, quoted
from mislab.graphs.names import is_count, is_number

_WHOLE_FLOAT = re.compile(r"-?[0-9]{1,15}[.,]0+|-?[0-9]\.[0-9]{1,20}[eE]\+[01][0-9]")


def is_short(name: str) -> bool:
    """Whether a name is a number, a letter or both, as in "v12"."""
    return re.fullmatch(r"[^\W\d]?[0-9]*", name) is not None


def listed(names: Iterable[object]) -> str:
    """The first few of these names, for a message."""
    names = list(names)
    return ", ".join(map(quoted, names[:4])) + (", ..." if names[4:] else "")


def check_lone_names(alone: dict[str, int], draft: Draft, trusted: bool) -> None:
    """Names without a partner are vertices. Refuse those that are rather a broken line."""
    if not alone:
        return
    others = {str(vertex) for vertex in draft.ids if vertex not in alone}
    numeric = bool(others) and all(map(is_count, others))
    for name, number in () if trusted else alone.items():
        parts = re.split(r"[\s,;|-]+", name)
        broken = len(parts) > 1 and (len(parts) == 2 and not others.isdisjoint(parts))
        if broken or (numeric and not is_number(name)):
            raise at_line(
                number, f"expected an edge like those in the other lines, but found {quoted(name)}."
            )
    said = (
        f"Read {counted(len(alone), 'name')} without a partner as "
        f"{'a vertex' if len(alone) == 1 else 'vertices'}, from line {min(alone.values())} on: "
        f"{listed(alone)}."
    )
    (draft.notes if trusted else draft.warnings).append(said)


def check_names(draft: Draft) -> None:
    """Undo "1.0" for 1, and warn of names that look like slips."""
    names = [str(vertex) for vertex in draft.ids]
    words = [name for name in names if not is_count(name)]
    if not words:
        return
    if all(_WHOLE_FLOAT.fullmatch(word) and _value(word).is_integer() for word in words):
        draft.names = {word: int(_value(word)) for word in words}
        draft.notes.append(f"Read numbers such as {quoted(words[0])} as whole numbers.")
        return
    if len(words) * 5 <= len(names):
        draft.warnings.append(f"Most vertices are numbers, but not {listed(words)}.")
    spellings: dict[str, str] = {}
    for word in words:
        if (other := spellings.setdefault(word.casefold(), word)) != word and len(word) > 1:
            draft.warnings.append(f"{quoted(other)} and {quoted(word)} are two different vertices.")
            break
    for word in words:
        parts = re.split(r"\s*[,;]\s*" if re.search("[,;]", word) else " ", word)
        if len(parts) > 1 and all(part in draft.ids for part in parts):
            draft.warnings.append(
                f"{quoted(word)} was read as one vertex. If it lists several, pass "
                'format="adjlist".'
            )
            break


def _value(word: str) -> float:
    return float(word.replace(",", "."))
