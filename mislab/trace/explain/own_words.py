"""The reason and the scores that a custom strategy gave for its choice. Neither need be true."""

import re
from collections.abc import Hashable, Sequence

from mislab.trace.explain.model import Mark, Moment, Ranking
from mislab.trace.explain.words import as_text, name

#: The most characters of a reason that a caption has room for, and the most that a name takes.
_LONGEST_REASON, _LONGEST_NAME = 200, 32
_MOST_ROWS = 3
#: If more vertices than this have a score, only the leading few show it in the picture.
_MOST_NOTES, _LEADING_NOTES = 40, 12


def quotation(moment: Moment) -> str:
    """The reason in quotation marks, on one line and cut to fit, or "" if there is none."""
    pieces = moment.step.get("explanation", {}).get("reason", ())
    text = re.sub(" +", " ", _fitted(pieces, moment.trace.labels)).strip()
    return text and f"“{text}”"


def _fitted(pieces: Sequence[str | int], labels: Sequence[Hashable]) -> str:
    text, room = "", _LONGEST_REASON
    for piece in pieces:
        if isinstance(piece, int):
            room -= min(max(len(str(labels[piece])), 1), _LONGEST_NAME)
            text += name(piece) if room >= 0 else ""
        else:
            words = re.sub(r"\s+", " ", piece)
            text += as_text(words[:room])
            room -= len(words)
        if room < 0:
            return f"{text.rstrip()}…"
    return text


def written_scores(moment: Moment) -> dict[int, str]:
    """The scores as text: the chosen vertex's first, and then the best first.

    A high score counts as good, unless the strategy chose a vertex with the lowest.
    """
    given, w = moment.step.get("explanation", {}), moment.step["vertex"]
    scores = dict(zip(given.get("vertices", ()), given.get("scores", ()), strict=True))
    sign = 1 if w in scores and scores[w] == min(scores.values()) else -1
    order = sorted(scores, key=lambda v: (v != w, sign * scores[v], -moment.degree(v)))
    # Scores that differ in the table must be seen to.
    leading = {scores[v] for v in order[:_MOST_ROWS]}
    enough = (d for d in range(3, 9) if len({_written(s, d) for s in leading}) == len(leading))
    digits = next(enough, 3)
    return {v: _written(scores[v], digits) for v in order}


def _written(score: float, digits: int) -> str:
    """With so many significant digits, or as a whole number if that has more."""
    text = f"{score:.0f}" if 10 ** (digits - 1) <= abs(score) < 1e9 else f"{score:z.{digits}g}"
    return text.replace("-", "−")


def score_table(moment: Moment, scores: dict[int, str]) -> Ranking:
    vertices = list(dict.fromkeys([moment.step["vertex"], *scores]))[:_MOST_ROWS]
    rows = [[str(moment.degree(v)), scores.get(v, "none")] for v in vertices]
    return Ranking(["degree", "the strategy's score"], vertices, rows, None)


def score_marks(scores: dict[int, str]) -> list[Mark]:
    """One mark for the vertices of each score."""
    is_all = len(scores) <= _MOST_NOTES
    label = "has a score, shown in a box" if is_all else f"among the {_LEADING_NOTES} best scores"
    by_score: dict[str, list[int]] = {}
    for v in list(scores)[: _MOST_NOTES if is_all else _LEADING_NOTES]:
        by_score.setdefault(scores[v], []).append(v)
    return [Mark("present", label, vertices, score) for score, vertices in by_score.items()]
