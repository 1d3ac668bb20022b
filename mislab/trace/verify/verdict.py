"""Check a trace from its settings to its final set, and put the outcome into words."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

from mislab.catalog.settings import PARAMETERS, Settings, SettingsError
from mislab.trace.verify.definitions import from_edges, require_independent
from mislab.trace.verify.effects import Effects, check_effects
from mislab.trace.verify.fields import FalseStep, Record, require, require_same
from mislab.trace.verify.first_pass import PassWalker, has_first_pass
from mislab.trace.verify.search import Interrupted, Walker
from mislab.trace.verify.stopping import Stopped, stopped_by

if TYPE_CHECKING:
    from mislab.trace.model import Trace


@dataclass(frozen=True)
class Verdict:
    #: Whether every step that the trace holds is true.
    ok: bool
    #: Whether the steps are a whole search, and so prove the final set to be a maximum one.
    complete: bool
    #: The index of the first false step.
    step: int | None
    #: The outcome, as plain text. It may quote the graph's labels.
    message: str
    #: Whether the check was cancelled. The trace is then not `ok`, though no false step is known.
    stopped: bool = False


def verify(
    trace: Trace,
    *,
    progress: Callable[[int, int], None] | None = None,
    cancel: Callable[[], bool] | None = None,
) -> Verdict:
    """Check every step. A false or malformed step is an outcome, not an exception.

    Args:
        progress: Called many times a second with the number of steps checked, and of all steps.
        cancel: Asked as often. If it returns true, the verdict is `stopped`.
    """
    try:
        settings = _read_settings(trace.settings)
    except SettingsError as error:
        return Verdict(False, False, 0, f"Step 0 is false: its settings are not valid. {error}")
    walker: Walker | None = None
    total = len(trace.steps)

    def index() -> int:
        return max(walker.index, 0) if walker else 0

    def must_stop() -> bool:
        if progress:
            progress(index(), total)
        return cancel is not None and cancel()

    try:
        with stopped_by(must_stop):
            kind = PassWalker if has_first_pass(trace.steps) else Walker
            walker = kind(from_edges(range(len(trace.labels)), trace.edges), settings, trace.steps)
            complete, outcome = _walk(walker)
    except Stopped:
        message = f"The check was stopped after {index():,} of {total:,} steps."
        return Verdict(False, False, None, message, stopped=True)
    except FalseStep as error:
        message = f"Step {index()} is false: {error.explain(trace.labels)}."
        return Verdict(False, False, index(), message)
    if isinstance(walker, PassWalker):
        outcome += (
            f" The {walker.reductions:,} reductions of the first pass were each checked, so its "
            "kernel has the same answer. That no rule applies to the kernel was not checked"
            f"{'' if complete else ', and neither was the upper bound'}."
        )
    if walker.has_explanations:
        outcome += " Whether the strategy's own reasons and scores are right was not checked."
    return Verdict(True, complete, None, f"All {total:,} steps are true. {outcome}")


def _read_settings(saved: dict[str, Any]) -> Settings:
    for key, kind in (("strategy", str), ("rules", list), ("bounds", list), ("parameters", dict)):
        if not isinstance(saved.get(key), kind):
            raise SettingsError(f"'{key}' is missing, or has the wrong type.")
    name, parameters = saved["strategy"], saved["parameters"]
    # A strategy of one's own may have any name, even a built-in one, but it has no parameters.
    built_in = name in PARAMETERS and (parameters or not PARAMETERS[name])
    settings = Settings.of(
        name if built_in else "max-degree",
        saved["rules"],
        saved["bounds"],
        saved.get("seed", "missing"),
        parameters,
    )
    if settings.parameters != parameters:
        raise SettingsError("A parameter of the strategy is missing.")
    return settings if built_in else replace(settings, strategy="custom")


def _walk(walker: Walker) -> tuple[bool, str]:
    try:
        walker.run()
        last, finished = walker.advance(), True
        last.word("kind", ["end"])
    except Interrupted:
        last, finished = Record(walker.steps[walker.index], ()), False
    if last.data["kind"] == "ask":
        outcome = False, "They are only part of a search: it waits for a choice."
    else:
        outcome = _check_end(last.among(walker.whole.graph), walker, finished)
    if walker.index + 1 < len(walker.steps):
        walker.advance()
        raise FalseStep("the search is over, but the trace goes on")
    return outcome


def _check_end(step: Record, walker: Walker, finished: bool) -> tuple[bool, str]:
    whole = walker.whole
    final, bound, optimal = step.vertices("set"), step.number("bound"), step.flag("optimal")
    size = len(final)
    require_independent(whole.graph, final)
    check_effects(step, whole.graph, Effects())
    require("constraints" not in step, "the end makes no constraints")
    for key, true in (("after", 0), ("taken", size), ("best", size)):
        step.expect_number(key, true)
    require(size >= whole.best, f"the search had found a set of {whole.best}")
    require(size <= bound <= len(whole.graph), f"{bound} cannot be the upper bound")
    require(bound == size or not optimal, "the set is called optimal, but the bound is higher")
    if step.flag("gap"):
        require(step.number("branches") >= walker.branches, "'branches' has shrunk")
        return False, (
            f"They are only part of a search: the recording stops after step {walker.index - 1}. "
            f"The final set of {size} is independent, but the trace does not prove it a maximum."
        )
    require(finished and optimal, "a finished search proves its set optimal")
    require_same(final, whole.best_set, "'set'")
    step.expect_number("branches", walker.branches)
    return (
        True,
        f"They are a whole search, and show that a maximum independent set has size {size}.",
    )
