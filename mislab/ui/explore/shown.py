"""What one of Explore's modes hands to the player and to the Share menu."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from mislab.trace.model import Trace
from mislab.views.player.showing import Score


@dataclass(frozen=True)
class Shown:
    trace: Trace
    step: int
    predict: bool = False
    hints: bool = False
    own_choices: int = 0
    scores: Sequence[Score] = ()
    #: Further questions for Predict.
    spares: Sequence[str] = ()
    #: The branchings of a level that has been played to its end.
    score: int | None = None
    #: Draws what takes the player's place.
    instead: Callable[[], None] | None = None
    on_pick: Callable[[int], None] | None = None
    #: The search with its unrecorded steps as well, if it can be run again for them.
    whole: Trace | None = None
