"""The trees of the two chosen runs, side by side."""

from dataclasses import dataclass
from typing import Any

import streamlit as st

from mislab.graphs.current import CurrentGraph
from mislab.server.work import JobContext, control_of
from mislab.study.design import Design
from mislab.study.duel import Side, duel
from mislab.study.head_to_head import Count
from mislab.study.wording import name_of
from mislab.ui import jobs
from mislab.ui.compare.pair import Entries
from mislab.ui.shell import visitor
from mislab.ui.widgets.two_trees import show_pair
from mislab.views import tree_pair

SLOT = "trees"


@dataclass(frozen=True)
class Shown:
    """Two runs, with their trees packed for the browser."""

    entries: Entries
    sides: tuple[Side, ...]
    reason: str
    data: dict[str, Any]

    @property
    def counts(self) -> list[Count]:
        return [
            Count(entry.strategy, side.tally.branches, side.tally.whole, entry.note)
            for entry, side in zip(self.entries, self.sides, strict=True)
        ]

    @property
    def titles(self) -> list[str]:
        return [f"{entry.title} {entry.note}".strip() for entry in self.entries]


def render(current: CurrentGraph, design: Design, entries: Entries) -> Shown | None:
    """Returns the runs once they are made."""
    key = (current.key, entries, design.time_limit)
    job = jobs.submit(SLOT, key, lambda context: _grow(current, design, entries, context))
    shown = jobs.result_of(job, lambda now: f"Growing the trees. {jobs.describe_search(now)}")
    if shown is None:
        return None
    show_pair(
        shown.data,
        key="compare-trees",
        on_open=lambda side, step: visitor.open_in_explore(entries[side].settings, step),
    )
    with st.container(horizontal=True, vertical_alignment="center"):
        about = "Both trees are drawn at one scale. Click a node to open it in Explore."
        st.caption(about, width="stretch")
        if job.cut_short:
            st.button("Grow them again", on_click=jobs.discard, args=(SLOT,))
    return shown


def _grow(current: CurrentGraph, design: Design, entries: Entries, context: JobContext) -> Shown:
    found = duel(
        current.graph,
        entries[0].settings,
        entries[1].settings,
        names=[f"{name_of(entry.strategy)} {entry.note}".strip() for entry in entries],
        control=control_of(context, design.time_limit),
    )
    contenders = [
        tree_pair.Contender(entry.title, outline, entry.note, side.tally.whole)
        for entry, outline, side in zip(entries, found.outlines, found.sides, strict=True)
    ]
    data = tree_pair.data(contenders, list(current.graph))
    return Shown(entries, found.sides, found.reason, data)
