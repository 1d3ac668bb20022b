"""A strategy that makes given choices, so that the best tree found is a search like any other."""

from dataclasses import dataclass

from mislab.solving.custom import Choice, StrategyError, View
from mislab.trace.model import BEST_FOUND

NAME = BEST_FOUND


@dataclass(frozen=True)
class Plan:
    """`moves` has the vertex of each branching in turn, as a position in `list(graph)`."""

    moves: tuple[int, ...]

    __name__ = NAME

    def __call__(self, view: View) -> Choice:
        number = view.branchings
        if number >= len(self.moves):
            return Choice(view.default, "The plan has no more moves, so max-degree chooses.")
        labels, move = view._labels, self.moves[number]
        if move >= len(labels) or labels[move] not in view._positions:
            raise StrategyError(f"Move {number + 1} is not a vertex of the graph at that time.")
        return Choice(labels[move])
