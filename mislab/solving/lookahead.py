"""Improves on a search tree by looking ahead.

At each branching, vertices are tried as in What if, and the most promising ones are followed. Each
pass over the search tries and follows more of them than the pass before.
"""

import math
from collections.abc import Hashable, Sequence
from itertools import count

from mislab.catalog.settings import Settings
from mislab.engine.runtime.machine import Stop
from mislab.engine.runtime.steering import Choosing, Saved, Steering

#: The first passes try only so many vertices at a node, those of highest degree.
_TRIED_AT_FIRST = (4, 16)
#: A vertex is not followed if its trial needs more than so many times the best trial's branchings.
_SLACK = 1.5
#: Every smaller tree is ruled out if that takes at most about so many trials.
_MOST_TO_RULE_OUT = 40_000
#: The ratings of so many nodes are remembered.
_MOST_REMEMBERED = 20_000


class Lookahead:
    """`moves` are always those of the smallest whole tree so far.

    A trial is finished by each of the `finishers`, and counts with the best of them. `run` ends
    with a proof, after `effort` trials, or when a pass has followed every vertex worth following.
    """

    def __init__(
        self, moves: tuple[int, ...], finishers: Sequence[Settings], effort: int | None
    ) -> None:
        self.moves, self.is_proven = moves, False
        self._first_moves, self._finishers = moves, finishers
        self._effort = math.inf if effort is None else effort

    def run(self, steering: Steering) -> None:
        self.moves, self._steering, self._trials = self._first_moves, steering, 0
        self._ratings: dict[Hashable, list[int]] = {}
        root = steering.start(0)
        assert root is not None
        start, order = steering.save_all(), len(steering.vertices())
        for number in count(-len(_TRIED_AT_FIRST)):
            steering.load(start)
            self._tried = _TRIED_AT_FIRST[number] if number < 0 else order
            self._is_widest = number >= 0
            self._pass(root, max(1, number + 1))
            steering.load(start)
            if order ** (len(self.moves) - 1) <= _MOST_TO_RULE_OUT:
                while smaller := self._any_within(len(self.moves) - 1):
                    self.moves = tuple(smaller)
                    steering.load(start)
                self.is_proven = True
                return
            if self._is_widest:
                return

    def _pass(self, root: Choosing, width: int) -> None:
        moves = self._finish_below(None, root, width, len(self.moves) - 1)
        if moves is not None:
            self.moves = tuple(moves)

    def _finish_below(
        self, parent: Choosing | None, node: Choosing | None, width: int, most: int
    ) -> list[int] | None:
        """The moves for this node and the later ones below `parent`, unless over `most`."""
        moves: list[int] = []
        while node is not None:
            if (more := self._finish(node, width, most - len(moves))) is None:
                return None
            moves += more
            node = self._steering.go_on(parent)
        return moves

    def _finish(self, node: Choosing, width: int, most: int) -> list[int] | None:
        """The moves of the smallest subtree found here. The search is left at its end."""
        if most < 1:
            return None
        steering, best = self._steering, None
        saved = steering.save(node)
        promising = self._promising(node, saved)
        self._is_widest &= len(promising) <= width
        for v in promising[:width]:
            self._begin_trial(saved)
            below = self._finish_below(
                node, steering.branch(node, v, 1), (width + 1) // 2, most - 1
            )
            if below is not None:
                best, most = ([v, *below], steering.save(node)), len(below)
            if most < 1:
                break
        if best is None:
            return None
        steering.load(best[1])
        return best[0]

    def _promising(self, node: Choosing, saved: Saved) -> list[int]:
        """The vertices worth following, the one with the smallest trial first.

        They are remembered by the vertices that are left, which nearly always means the same node.
        """
        steering, vertices = self._steering, self._steering.by_degree()
        key = (frozenset(vertices), steering.needed, self._tried)
        if key not in self._ratings:
            if len(self._ratings) >= _MOST_REMEMBERED:
                self._ratings.clear()
            self._ratings[key] = self._rate(node, saved, vertices[: self._tried])
        return self._ratings[key]

    def _rate(self, node: Choosing, saved: Saved, vertices: list[int]) -> list[int]:
        steering, sizes, most = self._steering, dict[int, int](), len(self._first_moves)
        for finisher in self._finishers:
            steering.load(saved)
            steering.use(finisher)
            ready = steering.save(node)
            for v in (None, *vertices):
                self._begin_trial(ready)
                if steering.branch(node, v, most) is None:
                    chosen, size = steering.chosen(node), steering.branches - node.number
                    if size == 1:
                        return [chosen]
                    sizes[chosen] = min(size, sizes.get(chosen, size))
                    most = min(most, int(size * _SLACK) + 1)
        return sorted((v for v in sizes if sizes[v] <= most), key=sizes.__getitem__)

    def _any_within(self, most: int) -> list[int] | None:
        """Moves that end the whole search from here in at most `most` branchings, by trying all."""
        steering = self._steering
        saved = steering.save_all()
        for v in steering.vertices() if most else ():
            self._begin_trial(saved)
            if steering.branch(None, v, 1) is None:
                return [v]
            if most > 1 and (rest := self._any_within(most - 1)):
                return [v, *rest]
        return None

    def _begin_trial(self, saved: Saved) -> None:
        self._trials += 1
        if self._trials > self._effort:
            raise Stop
        self._steering.load(saved)
