"""Answers a player that asks for What if, with a job of the visitor's."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any

from mislab.catalog.settings import CustomStrategy
from mislab.server.work import JobContext
from mislab.solving.control import Control
from mislab.solving.retracing import Retrace
from mislab.solving.what_if import WhatIf
from mislab.trace.explain.words import as_text
from mislab.ui import jobs
from mislab.views.player import what_if
from mislab.views.player.frames import Frames, Json

#: The player asks again as soon as it is answered, so this also sets the pace of its asking.
_PATIENCE_SECONDS = 0.5
#: "Branch here" puts every move up to there into the address.
_MOST_MOVES = 1_000


@dataclass(frozen=True)
class Offer:
    """How a player offers What if."""

    #: Goes on in You choose after these moves. Without it there is no "Branch here".
    on_branch: Callable[[Sequence[int]], None] | None = None
    #: Makes the later choices in place of the search's own strategy.
    strategy: str | CustomStrategy | None = None


def answer(
    offer: Offer, frames: Frames, slot: str, request: dict[str, Any] | None, is_class_game: bool
) -> Json:
    """The player's `whatIf`. A request names its showing and a step, and may ask to stop."""
    step = _branching(frames, request.get("step")) if request else None
    if request is None or step is None:
        if (job := jobs.current(slot)) and (job.cut_short or not job.done):
            jobs.discard(slot)
        return {"isLive": True, "found": {}}
    retrace = _retrace(offer, frames, step)
    job = jobs.submit(slot, (request["id"], step), lambda context: _work(retrace, context))
    if request.get("stop"):
        job.stop()
    is_done = job.wait(_PATIENCE_SECONDS)
    shown: Json = {"title": "What if?", "text": "The search is being run again up to this step."}
    if job.error:
        shown["text"] = as_text(jobs.explain(job.error))
    elif found := job.result if is_done else job.progress:
        voices = what_if.voices_of(frames.trace, retrace, frames.own_choices)
        if is_class_game and voices.chooser == "you":
            voices = replace(voices, chooser="the class")
        shown = what_if.data(found, voices, "components" in retrace.settings.rules)
        if is_done and not found.is_complete:
            shown["title"] = f"{shown['title']} (stopped)"
    elif is_done:
        shown["text"] = "It was stopped before the search reached this step again."
    can_branch = offer.on_branch is not None and len(retrace.vertices) <= _MOST_MOVES
    shown |= {"isRunning": not is_done, "canBranch": can_branch}
    return {"isLive": True, "found": {step: shown}, "answers": request.get("sent")}


def branch_here(offer: Offer, frames: Frames, request: dict[str, Any]) -> None:
    if offer.on_branch and (step := _branching(frames, request.get("step"))) is not None:
        *before, _ = _retrace(offer, frames, step).vertices
        offer.on_branch([*before, int(request["vertex"])])


def _branching(frames: Frames, step: object) -> int | None:
    """The step, if it is a branching of this search."""
    return step if isinstance(step, int) and frames.branching_for(step) == step else None


def _retrace(offer: Offer, frames: Frames, step: int) -> Retrace:
    return Retrace.of(frames.trace, frames.tree.outline, step, offer.strategy)


def _work(retrace: Retrace, context: JobContext) -> WhatIf | None:
    latest: WhatIf | None = None

    def keep(found: WhatIf) -> None:
        nonlocal latest
        latest = found

    control = Control(progress=lambda _: context.report(latest), cancel=context.cancelled)
    return retrace.what_if(control, keep)
