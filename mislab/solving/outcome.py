"""What every kind of search gives the pipeline."""

from abc import abstractmethod
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from mislab.engine.statistics import Statistics
from mislab.solving.control import Task
from mislab.solving.estimates import Estimate
from mislab.trace.model import Trace


@dataclass(frozen=True)
class Outcome:
    """A search's best set and bound, by the vertices' numbers, and its counts."""

    best: Estimate
    branches: int = 0
    statistics: Statistics = field(default_factory=lambda: Statistics.total([]))
    skeleton: NDArray[np.int32] | None = None
    #: Whether the search has stopped at a choice, to wait for a move.
    is_waiting: bool = False

    @property
    def is_optimal(self) -> bool:
        return self.best.is_exact and not self.is_waiting


class Search(Task):
    """A task that looks for a maximum independent set of one graph."""

    @abstractmethod
    def outcome(self) -> Outcome:
        """What it has found: at its end, after a Stop, or in a pause, from which it can go on."""

    def trace(self, outcome: Outcome) -> Trace | None:
        """Its steps, if it records. They are closed with this outcome, so ask only once."""
        return None
