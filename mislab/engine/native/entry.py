"""The one function that Numba compiles and caches, with all that it calls."""

from collections.abc import Callable
from pathlib import Path

import numba
from numba.extending import register_jitable

from mislab.engine.jit import FUNCTIONS
from mislab.engine.native.records import Compiler, search_at
from mislab.engine.search import advance

# Nothing is allocated and nothing raises, so there is no reference counting and no check for zero.
OPTIONS = {
    "_nrt": False,
    "error_model": "numpy",
    "no_cfunc_wrapper": True,
    "no_rewrites": True,
    "pipeline_class": Compiler,
}

for function in (*FUNCTIONS, advance):
    register_jitable(no_cpython_wrapper=True, **OPTIONS)(function)


def advance_at(address: int) -> int:
    return advance(search_at(address)).value


def compile_engine(cache: Path | None) -> Callable[[int], int]:
    """Compile `advance_at`, or load it from the cache folder."""
    usual = numba.config.CACHE_DIR
    numba.config.CACHE_DIR = str(cache or "")
    try:
        compiler = numba.njit("int64(int64)", cache=bool(cache), nogil=True, **OPTIONS)
        compiled: Callable[[int], int] = compiler(advance_at)
    finally:
        numba.config.CACHE_DIR = usual
    return compiled
