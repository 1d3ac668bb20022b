"""Two searches of one graph: their trees, where they part, and why one is smaller."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import networkx as nx

from mislab.catalog.settings import Settings
from mislab.solving.control import Control
from mislab.solving.methods import Stepwise
from mislab.solving.pipeline import search
from mislab.study.reason import Tally, reason
from mislab.study.wording import name_of
from mislab.trace.model import BEST_FOUND
from mislab.trace.outline import KINDS, Outline


@dataclass(frozen=True)
class Fork:
    """What one search does at the node where the two part."""

    #: The branchings that both have made before.
    shared: int
    kind: str
    #: A position in `list(graph)`, or None if the node does not branch.
    vertex: int | None
    #: The steps from the one that decides the node, as far as its subtree reaches.
    steps: range
    #: Branchings in its subtree, itself included. None if the search did not get to its end.
    subtree: int | None


@dataclass(frozen=True)
class Side:
    tally: Tally
    #: None if the two do not part, as far as they are known.
    fork: Fork | None


@dataclass(frozen=True)
class Duel:
    sides: tuple[Side, ...]
    reason: str
    outlines: tuple[Outline, ...] = field(repr=False)


def duel(
    graph: nx.Graph,
    first: Settings,
    second: Settings,
    *,
    names: Sequence[str] | None = None,
    control: Control | None = None,
) -> Duel:
    """Make both searches. The reason calls them by `names`, or else by their strategies."""
    outlines, tallies = [], []
    for index, settings in enumerate((first, second)):
        result = search(graph, Stepwise(settings, skeleton=True), control)
        assert result.skeleton is not None
        outline = Outline.of(result.skeleton)
        outlines.append(outline.untargeted() if settings.strategy_name == BEST_FOUND else outline)
        name = names[index] if names else name_of(settings.strategy_name)
        tallies.append(Tally.of(name, settings, result, outline))
    node = outlines[0].parting_from(outlines[1])
    sides = tuple(
        Side(tally, None if node is None else _fork(outline, node, tally.whole))
        for outline, tally in zip(outlines, tallies, strict=True)
    )
    return Duel(sides, reason(*tallies), tuple(outlines))


def _fork(outline: Outline, node: int, is_whole: bool) -> Fork:
    below = outline.subtree(node)
    before, through = outline.branchings.searchsorted([below.start, below.stop])
    return Fork(
        shared=int(before),
        kind=KINDS[outline.kind[node]],
        vertex=int(outline.vertex[node]) if outline.vertex[node] >= 0 else None,
        steps=range(outline.step[node], outline.step[below[-1]] + 1),
        subtree=int(through - before) if is_whole or below.stop < len(outline) else None,
    )
