"""Two strategies side by side, at the first branching where they choose differently."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import streamlit as st

from mislab.graphs.errors import counted
from mislab.study.design import Design
from mislab.study.parting import Parting, PartingFinder, Side
from mislab.study.profiles import BASELINE
from mislab.study.summary import Summary
from mislab.ui import jobs, player
from mislab.ui.current import CurrentGraph
from mislab.ui.shell import visitor
from mislab.ui.text import literal
from mislab.ui.widgets.controls import strategy_title


def render(current: CurrentGraph, design: Design, summaries: Sequence[Summary]) -> None:
    if len(design.strategies) < 2:
        st.info("Tick one more strategy under **Strategies**.")
        return
    names = _choose_pair(current, list(design.strategies), summaries)
    if names[0] == names[1]:
        st.info("Choose two different strategies.")
        return
    first, second = (replace(design.strategies[name], seed=design.seeds[0]) for name in names)

    def work(context: jobs.JobContext) -> Parting:
        finder = PartingFinder(current.graph, design.time_limit, context.cancelled, context.report)
        return finder.find(first, second)

    job = jobs.submit("parting", (current.key, first, second, design.time_limit), work)
    if not jobs.wait_for(job, lambda _: "Following both searches…"):
        return
    if job.result is None:
        st.error(literal(jobs.explain(job.error)))
        return
    with st.container(key="compare-parting"):
        _show(job.result, current)
        if job.stopped:
            st.button("Look again", on_click=jobs.discard, args=("parting",))


def _choose_pair(
    current: CurrentGraph, names: list[str], summaries: Sequence[Summary]
) -> list[str]:
    """At first, max-degree and the visitor's strategy, or else the one that differs the most."""
    key = f"compare-pair-{current.key}-{names}"
    counts = {summary.strategy: summary.runs[0].branches for summary in summaries}
    base = counts.get(BASELINE, 0)
    rival = max(names[1:], key=lambda name: abs(counts.get(name, base) - base))
    if (own := visitor.current_settings().strategy_name) in names[1:]:
        rival = own
    pair = []
    for column, which, default in zip(
        st.columns(2), ("One", "Another"), (BASELINE, rival), strict=True
    ):
        st.session_state.setdefault(f"{key}-{which}", default)
        pair.append(
            column.selectbox(
                f"{which} strategy",
                names,
                format_func=strategy_title,
                key=f"{key}-{which}",
                label_visibility="collapsed",
                width=260,
            )
        )
    return pair


def _show(parting: Parting, current: CurrentGraph) -> None:
    shared = counted(parting.shared, "branching")
    if parting.outcome == "never":
        st.info(
            f"They never part: under this numbering, both make the same choices ({shared} in all). "
            "Try another pair, or another seed under **Rules**."
        )
    elif parting.outcome == "unknown":
        st.info(f"They agree as far as both searches were recorded, which is {shared}.")
    else:
        where = f"after {shared} in common" if parting.shared else "at the very first branching"
        st.markdown(
            f"They part {where}. Both have the same graph here, and the same best set so far."
        )
        for index, (column, side) in enumerate(zip(st.columns(2), parting.sides, strict=True)):
            with column:
                _show_side(side, current, f"compare-side-{index}")


def _show_side(side: Side, current: CurrentGraph, key: str) -> None:
    title = strategy_title(side.settings.strategy_name)
    vertex = side.trace.labels[side.trace.steps[side.step]["vertex"]]
    subtree = "was not finished in time"
    if side.subtree is not None:
        subtree = f"has **{counted(side.subtree, 'branch', 'branches')}**"
    whole = f"{'' if side.finished else 'at least '}{side.branches:,}"
    with st.container(key=key, horizontal=True, vertical_alignment="center"):
        st.markdown(
            f"**{literal(title)}** chooses **{literal(vertex)}**. Its subtree {subtree}, "
            f"of {whole} in the whole search.",
            width="stretch",
        )
        if st.button("Open in Explore", key=f"{key}-explore"):
            visitor.open_in_explore(side.settings, side.step)
    player.show(
        side.trace,
        key=f"{key}-player",
        positions=current.positions,
        step=side.step,
        steps=side.steps,
        compact=True,
        height=640,
    )
