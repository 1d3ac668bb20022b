"""Gets the steps past the recording, by repeating the search as a job of the visitor's."""

from collections.abc import Sequence

import numpy as np
import streamlit as st

from mislab.server.work import control_of
from mislab.solving.whole import WholeSteps
from mislab.ui import jobs

#: The player asks again as soon as it is answered, so this also sets the pace of its asking.
_PATIENCE_SECONDS = 0.3


def fetch(
    steps: WholeSteps, slot: str, step: int, wanted: Sequence[int]
) -> dict[str, object] | None:
    """Work towards having the steps that are wanted, and above all `step`.

    Returns the notice that tells the player why it does not get them yet, or that this has failed.
    """
    missing = sorted((i for i in wanted if not steps.has(i)), key=lambda i: abs(i - step))
    if not missing:
        return None
    # A job that is on its way to the nearest of them is left to get there.
    windows: list[range] = st.session_state.pop(slot, [])
    if not any(missing[0] in window for window in windows):
        windows = steps.windows_for(missing[0], missing)
    job = jobs.submit(
        slot, (id(steps), windows), lambda context: steps.fetch(windows, control_of(context))
    )
    st.session_state[slot] = windows
    if job.wait(_PATIENCE_SECONDS):
        jobs.discard(slot)
        del st.session_state[slot]
        return {"text": jobs.explain(job.error), "failed": True} if job.error else None
    outline = steps.outline
    needed = int(np.count_nonzero(outline.step[outline.branchings] < windows[0].stop))
    share = min((job.progress.branches if job.progress else 0) / max(needed, 1), 1)
    return {"text": f"Step {step:,} was not recorded, so the search is run again: {share:.0%}"}
