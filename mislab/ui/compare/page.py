"""Which strategy needs the fewest branches on this graph, and why?"""

from collections.abc import Sequence

import pandas as pd
import streamlit as st

from mislab import catalog
from mislab.catalog import presets
from mislab.catalog.settings import PARAMETERS
from mislab.graphs.current import CurrentGraph
from mislab.graphs.errors import counted
from mislab.server.batch import Batch, Runner
from mislab.server.work import Job, JobContext
from mislab.solving.direct import MAX_VERTICES
from mislab.study import table, verdict
from mislab.study.design import Design
from mislab.study.instances import Instance
from mislab.study.profiles import BASELINE
from mislab.study.summary import Summary, summarise, winner
from mislab.ui import jobs
from mislab.ui.compare import parting, sweep, trees, why
from mislab.ui.shell import address, layout, visitor
from mislab.ui.widgets import charts, controls, fields, network_link, race
from mislab.ui.widgets.downloads import download
from mislab.ui.widgets.race import follow
from mislab.ui.widgets.rules import rules_popover
from mislab.views.charts.bars import bars
from mislab.views.text import literal

SLOT = "compare"
#: Up to this size, the comparison starts without a click.
SMALL_VERTICES, SMALL_EDGES = 300, 5_000
#: With no more branches than this, strategies have no room to differ.
TRIVIAL_BRANCHES = 3
_TABS = {
    "why": "Why",
    "parting": "Where the two part",
    "sweep": "Sweep a parameter",
    "numbers": "Numbers",
}


def render() -> None:
    layout.begin("compare")
    with controls.row():
        controls.graph_picker()
        rules_popover()
        design = race.design_controls("", numberings=10)
        current = visitor.current_graph()
        job = _job(current, design)
    if len(current.graph) > MAX_VERTICES:
        st.caption(f"Trees are drawn for graphs of up to {MAX_VERTICES:,} vertices.")
        network_link.show()
    if job is None:
        st.info(
            f"With {current.counts}, this graph may take a while. Press **Run** for "
            f"{counted(len(design.strategies) * len(design.seeds), 'run')} of at most "
            f"{design.time_limit:g} s each. The chart grows as they finish."
        )
        return
    batch = follow(job)
    summaries, running = summarise(batch.runs), batch.running
    if summaries:
        _results(summaries, current, design, running)
    elif not running:
        st.info("No run was finished. Press **Run** to start again.")
    if running:
        _redraw_on_news(job, design, _stage(summaries, design))


def _job(current: CurrentGraph, design: Design) -> Job[Batch] | None:
    """Show the Run button, and start the comparison if it is pressed or not needed."""
    key = (current.key, current.name, design)
    earlier = jobs.current(SLOT, key)
    graph = current.graph
    is_small = len(graph) <= SMALL_VERTICES and graph.number_of_edges() <= SMALL_EDGES
    pressed = st.button(
        "Run", type="primary", on_click=lambda: address.change(run="1" * (not is_small))
    )
    is_wanted = is_small or address.get("run")
    if pressed or not is_wanted:
        jobs.discard(SLOT)
    if not is_wanted:
        return None
    # Running a finished comparison again measures its times afresh; a stopped one is continued.
    afresh = pressed and earlier is not None and earlier.done and not earlier.stopped

    def work(context: JobContext) -> Batch:
        tasks = [task.as_drawn() for task in design.tasks([Instance.of(graph, current.name)])]
        return Runner(context, reuse=not afresh).run(tasks, give_up_after=len(design.strategies))

    return jobs.submit(SLOT, key, work)


def _stage(summaries: Sequence[Summary], design: Design) -> list[int]:
    """Changes when a strategy is added, and at 1, 2, 4, ... and all of the numberings."""
    counts = [len(summary.runs) for summary in summaries]
    return [-1 if count == len(design.seeds) else count.bit_length() for count in counts]


@st.fragment(run_every=1.5)
def _redraw_on_news(job: Job[Batch], design: Design, drawn: list[int]) -> None:
    """Drawing takes time from the runs, so it is not done after each."""
    if _stage(summarise((job.progress or Batch()).runs), design) != drawn:
        st.rerun()


def _results(
    summaries: Sequence[Summary], current: CurrentGraph, design: Design, running: bool
) -> None:
    """Each part has a container that is always there, so that none restarts as others appear."""
    top, middle = st.container(), st.container(gap="xsmall")
    focus = visitor.current_settings().strategy_name
    is_early = running and len(summaries[0].runs) < len(design.seeds)
    branches = any(summary.branches.most for summary in summaries)
    lead = None if is_early else verdict.subject(summaries, focus)
    subject = lead.strategy if lead else None
    shown, reason = None, ""
    if branches and len(current.graph) <= MAX_VERTICES:
        with middle:
            shown = trees.render(current, design, winner(summaries, focus) or BASELINE, subject)
    with top:
        if is_early:
            st.markdown(f"The verdict follows after {counted(len(design.seeds), 'numbering')}.")
        else:
            headline, rest = verdict.parts(summaries, focus)
            reason = trees.reason_for(current, design, subject, shown) if subject else ""
            charts.verdict(headline, " ".join(filter(None, (reason, rest))), "compare-verdict")
    _chart(summaries, design)
    if not branches:
        return
    views = {
        "why": lambda: why.render(summaries, shown, reason),
        "parting": lambda: parting.render(current, design, shown),
        "sweep": lambda: sweep.render(current, design),
        "numbers": lambda: _numbers(summaries),
    }
    name, tab = fields.tabs("tab", _TABS)
    with tab:
        views[name]()


def _chart(summaries: Sequence[Summary], design: Design) -> None:
    with st.container(key="compare-chart"):
        st.html(bars(summaries))
    with st.container(key="compare-sizes", horizontal=True, vertical_alignment="center"):
        st.caption(f"{_sizes(summaries)}{literal(_changed_parameters(design))}", width="stretch")
        _offer_fewer_rules(summaries)


def _sizes(summaries: Sequence[Summary]) -> str:
    runs = [run for summary in summaries for run in summary.runs]
    size, bound = max(run.size for run in runs), min(run.upper_bound for run in runs)
    if len(summaries) > 1 and all(run.optimal and run.size == size for run in runs):
        return f"All {len(summaries)} strategies found a maximum set of size {size:,}."
    sizes = f"size {size:,}" if size == bound else f"a size from {size:,} to {bound:,}"
    stopped = sum(not run.optimal for run in runs)
    return f"A maximum set has {sizes}; {stopped} of {counted(len(runs), 'run')} hit the limit."


def _offer_fewer_rules(summaries: Sequence[Summary]) -> None:
    settings = visitor.current_settings()
    if settings.rules and all(
        s.branches.most <= TRIVIAL_BRANCHES and not s.timeouts for s in summaries
    ):
        fewer = presets.PRESETS["none"].applied_to(settings)
        st.button("Compare without reductions", on_click=visitor.set_settings, args=(fewer,))


def _changed_parameters(design: Design) -> str:
    return "".join(
        f" {catalog.strategy_title(strategy)} runs with {name} = {value:g}."
        for strategy, settings in design.strategies.items()
        for name, value in settings.parameters.items()
        if value != PARAMETERS[strategy][name].default
    )


def _numbers(summaries: Sequence[Summary]) -> None:
    rows = [
        {
            "Strategy": catalog.strategy_title(s.strategy),
            "Set size": s.size,
            "Least branches": s.branches.least,
            "Median": s.branches.median,
            "Most": s.branches.most,
            "Ratio": s.ratio and round(s.ratio, 3),
            "Fewer than max-degree": f"{s.wins} of {len(s.runs)}",
            "More": f"{s.losses} of {len(s.runs)}",
            "Median seconds": s.seconds and s.seconds.median,
            "Hit the limit": s.timeouts,
        }
        for s in summaries
    ]
    st.dataframe(pd.DataFrame(rows), hide_index=True, height="content", placeholder="–")
    runs = [run for summary in summaries for run in summary.runs]
    download("Download every run as CSV", lambda: table.to_csv(runs), "runs.csv")
