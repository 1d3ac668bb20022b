"""One row for each rule, bound and strategy: its words, its parameters and where its code is.

The settings, the engine's tables, the menus and the lessons all follow from these rows. All texts
are plain, with no markup. To *take* a vertex is to put it in the set and delete it with its
neighbours; to *drop* it is to delete it alone.
"""

from collections.abc import Callable
from importlib import import_module
from typing import Any

from mislab.catalog.bounds import BOUNDS
from mislab.catalog.rows import Entry, Parameter
from mislab.catalog.rules import RULES
from mislab.catalog.strategies import BASELINES, REASONS, STRATEGIES

__all__ = ["BASELINES", "BOUNDS", "REASONS", "RULES", "STRATEGIES", "Entry", "Parameter"]

#: What runs for a strategy that has no code of its own.
_MIXING = "choosing: find_candidates"


def lesson_link(slug: str) -> str:
    """The address of a lesson, from the root of the app."""
    return f"/learn?lesson={slug}"


def strategy_title(name: str) -> str:
    """A built-in strategy's title, or a plug-in's name."""
    return STRATEGIES[name].title if name in STRATEGIES else name


def function(entry: Entry, name: str = "") -> Callable[..., Any]:
    """The row's function in the engine, or the one with this name in the same module."""
    module, names = _code(entry)
    return getattr(import_module(f"mislab.engine.{module}"), name or names[0])


def source(entry: Entry) -> str:
    """The code that runs for this row, from the installed source."""
    import inspect

    _, names = _code(entry)
    return "\n\n".join(inspect.getsource(function(entry, name)) for name in names).rstrip()


def _code(entry: Entry) -> tuple[str, list[str]]:
    module, names = (entry.code or _MIXING).split(": ")
    return module, names.split(", ")
