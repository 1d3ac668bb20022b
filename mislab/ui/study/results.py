"""What a study found, whether it ran on this page or was opened from a CSV."""

from collections.abc import Sequence

import pandas as pd
import streamlit as st

from mislab.catalog import strategy_title
from mislab.graphs.errors import counted
from mislab.graphs.generators import FAMILIES
from mislab.study import report, table
from mislab.study.profiles import BASELINE, Measure, complete_rounds, performance_ratios
from mislab.study.runs import Run
from mislab.study.summary import MEASURABLE
from mislab.study.verdict import study_verdict
from mislab.ui.widgets import charts
from mislab.ui.widgets.downloads import download
from mislab.views.charts.study_charts import growth_chart, profile_chart
from mislab.views.text import literal

_MEASURES: dict[Measure, str] = {"branches": "branches", "seconds": "time"}


def render(runs: Sequence[Run]) -> None:
    frame = table.to_frame(runs)
    charts.verdict(*study_verdict(runs), key="study-verdict")
    with st.container(key="study-summary", horizontal=True, vertical_alignment="center"):
        st.markdown(_headline(frame), width="stretch")
        download("Download CSV", lambda: table.to_csv(runs), "runs.csv")
    _profiles(frame)
    if BASELINE in set(frame["strategy"]) and frame["strategy"].nunique() > 1:
        _speedups(frame)
    for family, members in complete_rounds(frame).groupby("class", sort=False):
        if family in FAMILIES and members["vertices"].nunique() > 1:
            st.markdown(f"**Branches against size: {FAMILIES[family].title.lower()} graphs**")
            charts.show(growth_chart(members), f"study-growth-{family}", 380)
    st.markdown("**Branches on each graph**")
    st.dataframe(report.by_graph(frame).rename(columns=strategy_title))


def _headline(frame: pd.DataFrame) -> str:
    strategies = counted(frame["strategy"].nunique(), "strategy", "strategies")
    graphs = counted(frame["graph"].nunique(), "graph")
    text = f"**{counted(len(frame), 'run')}** of {strategies} on {graphs}."
    if stopped := int((~frame["optimal"]).sum()):
        text += f" {stopped:,} hit the limit of {frame['time_limit'].max():g} s."
    switches = frame.iloc[0]
    if (switches["rules"], switches["bounds"]) != ("all", "all"):
        text += literal(f" Rules: {switches['rules']}. Bounds: {switches['bounds']}.")
    return text


def _profiles(frame: pd.DataFrame) -> None:
    is_timed = frame["seconds"].notna().all()
    long = report.measurable(frame) if is_timed else frame[:0]
    columns = st.columns(1 if long.empty else 2, gap="medium")
    with columns[0]:
        _profile(frame, "branches")
    notes = (
        "A curve shows on what share of the graphs a strategy needed at most τ times as much as "
        "the best one there. Higher is better; at τ = 1 it is the share that it won or tied. "
    )
    short = counted(frame["graph"].nunique() - long["graph"].nunique(), "graph")
    if not is_timed:
        notes += "There are no times, since the solver was not compiled."
    elif long.empty:
        notes += f"Times are not compared: on every graph, a typical run is under {MEASURABLE:g} s."
    elif len(long) < len(frame):
        notes += f"The times leave out {short} on which a typical run is under {MEASURABLE:g} s."
    if not long.empty:
        with columns[1]:
            _profile(long, "seconds")
    st.caption(notes)


def _profile(frame: pd.DataFrame, measure: Measure) -> None:
    st.markdown(f"**Performance profile of {_MEASURES[measure]}**")
    solved = len(performance_ratios(frame, measure))
    if not solved:
        st.info("There is no graph yet that one strategy has solved and all have tried.")
        return
    charts.show(profile_chart(frame, measure), f"study-profile-{measure}", 430)
    if left_out := frame["graph"].nunique() - solved:
        st.caption(
            f"Without {counted(left_out, 'graph')} that no strategy solved or not all tried."
        )


def _speedups(frame: pd.DataFrame) -> None:
    notes = {
        "branches": "Max-degree's total branches over the strategy's, where both finished.",
        "seconds": "Max-degree's total time over the strategy's. A time-out is charged the limit, "
        "and a graph that neither solved is left out.",
    }
    titles = {"branches": "Total saving in branches", "seconds": "Total speed-up"}
    for column, measure in zip(st.columns(2, gap="medium"), _MEASURES, strict=True):
        if frame[measure].notna().all():
            with column, st.container(key=f"study-speedup-{measure}"):
                shown = report.speedups(frame, measure).rename_axis(index=None)
                if shown.empty:
                    st.markdown("**No speed-up is given**")
                    st.caption(f"{report.TOO_SHORT} Larger graphs will show one.")
                    continue
                st.markdown(f"**{titles[measure]}** (above 1 beats max-degree)")
                st.table(
                    shown.rename(index=lambda name: literal(strategy_title(name)), columns=literal)
                )
                st.caption(notes[measure])
