"""The functions that Python calls in compiled form. Each takes a record, and may give a number."""

from collections.abc import Callable
from typing import Any

from mislab.engine.runtime.build import load
from mislab.engine.runtime.standing import bound_so_far, size_so_far, solution_so_far
from mislab.engine.search import search

ENTRIES: tuple[Callable[[Any], Any], ...] = (
    load,
    search,
    size_so_far,
    bound_so_far,
    solution_so_far,
)
