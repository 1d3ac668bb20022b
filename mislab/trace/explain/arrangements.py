"""A step's witness alone, arranged as a textbook would draw it. The player's inset shows this."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import Self

from mislab.trace.explain.model import Explanation, Moment

#: The most vertices in a row, in a column, in a ring and in a cover. The rest are only counted.
_ROW, _COLUMN, _RING, _COVER = 7, 5, 12, 18


@dataclass
class Arrangement:
    """Neighbouring vertices are about 1 apart, and y runs downwards."""

    points: dict[int, tuple[float, float]] = field(default_factory=dict)
    #: The witness's vertices for which there is no room.
    omitted: set[int] = field(default_factory=set)

    def put(self, v: int, x: float, y: float) -> Self:
        self.points.setdefault(v, (round(x, 2), round(y, 2)))
        self.omitted.discard(v)
        return self

    def row(self, vertices: Iterable[int], y: float, gap: float = 1) -> Self:
        these = self._fitting(vertices, _ROW)
        for i, v in enumerate(these):
            self.put(v, gap * (i - (len(these) - 1) / 2), y)
        return self

    def column(self, vertices: Iterable[int], x: float) -> Self:
        these = self._fitting(vertices, _COLUMN)
        for i, v in enumerate(these):
            self.put(v, x, i - (len(these) - 1) / 2)
        return self

    def ring(self, vertices: Iterable[int], x: float = 0, y: float = 0, least: float = 0) -> Self:
        """A regular polygon, with a side towards the left."""
        these = self._fitting(vertices, _RING)
        order = len(these)
        radius = max(least, 0.55 / math.sin(math.pi / order) if order > 1 else 0)
        for i, v in enumerate(these):
            angle = math.pi * (1 + (2 * i + 1) / order)
            self.put(v, x + radius * math.cos(angle), y + radius * math.sin(angle))
        return self

    def _fitting(self, vertices: Iterable[int], most: int) -> list[int]:
        fresh = [v for v in dict.fromkeys(vertices) if v not in self.points]
        self.omitted.update(fresh[most:])
        return fresh[:most]


def arrange(moment: Moment, explanation: Explanation) -> Arrangement | None:
    """None if the step is about no small structure."""
    step = moment.step
    if step["kind"] in ("bound", "prune") and explanation.groups:
        cover = [group.vertices for group in explanation.groups if group.kind != "piece"]
        return _cover(explanation.close_up or cover)
    name = step.get("rule") or step.get("reason") or step.get("cause") or step["kind"]
    arranger = _ARRANGERS.get(name, _star if step["kind"] == "branch" else None)
    arrangement = arranger(moment) if arranger else None
    return arrangement if arrangement and len(arrangement.points) > 1 else None


def _rows(*rows: Iterable[int]) -> Arrangement:
    arrangement = Arrangement()
    for level, row in enumerate(rows):
        arrangement.row(row, 1.4 * level, gap=1 if level else 1.5)
    return arrangement


def _neighbours(moment: Moment, *vertices: int) -> list[int]:
    return [u for v in vertices for u in sorted(moment.graph[v])]


def _chosen(moment: Moment) -> list[int]:
    """The branching vertex, if this step is a branching."""
    return [moment.step["vertex"]] if moment.step["kind"] == "branch" else []


def _star(moment: Moment) -> Arrangement:
    v = moment.step["vertex"]
    if mirrors := moment.step.get("side") == "drop" and set(moment.step["drop"]) - {v}:
        return _rows([v], _neighbours(moment, v), sorted(mirrors))
    return Arrangement().put(v, 0, 0).ring(_neighbours(moment, v), least=1.3)


def _vertex_over_neighbours(moment: Moment) -> Arrangement:
    v = moment.step["witness"]["v"]
    return _rows([v], _neighbours(moment, v))


def _pair_over_neighbours(moment: Moment) -> Arrangement:
    witness = moment.step["witness"]
    shared = witness.get("shared") or _neighbours(moment, witness["u"])
    return _rows([witness["v"], witness["u"]], [*shared, *_chosen(moment)])


def _funnel(moment: Moment) -> Arrangement:
    """The stem on the left, and the clique as the funnel's mouth."""
    witness = moment.step["witness"]
    arrangement = Arrangement().put(witness["v"], 0, 0).put(witness["u"], -1.5, 0)
    for w in _chosen(moment):
        arrangement.put(w, 0, 1.5)
    return arrangement.ring(witness["clique"], 1.6 + min(len(witness["clique"]), _RING) / 7)


def _desk(moment: Moment) -> Arrangement:
    """The square, with each corner's outer neighbours beside it."""
    (a, c), (b, d) = moment.step["witness"]["a"], moment.step["witness"]["b"]
    corners = {a: (-1, -1), b: (1, -1), c: (1, 1), d: (-1, 1)}
    square = Arrangement()
    for v, (x, y) in corners.items():
        square.put(v, 0.6 * x, 0.6 * y)
    for v, (x, y) in corners.items():
        outer = [u for u in _neighbours(moment, v) if u not in square.points]
        for u, (across, down) in zip(outer, [(2, 0.6), (1.4, 1.5)], strict=False):
            square.put(u, across * x, down * y)
    return square


def _crown(moment: Moment) -> Arrangement:
    pairs = moment.step["witness"]["matching"]
    crown = [*(taken for _, taken in pairs), *moment.step["take"]]
    arrangement = Arrangement().row(crown, 0)
    for dropped, taken in pairs:
        if taken in arrangement.points:
            arrangement.put(dropped, arrangement.points[taken][0], 1.6)
        else:
            arrangement.omitted.add(dropped)
    return arrangement


def _unconfined(moment: Moment) -> Arrangement:
    """The set S, its children, and the other neighbours of the last child."""
    witness = moment.step["witness"]
    chain, child = witness["chain"], witness["child"]
    members = [witness["v"], *(outside for _, outside in chain)]
    children = [*(earlier for earlier, _ in chain[: _ROW - 1]), child]
    rest = [*(earlier for earlier, _ in chain), *_neighbours(moment, child)]
    return _rows(members, children, [*_chosen(moment), *(v for v in rest if v not in members)])


def _constraint(moment: Moment) -> Arrangement:
    """Its origin, its members, and the vertex that would rule too many of them out."""
    witness = moment.step["witness"]
    _, constraint = moment.constraint
    members = [*_chosen(moment), *witness.get("edge", ()), *witness["members"]]
    rival = [witness["u"]] if "u" in witness else []
    return _rows([constraint["owner"]], [v for v in members if v not in rival], rival)


def _cut(moment: Moment) -> Arrangement:
    """The cut in the middle, between its neighbours in each part."""
    cut = [moment.step["vertex"], *moment.step["witness"].get("separator", ())]
    arrangement = Arrangement().column(cut, 0)
    near = _neighbours(moment, *arrangement.points)
    parts = [set(piece.vertices) for piece in moment.pieces("part")]
    for x, half in ((-2.2, parts[::2]), (2.2, parts[1::2])):
        arrangement.column([v for part in half for v in near if v in part], x)
    return arrangement


def _cover(groups: Sequence[Sequence[int]]) -> Arrangement | None:
    """Each clique or cycle as a polygon, side by side."""
    if not 1 < sum(map(len, groups)) <= _COVER or max(map(len, groups)) > _RING:
        return None
    cell = 1.2 + 1.1 / math.sin(math.pi / max(2, *map(len, groups)))
    across = math.ceil(math.sqrt(1.4 * len(groups)))
    arrangement = Arrangement()
    for i, group in enumerate(groups):
        arrangement.ring(group, cell * (i % across), cell * (i // across))
    return arrangement


#: By a step's rule, reason, cause or kind. A branching that is not listed is drawn as a star.
_ARRANGERS: dict[str, Callable[[Moment], Arrangement]] = {
    "degree-one": _vertex_over_neighbours,
    "fold": _vertex_over_neighbours,
    "domination": _pair_over_neighbours,
    "twin": _pair_over_neighbours,
    "almost-twin": _pair_over_neighbours,
    "funnel": _funnel,
    "almost-funnel": _funnel,
    "desk": _desk,
    "lp": _crown,
    "unconfined": _unconfined,
    "almost-unconfined": _unconfined,
    "packing": _constraint,
    "almost-packing": _constraint,
    "constraint": _constraint,
    "articulation": _cut,
    "separator": _cut,
    "child": _star,
}
