"""A visitor's long work runs in the background, shows its progress and can be stopped.

job = jobs.submit("compare", (graph.key, settings), lambda context: ...)
if jobs.wait_for(job, describe):
    show(job.result)
"""

from mislab.ui.jobs.slots import (
    current,
    describe_search,
    discard,
    discard_for_new_graph,
    discard_for_new_page,
    explain,
    is_crowded,
    make_way,
    submit,
    wait_for,
)
from mislab.ui.jobs.work import Job, JobContext

__all__ = [
    "Job",
    "JobContext",
    "current",
    "describe_search",
    "discard",
    "discard_for_new_graph",
    "discard_for_new_page",
    "explain",
    "is_crowded",
    "make_way",
    "submit",
    "wait_for",
]
