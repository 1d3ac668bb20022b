"""Where a visitor's search is recorded: compactly, and within the server's budget."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from mislab.server import memory
from mislab.trace.model import Trace
from mislab.trace.packed import PackedSteps
from mislab.trace.replay import Step

#: So much is recorded however full the server is. It holds the whole search of most samples.
LEAST_BYTES = 300_000
#: So much of the tree is always kept. It covers the longest recording.
LEAST_TREE_BYTES = 2_000_000
#: Recording takes several times as long as searching, so it ends here if others are waiting.
STEPS_IN_A_CROWD = 20_000
_SHORT = "short of memory"


class Recording(PackedSteps):
    def __init__(self, is_crowded: Callable[[], bool] = lambda: False) -> None:
        super().__init__()
        self._is_crowded = is_crowded
        #: If steps were left out for the server's sake, what state it was in.
        self.rationed = ""

    def extend(self, steps: Iterable[Step]) -> bool:
        before = self.nbytes
        room = max(LEAST_BYTES, before + memory.allowance(self))
        for step in steps:
            if self.nbytes >= room:
                self.rationed = _SHORT
            elif len(self) >= STEPS_IN_A_CROWD and self._is_crowded():
                self.rationed = "busy with other searches"
            if self.rationed:
                break
            self.append(step)
        memory.charge(self, self.nbytes - before)
        return not self.rationed


@dataclass(eq=False)
class TreeRation:
    """The solver's `skeleton`: books the tree as it grows, and ends it when there is no room."""

    recording: Recording

    def __call__(self, nbytes: int) -> bool:
        memory.charge(self, nbytes)
        if memory.booked(self) < LEAST_TREE_BYTES or memory.allowance(self) > 0:
            return True
        self.recording.rationed = _SHORT
        return False


def trace_bytes(trace: Trace) -> int:
    """About what a trace takes, with the steps that are unpacked while it is played."""
    steps = trace.steps
    packed = steps.nbytes if isinstance(steps, PackedSteps) else 2_000 * len(steps)
    return packed + 2_000 * min(len(steps), 500) + 16 * len(trace.edges)
