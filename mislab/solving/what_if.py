"""What if: the size of one node's subtree, for each vertex that the solver could branch on."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from mislab.catalog.settings import Settings, SettingsError
from mislab.engine.runtime.steering import Child, Choosing, Steering
from mislab.graphs.indexed import IndexedGraph
from mislab.solving.control import Control
from mislab.solving.steered import steer

#: Every trial gets so many branchings at first. Those that need more are repeated with `_GROWTH`
#: times as many, so that short trials never wait for long ones.
_FIRST_LIMIT, _GROWTH = 500, 4


@dataclass(frozen=True)
class Trial:
    """One vertex as the choice."""

    #: In the node's subtree, the node included. It has at least so many if it is not finished.
    branches: int
    is_finished: bool
    drop: Child
    take: Child
    #: Whether the search got to the second child. It is skipped if the first meets the bound.
    has_taken: bool


@dataclass(frozen=True)
class WhatIf:
    """The trials at one branching, so far. Vertices are positions in `list(graph)`."""

    step: int
    vertices: list[int]
    #: The choice of the search itself, and max-degree's.
    chosen: int
    default: int
    trials: dict[int, Trial]

    @property
    def finished(self) -> dict[int, int]:
        return {v: trial.branches for v, trial in self.trials.items() if trial.is_finished}

    @property
    def is_complete(self) -> bool:
        return len(self.finished) == len(self.vertices)


def subtree_sizes(graph: IndexedGraph, settings: Settings, branching: int) -> dict[int, int]:
    """Only the counts, with no limit and so with no trial repeated."""
    sizes: dict[int, int] = {}

    def work(steering: Steering) -> None:
        node = _reach(steering, branching)
        vertices, saved = steering.vertices(), steering.save(node)
        steering.branch(node, None)
        sizes[chosen := steering.chosen(node)] = steering.branches - branching
        for v in vertices:
            if v != chosen:
                steering.load(saved)
                steering.branch(node, v)
                sizes[v] = steering.branches - branching

    steer(graph, settings, work)
    return dict(sorted(sizes.items()))


def try_every_vertex(
    graph: IndexedGraph,
    settings: Settings,
    branching: int,
    moves: Sequence[int] = (),
    control: Control | None = None,
    report: Callable[[WhatIf], None] = lambda _: None,
) -> WhatIf | None:
    """What if, at this branching of the search that begins with `moves`.

    The strategy makes all later choices, also where there are further moves. `report` is called
    before each trial. A Stop gives the trials so far, or None if the node had not been reached.
    """
    latest: WhatIf | None = None

    def work(steering: Steering) -> None:
        nonlocal latest
        node = _reach(steering, branching)
        vertices, saved = steering.vertices(), steering.save(node)
        # The strategy's own vertex is not forced on it: it may note a separator as it chooses.
        own = moves[branching] if branching < len(moves) else None
        trials: dict[int, Trial] = {}

        def attempt(vertex: int | None, most: int) -> None:
            children: list[Child] = []
            is_finished = False
            steering.load(saved)
            try:
                is_finished = steering.branch_and_look(node, vertex, most, children) is None
            finally:
                if children:
                    keep(steering.chosen(node), children, is_finished and most > 0)

        def keep(v: int, children: list[Child], is_finished: bool) -> None:
            if (known := trials.get(v)) is not None:
                branches = steering.branches - branching
                take, has_taken = children[1:] or [known.take], len(children) > 1
                if is_finished or branches > known.branches:
                    trials[v] = Trial(branches, is_finished, children[0], take[0], has_taken)
            elif len(children) == 2:
                trials[v] = Trial(1, False, children[0], children[1], False)

        attempt(own, 0)
        chosen = steering.chosen(node)
        for v in vertices:
            attempt(v, 0)
        latest = WhatIf(node.step, vertices, chosen, steering.default, trials)
        waiting, most = list(dict.fromkeys([chosen, latest.default, *vertices])), _FIRST_LIMIT
        while waiting:
            for v in waiting:
                report(replace(latest, trials=dict(trials)))
                attempt(own if v == chosen else v, most)
            waiting, most = [v for v in waiting if not trials[v].is_finished], most * _GROWTH

    steer(graph, settings, work, control, moves[:branching])
    return latest


def _reach(steering: Steering, branching: int) -> Choosing:
    if (node := steering.start(branching)) is None:
        made = steering.branches
        has = f"Its branchings are 0 to {made - 1:,}." if made else "It needs no branching at all."
        raise SettingsError(f"This search has no branching {branching:,}. {has}")
    return node
