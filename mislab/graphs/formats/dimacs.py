"""DIMACS (`p edge N M`, then `e U V`) and PACE (`p td N M`, then `U V`)."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator

from mislab.graphs import limits
from mislab.graphs.decoding import lines
from mislab.graphs.draft import Draft
from mislab.graphs.errors import GraphFileError, at_line, at_offset, quoted
from mislab.graphs.names import Name, is_count

_PACE_PROBLEMS = ("td", "tw", "vc", "ds", "cep", "tww", "fvs")
_OTHER_PROBLEMS = ("cnf", "wcnf", "sat", "hs", "ocr", "htd")
_KNOWN = "|".join(("edges?", "col", "clq", "clique", "sp", "max", "graph", *_PACE_PROBLEMS))
_SIGNS = re.compile(
    rf"""^[ \t]*p[ \t]+(?:{_KNOWN})(?:[ \t]+\S+[ \t]+-?\d|[ \t]+\d+[ \t]+\S)  # a problem line
    |\A(?:[ \t]*(?:c\b.*)?\n)*+[ \t]*(?:                         # or, after comments only,
        p[ \t]+(?:edge|col|td)\b                                 # a damaged one,
        |p[ \t]+(?:[a-z_]{{2,}}[ \t]+)?\d+[ \t]+\d+.*\n\s*(?:[ce][ \t]|-?\d)  # an unusual one,
        |(?:e[ \t]+\d+[ \t]+\d+\s+){{2}})                        # or edges without one""",
    re.IGNORECASE | re.MULTILINE | re.VERBOSE,
)
_PROBLEM_LINE = re.compile(r"(?im)^[ \t]*p[ \t].*")
_NAME_COMMENT = re.compile(r'(?m)^c name ([0-9]{1,9}) (".*")$')


def announces(start: str) -> bool:
    """Whether a file that starts like this is DIMACS or PACE."""
    return _SIGNS.search(start) is not None


def read(text: str) -> Draft:
    """Read either format. Vertices that no edge touches are declared by the problem line."""
    problem = _PROBLEM_LINE.search(text)
    if problem is None:
        raise GraphFileError(
            'Line 1: a DIMACS or PACE file needs a line such as "p edge 5 4" before its edges, '
            "to give the numbers of vertices and edges. There is none."
        )
    draft, n = _declared(text, problem)
    draft.add_edges(_edges(text, text.count("\n", 0, problem.start()) + 1, n, draft))
    if 0 in draft.ids:
        draft.warnings.append("The vertices are numbered from 0, where the format starts at 1.")
    draft.fill_numbers(n)
    draft.mentions_cliques = "clique" in text[: problem.end()].lower()
    draft.use_labels(_names(text, n))
    return draft


def _declared(text: str, problem: re.Match[str]) -> tuple[Draft, int]:
    words = problem[0].lower().split()[1:]
    kind = words.pop(0) if words and not is_count(words[0]) else "edge"
    if kind in _OTHER_PROBLEMS:
        raise at_offset(text, problem.start(), f'"p {kind}" declares a problem that is no graph.')
    if len(words) < 2 or not all(map(is_count, words[:2])):
        cause = f'expected "p {kind[:20]} VERTICES EDGES", but found {quoted(problem[0])}.'
        raise at_offset(text, problem.start(), cause)
    n, m = int(words[0]), int(words[1])
    limits.check_vertices(n)
    limits.check_listed_edges(m)
    return Draft("pace" if kind in _PACE_PROBLEMS else "dimacs", promised_edges=m), n


def _edges(text: str, problem_line: int, n: int, draft: Draft) -> Iterator[tuple[int, int]]:
    known: dict[str, int] = {}
    for number, line in enumerate(lines(text), 1):
        words = line.split()
        if words and words[0] in ("e", "E", "a", "A"):
            draft.directed = draft.directed or words[0] in "aA"
            del words[0]
        elif not words or (
            not words[0].isdigit() and _is_skipped(words, number, problem_line, draft)
        ):
            continue
        if len(words) != 2:
            if len(words) < 2:
                raise at_line(number, f"an edge needs two vertices, but found {quoted(line)}.")
            draft.weighted = draft.weighted or words[2][0] not in "#%c"
        try:
            yield known[words[0]], known[words[1]]
        except KeyError:
            yield _vertex(words[0], n, number, known), _vertex(words[1], n, number, known)


def _is_skipped(words: list[str], number: int, problem_line: int, draft: Draft) -> bool:
    """Whether a line that does not start as an edge is one of those that hold none."""
    kind = words[0].lower()
    if kind[0] in "c#%" or number == problem_line:
        return True
    if number < problem_line:
        draft.note_once("Ignored the text above the problem line.")
    elif kind == "p":
        raise at_line(number, "a second problem line. A file may hold only one graph.")
    elif kind == "n":
        draft.weighted = True
    elif kind in ("v", "d", "x"):
        draft.note_once(f'Ignored the lines that start with "{kind}", which hold no edges.')
    elif not kind.startswith("-"):
        raise at_line(number, f"expected an edge, but found {quoted(' '.join(words))}.")
    else:
        return False
    return True


def _vertex(word: str, n: int, number: int, known: dict[str, int]) -> int:
    if word in known:
        return known[word]
    if not is_count(word):
        raise at_line(number, f"{quoted(word)} is not a vertex number from 1 to {n}.")
    vertex = int(word)
    if vertex > n or n == 0:
        raise at_line(number, f"vertex {vertex} is out of range: the header declares only {n}.")
    if vertex in (0, n) and n - vertex in known.values():
        raise at_line(number, f"both 0 and {n} are used, but the header declares {n} vertices.")
    known[word] = vertex
    return vertex


def _names(text: str, n: int) -> dict[Name, str]:
    """The names in the comments that `writers.to_dimacs` writes, if every vertex has one."""
    try:
        names: dict[Name, str] = {int(v): json.loads(s) for v, s in _NAME_COMMENT.findall(text)}
    except ValueError:
        return {}
    return names if names.keys() == set(range(1, n + 1)) else {}
