"""Halves a graph with KaHIP, the partitioner behind the paper's nested dissection.

KaHIP holds the interpreter lock, cannot be interrupted and takes minutes on a large dense graph.
So all but small graphs go to a process of its own, which runs this file and can be ended.
"""

import json
import logging
import subprocess
import sys
import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from functools import cache
from importlib import import_module

#: The paper's seed. It is used with the strong preset.
SEED = 42
#: Up to this many edges, a bisection takes about as long as starting a process.
SMALL = 150
#: KaHIP keeps global state.
_lock = threading.Lock()
_log = logging.getLogger("mislab")


class BisectionError(Exception):
    """The partitioner's process ended without an answer. That has been logged."""


@cache
def substitute() -> str:
    """Nothing if KaHIP is there. Otherwise what stands in for it, which is also logged once."""
    try:
        import_module("kahip")
    except ImportError:
        note = (
            "KaHIP is not installed, so nested dissection halves the graph by networkx's "
            "Kernighan–Lin heuristic. Sizes are the same; separators and branchings may differ."
        )
        _log.warning(note)
        return note
    return ""


def bisect(
    starts: list[int], heads: list[int], imbalance: float, pause: Callable[[], None]
) -> list[int]:
    """Each vertex's side, 0 or 1. N(v) is heads[starts[v]:starts[v + 1]]. `pause` may raise."""
    has_kahip = not substitute()
    if len(heads) <= 2 * SMALL:
        with _lock:
            return _sides(starts, heads, imbalance, has_kahip)
    request = json.dumps([starts, heads, imbalance, has_kahip])
    command, pipe = [sys.executable, "-P", __file__], subprocess.PIPE
    with (
        subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=pipe, text=True) as child,
        # Only a thread can wait for a pipe on every platform.
        ThreadPoolExecutor(1, "mislab-bisection") as waiter,
    ):
        try:
            reply = waiter.submit(child.communicate, request)
            while not wait([reply], 0.05).done:
                pause()
        finally:
            child.kill()
    answer, errors = reply.result()
    if child.returncode:
        pause()  # Ctrl-C reaches the child too, and needs no explanation.
        _log.warning(
            "The partitioner ended with status %s, so the search stops with its best set. %s",
            child.returncode,
            errors.strip().rpartition("\n")[2],
        )
        raise BisectionError
    return list(json.loads(answer.splitlines()[-1]))


def _sides(starts: list[int], heads: list[int], imbalance: float, has_kahip: bool) -> list[int]:
    n = len(starts) - 1
    if has_kahip:
        import kahip

        graph = [1] * n, starts, [1] * len(heads), heads
        return list(kahip.kaffpa(*graph, 2, imbalance, True, SEED, kahip.STRONG)[1])
    import networkx as nx

    rows = {v: heads[starts[v] : starts[v + 1]] for v in range(n)}
    first, _ = nx.community.kernighan_lin_bisection(nx.from_dict_of_lists(rows), seed=SEED)
    return [int(v not in first) for v in range(n)]


if __name__ == "__main__":
    print(json.dumps(_sides(*json.load(sys.stdin))))
