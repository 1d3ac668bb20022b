"""What the runs found, in a line and as a table over all seeds."""

from collections.abc import Sequence

import pandas as pd
import streamlit as st

from mislab.catalog.settings import PARAMETERS
from mislab.graphs.errors import counted
from mislab.study.design import Design
from mislab.study.summary import Summary
from mislab.study.wording import name_of, title_of
from mislab.views.text import literal


def about(summaries: Sequence[Summary], design: Design) -> str:
    """The size of the set, and any parameter that is not the usual one."""
    changed = [
        f"{title_of(strategy)} runs with {name} = {value:g}."
        for strategy, settings in design.strategies.items()
        for name, value in settings.parameters.items()
        if value != PARAMETERS[strategy][name].default
    ]
    return " ".join([_sizes(summaries), *changed])


def _sizes(summaries: Sequence[Summary]) -> str:
    runs = [run for summary in summaries for run in summary.runs]
    size, bound = max(run.size for run in runs), min(run.upper_bound for run in runs)
    stopped = sum(not run.optimal for run in runs)
    if len(summaries) > 1 and not stopped:
        return f"All {len(summaries)} strategies found a maximum set of size {size:,}."
    sizes = f"size {size:,}" if size == bound else f"a size from {size:,} to {bound:,}"
    late = f" {stopped} of {counted(len(runs), 'run')} hit the time limit." if stopped else ""
    return f"A maximum set has {sizes}.{late}"


def render(summaries: Sequence[Summary]) -> None:
    is_timed = any(summary.measurable for summary in summaries)
    has_timeouts = any(summary.timeouts for summary in summaries)
    rows = [
        {
            "Strategy": title_of(s.strategy),
            "Fewest branchings": s.branches.least,
            "Median": s.branches.median,
            "Most": s.branches.most,
            **({} if s.is_baseline else {"Wins": s.wins, "Ties": s.ties, "Losses": s.losses}),
            **({"Median seconds": s.seconds and round(s.seconds.median, 2)} if is_timed else {}),
            **({"Hit the limit": s.timeouts} if has_timeouts else {}),
        }
        for s in summaries
    ]
    st.dataframe(pd.DataFrame(rows), hide_index=True, height="content", placeholder="–")
    seeds, baseline = counted(len(summaries[0].runs), "seed"), name_of(summaries[0].baseline)
    st.caption(literal(f"Over {seeds}. A win is a seed with fewer branchings than {baseline}."))
