"""Branchings against one parameter of one strategy."""

from collections.abc import Sequence
from dataclasses import replace

import streamlit as st

from mislab.catalog import strategy_title
from mislab.catalog.settings import PARAMETERS, Settings, SettingsError
from mislab.graphs.current import CurrentGraph
from mislab.graphs.errors import counted
from mislab.server.batch import Batch, Runner
from mislab.server.work import Job, JobContext
from mislab.study.design import Design
from mislab.study.instances import Instance
from mislab.study.summary import Summary, summarise
from mislab.ui import jobs
from mislab.ui.shell import address
from mislab.ui.widgets import charts, fields
from mislab.ui.widgets.race import follow
from mislab.views.charts.compare_charts import sweep_chart
from mislab.views.text import literal

MAX_VALUES = 20
_SLOT = "sweep"
_SUGGESTED = {
    "k": "0, 1, 2, 3, 4, 5, 6, 8, 10",
    "max_separator": "1, 2, 3, 5, 10, 15, 25, 50",
    "min_side": "0, 0.1, 0.2, 0.3, 0.4, 0.45",
    "retry_after": "0, 1, 2, 5, 10, 20",
    "levels": "1, 2, 3, 4, 5",
}


def render(current: CurrentGraph, design: Design, baseline: str) -> None:
    titles = {
        f"{name}.{parameter}": f"{strategy_title(name)}: {parameter.replace('_', ' ')}"
        for name, settings in design.strategies.items()
        for parameter in settings.parameters
    }
    if not titles:
        st.info(
            "None of these strategies has a parameter. Tick another under **Strategies and seeds**."
        )
        return
    with st.container(horizontal=True, vertical_alignment="bottom"):
        usual = "packing.k" if "packing.k" in titles else next(iter(titles))
        chosen = fields.menu("Parameter", "sweep", titles, usual, width=300)
        strategy, parameter = chosen.split(".")
        known = PARAMETERS[strategy][parameter]
        suggested = _SUGGESTED.get(parameter, f"{known.default:g}")
        text = fields.text("Values", "values", suggested, width=300)
        st.button("Sweep", on_click=_start)
    try:
        variants = _variants(design.strategies[strategy], parameter, text)
    except SettingsError as error:
        st.error(literal(error))
        return
    sweep = replace(design, strategies={baseline: design.strategies[baseline], **variants})
    job = _job(current, sweep)
    if job is None:
        st.caption(f"{known.meaning}. Press **Sweep** to run each value with every seed.")
    elif summaries := summarise(follow(job).runs, baseline):
        values = [variants[s.strategy].parameters[parameter] for s in summaries[1:]]
        if job.done and _is_flat(summaries[1:]):
            st.markdown(f"{known.meaning}: these values all give the same counts on this graph.")
            return
        seeds = counted(len(summaries[0].runs), "seed")
        note = (
            f"{known.meaning}. The chart shows the median over {seeds}, with the lowest and "
            "the highest count."
        )
        chart = sweep_chart(summaries, values, strategy, parameter)
        charts.show(chart, "sweep-chart", 360, charts.Caption(titles[chosen], note))


def _is_flat(points: Sequence[Summary]) -> bool:
    counts = {tuple(run.branches for run in point.runs) for point in points}
    return len(points) > 1 and len(counts) == 1 and not any(point.timeouts for point in points)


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


def _job(current: CurrentGraph, sweep: Design) -> Job[Batch] | None:
    def work(context: JobContext) -> Batch:
        instance = Instance.of(current.graph, current.name)
        tasks = [task.as_drawn() for task in sweep.tasks([instance])]
        return Runner(context, reuse=True).run(tasks, timed=False)

    if not address.get("swept"):
        jobs.discard(_SLOT)
        return None
    return jobs.submit(_SLOT, (current.key, sweep), work)


def _start() -> None:
    jobs.discard(_SLOT)
    address.change(swept="1")
