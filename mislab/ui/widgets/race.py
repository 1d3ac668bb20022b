"""What Compare and Study share: the choice of runs, and their progress."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from functools import partial

import streamlit as st

from mislab.catalog.settings import Settings
from mislab.server.batch import Batch
from mislab.server.work import Job
from mislab.solving import plugins
from mislab.study.design import Design, default_strategies, seeds_from
from mislab.study.profiles import BASELINE
from mislab.ui import jobs
from mislab.ui.widgets import fields
from mislab.ui.widgets.binding import bound
from mislab.ui.widgets.rules import strategy_titles
from mislab.views.text import literal

_SEEDS = {str(count): str(count) for count in (1, 3, 5, 10, 20, 50)}
_TIME_LIMITS = {str(limit): f"{limit} s" for limit in (0.1, 1, 3, 10, 30, 60, 300)}


def design_controls(
    prefix: str,
    seeds: int,
    settings: Settings,
    extra: Sequence[str] = (),
    needed: Sequence[str] = (),
) -> Design:
    """A menu of the strategies, the seeds and the time limit. Its fields begin with `prefix`.

    The `extra` strategies are ticked at first, beside the usual ones. The `needed` always run.
    """
    with (
        st.popover("Strategies and seeds", key=f"{prefix}strategies-menu"),
        st.container(horizontal=True, gap="medium"),
    ):
        with st.container(gap="xxsmall", width="content"):
            names = _strategies(f"{prefix}strategies", settings, extra, {BASELINE, *needed})
        with st.container(width=190):
            about = (
                "A seed shuffles the order of the vertices. That order decides ties, so it "
                "changes the number of branchings. Every strategy runs with the same seeds. "
                "The first seed is the one that Explore uses."
            )
            count = int(fields.menu("Seeds", f"{prefix}seeds", _SEEDS, str(seeds), help=about))
            limit = float(fields.menu("Time limit of a run", f"{prefix}limit", _TIME_LIMITS, "10"))
    own = {settings.strategy_name: settings.parameters} if settings.strategy_name in names else {}
    chosen = seeds_from(settings.seed, count)
    return Design.of(names, chosen, limit, settings.rules, settings.bounds, own)


def _strategies(
    field: str, settings: Settings, extra: Sequence[str], needed: Collection[str]
) -> list[str]:
    """Max-degree always runs, and is not listed in the field. The `extra` ones run last."""
    names = [name for name in plugins.strategy_names() if name != BASELINE]
    usual = [name for name in (*default_strategies(), *extra) if name != BASELINE]
    ticked = fields.several(field, [BASELINE, *names], usual)

    def tick(name: str, is_on: bool) -> None:
        now = fields.several(field, [BASELINE, *names], usual, quietly=True)
        fields.set_several(field, [x for x in names if (is_on if x == name else x in now)], usual)

    running = []
    for name in (BASELINE, *names):
        locked = "It always runs." if name == BASELINE else "It is the one that you chose."
        is_on, locked = name in (*needed, *ticked), locked * (name in needed)
        if name == "packing" and name not in settings.rules:
            is_on, locked = False, "It is left out while the packing rule is off."
        binding = bound(f"{field}-{name}", is_on, partial(tick, name))
        title = literal(strategy_titles()[name])
        st.checkbox(title, is_on, disabled=bool(locked), help=locked or None, **binding)
        running += [name] * is_on
    return sorted(running, key=lambda name: name in extra)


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
