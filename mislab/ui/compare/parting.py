"""The two runs close up, at the node where their trees part."""

from dataclasses import replace

import streamlit as st

from mislab.catalog.settings import Settings
from mislab.graphs.current import CurrentGraph
from mislab.graphs.errors import counted
from mislab.server.work import JobContext, control_of
from mislab.solving.methods import ChosenSteps, Stepwise
from mislab.solving.pipeline import trace_of
from mislab.study.design import Design
from mislab.study.duel import Fork
from mislab.trace.model import Trace
from mislab.ui import jobs
from mislab.ui.compare.trees import Shown
from mislab.ui.shell import visitor
from mislab.ui.widgets import player
from mislab.views.text import literal

#: A close-up plays at most so many steps, and is made only if it starts within `_LATEST`.
_STEPS, _LATEST = 3_000, 50_000
_DEEDS = {
    "split": "splits the graph",
    "prune": "prunes the node",
    "skip": "skips the node",
    "best": "finds a new best set",
    "part-best": "finds a component's best set",
}


def render(current: CurrentGraph, design: Design, shown: Shown | None) -> None:
    if shown is None:
        st.info("This needs the two trees, which are not drawn.")
        return
    forks = [side.fork for side in shown.sides if side.fork]
    with st.container(key="compare-parting"):
        if not forks:
            st.info(_about_agreement(shown))
            return
        shared = counted(forks[0].shared, "branching")
        where = f"after {shared} in common" if forks[0].shared else "at the very first node"
        one, other = (entry.settings for entry in shown.entries)
        state = "Their rules differ, so their graphs may differ here too."
        if (one.rules, one.bounds) == (other.rules, other.bounds):
            state = "Both have the same graph here, and the same best set so far."
        st.markdown(f"They first differ {where}. {state}")
        for index, column in enumerate(st.columns(2)):
            settings, key = shown.entries[index].settings, f"compare-side-{index}"
            with column:
                with st.container(key=key, horizontal=True, vertical_alignment="center"):
                    st.markdown(_about(shown.titles[index], forks[index], current), width="stretch")
                    if st.button("Open in Explore", key=f"{key}-explore"):
                        visitor.open_in_explore(settings, forks[index].steps.start)
                prefix = ("left_", "right_")[index]
                _close_up(current, design, settings, forks[index].steps[:_STEPS], prefix)


def _about_agreement(shown: Shown) -> str:
    shared = counted(min(side.tally.endings.branchings for side in shown.sides), "branching")
    if not all(side.tally.whole for side in shown.sides):
        return f"They make the same choices as far as both were searched ({shared})."
    return (
        f"They never differ: with this seed, both make the same choices ({shared} in all). "
        "Try another pair, or another seed under **Rules**."
    )


def _about(title: str, fork: Fork, current: CurrentGraph) -> str:
    if fork.vertex is None:
        return f"**{literal(title)}** {_DEEDS[fork.kind]}."
    subtree = "was not finished"
    if fork.subtree is not None:
        subtree = f"has **{counted(fork.subtree, 'branching')}**"
    vertex = list(current.graph)[fork.vertex]
    return f"**{literal(title)}** chooses **{literal(vertex)}**. Its subtree {subtree}."


def _close_up(
    current: CurrentGraph, design: Design, settings: Settings, steps: range, prefix: str
) -> None:
    if steps.start > _LATEST:
        return

    def record(context: JobContext) -> Trace:
        method = Stepwise(settings, ChosenSteps([range(steps.stop)]))
        return trace_of(current.graph, method, control_of(context, design.time_limit))

    trace = jobs.result_of(jobs.submit(f"{prefix}close-up", (current.key, settings, steps), record))
    if trace and len(trace) > steps.start + 1:
        span = range(steps.start, min(steps.stop, len(trace) - 1))
        options = replace(player.LINKED, compact=True, height=640)
        player.show(
            player.Shown(trace, steps.start, options, span), current.positions, "compare", prefix
        )
