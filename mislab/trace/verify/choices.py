"""All that a `branch` or an `ask` step claims: the choice, its rivals, and any fallback."""

import math
from typing import NamedTuple

from mislab.catalog.settings import BASELINES, Settings
from mislab.trace.verify.candidates import FINDERS, check_candidates
from mislab.trace.verify.definitions import Graph, highest_rated, mirrors
from mislab.trace.verify.fields import Record, require, row_of
from mislab.trace.verify.scores import best_scored
from mislab.trace.verify.state import State
from mislab.trace.verify.witnesses import WITNESS_CHECKS


class Way(NamedTuple):
    """What a strategy may say of its choices."""

    #: The reasons that it aims at. A baseline has none, and gives its own name.
    aims: tuple[str, ...] = ()
    #: The causes for which it may fall back to max-degree. Without any, it never does.
    causes: tuple[str, ...] = ("no-candidate", "low-degree")


_FAILED_CUT = ("no-candidate", "too-large", "lopsided")
STRATEGY_CHECKS: dict[str, Way] = {
    "max-degree": Way(),
    "min-degree": Way(),
    "random": Way(),
    "articulation": Way(("articulation",), ("no-candidate",)),
    "edge-cut": Way(("separator",), (*_FAILED_CUT, "waiting")),
    "nested-dissection": Way(("separator",), (*_FAILED_CUT, "used-up")),
    "twin": Way(("almost-twin",)),
    "funnel": Way(("almost-funnel",)),
    "unconfined": Way(("almost-unconfined",)),
    "packing": Way(("almost-packing",)),
    "combined": Way(("almost-twin", "almost-funnel", "almost-unconfined", "almost-packing")),
    "scored": Way(("separator", "scored"), ()),
}


def _way(settings: Settings) -> Way:
    name = settings.strategy_name
    return Way() if name == "custom" else row_of(STRATEGY_CHECKS, name)


def check_ask(step: Record, state: State) -> None:
    _check_default(step, state.graph)
    hints = step.record("candidates")
    require(hints.data.keys() <= FINDERS.keys(), "'candidates' has an unknown reason")
    for reason in hints.data:
        check_candidates(state, [reason], hints.vertices(reason))


def check_branch(step: Record, state: State, settings: Settings, wait: int) -> int:
    """Check a choice, and count down `wait`, the levels until another cut may be tried."""
    graph, strategy = state.graph, settings.strategy
    w, default = step.vertex("vertex"), _check_default(step, graph)
    aims, causes = _way(settings)
    fallback = ("max-degree",) if causes else ()
    own = (*aims, *fallback) if aims else (strategy,) if strategy in BASELINES else ()
    reason = step.word("reason", (*map(str, own), "custom"))
    require(step.flag("targeted") == (reason not in BASELINES), "'targeted' belies the reason")
    step.expect_vertices("mirrors", mirrors(graph, w) if "mirrors" in settings.rules else ())
    if reason in aims:
        _check_target(step, state, settings, reason)
    else:
        require(not step.record("witness").data, "this reason has no witness")
        require(reason != "max-degree" or w == default, "max-degree chooses {}", default)
    ties = _ties(step, state, settings, reason)
    require(w in ties, "the strategy rates {} higher than {}", ties, w)
    step.expect_vertices("ties", ties)
    if aims and reason == "max-degree":
        return _check_fallback(step, state, settings, wait)
    require("fallback" not in step, "there is a 'fallback', but the strategy did not fall back")
    require(reason in aims or not step.vertices("candidates"), "this choice has no candidates")
    return wait


def _check_default(step: Record, graph: Graph) -> int:
    default = step.vertex("default")
    require(default in highest_rated(graph, graph), "max-degree would not choose {}", default)
    return default


def _ties(step: Record, state: State, settings: Settings, reason: str) -> set[int]:
    graph = state.graph
    if reason == "scored":
        return best_scored(state, step.record("witness"), _needed_degree(graph, settings))
    if reason == "custom":
        return {step.vertex("vertex")}
    if reason == "random":
        return set(graph)
    if reason == "min-degree":
        lowest = min(map(len, graph.values()))
        return {v for v, row in graph.items() if len(row) == lowest}
    return highest_rated(graph, graph if reason == "max-degree" else step.vertices("candidates"))


def _needed_degree(graph: Graph, settings: Settings) -> int:
    return max(map(len, graph.values())) - int(settings.parameters["k"])


def _check_target(step: Record, state: State, settings: Settings, reason: str) -> None:
    w, witness = step.vertex("vertex"), step.record("witness")
    candidates = step.vertices("candidates")
    if reason == "scored":  # It rates every vertex of high degree, and lists none.
        require(not candidates, "this choice has no candidates")
    else:
        require(w in candidates, "{} is not among the candidates", w)
    row_of(WITNESS_CHECKS, reason)(state, witness, w)
    if reason == "separator":
        _check_separator_limits(witness, settings)
        step.expect_vertices("candidates", witness.vertices("separator"))
        return
    if reason != "scored":
        check_candidates(state, _way(settings).aims, candidates)
    if "k" in settings.parameters:
        needed = _needed_degree(state.graph, settings)
        require(len(state.graph[w]) >= needed, f"the degree of {{}} is below {needed}", w)


def _check_separator_limits(witness: Record, settings: Settings) -> None:
    limits = settings.parameters
    # Reductions may have made the separator grow past the limit since it was found.
    most = max(limits["max_separator"], len(witness.vertices("separator")))
    require(witness.number("size") <= most, "the separator was over the limit")
    if "levels" in limits:
        require(1 <= witness.number("level") <= limits["levels"], "there is no such 'level'")
    else:
        require("level" not in witness, "only nested dissection has levels")


def _check_fallback(step: Record, state: State, settings: Settings, wait: int) -> int:
    fallback, candidates = step.record("fallback"), step.vertices("candidates")
    cause = fallback.word("cause", _way(settings).causes)
    aims = _way(settings).aims
    if cause == "low-degree":
        _check_low_degree(fallback, state.graph, candidates, _needed_degree(state.graph, settings))
    else:
        require(not candidates, "there are candidates, so the fallback's cause is false")
    if "separator" in aims:
        return _check_failed_cut(fallback, cause, len(state.graph), settings, wait)
    check_candidates(state, aims, candidates)
    return wait


def _check_low_degree(fallback: Record, graph: Graph, candidates: set[int], needed: int) -> None:
    best = fallback.vertex("vertex")
    fallback.expect_number("needed", needed)
    is_best = best in candidates and best in highest_rated(graph, candidates)
    require(is_best, "{} is not the best candidate", best)
    require(len(graph[best]) < needed, "the degree of {} is high enough", best)


def _check_failed_cut(
    fallback: Record, cause: str, order: int, settings: Settings, wait: int
) -> int:
    """A rejected cut is not in the trace, so only its numbers can be held against the settings."""
    limits = settings.parameters
    if cause == "waiting":
        require(wait > 0, "no cut has failed in the levels above")
        fallback.expect_number("levels", wait)
        return wait - 1
    require(wait == 0, "it is too early to try another cut")
    if cause == "too-large":
        fallback.expect_number("limit", int(limits["max_separator"]))
        require(fallback.number("size") > fallback.number("limit"), "the separator is small enough")
    elif cause == "lopsided":
        if settings.strategy == "edge-cut":
            share = math.ceil(round(limits["min_side"] * order, 9))
            fallback.expect_number("limit", max(share, 1))
        require(0 <= fallback.number("size") < fallback.number("limit"), "the side is large enough")
    return int(limits.get("retry_after", 0))
