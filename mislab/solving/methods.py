"""The ways to search a graph. Each holds just the options that it can honour."""

from collections.abc import Callable, Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Any

from mislab.catalog.settings import Settings, SettingsError

#: The steps that a recording keeps, unless it is told otherwise.
MAX_STEPS = 200_000


@dataclass(frozen=True)
class Standard:
    """Branch and reduce under these settings, after a first pass if the graph is large."""

    settings: Settings
    _: KW_ONLY
    #: Record at most so many steps. None for no trace.
    max_steps: int | None = None
    #: Whether to reduce over adjacency lists first. None leaves it to the graph's size.
    first_pass: bool | None = None


@dataclass(frozen=True)
class Fast:
    """The quickest way that mislab knows. It chooses its own settings, and records nothing."""


@dataclass(frozen=True)
class FirstSteps:
    """Record at most so many steps, and search on to the end."""

    count: int = MAX_STEPS
    #: Becomes `trace.steps`, in place of a list. It gets the steps by `extend`, which may return
    #: False to end the recording, and the last one by `append`.
    store: Any = None

    @property
    def ranges(self) -> Sequence[range]:
        return [range(max(2, self.count))]


@dataclass(frozen=True)
class ChosenSteps:
    """Record only the steps with these numbers, and end after the last. `after` is renumbered."""

    #: They rise, and hold every step that one of theirs starts from.
    ranges: Sequence[range]
    #: As in `FirstSteps`.
    store: Any = None


@dataclass(frozen=True)
class Stepwise:
    """One search tree of the whole graph, to be steered, measured or mapped. No first pass."""

    settings: Settings
    record: FirstSteps | ChosenSteps | None = None
    _: KW_ONLY
    #: The vertices of the first branchings, as positions in `list(graph)`.
    moves: Sequence[int] = ()
    #: After the moves, stop at the next choice. The trace then ends with an `ask` step.
    pause: bool = False
    #: The number of a branching, from 0, whose subtree `statistics.watched` measures.
    watch: int | None = None
    #: Keep the shape of the whole tree, recorded or not, as `result.skeleton`. A function is told
    #: the bytes of each batch of rows, and returns whether to go on.
    skeleton: bool | Callable[[int], bool] = False


Method = Standard | Fast | Stepwise


def usual_method(settings: Settings, record: bool, fast: bool) -> Method:
    """For the options of `mislab.solve` and of the command.

    It refuses what a fast search would have to ignore. A seed changes no size, so it may stay.
    """
    if not fast:
        return Standard(settings, max_steps=MAX_STEPS if record else None)
    for name in ("strategy", "rules", "bounds"):
        if getattr(settings, name) != getattr(Settings.of(), name):
            raise SettingsError(
                f"A fast search chooses its own {name}. Leave out one or the other."
            )
    if record:
        raise SettingsError("A fast search records no trace. Leave out one or the other.")
    return Fast()
