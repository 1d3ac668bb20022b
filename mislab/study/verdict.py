"""The comparison of strategies, on one graph or on many, in a sentence or two."""

from collections.abc import Sequence

from mislab.graphs.errors import counted
from mislab.study.profiles import BASELINE
from mislab.study.runs import Run
from mislab.study.summary import (
    MARGIN,
    SIGNIFICANCE,
    Summary,
    sign_test,
    summarise,
    summarise_graphs,
    winners,
)
from mislab.trace.explain.words import series

_ALONE = "There is nothing to compare: that takes max-degree and one more strategy."
_STOPPED = "No verdict: every run hit the time limit, so no strategy's full count is known."


def verdict(summaries: Sequence[Summary], focus: str | None = None) -> str:
    """What the runs of one graph show about each strategy against max-degree, and no more."""
    return " ".join(filter(None, parts(summaries, focus)))


def study_verdict(runs: Sequence[Run]) -> tuple[str, str]:
    """`parts` for the runs of any number of graphs."""
    strategies = {run.strategy for run in runs}
    if BASELINE not in strategies or len(strategies) < 2:
        return _ALONE, ""
    if not any(run.optimal for run in runs):
        return _STOPPED, ""
    is_single = len({run.graph for run in runs}) == 1
    summaries = summarise(runs) if is_single else summarise_graphs(runs)
    if len(summaries) < 2:
        return (
            "No verdict yet: there is no graph that all strategies have tried and one solved.",
            "",
        )
    return parts(summaries, unit="numbering" if is_single else "graph")


def subject(summaries: Sequence[Summary], focus: str | None = None) -> Summary | None:
    """Whom the verdict is about: `focus`, the visitor's strategy, if it loses; else the best."""
    losers = [summary for summary in summaries if summary.outcome == "more"]
    own = [summary for summary in losers if summary.strategy == focus]
    worst = sorted(losers, key=lambda summary: -(summary.ratio or float("inf")))
    return next(iter([*own, *winners(summaries, focus), *worst]), None)


def parts(
    summaries: Sequence[Summary], focus: str | None = None, unit: str = "numbering"
) -> tuple[str, str]:
    """The verdict's headline, and what else there is to say. `unit` is what a run stands for."""
    rivals = [summary for summary in summaries if summary.strategy != BASELINE]
    if not rivals or len(rivals) == len(summaries):
        return _ALONE, ""
    runs = [run for summary in summaries for run in summary.runs]
    if not any(run.optimal for run in runs):
        return _STOPPED, ""
    if all(run.optimal and not run.branches for run in runs):
        graphs = "these graphs" if unit == "graph" else "this graph"
        return f"No clear difference: the rules solve {graphs} alone, so no strategy branches.", ""
    lead = subject(rivals, focus)
    headline = _about_lead(lead, unit) if lead else _about_no_difference(rivals, unit)
    better = [summary for summary in winners(rivals, focus) if summary is not lead]
    worse = [summary for summary in rivals if summary.outcome == "more" and summary is not lead]
    clauses = [] if lead else _about_the_closest(rivals, unit)
    for group, word in ((better, "fewer"), (worse, "more")):
        if group:
            need = "needs" if len(group) == 1 else "need"
            is_alike = lead is not None and lead.outcome == word
            how = f"also {need}" if is_alike else f"{need} clearly"
            clauses.append(f"{_names(group)} {how} {word}")
    clauses += [
        f"{summary.strategy} takes {_times(summary)} as long as max-degree"
        for summary in rivals
        if summary.costly and summary is not lead and summary.outcome == "fewer"
    ]
    if stopped := [summary for summary in summaries if summary.timeouts]:
        who = _names(stopped) if len(stopped) <= 3 else f"{len(stopped)} strategies"
        clauses.append(f"{who} hit the time limit")
    custom = tuple(summary.strategy for summary in rivals if summary.runs[0].strategy_digest)
    return _sentence(headline, custom), _sentence("; ".join(clauses), custom)


def _sentence(text: str, custom: tuple[str, ...]) -> str:
    """The name of a custom strategy stays as it was typed."""
    is_kept = text.startswith(tuple(f"{name}{after}" for name in custom for after in " ,"))
    return text and (text if is_kept else text[0].upper() + text[1:]) + "."


def _evidence(summary: Summary, unit: str) -> str:
    word = "fewer" if summary.wins > summary.losses else "more"
    count, where = max(summary.wins, summary.losses), "on" if unit == "graph" else "under"
    score = f"{word} {where} {count:,} of {counted(len(summary.runs), unit)}"
    return score if summary.ratio is None else f"{summary.ratio:.2f} times as many, and {score}"


def _about_the_closest(rivals: Sequence[Summary], unit: str) -> list[str]:
    ahead = [s for s in rivals if s.wins > s.losses and s.ratio and s.ratio <= 1 - MARGIN]
    best = sorted(ahead, key=lambda summary: -summary.merit)[:1]
    return [f"{s.strategy} is ahead ({_evidence(s, unit)}), but that may be luck" for s in best]


def _about_lead(lead: Summary, unit: str) -> str:
    is_win, evidence = lead.outcome == "fewer", _evidence(lead, unit)
    verb = "needs" if is_win else "backfires: it needs"
    text = f"{lead.strategy} {verb} clearly {lead.outcome} branches than max-degree ({evidence})"
    if lead.costly:
        text += f", {'but' if is_win else 'and'} takes {_times(lead)} as long"
    return text


def _about_no_difference(rivals: Sequence[Summary], unit: str) -> str:
    count = max(len(summary.runs) for summary in rivals)
    differing = sum(1 for summary in rivals if summary.wins or summary.losses)
    if not differing and all(summary.ratio is not None for summary in rivals):
        return "no clear difference: every strategy needs exactly as many branches as max-degree"
    if sign_test(count, 0) * max(differing, 1) > SIGNIFICANCE:
        few = f"one {unit} is" if count == 1 else f"{count} {unit}s are"
        return f"no clear difference: {few} too few to tell a better strategy from a lucky one"
    over = "graphs" if unit == "graph" else "numberings of the vertices"
    return f"no clear difference from max-degree over {count:,} {over}"


def _times(summary: Summary) -> str:
    ratio = summary.time_ratio or 0
    return f"{ratio:.1f} times" if ratio < 10 else f"{ratio:,.0f} times"


def _names(summaries: Sequence[Summary]) -> str:
    return series([summary.strategy for summary in summaries])
