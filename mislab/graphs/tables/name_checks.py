"""Names that are hardly vertices: pieces of syntax, typos, or one vertex in two spellings."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Iterator

from mislab.graphs.choices import CLASH_LAYOUTS
from mislab.graphs.draft import Draft
from mislab.graphs.errors import first_few, quoted
from mislab.graphs.names import SPREADSHEET_ERROR, is_count, is_repetitive, natural, to_number
from mislab.graphs.tables.checks import NamedRows

_SYNTAX = re.compile(r"[\[\](){}<>=:;,.\\]|^-|^#$| # ")
_ONLY_SYNTAX = re.compile(r"[-\[\](){}<>=:|;,.#]+|[^:]+:|\{['\"].*:.*|.* # [a-z].*")
#: Odd as a name among numbers, or for a whole side: "(0, 1)", "x=1", "Edge 1: 2", "(a)-[:R]".
_CODE = re.compile(
    r"[\[({<]\W*\d.*|(?:\w )?\{.*|\(\w+\)\W.*|\w+ ?= ?\w+|(?:\w+:|[\w ]*\d[:)]) \w+"
    r"|\d+,[a-z]+|\w+ \(\w+\)[-<]+\[.*"
)
_DECIMAL = re.compile(r"-?\d+[.,]\d+")
_TRIMMINGS = re.compile(r"""\\\w+ ?|(?<=\w)[\[({].*[\])}]|[\[\](){}<>=:;,."]""")
_GAP = re.compile(r"[\s,;]+")
_NUMBERS = re.compile(r"[-\d.\s,;]+")
_PIECE = re.compile(r"\d+|[^\W\d]+")
_MOST_TRIED = 500
_WHOLE_FLOAT = re.compile(r"-?[0-9]{1,15}[.,]0+|-?[0-9](?:\.[0-9]{1,20})?[eE]\+[01][0-9]")


def check(case: NamedRows) -> str:
    """The first reason to doubt that the names are vertices."""
    marked = list(filter(_SYNTAX.search, case.words))
    if len(case.words) >= 100 and 4 * len(marked) < len(case.words):
        marked = []  # A few among very many mean nothing.
    marked = marked[:_MOST_TRIED]
    return (
        _check_syntax(case, marked)
        or _check_spellings(case, marked)
        or _check_uncut_rows(case)
        or check_sides_meet(case)
    )


def _are_apart(case: NamedRows) -> bool:
    return 8 * len(case.left & case.right) <= len(case.ends)


def _check_syntax(case: NamedRows, marked: list[str]) -> str:
    """Brackets that do not close, bare punctuation, and pieces of code."""
    if not marked:
        return ""
    sides = (case.left, case.right) if len(case.left) > 1 and _are_apart(case) else ()
    is_side = any(2 * len(list(filter(_CODE.fullmatch, side))) > len(side) for side in sides)
    for name in marked:
        if case.is_numbered and _DECIMAL.fullmatch(name):
            return (
                f"Most vertices are whole numbers, but {quoted(name)} would also be read as a "
                "vertex."
            )
        is_open = any(name.count(a) != name.count(b) for a, b in ("()", "[]", "{}", "<>"))
        is_broken = is_open and not re.search(" [<>] ", name)
        is_nested = len(marked) < 3 and is_repetitive(name)
        is_code = (is_side or case.is_numbered) and _CODE.fullmatch(name)
        if is_broken or is_nested or is_code or _ONLY_SYNTAX.fullmatch(name):
            return (
                f"The name {quoted(name)} contains punctuation or brackets, so it is probably "
                "not one vertex."
            )
    return ""


def _check_spellings(case: NamedRows, marked: list[str]) -> str:
    """Names such as "(B);" and "(B)", or "A[Algebra]" and "A"."""
    cores = {name: _TRIMMINGS.sub("", name).strip() for name in marked}
    uses = Counter(cores.values())
    twice = [name for name, core in cores.items() if uses[core] > 1 or core in case.names]
    twice = [name for name in twice if cores[name] != name and not re.fullmatch(r"[\d.:]*\d", name)]
    if twice and (8 * len(twice) >= min(len(case.names), _MOST_TRIED) or case.is_numbered):
        core = quoted(cores[twice[0]])
        return (
            f"{quoted(twice[0])} and another name both seem to mean {core}: they differ only "
            "in punctuation or brackets."
        )
    return ""


def _check_uncut_rows(case: NamedRows) -> str:
    """Names such as "2 3 6", which are rather rows that were not cut."""
    parts = {name: _GAP.split(name) for name in filter(_GAP.search, case.words)}
    if not case.words:
        return ""
    known, count = case.names, len(case.names)
    heads = {part for name in case.left for part in name.split()} if _are_apart(case) else known
    lists = [n for n, p in parts.items() if known.issuperset(p) or _NUMBERS.fullmatch(n)]
    longer = [n for n, p in parts.items() if n not in case.left and len(heads.intersection(p)) > 2]
    if len(lists) < 2 or (4 * len(lists) < count and not case.is_numbered):
        lists = longer if 10 * len(longer) > count else _packed_leaves(case)
    return (
        f"{quoted(lists[0])} would be read as one vertex, but seems to list several."
        if lists
        else ""
    )


def _packed_leaves(case: NamedRows) -> list[str]:
    """The leaves of a star, if they are made of a few pieces and its centre is not."""
    centres, names = sorted((case.left, case.right), key=len)
    if len(centres) > 2 or len(names) < 4 or (case.is_explicit and centres is case.left):
        return []
    leaves = {name: _PIECE.findall(name) for name in sorted(names)[:_MOST_TRIED]}
    places = {(place, piece) for pieces in leaves.values() for place, piece in enumerate(pieces)}
    varying = sum(count > 1 for count in Counter(place for place, _ in places).values())
    move = len(places) - len({piece for _, piece in places}) > 1  # As the two ends of edges do.
    forms = Counter(_PIECE.sub("x", name) for name in leaves)
    is_unlike = all(2 * forms[_PIECE.sub("x", centre)] < len(leaves) for centre in centres)
    is_packed = is_unlike and varying > 1 and (move or len(case.right) == 1)
    return sorted(leaves, key=len, reverse=True) if is_packed else []


def check_sides_meet(case: NamedRows) -> str:
    """Two sides, of which one has the other's names with a piece added: "Vertex 1" and "1"."""
    if not (case.words and _are_apart(case)):
        return ""
    for one, other in ((case.left, case.right), (case.right, case.left)):
        cores = {tuple(_PIECE.findall(name)): name for name in other}
        found: dict[str, str] = {}
        for name in (tried := sorted(one)[:_MOST_TRIED]):
            pieces = tuple(_PIECE.findall(name[:200]))
            parts = (pieces[i:j] for k in range(len(pieces)) for i, j in ((k, None), (0, k + 1)))
            if core := next((cores[part] for part in parts if cores.get(part, name) != name), None):
                found.setdefault(core, name)
        if len(found) > 1 and 3 * len(found) >= min(len(tried), len(other)):
            core, name = next(iter(found.items()))
            return (
                f"No name in the first column appears in the second, because {quoted(name)} "
                f"and {quoted(core)} would be read as different vertices."
            )
    return ""


def note_typos(draft: Draft) -> None:
    """Undo "1.0" for 1, and warn of names that look like typos."""
    words = [name for name in map(str, draft.ids) if not is_count(name.removeprefix("-"))]
    if words and all(_WHOLE_FLOAT.fullmatch(w) and to_number(w).is_integer() for w in words):
        draft.names = {word: int(to_number(word)) for word in words}
        draft.notes.append(f"Read numbers such as {quoted(words[0])} as whole numbers.")
    else:
        draft.warnings.extend(_typo_warnings(words, draft))


def _typo_warnings(words: list[str], draft: Draft) -> Iterator[str]:
    if errors := list(filter(SPREADSHEET_ERROR.fullmatch, words)):
        yield f"The spreadsheet error {quoted(errors[0])} was read as a vertex."
    elif 0 < 2 * len(words) < len(draft.ids):
        yield f"Most vertices are numbers, but not {first_few(words)}."
    if twice := two_spellings(words):
        yield f"{twice} are two different vertices."
    for word in filter(re.compile("[,; ]").search, words):
        parts = re.split("[,;]" if re.search("[,;]", word) else " ", word)
        if all(part.strip() in draft.ids for part in parts):
            remedy = 'pass format="adjlist"'
            if draft.format in CLASH_LAYOUTS:
                remedy = "give each a cell of its own"
            yield f"{quoted(word)} is one vertex. If it lists several, {remedy}."
            break


def two_spellings(names: Iterable[str]) -> str:
    """The first two names that differ only in case, spaces or a last mark, for a message."""
    spellings: dict[str, str] = {}
    for name in filter(lambda name: len(name) > 1, names):
        loose = " ".join(unicodedata.normalize("NFKC", name).casefold().strip(".,;:").split())
        if (other := spellings.setdefault(loose, name)) != name and natural(other) != natural(name):
            return f"{quoted(other)} and {quoted(name)}"
    return ""
