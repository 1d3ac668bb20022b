"""The comparison as a job: how it starts, how it is followed, and what is said if it is stopped."""

from collections.abc import Sequence

import streamlit as st

from mislab.graphs.current import CurrentGraph
from mislab.graphs.errors import counted
from mislab.server.batch import Batch, Runner
from mislab.server.work import Job, JobContext
from mislab.study.design import Design
from mislab.study.instances import Instance
from mislab.study.rule_sets import is_small
from mislab.study.summary import Summary, summarise
from mislab.study.wording import CONTROL
from mislab.ui import jobs
from mislab.ui.compare import pair, yardstick
from mislab.ui.shell import address

SLOT = "compare"


def job(current: CurrentGraph, design: Design) -> Job[Batch] | None:
    """Show the Run button, and start the comparison if it is pressed or not needed."""
    late = _late()
    key = (current.key, current.name, design, late)
    earlier = jobs.current(SLOT, key)
    graph, starts_alone = current.graph, is_small(current.graph)
    pressed = st.button(
        "Run", type="primary", on_click=lambda: address.change(run="1" * (not starts_alone))
    )
    is_wanted = starts_alone or address.get("run")
    if pressed or not is_wanted:
        jobs.discard(SLOT)
        jobs.discard(yardstick.SLOT)
    if not is_wanted:
        return None
    # Running a finished comparison again measures its times afresh; a stopped one is continued.
    afresh = pressed and earlier is not None and earlier.done and not earlier.stopped

    def work(context: JobContext) -> Batch:
        tasks = [task.as_drawn() for task in design.tasks([Instance.of(graph, current.name)])]
        runner = Runner(context, reuse=not afresh)
        return runner.run(tasks, give_up_after=len(design.strategies), late=late)

    return jobs.submit(SLOT, key, work)


def _late() -> str:
    """Random can take longer than all the others together, so the verdict does not wait for it."""
    return "" if pair.baseline() == CONTROL else CONTROL


def summaries_of(batch: Batch) -> list[Summary]:
    return summarise(batch.runs, pair.baseline(), late=_late())


def invitation(current: CurrentGraph, design: Design) -> str:
    """For a graph that is too large to start by itself."""
    runs = counted(len(design.strategies) * len(design.seeds), "run")
    return (
        f"With {current.counts}, this graph may take a while. Press **Run** for {runs} of at most "
        f"{design.time_limit:g} s each. The chart grows as they finish."
    )


def tell_if_stopped(job: Job[Batch], batch: Batch, summaries: Sequence[Summary]) -> None:
    if batch.running or job.error or len(batch.runs) >= batch.total > 0:
        return
    made = f"after {len(batch.runs):,} of {counted(batch.total, 'run')}"
    if not job.cut_short:
        st.info(f"This comparison ended {made}, since they all hit the time limit.")
        return
    covered = f"The results cover {counted(len(summaries[0].runs), 'seed')}. " if summaries else ""
    st.info(f"This comparison was stopped {made}. {covered}Press **Run** to go on.")


def stage(batch: Batch, design: Design) -> list[int]:
    """Changes when a strategy is added, and at 1, 2, 4, ... and all of the seeds."""
    counts = [len(summary.runs) for summary in summaries_of(batch)]
    return [-1 if count == len(design.seeds) else count.bit_length() for count in counts]


@st.fragment(run_every=1.5)
def redraw_on_news(job: Job[Batch], design: Design, drawn: list[int]) -> None:
    """Drawing takes time from the runs, so it is not done after each."""
    if stage(job.progress or Batch(), design) != drawn:
        st.rerun()
