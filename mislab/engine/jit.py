"""Marks the functions that Numba may compile, without importing Numba."""

from collections.abc import Callable
from typing import Any, TypeVar

Function = TypeVar("Function", bound=Callable[..., Any])

#: `native.entry` hands these to Numba.
FUNCTIONS: list[Callable[..., Any]] = []
COLD: list[Callable[..., Any]] = []


def jitable(function: Function) -> Function:
    FUNCTIONS.append(function)
    return function


def cold(function: Function) -> Function:
    """Like `jitable`, for code that only runs while recording. It is kept out of the hot loops."""
    COLD.append(function)
    return jitable(function)
