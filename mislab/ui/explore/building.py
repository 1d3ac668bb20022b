"""Build a set, as a mode of Explore: the visitor clicks a set together on their own graph."""

import streamlit as st

from mislab.course import exercises
from mislab.graphs.current import CurrentGraph
from mislab.server.work import control_of
from mislab.solving.methods import Fast
from mislab.solving.pipeline import search
from mislab.solving.result import Result
from mislab.ui import jobs
from mislab.ui.shell import address
from mislab.ui.widgets import exercise, picture

SLOT = "explore-build"
#: After this long the solver's best set and its bound have to do.
_SECONDS = 30


def prepare(current: CurrentGraph) -> Result | None:
    """What the solver knows of the maximum by now. Its progress and any notes go on the page."""
    if not picture.can_draw(current):
        st.info(
            f"A set can be built on a graph of up to {picture.MOST_VERTICES:,} vertices and "
            f"{picture.MOST_EDGES:,} edges. This one has {current.counts}."
        )
        return None
    job = jobs.submit(
        SLOT, current.key, lambda job: search(current.graph, Fast(), control_of(job, _SECONDS))
    )
    return jobs.result_of(job, lambda _: "You can start. The solver is looking for the maximum.")


def show(current: CurrentGraph, result: Result | None) -> None:
    """The board. The browser keeps its set in the address."""
    if picture.can_draw(current):
        data = exercises.build_data(current.graph, current.points, result)
        exercise.show(data, "explore-build", address.place("explore", "set"))
