"""Where a visitor's search is recorded: compactly, and within the server's budget."""

from __future__ import annotations

from collections.abc import Iterable

from mislab.trace.model import Trace
from mislab.trace.packed import PackedSteps
from mislab.trace.replay import Step
from mislab.ui import memory

#: So much is recorded however full the server is. It holds the whole search of most samples.
LEAST_BYTES = 300_000


class Recording(PackedSteps):
    #: Whether steps were left out because the server was short of memory.
    rationed = False

    def extend(self, steps: Iterable[Step]) -> bool:
        before = self.nbytes
        room = max(LEAST_BYTES, before + memory.allowance(self))
        for step in steps:
            self.rationed = self.rationed or self.nbytes >= room
            if self.rationed:
                break
            self.append(step)
        memory.charge(self, self.nbytes - before)
        return not self.rationed


def trace_bytes(trace: Trace) -> int:
    """About what a trace takes, with the steps that are unpacked while it is played."""
    steps = trace.steps
    packed = steps.nbytes if isinstance(steps, PackedSteps) else 2_000 * len(steps)
    return packed + 2_000 * min(len(steps), 500) + 16 * len(trace.edges)
