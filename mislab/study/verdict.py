"""A study's verdict: the strategies against the baseline over many graphs, in a sentence or two."""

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
from mislab.study.wording import gain, name_of, title_of
from mislab.trace.explain.words import series

ALL_STOPPED = "No verdict: every run hit the time limit, so no strategy's full count is known."


def study_verdict(runs: Sequence[Run], baseline: str = BASELINE) -> tuple[str, str]:
    """The headline, and what else there is to say. On one graph, seeds take the place of graphs."""
    strategies = {run.strategy for run in runs}
    if baseline not in strategies or len(strategies) < 2:
        return f"A comparison needs {name_of(baseline)} and one more strategy.", ""
    if not any(run.optimal for run in runs):
        return ALL_STOPPED, ""
    is_single = len({run.graph for run in runs}) == 1
    if all(run.optimal and not run.branches for run in runs):
        graphs = "this graph" if is_single else "these graphs"
        return f"The rules solve {graphs} with no branching, so no strategy makes a choice.", ""
    summaries = summarise(runs, baseline, sum) if is_single else summarise_graphs(runs, baseline)
    if len(summaries) < 2:
        return "No verdict yet: no graph has been tried by all strategies and solved by one.", ""
    return _verdict(summaries, "seed" if is_single else "graph")


def _verdict(summaries: Sequence[Summary], unit: str) -> tuple[str, str]:
    rivals = [summary for summary in summaries if not summary.is_baseline]
    better = winners(rivals)
    worse = [summary for summary in rivals if summary.outcome == "more"]
    worse.sort(key=lambda summary: -(summary.ratio or float("inf")))
    lead = next(iter([*better, *worse]), None)
    sentences = [record(lead, unit)] if lead else _about_the_closest(rivals, unit)
    for group, word in ((better, "fewer"), (worse, "more")):
        if others := [summary for summary in group if summary is not lead]:
            also = "also " * (lead is not None and lead.outcome == word)
            need = "needs" if len(others) == 1 else "need"
            sentences.append(f"{_titles(others)} {also}{need} clearly {word}.")
    sentences += [
        f"{title_of(summary.strategy)} takes {summary.time_gain} time."
        for summary in rivals
        if summary.costly and (summary is lead or summary.outcome == "fewer")
    ]
    if stopped := [summary for summary in summaries if summary.timeouts]:
        who = _titles(stopped) if len(stopped) <= 3 else f"{len(stopped)} strategies"
        sentences.append(f"{who} hit the time limit.")
    return _about_lead(lead) if lead else _about_no_difference(rivals, unit), " ".join(sentences)


def _about_lead(lead: Summary) -> str:
    amount = lead.outcome if lead.ratio is None else gain(lead.ratio, 1)
    return f"{title_of(lead.strategy)} needs {amount} branchings than {name_of(lead.baseline)}."


def record(summary: Summary, unit: str) -> str:
    """Its and whether that can be luck. `unit` is what a run stands for."""
    text = f"Over {counted(len(summary.runs), unit)} it has {series(summary.score)}"
    if summary.outcome == "unclear":
        is_slight = summary.ratio is not None and abs(summary.ratio - 1) < MARGIN
        return f"{text}, {'so neither is clearly better' if is_slight else 'which could be luck'}."
    return f"{text}, which is too one-sided to be luck."


def _about_the_closest(rivals: Sequence[Summary], unit: str) -> list[str]:
    ahead = [s for s in rivals if s.wins > s.losses and s.ratio and s.ratio <= 1 - MARGIN]
    best = sorted(ahead, key=lambda summary: -summary.merit)[:1]
    return [f"{_about_lead(summary)} {record(summary, unit)}" for summary in best]


def _about_no_difference(rivals: Sequence[Summary], unit: str) -> str:
    count, baseline = max(len(summary.runs) for summary in rivals), name_of(rivals[0].baseline)
    if all(summary.ties == len(summary.runs) for summary in rivals):
        return f"No difference: every strategy needs exactly as many branchings as {baseline}."
    differing = sum(1 for summary in rivals if summary.wins or summary.losses)
    if sign_test(count, 0) * max(differing, 1) > SIGNIFICANCE:
        few = f"one {unit} is" if count == 1 else f"{count} {unit}s are"
        return (
            f"No clear difference: {few} too few to show whether a strategy is better or only "
            "lucky."
        )
    return f"No clear difference from {baseline} over {counted(count, unit)}."


def _titles(summaries: Sequence[Summary]) -> str:
    first, *others = (summary.strategy for summary in summaries)
    return series([title_of(first), *map(name_of, others)])
