"""The strategies on one graph as HTML that fits any width: each one's branchings and score."""

from collections.abc import Collection, Sequence
from html import escape
from typing import NamedTuple

from mislab.solving import plan
from mislab.study.summary import Summary
from mislab.study.wording import CONTROL, gain, name_of, title_of
from mislab.trace.explain.words import series
from mislab.views import assets

_STYLE = assets.text("compare/bars.css")
#: The control's bar is cut off at this many times the longest other, or it would hide them all.
_CONTROL_SCALE = 1.5


class Yardstick(NamedTuple):
    """A tree that is no strategy's, such as the smallest one found."""

    title: str
    #: None while it is not known.
    branches: int | None
    note: str


def bars(
    summaries: Sequence[Summary], pair: Collection[str] = (), yardstick: Yardstick | None = None
) -> str:
    """The baseline comes first, and then the others by their branchings with the first seed.

    Those that always tie with the baseline get no row, unless they are in the `pair` on show.
    """
    baseline = next((summary for summary in summaries if summary.is_baseline), summaries[0])
    most = max(summary.first.branches for summary in summaries)
    kept = {baseline.strategy, CONTROL, *pair} if most else set()
    tied = [s for s in summaries if s.ties == len(s.runs) and s.strategy not in kept]
    shown = sorted((s for s in summaries if s not in tied), key=_rank)
    table = _table(shown, baseline, pair, yardstick) if shown else ""
    notes = [_about_ties(tied, baseline, bool(shown)), _legend(shown, baseline) if shown else ""]
    return (
        f'<style>{_STYLE}</style><div class="race" data-testid="mislab-branch-chart" '
        f'data-most="{most}">{table}{"".join(f"<p>{escape(x)}</p>" for x in notes if x)}</div>'
    )


def _rank(summary: Summary) -> tuple[int, ...]:
    first, is_control = summary.first, summary.strategy == CONTROL
    return (
        not summary.is_baseline,
        is_control,
        not summary.is_fair,
        not first.optimal,
        first.branches,
    )


def _table(
    shown: Sequence[Summary], baseline: Summary, pair: Collection[str], yardstick: Yardstick | None
) -> str:
    others = max(s.branches.most for s in shown if s.strategy != CONTROL or s is baseline)
    end = max(1, min(max(s.branches.most for s in shown), _CONTROL_SCALE * others))
    seeds, is_timed = len(baseline.runs), baseline.measurable
    is_aimed = any(_targeted(summary) for summary in shown)
    head = {
        "name": "",
        "branches": "<b>Branchings</b>" + ' <i class="race-targeted"></i> on a target' * is_aimed,
        "count": "",
        "gain": f"<b>Against {escape(name_of(baseline.strategy))}</b>",
        "score": f"<b>Over {seeds} seeds</b>" if seeds > 1 else "",
        "time": "<b>Time</b>" * is_timed,
    }
    rows = [_row("head", head)]
    for summary in shown:
        kind = "row" if summary.first.optimal else "stopped"
        kind += " race-paired" * (summary.strategy in pair) + " race-unfair" * (not summary.is_fair)
        rows.append(_row(kind, _cells(summary, baseline, end, is_timed)))
    if yardstick:
        kind = "row race-yardstick" + " race-paired" * (plan.NAME in pair)
        rows.append(_row(kind, _yardstick_cells(yardstick, baseline, end)))
    first = baseline.first
    mark = f' style="--mark: {first.branches / end:.1%}"' if first.optimal else ""
    return f'<div role="table" aria-label="Branchings by strategy"{mark}>{"".join(rows)}</div>'


def _row(kind: str, cells: dict[str, str]) -> str:
    role = "columnheader" if kind == "head" else "cell"
    inner = "".join(f'<span role="{role}" class="race-{k}">{v}</span>' for k, v in cells.items())
    return f'<div role="row" class="race-{kind}">{inner}</div>'


def _cells(summary: Summary, baseline: Summary, end: float, is_timed: bool) -> dict[str, str]:
    first, spread = summary.first, summary.branches
    name = escape(title_of(summary.strategy)) + " *" * (not summary.is_fair)
    least, most = (min(count / end, 1) for count in (spread.least, spread.most))
    whisker = f'<i class="race-whisker" style="left: {least:.1%}; width: {most - least:.1%}"></i>'
    arrow = '<i class="race-beyond" title="Goes on beyond the scale"></i>' * (spread.most > end)
    is_compared = first.optimal and baseline.first.optimal and summary is not baseline
    return {
        "name": name + " <small>(control)</small>" * (summary.strategy == CONTROL),
        "branches": _mark(baseline)
        + _bar(first.branches / end, _targeted(summary))
        + whisker
        + arrow,
        "count": f"{'' if first.optimal else '≥ '}{first.branches:,}",
        "gain": gain(first.branches, baseline.first.branches) if is_compared else "",
        "score": _score(summary),
        "time": _time(summary) if is_timed else "",
    }


def _yardstick_cells(yardstick: Yardstick, baseline: Summary, end: float) -> dict[str, str]:
    first, count = baseline.first, yardstick.branches
    return {
        "name": escape(yardstick.title),
        "branches": _mark(baseline) + _bar((count or 0) / end),
        "count": f"{count:,}" if count else "",
        "gain": gain(count, first.branches) if count and first.optimal else "",
        "score": escape(yardstick.note),
        "time": "",
    }


def _targeted(summary: Summary) -> float:
    """A plug-in has no fallback, so its share would always be the whole."""
    first = summary.first
    return 0 if first.is_custom else first.targeted_branches / max(first.branches, 1)


def _mark(baseline: Summary) -> str:
    """A row's piece of the line at the baseline's count."""
    return '<i class="race-mark"></i>' * baseline.first.optimal


def _bar(length: float, targeted: float = 0) -> str:
    return (
        f'<i class="race-bar" style="width: {min(length, 1):.1%}">'
        f'<i class="race-targeted" style="width: {targeted:.1%}"></i></i>'
    )


def _score(summary: Summary) -> str:
    seeds = len(summary.runs)
    if summary.timeouts:
        return "hit the time limit" + f" with {summary.timeouts} of {seeds}" * (seeds > 1)
    if summary.is_baseline or seeds == 1:
        return ""
    text = ", ".join(summary.score)
    sign = {"fewer": "▼", "more": "▲"}.get(summary.outcome)
    return f"<b>{text} {sign}</b>" if sign else text


def _time(summary: Summary) -> str:
    seconds = summary.first.seconds
    if summary.seconds is None or seconds is None:
        return ""
    text = f"{seconds:,.2f} s" if seconds >= 0.01 else "under 0.01 s"
    return text if summary.first.optimal else f"≥ {text}"


def _about_ties(tied: Sequence[Summary], baseline: Summary, has_rows: bool) -> str:
    if not has_rows:
        return "The chart is left out, since every count is 0."
    if not tied:
        return ""
    names = series([name_of(summary.strategy) for summary in tied])
    who = "it always ties" if len(tied) == 1 else "they always tie"
    return f"Not shown, since {who} with {name_of(baseline.strategy)} here: {names}."


def _legend(shown: Sequence[Summary], baseline: Summary) -> str:
    seeds = len(baseline.runs)
    text = "Each bar is one run. Another seed would decide ties between vertices differently."
    if seeds > 1:
        text = (
            "Each bar is one run. A seed shuffles the vertices, which decides ties between "
            f"them. The thin line is the range over {seeds} seeds. A win is a seed with fewer "
            f"branchings than {name_of(baseline.strategy)}."
        )
    if any(summary.outcome != "unclear" for summary in shown):
        text += (
            " ▼ means that a strategy won too often for that to be luck, and ▲ that it lost "
            "too often."
        )
    if not all(summary.is_fair for summary in shown):
        text += " * A rule that it aims at is off, so this is not a fair test."
    return text
