"""Marks the functions that Numba may compile, without importing Numba."""

from collections.abc import Callable
from typing import Any, TypeVar

Function = TypeVar("Function", bound=Callable[..., Any])

#: `native.entry` hands these to Numba's `register_jitable`.
FUNCTIONS: list[Callable[..., Any]] = []


def jitable(function: Function) -> Function:
    FUNCTIONS.append(function)
    return function
