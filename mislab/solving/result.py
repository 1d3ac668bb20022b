"""What a search reports, while it runs and when it ends."""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

    from mislab.engine.statistics import Statistics
    from mislab.trace.model import Trace


@dataclass(frozen=True)
class Progress:
    """A running search: the best size so far, and a bound on the optimum."""

    branches: int
    size: int
    upper_bound: int
    seconds: float


@dataclass(frozen=True)
class Reducing(Progress):
    """The progress of the first pass."""

    vertices_left: int


@dataclass(frozen=True)
class Result:
    """An independent set, checked against the input graph, and what it took to find it."""

    size: int
    independent_set: set[Hashable]
    #: False if the search was stopped early; the optimum then lies from `size` to `upper_bound`.
    optimal: bool
    upper_bound: int
    branches: int
    targeted_branches: int
    #: The time of the search, without compilation.
    seconds: float
    #: Whether the compiled engine ran. Times of the uncompiled one say nothing about a strategy.
    compiled: bool
    statistics: Statistics = field(repr=False)
    trace: Trace | None = field(default=None, repr=False)
    #: If asked for: a row (step, after, mark, vertex) for each step that opens or closes a node.
    #: The mark is an index of MARKS. The vertex is a component's index, or -1 if there is none.
    skeleton: NDArray[np.int32] | None = field(default=None, repr=False, compare=False)

    def __repr__(self) -> str:
        from mislab.views import notebook

        return notebook.summary(self)

    def _repr_html_(self) -> str:
        """What Jupyter shows: the summary, and the player of a recorded search."""
        from mislab.views import notebook

        return notebook.as_html(self)
