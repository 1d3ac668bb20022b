"""What if at a step of a trace, whose search is repeated up to there."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import takewhile

import numpy as np

from mislab.catalog.settings import STRATEGIES, CustomStrategy, Settings, SettingsError
from mislab.graphs.indexed import IndexedGraph
from mislab.solving import plugins
from mislab.solving.control import Control
from mislab.solving.what_if import WhatIf, try_every_vertex
from mislab.trace.model import Trace
from mislab.trace.outline import Outline

#: It makes the later choices if the trace's own strategy is not at hand, as that of a best tree.
_STAND_IN = "scored"


class RetraceError(ValueError):
    """The repeated search did not arrive at the trace's step."""

    def __init__(self) -> None:
        super().__init__("The search took another way when it was run again up to this step.")


@dataclass(frozen=True)
class Retrace:
    """The search that leads to one branching of a trace."""

    graph: IndexedGraph
    #: Its strategy makes the choices below the branching.
    settings: Settings
    step: int
    #: The vertex of every branching so far, this one's last.
    vertices: Sequence[int]
    #: So many of them are given as moves, since a person or a function chose them.
    given: int

    @classmethod
    def of(
        cls, trace: Trace, outline: Outline, step: int, strategy: str | CustomStrategy | None = None
    ) -> "Retrace":
        """`strategy` makes the later choices in place of the trace's own."""
        saved, name = trace.settings, trace.settings["strategy"]
        nodes = outline.branchings[outline.step[outline.branchings] <= step]
        given = len(nodes)
        if name in STRATEGIES and strategy in (None, name):
            steps = (trace.steps[index] for index in outline.step[nodes].tolist())
            given = sum(1 for _ in takewhile(lambda step: step["reason"] == "custom", steps))
        if strategy is None:
            strategy = plugins.resolve(name if name in plugins.strategy_names() else _STAND_IN)
        parameters = saved.get("parameters") if strategy == name else None
        switches = saved["rules"], saved["bounds"], saved.get("seed")
        graph = IndexedGraph(trace.labels, np.array(list(trace.edges), np.int32).reshape(-1, 2))
        settings = Settings.of(strategy, *switches, parameters)
        return cls(graph, settings, step, outline.vertex[nodes].tolist(), given)

    def what_if(
        self, control: Control | None = None, report: Callable[[WhatIf], None] = lambda _: None
    ) -> WhatIf | None:
        """As `try_every_vertex`."""

        def checked(found: WhatIf) -> WhatIf:
            if (found.step, found.chosen) != (self.step, self.vertices[-1]):
                raise RetraceError
            return found

        number, moves = len(self.vertices) - 1, self.vertices[: self.given]
        try:
            found = try_every_vertex(
                self.graph, self.settings, number, moves, control, lambda now: report(checked(now))
            )
        except SettingsError as error:  # A move or the branching itself is missing.
            raise RetraceError from error
        return found and checked(found)
