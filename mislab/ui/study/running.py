"""A visitor's study as a job. Its finished runs outlast a Stop, a reload and the server."""

from __future__ import annotations

import base64
import secrets
import zlib
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import partial

import streamlit as st

from mislab.server.work import JobContext
from mislab.study import table
from mislab.study.design import Design
from mislab.study.errors import DisagreementError, StudyError
from mislab.study.runs import Run
from mislab.study.sources import Collection
from mislab.ui import jobs, visits
from mislab.ui.races.batch import Batch, Runner, follow
from mislab.ui.shell import copies
from mislab.ui.study.sources import Source

SLOT = "study"
#: More than this is work for the command line, which uses every core and can resume.
MAX_RUNS = 20_000
_COPY_SECONDS = 3.0
_MOST_COPY_BYTES = 1_000 * MAX_RUNS


@dataclass
class _State:
    #: Starts the last study again, even if a reload has emptied the uploader.
    again: Callable[[], None] | None = None
    #: What the browser had of a study that the server has lost.
    recalled: Batch | None = None
    name: str = field(default_factory=secrets.token_hex)


def start(source: Source, design: Design) -> None:
    """Run this study. Runs of an unfinished one are kept, as far as they belong to it too."""
    state, earlier = _state(), _latest()
    if len(earlier.runs) == earlier.total:
        earlier = Batch()
    state.again, state.recalled = partial(start, source, design), None
    state.name = secrets.token_hex()
    jobs.discard(SLOT)
    jobs.submit(SLOT, None, partial(_work, source, design, earlier), lasting=True)


def show() -> Sequence[Run] | None:
    """Show the progress, or why the study ended. Returns its runs then; None if there is none."""
    job, state = jobs.current(SLOT), _state()
    if job is None:
        return _show_recalled(state)
    batch = follow(job)
    every = _COPY_SECONDS if batch.running else None
    copies.offer(SLOT, _version, lambda: _to_copy(_latest()), every=every)
    if not batch.running and (job.stopped or job.timed_out):
        with st.container(horizontal=True, vertical_alignment="center", wrap=False):
            st.info(f"Stopped after {len(batch.runs):,} of {batch.total:,} runs.")
            st.button("Go on", on_click=state.again)
    if batch.notes:
        with st.expander("What was changed or ignored in reading the files"):
            st.text("\n".join(batch.notes))
    return () if batch.running else batch.runs


def _work(source: Source, design: Design, earlier: Batch, context: JobContext) -> Batch:
    batch = Batch(earlier.total, earlier.runs)
    context.report(batch)
    collection = Collection(source.complement)
    for count, name in enumerate(source.fill(collection), start=1):
        context.report(replace(batch, doing=f"Preparing {name}."))
        if context.cancelled():
            return batch
        if count * len(design.strategies) * len(design.seeds) > MAX_RUNS:
            raise StudyError(f"That is more than {MAX_RUNS:,} runs. Use mislab compare for it.")
    batch = replace(batch, warnings=tuple(collection.warnings), notes=tuple(collection.notes))
    context.report(batch)
    return Runner(context, batch, reuse=False).run(design.tasks(collection.instances))


def _show_recalled(state: _State) -> Sequence[Run] | None:
    if state.recalled is None and (text := copies.recall(SLOT)):
        try:
            state.recalled = _from_copy(text)
        except (ValueError, zlib.error, DisagreementError):
            st.warning("The server no longer has your last study, and its copy is damaged.")
    if state.recalled is None:
        return None
    runs, total = state.recalled.runs, state.recalled.total
    if len(runs) < total or not total:
        st.warning(
            "Your study was interrupted: the server was restarted, or this tab was away for long. "
            f"This browser has kept {len(runs):,} of its {total:,} runs. Run the study with the "
            "same graphs and settings to go on from there."
        )
    else:
        st.caption("This is your last study, as this browser has kept it.")
    return runs


def _state() -> _State:
    return visits.kept("study.running", _State)


def _latest() -> Batch:
    job = jobs.current(SLOT)
    return (job.progress if job else _state().recalled) or Batch()


def _version() -> str:
    batch = _latest()
    timed = sum(run.seconds is not None for run in batch.runs)
    return f"{_state().name} {batch.total} {len(batch.runs)} {timed}"


def _to_copy(batch: Batch) -> str:
    text = f"{batch.total}\n{table.to_csv(batch.runs)}"
    return base64.b64encode(zlib.compress(text.encode())).decode()


def _from_copy(text: str) -> Batch:
    data = zlib.decompressobj().decompress(base64.b64decode(text), _MOST_COPY_BYTES)
    total, _, csv = data.partition(b"\n")
    return Batch(int(total), tuple(table.read_study(csv, "The copy")), running=False)
