"""What the person who starts the server decides for all of its visitors."""

from __future__ import annotations

import socket
import sys
from dataclasses import dataclass


@dataclass
class ServerLimits:
    #: The most seconds of running time for one search, comparison or study.
    time_limit: float = 1800.0
    #: Megabytes for the recordings and the graphs of all visitors together.
    memory: int = 1000


options = ServerLimits()


def cores_for_long_work() -> int:
    """All cores but one, which is kept for serving pages. A container's quota counts."""
    import loky

    return max(1, int(loky.cpu_count()) - 1)


def network_addresses() -> list[str]:
    """This machine's IPv4 addresses that others may reach, as its own interfaces have them."""
    import psutil

    return [
        entry.address
        for entries in psutil.net_if_addrs().values()
        for entry in entries
        if entry.family == socket.AF_INET and not entry.address.startswith(("127.", "169.254."))
    ]


def shorten_switch_interval() -> None:
    """Have a job that runs Python hand the interpreter over soon when a page waits for it.

    A page needs it again after each of hundreds of reads and writes, so the default 5 ms is too
    long. Windows waits in whole milliseconds, and would spin on less than one.
    """
    sys.setswitchinterval(0.0015 if sys.platform == "win32" else 0.0002)
