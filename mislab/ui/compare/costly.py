"""The choices of one strategy that cost the most, each with a way to What if in Explore."""

import math
from functools import partial

import streamlit as st

from mislab.catalog.settings import Settings
from mislab.graphs.current import CurrentGraph
from mislab.graphs.errors import counted
from mislab.server.work import JobContext
from mislab.solving.control import Control
from mislab.solving.costly import CostlyChoice, costly_choices
from mislab.solving.result import Progress
from mislab.study.design import Design
from mislab.study.wording import name_of, title_of
from mislab.ui import jobs
from mislab.ui.compare.pair import settings_of
from mislab.ui.shell import address, visitor
from mislab.ui.widgets.binding import menu
from mislab.views.player.frames import drawable
from mislab.views.text import literal

_SLOT = "costly"


def render(current: CurrentGraph, design: Design, usual: str) -> None:
    """`usual` is the strategy that is looked at until the visitor chooses another."""
    if not drawable(len(current.graph), current.graph.number_of_edges()):
        st.info("This list is only made for a graph that Explore can draw.")
        return
    titles = {name: title_of(name) for name in design.strategies}
    name = address.get("costly") if address.get("costly") in titles else usual
    with st.container(key="compare-costly"):
        menu("Choices of", "compare-costly-of", titles, name, _choose, width=340)
    settings, limit = settings_of(design, name), design.time_limit or math.inf
    job = jobs.submit(
        _SLOT, (current.key, settings, limit), partial(_find, current, settings, limit)
    )
    found = jobs.result_of(job, lambda _: "Trying every vertex at every branching…")
    if found is None:
        return
    choices, is_whole = found
    for choice in choices:
        _show(choice, current, settings)
    if not is_whole:
        with st.container(horizontal=True, vertical_alignment="center"):
            st.markdown("This was stopped early, so a later choice may cost more.", width="content")
            st.button("Try again", on_click=jobs.discard, args=(_SLOT,))
    elif not choices:
        st.markdown(literal(f"No single choice of {name_of(name)} can be improved here."))
    st.caption(
        "At each branching, we try every other vertex, and let the strategy make all later "
        "choices. One of these branchings may lie below another in the tree, so you cannot "
        "add up their savings."
    )


def _find(
    current: CurrentGraph, settings: Settings, limit: float, context: JobContext
) -> tuple[list[CostlyChoice], bool]:
    """The choices, and whether every branching was looked at within `limit` seconds."""
    is_late = False

    def progress(now: Progress) -> None:
        nonlocal is_late
        is_late = now.seconds > limit
        context.report(now)

    control = Control(progress=progress, cancel=lambda: is_late or context.cancelled())
    return costly_choices(current.graph, settings, control), not (is_late or context.cancelled())


def _choose(name: str) -> None:
    address.change(costly=name)


def _show(choice: CostlyChoice, current: CurrentGraph, settings: Settings) -> None:
    labels = list(current.graph)
    own, best = (literal(labels[v]) for v in (choice.vertex, choice.best_vertex))
    key = f"compare-choice-{choice.branching}"
    with st.container(key=key, horizontal=True, vertical_alignment="center"):
        if st.button("See why in Explore", key=f"{key}-open"):
            visitor.open_in_explore(settings, choice.step, show="what-if")
        st.markdown(
            f"At step {choice.step:,} it chooses vertex **{own}**, and that subtree has "
            f"{counted(choice.branches, 'branching')}. "
            f"With vertex **{best}** it would have {choice.best_branches:,}.",
            width="content",
        )
