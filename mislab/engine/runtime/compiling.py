"""The process that compiles the engine. It hands over and caches only code that it has tried."""

import gc
import sys

import numpy as np

from mislab.catalog.settings import Settings
from mislab.compiler import cache
from mislab.compiler.memory import Form
from mislab.engine.runtime import compilation
from mislab.engine.runtime.entries import ENTRIES
from mislab.engine.runtime.machine import Host, Machine


def main() -> None:
    gc.disable()  # The compiler makes millions of objects, and the process ends with it.
    if not compilation.is_available():
        return
    if "--to-pipe" not in sys.argv:
        tried_code()
        return
    try:
        sys.stdout.buffer.write(cache.seal(tried_code()))
    except Exception as error:  # The parent quotes one line.
        sys.exit(f"{type(error).__name__}: {error}".splitlines()[0])


def tried_code() -> bytes:
    """The cached machine code, or else new code that has passed its trial."""
    from mislab.compiler.machine_code import build

    path = compilation.cache_path()
    if code := cache.read(path):
        return code
    with cache.turn(path):
        if not (code := cache.read(path)):
            code = build(ENTRIES)
            compilation.use(code)
            if _trial("compiled") != _trial("plain"):
                raise RuntimeError("the machine code does not make the same search as Python")
            cache.write(path, code)
    return code


def _trial(form: Form) -> tuple[int, list[int]]:
    """The branchings and the set of a short search, which also calls back into Python."""
    n = 31
    edges = np.array([sorted((v, (v + step) % n)) for v in range(n) for step in (1, 5, 12)])
    machine = Machine(n, edges, Settings.of(), form)
    machine.run(Host(pause=lambda: None, answer=lambda: 0, asked=1))
    return machine.branches, machine.solution(is_done=True)
