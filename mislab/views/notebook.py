"""A result as a notebook shows it: a short summary, and the player if the search was recorded."""

import heapq
import html
from collections.abc import Hashable, Set
from typing import Any, cast

from mislab.solving.result import Result
from mislab.trace.explain.words import count

#: A notebook stores its output, so it gets fewer steps than a saved walk-through.
MOST_STEPS = 1_000
_LISTED, _LONGEST_NAME = 10, 24
_FRAME_STYLE = "width: 100%; height: 640px; border: 0"


def summary(result: Result) -> str:
    """Two lines, however large the set is."""
    size = count(result.size, "vertex") + _members(result.independent_set)
    found = f"A maximum independent set has {size}."
    if not result.optimal:
        found = (
            f"Stopped with an independent set of {size}. "
            f"A maximum one has at most {result.upper_bound:,}."
        )
    work = count(result.branches, "branching")
    if result.targeted_branches:
        work += f" ({result.targeted_branches:,} targeted)"
    recorded = "" if result.trace is None else f", {count(len(result.trace), 'step')} recorded"
    return f"{found}\n{work} in {result.seconds:,.3f} s{recorded}."


def as_html(result: Result) -> str:
    """The player is in a frame of its own, with all its code, so it needs no kernel or network."""
    words = _paragraph(summary(result))
    if result.trace is None:
        return words
    # The player's modules are slow to import, and a summary should not wait for them.
    from mislab.views.player import offline
    from mislab.views.player.frames import TooLargeError

    title = f"Strategy: {result.trace.settings['strategy']}"
    try:
        page = offline.page(result.trace, title, most_steps=MOST_STEPS)
    except TooLargeError as error:
        return words + _paragraph(str(error))
    return (
        f'{words}<iframe title="The search, step by step" style="{_FRAME_STYLE}" '
        f'allow="fullscreen" srcdoc="{html.escape(page)}"></iframe>'
    )


def _paragraph(text: str) -> str:
    """The classes keep a notebook from reading a name between dollar signs as a formula."""
    lines = html.escape(text).replace("\n", "<br>")
    return f'<p class="tex2jax_ignore mathjax_ignore">{lines}</p>'


def _members(vertices: Set[Hashable]) -> str:
    try:
        first = heapq.nsmallest(_LISTED, cast(Set[Any], vertices))
    except TypeError:  # Labels of several types have no order.
        first = heapq.nsmallest(_LISTED, vertices, key=str)
    names = [" ".join(str(v).split()) for v in first]
    names = [n if len(n) <= _LONGEST_NAME else f"{n[: _LONGEST_NAME - 1]}…" for n in names]
    more = f" and {len(vertices) - _LISTED:,} more" if len(vertices) > _LISTED else ""
    return f": {', '.join(names)}{more}" if names else ""
