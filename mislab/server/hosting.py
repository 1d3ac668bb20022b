"""The machine and the process that serve, and the limits that the server is started with."""

import ctypes
import gc
import socket
import sys
from contextlib import suppress
from dataclasses import dataclass
from functools import cache

_M_ARENA_MAX = -8
_OPEN_FILES = 10_000


@dataclass
class ServerLimits:
    #: The most seconds of running time for one search, comparison or study.
    time_limit: float = 1800.0
    #: Megabytes for the recordings, graphs and files of all visitors together.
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


@cache
def tune_process() -> None:
    """Set the interpreter and the allocator up for serving pages while jobs run in threads."""
    # A page needs the interpreter again after each of hundreds of reads and writes, so the default
    # 5 ms is too long. Windows waits in whole milliseconds, and would spin on less than one.
    sys.setswitchinterval(0.0015 if sys.platform == "win32" else 0.0002)
    # Steps are many small objects, and every thread stands still while the collector visits them.
    gc.set_threshold(50_000)
    # glibc would give each job's thread a heap that `malloc_trim` cannot shorten.
    _glibc("mallopt", _M_ARENA_MAX, 1)
    _allow_open_files()


def _allow_open_files() -> None:
    """Each phone of a class holds a connection open, and macOS begins with a limit of 256."""
    if sys.platform != "win32":
        import resource

        allowed, most = resource.getrlimit(resource.RLIMIT_NOFILE)
        wanted = _OPEN_FILES if most == resource.RLIM_INFINITY else min(_OPEN_FILES, most)
        if 0 <= allowed < wanted:
            with suppress(ValueError, OSError):
                resource.setrlimit(resource.RLIMIT_NOFILE, (wanted, most))


def give_memory_back() -> None:
    """Collect what is no longer used, and return its pages to the system."""
    gc.collect()
    _glibc("malloc_trim", 0)


def _glibc(function: str, *arguments: int) -> None:
    """Only glibc hoards freed memory, and only it has these functions."""
    if sys.platform == "linux":
        with suppress(AttributeError):
            getattr(ctypes.CDLL(None), function)(*arguments)
