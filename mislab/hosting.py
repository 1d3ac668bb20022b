"""What the person who starts the server decides for all of its visitors."""

from __future__ import annotations

import os
from dataclasses import dataclass


@dataclass
class ServerLimits:
    #: The most seconds of running time for one search, comparison or study.
    time_limit: float = 1800.0
    #: Megabytes for the recordings and the graphs of all visitors together.
    memory: int = 1000


options = ServerLimits()


def cores_for_long_work() -> int:
    """All cores but one, which is kept for serving pages."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return max(1, (cores or 1) - 1)
