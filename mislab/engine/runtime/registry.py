"""Finds the function of each row of the catalog. The engine loops over these tables."""

import inspect
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from mislab import catalog
from mislab.engine.graph import changed_vertices
from mislab.engine.runtime import switches


@dataclass(frozen=True)
class Reduction:
    number: int
    name: str
    apply: Callable[..., bool]
    #: Yields where it is tried. None if it looks at the whole graph.
    places: Callable[..., Any] | None


@dataclass(frozen=True)
class Bound:
    number: int
    name: str
    compute: Callable[..., int]


@dataclass(frozen=True)
class Target:
    """A kind of candidates. It has the number of the strategy that brings its code."""

    number: int
    reason: str
    find: Callable[..., int]
    #: Whether it needs no memory of earlier nodes, so that other strategies can use it too.
    is_offered: bool


@dataclass(frozen=True)
class Hook:
    """A function that is run if the strategy has this number."""

    number: int
    run: Callable[..., Any]


def _reduction(number: int, name: str) -> Reduction:
    row = catalog.RULES[name]
    apply = catalog.function(row)
    places = catalog.function(row, row.places) if row.places else changed_vertices
    is_local = len(inspect.signature(apply).parameters) == 2
    return Reduction(number, name, apply, places if is_local else None)


REDUCTIONS = tuple(_reduction(number, name) for number, name in enumerate(switches.REDUCTIONS))
#: From the cheapest to the dearest.
BOUNDS = tuple(
    Bound(switches.BOUNDS.index(name), name, catalog.function(catalog.BOUNDS[name]))
    for name in sorted(catalog.BOUNDS, key=lambda name: catalog.BOUNDS[name].cost)
)
_CODED = [
    (number, row, catalog.function(row))
    for number, row in enumerate(catalog.STRATEGIES.values())
    if not row.is_mix
]
#: Where a vertex is a candidate of several kinds, the first gives its reason.
TARGETS = tuple(
    Target(number, row.aims[0], function, not row.remembers)
    for number, row, function in _CODED
    if row.aims
)
PICKERS = tuple(Hook(number, function) for number, row, function in _CODED if not row.aims)
PREPARERS = tuple(
    Hook(number, catalog.function(row, row.prepare)) for number, row, _ in _CODED if row.prepare
)
