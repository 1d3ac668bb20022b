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
from mislab.study.wording import SAME, name_of
from mislab.trace.explain.words import series
from mislab.ui.shell import address
from mislab.ui.widgets import charts
from mislab.ui.widgets.binding import menu
from mislab.ui.widgets.downloads import download
from mislab.views.charts.study_charts import growth_chart, profile_chart
from mislab.views.text import literal

_MEASURES: dict[Measure, str] = {"branches": "branchings", "seconds": "time"}


def render(runs: Sequence[Run]) -> None:
    frame = table.to_frame(runs)
    top = st.container()
    with st.container(key="study-summary", horizontal=True, vertical_alignment="center"):
        st.markdown(_headline(frame), width="stretch")
        baseline = _choose_baseline(list(frame["strategy"].unique()))
        download("Download CSV", lambda: table.to_csv(runs), "runs.csv")
    with top:
        charts.verdict(*study_verdict(runs, baseline), key="study-verdict")
    _profiles(frame, baseline)
    if frame["strategy"].nunique() > 1:
        _gains(frame, baseline)
    for family, members in complete_rounds(frame).groupby("class", sort=False):
        if family in FAMILIES and members["vertices"].nunique() > 1 and members["branches"].any():
            title = f"Branchings against size: {FAMILIES[family].title.lower()} graphs"
            charts.show(growth_chart(members), f"study-growth-{family}", 380, charts.Caption(title))
    st.markdown("**Branchings on each graph**")
    st.dataframe(report.by_graph(frame).rename(columns=strategy_title))


def _choose_baseline(names: Sequence[str]) -> str:
    """One that another study had, and this one lacks, gives way to the usual one."""
    usual = BASELINE if BASELINE in names else names[0]
    chosen = address.get("study_baseline") if address.get("study_baseline") in names else usual

    def change(name: str) -> None:
        address.change(study_baseline="" if name == usual else name)

    titles = {name: strategy_title(name) for name in names}
    menu("Baseline", "study-baseline", titles, chosen, change, width=270)
    return chosen


def _headline(frame: pd.DataFrame) -> str:
    strategies = counted(frame["strategy"].nunique(), "strategy", "strategies")
    graphs = counted(frame["graph"].nunique(), "graph")
    text = f"**{counted(len(frame), 'run')}** of {strategies} on {graphs}."
    if stopped := int((~frame["optimal"]).sum()):
        text += f" {stopped:,} hit the limit of {frame['time_limit'].max():g} s."
    switches = frame.iloc[0]
    if (switches["rules"], switches["bounds"]) != ("all", "all"):
        text += " " + literal(f"Rules: {switches['rules']}. Bounds: {switches['bounds']}.")
    return text


def _profiles(frame: pd.DataFrame, baseline: str) -> None:
    is_timed = frame["seconds"].notna().all()
    long = report.measurable(frame, baseline) if is_timed else frame[:0]
    columns = st.columns(1 if long.empty else 2, gap="medium")
    with columns[0]:
        _profile(frame, "branches")
    if not long.empty:
        with columns[1]:
            _profile(long, "seconds")
            if short := frame["graph"].nunique() - long["graph"].nunique():
                graphs = counted(short, "graph")
                st.caption(
                    f"This leaves out {graphs} on which a typical run takes under {MEASURABLE:g} s."
                )


def _profile(frame: pd.DataFrame, measure: Measure) -> None:
    ratios = performance_ratios(frame, measure)
    if len(ratios.columns) > 1 and len(ratios) and ratios.eq(1).all(axis=None):
        return  # Every curve would be the same flat line.
    title = f"Performance profile of {_MEASURES[measure]}"
    if ratios.empty:
        charts.heading(title)
        st.info("There is no graph yet that one strategy has solved and all have tried.")
        return
    note = (
        "For each factor τ, a curve shows the share of the graphs on which the strategy "
        "needed at most τ times as much as the best strategy. Higher is better. At τ = 1, it "
        "is the share of the graphs on which the strategy was best or tied for best."
    )
    if left_out := frame["graph"].nunique() - len(ratios):
        note += (
            f" This leaves out {counted(left_out, 'graph')} that no strategy solved, or that "
            "some strategy has not tried."
        )
    chart, caption = profile_chart(frame, measure), charts.Caption(title, note)
    charts.show(chart, f"study-profile-{measure}", 430, caption, shows_text=False)
    st.caption(note)


def _gains(frame: pd.DataFrame, baseline: str) -> None:
    notes = {
        "branches": "The totals over all runs that both strategies finished.",
        "seconds": "A run that hit the time limit counts as that limit, and a graph that neither "
        "solved is left out. The speed-up is the paper's figure: the baseline's time divided by "
        "the strategy's.",
    }
    for column, measure in zip(st.columns(2, gap="medium"), _MEASURES, strict=True):
        with column, st.container(key=f"study-speedup-{measure}"):
            if frame[measure].isna().any():
                st.caption("Times are not compared, since the solver was not compiled.")
            elif (gains := report.gains(frame, measure, baseline)).empty:
                st.caption(f"Times are not compared. {report.why_untimed(frame, baseline)}")
            else:
                _gains_table(gains, f"Total {_MEASURES[measure]} against {name_of(baseline)}")
                st.caption(notes[measure])


def _gains_table(gains: pd.DataFrame, title: str) -> None:
    st.markdown(f"**{literal(title)}**")
    is_same = gains.eq(SAME).all(axis="columns")
    if not is_same.all():
        shown = gains[~is_same].rename_axis(index=None)
        st.table(shown.rename(index=lambda name: literal(strategy_title(name)), columns=literal))
    if is_same.any():
        names = series([name_of(name) for name in gains.index[is_same]])
        st.markdown(literal(f"The total is the same for {names}."))
