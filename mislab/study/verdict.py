"""The comparison of strategies on one graph, in one sentence."""

from __future__ import annotations

from collections.abc import Sequence

from mislab.study.profiles import BASELINE
from mislab.study.summary import SIGNIFICANCE, Summary, sign_test

#: A winner that takes more than this times max-degree's time is said to be slower.
_SLOWER = 1.1


def verdict(summaries: Sequence[Summary]) -> str:
    """What the runs show about each strategy against max-degree, and no more than that."""
    rivals = [summary for summary in summaries if summary.strategy != BASELINE]
    if not rivals or len(rivals) == len(summaries):
        return "There is nothing to compare: that takes max-degree and one more strategy."
    runs = [run for summary in summaries for run in summary.runs]
    if not any(run.optimal for run in runs):
        return "No verdict: every run hit the time limit, so no strategy's full count is known."
    if all(run.optimal and not run.branches for run in runs):
        return (
            "No clear difference: the rules solve this graph alone, so no strategy ever branches."
        )
    winners = sorted((s for s in rivals if s.outcome == "fewer"), key=lambda s: s.branches.median)
    losers = [summary for summary in rivals if summary.outcome == "more"]
    clauses = [_about_winners(winners)] if winners else []
    if losers and winners:
        clauses.append(f"{_names(losers)} {_need(losers)} clearly more")
    elif losers:
        clauses.append(f"{_names(losers)} {_need(losers)} clearly more branches than max-degree")
        if len(losers) < len(rivals):
            clauses.append("the rest show no clear difference")
    elif not winners:
        clauses.append(_about_no_difference(rivals))
    if stopped := [summary for summary in summaries if summary.timeouts]:
        who = _names(stopped) if len(stopped) <= 3 else f"{len(stopped)} strategies"
        clauses.append(f"{who} hit the time limit")
    sentence = "; ".join(clauses) + "."
    # The name of a custom strategy stays as it was typed.
    is_custom = any(summary.runs[0].strategy_digest for summary in (winners or losers)[:1])
    return sentence if is_custom else sentence[0].upper() + sentence[1:]


def _about_winners(winners: Sequence[Summary]) -> str:
    best, *others = winners
    score = f"fewer under {best.wins} of {len(best.runs)} numberings"
    evidence = score if best.ratio is None else f"{best.ratio:.2f} times as many, and {score}"
    clause = f"{best.strategy} needs clearly fewer branches than max-degree ({evidence})"
    if best.slower and (best.time_ratio or 0) > _SLOWER:
        clause += f", but {best.time_ratio:.1f} times the time"
    if others:
        clause += f"; {_names(others)} also {_need(others)} fewer"
    return clause


def _about_no_difference(rivals: Sequence[Summary]) -> str:
    count = len(rivals[0].runs)
    differing = sum(1 for summary in rivals if summary.wins or summary.losses)
    if not differing and all(summary.ratio is not None for summary in rivals):
        return "no clear difference: every strategy needs exactly as many branches as max-degree"
    if sign_test(count, 0) * max(differing, 1) > SIGNIFICANCE:
        few = "one numbering is" if count == 1 else f"{count} numberings are"
        return f"no clear difference: {few} too few to tell a better strategy from a lucky one"
    return f"no clear difference from max-degree over {count} numberings of the vertices"


def _names(summaries: Sequence[Summary]) -> str:
    *most, last = (summary.strategy for summary in summaries)
    return f"{', '.join(most)} and {last}" if most else last


def _need(summaries: Sequence[Summary]) -> str:
    return "needs" if len(summaries) == 1 else "need"
