"""Checks on the names in a list, for vertices that a slip of the hand or a program invented."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable, Iterator

from mislab.graphs.draft import Draft
from mislab.graphs.errors import at_line, quoted
from mislab.graphs.names import is_count, is_number, natural

_WHOLE_FLOAT = re.compile(r"-?[0-9]{1,15}[.,]0+|-?[0-9](?:\.[0-9]{1,20})?[eE]\+[01][0-9]")
SPREADSHEET_ERROR = re.compile(r"#(?:N/A|NAME\?|(?:REF|VALUE|DIV/0|NULL|NUM)!)")


def is_short(name: str) -> bool:
    """Whether a name is a number, a letter or both, as in "v12"."""
    return re.fullmatch(r"[^\W\d]?[0-9]*", name) is not None


def is_repetitive(text: str) -> bool:
    """Whether many words come again, as in a line of edges and not in a name or a sentence."""
    words = re.findall(r"\w+", text[:1000])
    return len(words) > 9 and 10 * len(set(words)) < 7 * len(words) and "://" not in text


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
    name, number = next(iter(alone.items()))
    if len(alone) == 1:
        said = f"Line {number}: {quoted(name)} has no partner, and was read as a vertex."
    else:
        said = f"Read {len(alone):,} names without a partner as vertices: {listed(alone)}."
    (draft.notes if trusted else draft.warnings).append(said)


def check_names(draft: Draft) -> None:
    """Undo "1.0" for 1, and warn of names that look like slips."""
    words = [name for name in map(str, draft.ids) if not is_count(name.removeprefix("-"))]
    if words and all(_WHOLE_FLOAT.fullmatch(word) and _value(word).is_integer() for word in words):
        draft.names = {word: int(_value(word)) for word in words}
        draft.notes.append(f"Read numbers such as {quoted(words[0])} as whole numbers.")
    else:
        draft.warnings.extend(_slips(words, draft))


def _slips(words: list[str], draft: Draft) -> Iterator[str]:
    if errors := list(filter(SPREADSHEET_ERROR.fullmatch, words)):
        yield f"The spreadsheet error {quoted(errors[0])} was read as a vertex."
    elif 0 < 2 * len(words) < len(draft.ids):
        yield f"Most vertices are numbers, but not {listed(words)}."
    spellings: dict[str, str] = {}
    for word in filter(lambda word: len(word) > 1, words):
        loose = " ".join(unicodedata.normalize("NFKC", word).casefold().strip(".,;:").split())
        if (other := spellings.setdefault(loose, word)) != word and natural(other) != natural(word):
            yield f"{quoted(other)} and {quoted(word)} are two different vertices."
            break
    for word in filter(re.compile("[,; ]").search, words):
        parts = [
            part.strip() for part in re.split("[,;]" if re.search("[,;]", word) else " ", word)
        ]
        if len(parts) > 1 and all(part in draft.ids for part in parts):
            yield f'{quoted(word)} is one vertex. If it lists several, pass format="adjlist".'
            break


def _value(word: str) -> float:
    return float(word.replace(",", "."))
