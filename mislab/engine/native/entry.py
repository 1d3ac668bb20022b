"""The one function that Numba compiles and caches, with all that it calls."""

from collections.abc import Callable
from pathlib import Path

import numba

from mislab.engine.jit import FUNCTIONS
from mislab.engine.native.program import Compiler, register
from mislab.engine.native.records import search_at
from mislab.engine.search import advance

for function in FUNCTIONS:
    register(function)


def advance_at(address: int) -> int:
    return advance(search_at(address)).value


def compile_engine(cache: Path | None) -> Callable[[int], int]:
    """Compile `advance_at`, or load it from the cache folder."""
    usual = numba.config.CACHE_DIR
    numba.config.CACHE_DIR = str(cache or "")
    try:
        compiled: Callable[[int], int] = numba.njit(
            "int64(int64)",
            cache=bool(cache),
            nogil=True,
            _nrt=False,
            no_cfunc_wrapper=True,
            pipeline_class=Compiler,
        )(advance_at)
    finally:
        numba.config.CACHE_DIR = usual
    return compiled
