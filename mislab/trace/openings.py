"""The step at which to open a search."""

from mislab.trace.model import Trace


def first_branching(trace: Trace) -> int:
    """0 if the search never branches."""
    return next((i for i, step in enumerate(trace.steps) if step["kind"] == "branch"), 0)


def interesting_step(trace: Trace) -> int:
    """The first targeted choice that differs from max-degree's, or else the nearest thing to it."""
    first = None
    for index, step in enumerate(trace.steps):
        if step.get("targeted"):
            if step["vertex"] != step["default"]:
                return index
            first = first or index
    return first or first_branching(trace)
