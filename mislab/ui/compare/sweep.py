"""Branches against one parameter of one strategy."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import plotly.graph_objects as go
import streamlit as st

from mislab.catalog import strategy_title
from mislab.catalog.settings import PARAMETERS, Settings, SettingsError
from mislab.server.work import Job, JobContext
from mislab.study.design import Design
from mislab.study.instances import Instance
from mislab.study.profiles import BASELINE
from mislab.study.summary import Summary, summarise
from mislab.ui import jobs
from mislab.ui.races.batch import Batch, Runner, follow
from mislab.ui.widgets import charts
from mislab.views.charts import style
from mislab.views.current import CurrentGraph
from mislab.views.text import literal

MAX_VALUES = 20
_SUGGESTED = {
    "k": "0, 1, 2, 3, 4, 5, 6, 8, 10",
    "max_separator": "1, 2, 3, 5, 10, 15, 25, 50",
    "min_side": "0, 0.1, 0.2, 0.3, 0.4, 0.45",
    "retry_after": "0, 1, 2, 5, 10, 20",
    "levels": "1, 2, 3, 4, 5",
}


def render(current: CurrentGraph, design: Design) -> None:
    choices = [(name, p) for name, each in design.strategies.items() for p in each.parameters]
    if not choices:
        st.info("None of these strategies has a parameter. Tick another under **Strategies**.")
        return
    with st.container(horizontal=True, vertical_alignment="bottom"):
        strategy, parameter = st.selectbox(
            "Parameter",
            choices,
            index=choices.index(("packing", "k")) if ("packing", "k") in choices else 0,
            format_func=lambda pair: f"{strategy_title(pair[0])}: {pair[1].replace('_', ' ')}",
            key="sweep-parameter",
            width=300,
        )
        known = PARAMETERS[strategy][parameter]
        suggested = _SUGGESTED.get(parameter, f"{known.default:g}")
        text = st.text_input("Values", suggested, key=f"sweep-values-{parameter}", width=300)
        pressed = st.button("Sweep", key="sweep-run")
    try:
        variants = _variants(design.strategies[strategy], parameter, text)
    except SettingsError as error:
        st.error(literal(error))
        return
    sweep = replace(design, strategies={BASELINE: design.strategies[BASELINE], **variants})
    job = _job(current, sweep, pressed)
    if job is None:
        st.caption(f"{known.meaning}. Press **Sweep** to run each value under every numbering.")
    elif summaries := summarise(follow(job).runs):
        values = [variants[s.strategy].parameters[parameter] for s in summaries[1:]]
        charts.show(sweep_chart(summaries, values, strategy, parameter), "sweep-chart", 360)
        st.caption(
            f"{known.meaning}. Medians, with the least and the most. "
            f"Numberings: {len(summaries[0].runs)}."
        )


def _variants(base: Settings, parameter: str, text: str) -> dict[str, Settings]:
    try:
        values = sorted({float(word) for word in text.replace(",", " ").split()})
    except ValueError:
        values = []
    if not 1 <= len(values) <= MAX_VALUES:
        raise SettingsError(f"Give 1 to {MAX_VALUES} numbers, separated by commas.")
    return {
        f"{base.strategy_name} with {parameter} = {value}": Settings.of(
            base.strategy, base.rules, base.bounds, None, {**base.parameters, parameter: value}
        )
        for value in (int(value) if value.is_integer() else value for value in values)
    }


def _job(current: CurrentGraph, sweep: Design, pressed: bool) -> Job[Batch] | None:
    def work(context: JobContext) -> Batch:
        instance = Instance.of(current.graph, current.name)
        tasks = [task.as_drawn() for task in sweep.tasks([instance])]
        return Runner(context, reuse=True).run(tasks, timed=False)

    key = (current.key, sweep)
    if pressed or jobs.current("sweep", key) is None:
        jobs.discard("sweep")
    return jobs.submit("sweep", key, work) if pressed else jobs.current("sweep", key)


def sweep_chart(
    summaries: Sequence[Summary], values: Sequence[float], strategy: str, parameter: str
) -> go.Figure:
    """The first summary is max-degree's, and the others are those of the values."""
    baseline, *points = summaries
    known = PARAMETERS[strategy][parameter]
    figure = go.Figure()
    time_outs = {}
    for name, curve in ((BASELINE, [baseline] * len(points)), (strategy, points)):
        figure.add_scatter(
            x=values,
            y=[None if summary.timeouts else summary.branches.median for summary in curve],
            mode="lines" if name == BASELINE and len(points) > 1 else "lines+markers",
            error_y=None if name == BASELINE else style.whiskers([s.branches for s in curve]),
            **style.line_of(name),
        )
        time_outs[name] = [x for x, summary in zip(values, curve, strict=True) if summary.timeouts]
    style.mark_time_outs(figure, time_outs)
    figure.add_vline(
        known.default,
        line={"dash": "dot", "color": style.GREY},
        annotation_text=" the paper's value",
    )
    figure.update_xaxes(title=parameter.replace("_", " "), tickvals=values)
    return figure.update_layout(
        yaxis={"title": "Branches", "rangemode": "tozero"}, legend=style.LEGEND
    )
