"""A visitor's study as a job. Its finished runs outlast a Stop, a reload and the server."""

import base64
import secrets
import zlib
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import partial

import streamlit as st

from mislab.server.batch import Batch, Runner
from mislab.server.work import Job, JobContext
from mislab.study import table
from mislab.study.design import Design
from mislab.study.errors import DisagreementError, StudyError
from mislab.study.runs import Run
from mislab.study.sources import Collection
from mislab.ui import jobs
from mislab.ui.shell import address, copies, shelf
from mislab.ui.study.sources import Source
from mislab.ui.widgets.race import follow
from mislab.views.links import held
from mislab.views.links.fields import STUDY_FORM, are_rules_chosen

SLOT = "study"
#: More than this is work for the command line, which uses every core and can resume.
MAX_RUNS = 20_000
#: About what a finished run takes.
RUN_BYTES = 1_500
_COPY_SECONDS = 3.0
_MOST_COPY_BYTES = 1_000 * MAX_RUNS


@dataclass(eq=False)
class _Study:
    """The address names it in `study`, by a digest of its graphs and settings."""

    #: The fields of the form that it was started from.
    form: dict[str, str]
    job: Job[Batch] | None = None
    #: Without a job: what the browser had of a study that the server has lost.
    recalled: Batch | None = None
    #: Tells its copies from those of an earlier start.
    name: str = field(default_factory=secrets.token_hex)

    @property
    def batch(self) -> Batch:
        return (self.job.progress if self.job else self.recalled) or Batch()

    @property
    def is_whole(self) -> bool:
        """A browser's copy could hold anything, so it is not shown to others."""
        return self.job is not None and self.job.done and not self.job.cut_short

    @property
    def nbytes(self) -> int:
        return RUN_BYTES * len(self.batch.runs)

    def version(self) -> str:
        runs = self.batch.runs
        timed = sum(run.seconds is not None for run in runs)
        return f"{self.name} {self.batch.total} {len(runs)} {timed}"


def start(source: Source, design: Design) -> None:
    """Run this study. Runs of an unfinished one are kept, as far as they belong to it too."""
    last = _named()
    earlier = last.batch if last and len(last.batch.runs) < last.batch.total else Batch()
    jobs.discard(SLOT)
    job = jobs.submit(SLOT, None, partial(_work, source, design, earlier), lasting=True)
    address.change(study=shelf.put(_reference(source, design), _Study(_form(), job)))


def show(source: Source | None, design: Design) -> Sequence[Run] | None:
    """Show the progress of this form's study, or why it ended. Returns its runs then, or None."""
    reference, study = address.get("study"), _named()
    is_of_this_form = source is not None and reference == _reference(source, design)
    if study is None:
        _recall(reference, partial(start, source, design) if source and is_of_this_form else None)
        return None
    if not (is_of_this_form or study.form == _form()):
        with st.container(horizontal=True, vertical_alignment="center"):
            st.caption("Your last study had other graphs or settings.", width="content")
            st.button("Back to it", on_click=address.change, kwargs=study.form)
        return None
    if study.job is None:
        return _show_recalled(study.batch)
    job = study.job
    batch = follow(job)
    every = _COPY_SECONDS if batch.running else None
    copies.offer(f"{SLOT} {reference}", study.version, lambda: _to_copy(study.batch), every=every)
    if source and not batch.running and (job.stopped or job.timed_out or job.abandoned):
        with st.container(horizontal=True, vertical_alignment="center", wrap=False):
            st.info(f"Stopped after {len(batch.runs):,} of {batch.total:,} runs.")
            if st.button("Go on"):
                start(source, design)
                st.rerun()
    if batch.notes:
        with st.expander("What was changed or ignored in reading the files"):
            st.text("\n".join(batch.notes))
    return () if batch.running else batch.runs


def _named() -> _Study | None:
    """Another visitor's study only counts once it is whole. Until then it is theirs to stop."""
    return shelf.get("study", _Study, shares=lambda study: study.is_whole)


def _reference(source: Source, design: Design) -> str:
    settings = [each.to_dict() for each in design.strategies.values()]
    return held.reference(content=(source.key, settings, design.seeds, design.time_limit))


def _form() -> dict[str, str]:
    auto = "0" if are_rules_chosen(address.fields()) else "1"
    return {name: address.get(name) for name in STUDY_FORM} | {"auto": auto}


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


def _recall(reference: str, run_anew: Callable[[], None] | None) -> None:
    """The server lacks this study. Take the browser's copy, or else run it if the form allows.

    Release 1.1 kept its copy under a name without a reference, and that is opened too.
    """
    if (text := copies.recall(f"{SLOT} {reference}".strip())) is None:
        return
    if text:
        try:
            study = _Study(_form(), recalled=_from_copy(text))
        except (ValueError, zlib.error, DisagreementError):
            st.warning("The server no longer has your last study, and its copy is damaged.")
            return
        address.change(study=shelf.put(reference or held.reference(), study))
        st.rerun()
    if run_anew:
        run_anew()
        st.rerun()


def _show_recalled(batch: Batch) -> Sequence[Run]:
    runs, total = batch.runs, batch.total
    if len(runs) < total or not total:
        st.warning(
            "Your study was interrupted: the server was restarted, or this tab was away for long. "
            f"This browser has kept {len(runs):,} of its {total:,} runs. Run the study with the "
            "same graphs and settings to go on from there."
        )
    else:
        st.caption("This is your last study, as this browser has kept it.")
    return runs


def _to_copy(batch: Batch) -> str:
    text = f"{batch.total}\n{table.to_csv(batch.runs)}"
    return base64.b64encode(zlib.compress(text.encode())).decode()


def _from_copy(text: str) -> Batch:
    data = zlib.decompressobj().decompress(base64.b64decode(text), _MOST_COPY_BYTES)
    total, _, csv = data.partition(b"\n")
    return Batch(int(total), tuple(table.read_study(csv, "The copy")), running=False)
