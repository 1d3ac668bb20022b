"""The strategy `scored`: the best few vertices, with their scores split into parts."""

from __future__ import annotations

from mislab.catalog.score import PARTS
from mislab.trace.explain.model import Explanation, Mark, Moment, Ranking
from mislab.trace.explain.words import name

_SHOWN = 3
#: Each part's heading, with soft hyphens, and what a vertex that leads by it is said to lead by.
_WORDS = {
    "degree": ("degree", "its higher degree"),
    "constraints": ("con\xadstraints", "the constraints that hold it"),
    "neighbours": ("neigh\xadbours", "its neighbours of low degree"),
    "neighbours-constraints": ("their con\xadstraints", "the constraints that hold its neighbours"),
    "triangles": ("tri\xadangles", "having fewer edges among its neighbours"),
}


def add_scores(moment: Moment, explanation: Explanation) -> Explanation:
    """Say why the chosen vertex leads, and set it beside the next best."""
    witness = moment.step["witness"]
    vertices, parts = witness["ranking"][:_SHOWN], witness["parts"][:_SHOWN]
    w, *rivals = vertices
    totals = list(map(sum, parts))
    # Scores that differ must be seen to.
    digits = next(d for d in (1, 2, 3) if len({_points(t, d) for t in totals}) == len(set(totals)))
    decisive = None
    sentence = f"No other vertex has a degree high enough to be scored beside {name(w)}."
    if rivals and totals[0] == totals[1]:
        sentence = f"It ties with {name(rivals[0])}."
    elif rivals:
        decisive = max(range(len(PARTS)), key=lambda part: parts[0][part] - parts[1][part])
        sentence = f"It leads {name(rivals[0])} mainly by {_WORDS[PARTS[decisive]][1]}."
    explanation.sentences.append(sentence)
    explanation.marks.append(Mark("candidate", "next best scores", rivals))
    explanation.ranking = Ranking(
        [*(_WORDS[part][0] for part in PARTS), "score"],
        vertices,
        [[_points(points, digits) for points in [*row, sum(row)]] for row in parts],
        decisive,
    )
    return explanation


def _points(thousandths: int, digits: int) -> str:
    return f"{thousandths / 1000:z.{digits}f}".replace("-", "−")
