"""The smallest tree that looking ahead finds, as a yardstick for the strategies."""

from collections.abc import Sequence
from dataclasses import dataclass

import streamlit as st

from mislab.catalog.settings import Settings
from mislab.graphs.current import CurrentGraph
from mislab.server.work import Job, JobContext, control_of
from mislab.solving import plan
from mislab.solving.best_tree import BestTree, find_best_tree
from mislab.study.rule_sets import is_small
from mislab.study.summary import Summary
from mislab.study.wording import name_of, title_of
from mislab.ui import jobs
from mislab.views.cache import BoundedCache
from mislab.views.charts.bars import Yardstick

SLOT = "best-tree"
#: The number of trials, so that every visitor gets the same tree; and the seconds they may take.
_EFFORT, _TIME_LIMIT = 1_000, 10
#: The moves of a larger tree would not fit into an address.
_MOST_BRANCHINGS = 500

_found: BoundedCache[BestTree] = BoundedCache(500)


@dataclass(frozen=True)
class Lookup:
    """The search for the tree, as it stood when the page began to be drawn."""

    #: None while the strategies still run.
    job: Job[BestTree | None] | None
    tree: BestTree | None = None
    is_done: bool = False


def look_up(
    current: CurrentGraph, settings: Settings, summaries: Sequence[Summary], *, may_start: bool
) -> Lookup | None:
    """None if the graph or its trees are too large. It never waits."""
    counts = [summary.first.branches for summary in summaries if summary.first.optimal]
    if not (is_small(current.graph) and 0 < min(counts, default=0) <= _MOST_BRANCHINGS):
        return None
    key = (current.key, settings)
    if tree := _found.get(key):
        return Lookup(None, tree, is_done=True)
    if not may_start:
        return Lookup(None)

    def work(context: JobContext) -> BestTree | None:
        tree = find_best_tree(current.graph, settings, control_of(context, _TIME_LIMIT), _EFFORT)
        if tree and tree.branches > _MOST_BRANCHINGS:
            return None  # Only a plug-in has so small a tree.
        if tree and not context.cancelled():
            _found.put(key, tree)
        return tree

    job = jobs.submit(SLOT, key, work)
    return Lookup(job, job.result, is_done=True) if job.done else Lookup(job)


def row(lookup: Lookup | None, summaries: Sequence[Summary]) -> Yardstick | None:
    """Its row of the chart. While it is looked for, the row keeps its place."""
    if lookup is None or (lookup.is_done and lookup.tree is None):
        return None
    title, tree = title_of(plan.NAME), lookup.tree
    if tree is None:
        return Yardstick(title, None, "to follow…")
    better = [s for s in summaries if s.first.optimal and s.first.branches < tree.branches]
    note = "none is smaller" if tree.is_proven else "by looking ahead"
    if better:
        title, note = "Looking ahead", f"{name_of(better[0].strategy)} does better"
    elif lookup.job and lookup.job.cut_short:
        note = "stopped early"
    return Yardstick("Smallest tree" if tree.is_proven else title, tree.branches, note)


def follow(lookup: Lookup | None) -> None:
    """Show its progress, and draw the page again once it has ended. Call this last."""
    if lookup is None or lookup.job is None or lookup.is_done:
        return
    if jobs.wait_for(lookup.job, lambda _: "Looking ahead for a smaller tree…", patience=1.5):
        st.rerun()
