"""Calls KaHIP's partitioner, the one behind the paper's nested dissection.

KaHIP holds the interpreter lock, cannot be interrupted and takes minutes on a large dense graph.
So all but small graphs go to a process of its own, which runs this file and can be ended.
"""

import contextlib
import json
import subprocess
import sys
import tempfile
import threading
from collections.abc import Callable

#: The paper's seed. It is used with the strong preset.
SEED = 42
#: Up to this many edges, a bisection takes about as long as starting a process.
SMALL = 150
#: KaHIP keeps global state.
_lock = threading.Lock()


def bisect(
    starts: list[int], heads: list[int], imbalance: float, stop: Callable[[], bool]
) -> list[int]:
    """Each vertex's side, 0 or 1; or nothing if stopped. N(v) is heads[starts[v]:starts[v + 1]]."""
    if len(heads) <= 2 * SMALL:
        with _lock:
            return _kaffpa(starts, heads, imbalance)
    with tempfile.TemporaryFile("w+") as request:
        json.dump([starts, heads, imbalance], request)
        request.seek(0)
        command, pipe = [sys.executable, "-P", __file__], subprocess.PIPE
        with subprocess.Popen(command, stdin=request, stdout=pipe, stderr=pipe, text=True) as child:
            try:
                return _answer(child, stop)
            finally:
                child.kill()


def _answer(child: "subprocess.Popen[str]", stop: Callable[[], bool]) -> list[int]:
    while not stop():
        with contextlib.suppress(subprocess.TimeoutExpired):
            answer, errors = child.communicate(timeout=0.05)
            if child.returncode:
                raise RuntimeError(f"KaHIP failed with status {child.returncode}: {errors}")
            return list(json.loads(answer.splitlines()[-1]))
    return []


def _kaffpa(starts: list[int], heads: list[int], imbalance: float) -> list[int]:
    import kahip

    graph = [1] * (len(starts) - 1), starts, [1] * len(heads), heads
    return list(kahip.kaffpa(*graph, 2, imbalance, True, SEED, kahip.STRONG)[1])


if __name__ == "__main__":
    print(json.dumps(_kaffpa(*json.load(sys.stdin))))
