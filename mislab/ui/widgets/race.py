"""What Compare and Study share: the choice of runs, and their progress."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import streamlit as st

from mislab.server.batch import Batch
from mislab.server.work import Job
from mislab.solving import plugins
from mislab.study.design import Design, default_strategies, numberings_from
from mislab.study.profiles import BASELINE
from mislab.ui import jobs
from mislab.ui.shell import visitor
from mislab.ui.widgets import fields
from mislab.ui.widgets.binding import bound
from mislab.ui.widgets.rules import strategy_titles
from mislab.views.text import literal

_NUMBERINGS = {str(count): str(count) for count in (1, 3, 5, 10, 20, 50)}
_TIME_LIMITS = {str(limit): f"{limit} s" for limit in (0.1, 1, 3, 10, 30, 60, 300)}


def design_controls(prefix: str, numberings: int) -> Design:
    """The strategies, the numberings and the time limit, with the visitor's rules and bounds.

    Their fields in the address begin with `prefix`.
    """
    settings = visitor.current_settings()
    names = _strategies(f"{prefix}strategies", can_pack="packing" in settings.rules)
    about = (
        "The order of the vertices decides ties, and so the number of branches. Every strategy "
        "runs under the same orders. The first is the one that Explore uses."
    )
    field, usual = f"{prefix}seeds", str(numberings)
    count = int(fields.menu("Numberings", field, _NUMBERINGS, usual, help=about, width=190))
    about = "The time limit of each run."
    limit = float(fields.menu("Limit", f"{prefix}limit", _TIME_LIMITS, "10", help=about, width=160))
    own = {settings.strategy_name: settings.parameters} if settings.strategy_name in names else {}
    seeds = numberings_from(settings.seed, count)
    return Design.of(names, seeds, limit, settings.rules, settings.bounds, own)


def _strategies(field: str, can_pack: bool) -> Sequence[str]:
    """Max-degree always runs, and is not listed in the field."""
    names = [name for name in plugins.strategy_names() if name != BASELINE]
    usual = [name for name in default_strategies() if name != BASELINE]
    ticked = fields.several(field, [BASELINE, *names], usual)

    def tick(name: str, is_on: bool) -> None:
        now = fields.several(field, [BASELINE, *names], usual, quietly=True)
        fields.set_several(field, [x for x in names if (is_on if x == name else x in now)], usual)

    with st.popover("Strategies", key=f"{field}-menu"), st.container(gap="xsmall"):
        for name in (BASELINE, *names):
            locked, is_on = _why_locked(name, can_pack), name in (BASELINE, *ticked)
            binding = bound(f"{field}-{name}", is_on, partial(tick, name))
            st.checkbox(
                literal(strategy_titles()[name]),
                is_on,
                disabled=bool(locked),
                help=locked,
                **binding,
            )
    return [BASELINE, *(name for name in ticked if not _why_locked(name, can_pack))]


def _why_locked(name: str, can_pack: bool) -> str | None:
    if name == BASELINE:
        return "The others are measured against it."
    return None if name != "packing" or can_pack else "Left out while the packing rule is off."


def follow(job: Job[Batch]) -> Batch:
    """Show the job's progress, its stop button and its problems, and return what it has so far."""
    done = jobs.wait_for(job, _doing, _fraction)
    batch = replace(job.progress or Batch(), running=not done)
    with st.container(gap="xsmall"):
        failure = [] if job.error is None else [jobs.explain(job.error)]
        for message in (*failure, *batch.errors):
            st.error(literal(message))
        for message in batch.warnings:
            st.warning(literal(message))
        if batch.caveats:
            st.caption(literal(" ".join(batch.caveats)))
    return batch


def _doing(batch: Batch | None) -> str:
    return (batch or Batch()).doing


def _fraction(batch: Batch | None) -> float:
    return len(batch.runs) / batch.total if batch and batch.total else 0.0
