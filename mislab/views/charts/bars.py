"""The race on one graph as HTML that fits any width: each strategy's branches, score and time."""

import math
import statistics
from collections.abc import Sequence
from html import escape

from mislab import catalog
from mislab.study.profiles import BASELINE
from mislab.study.summary import MARGIN, MEASURABLE, Spread, Summary
from mislab.views import assets

_STYLE = assets.text("compare/bars.css")
#: The scale of time ends at this many times the typical one, or one slow strategy would hide all.
_TIME_SCALE = 3
#: A sure gain or loss of less than this share is called slight.
_SLIGHT = 0.05


def bars(summaries: Sequence[Summary]) -> str:
    """Max-degree comes first, and then the others by their branches, as far as these are known."""
    ranked = sorted(
        summaries,
        key=lambda s: (s.strategy != BASELINE, math.inf if s.timeouts else s.branches.median),
    )
    most = max(1, *(summary.branches.most for summary in summaries))
    times = [summary.seconds for summary in summaries if summary.seconds] or [Spread(1, 1, 1)]
    longest = min(
        max(spread.most for spread in times),
        _TIME_SCALE * statistics.median(spread.median for spread in times),
    )
    rows = "".join(_row(summary, most, longest or 1) for summary in ranked)
    first = ranked[0]
    has_mark = first.strategy == BASELINE and first.branches.median and not first.timeouts
    mark = f' style="--mark: {first.branches.median / most:.1%}"' if has_mark else ""
    return (
        f'<style>{_STYLE}</style><div class="race"{mark}><div role="table">'
        '<div role="row" class="race-head"><span role="columnheader"></span>'
        '<span role="columnheader"><b>Branches</b> <i class="race-targeted"></i> targeted</span>'
        '<span role="columnheader"></span><b role="columnheader">Against max-degree</b>'
        '<b role="columnheader">Time</b><span role="columnheader"></span>'
        f"</div>{rows}</div><p>{_legend(summaries)}</p></div>"
    )


def _legend(summaries: Sequence[Summary]) -> str:
    count = len(summaries[0].runs)
    text = "Bars show one numbering of the vertices, which cannot tell skill from luck."
    if count > 1:
        text = (
            f"Bars are medians over {count} numberings of the vertices, with whiskers from the "
            "least to the most; × is the ratio to max-degree. ▼ and ▲ say how sure a difference "
            "is, not how large: they take a score that luck would rarely give to any of the "
            "strategies. More numberings can settle the rest."
        )
    if any(s.time_ratio and not s.measurable for s in summaries):
        text += f" Times under {MEASURABLE:g} s get a ratio only where the cost is large."
    return text


def _row(summary: Summary, most: float, longest: float) -> str:
    entry = catalog.STRATEGIES.get(summary.strategy)
    count = f"<b>{_number(summary.branches.median)}</b>{_ratio(summary, summary.ratio)}"
    if summary.timeouts:
        count = f"≥ {_number(summary.branches.median)}"
    time = "not timed"
    if summary.seconds:
        time = ("≥ " if summary.timeouts else "") + _duration(summary.seconds.median)
        if summary.measurable or summary.costly:
            time += _ratio(summary, summary.time_ratio)
    cells = {
        "name": escape(entry.title if entry else summary.strategy),
        "branches": _bar(summary.branches, most, summary.targeted_share),
        "count": count,
        "score": _score(summary),
        "seconds": _bar(summary.seconds, longest) if summary.seconds else "",
        "time": time,
    }
    inner = "".join(
        f'<span role="cell" class="race-{k}">{text}</span>' for k, text in cells.items()
    )
    return f'<div role="row" class="race-{"stopped" if summary.timeouts else "row"}">{inner}</div>'


def _bar(spread: Spread, end: float, targeted: float = 0) -> str:
    """A whisker that goes on beyond the scale ends in an arrow."""
    least, median, most = (min(x / end, 1) for x in (spread.least, spread.median, spread.most))
    arrow = '<i class="race-beyond" title="Goes on beyond the scale"></i>' * (spread.most > end)
    return (
        f'<i class="race-bar" style="width: {median:.1%}">'
        f'<i class="race-targeted" style="width: {targeted:.1%}"></i></i>'
        f'<i class="race-whisker" style="left: {least:.1%}; width: {most - least:.1%}"></i>{arrow}'
    )


def _score(summary: Summary) -> str:
    """The outcome, with the score that decides it."""
    if summary.timeouts:
        return f"<b>hit the limit</b> in {summary.timeouts} of {len(summary.runs)}"
    if summary.strategy == BASELINE:
        return ""
    if not summary.wins and not summary.losses:
        return "the same" if summary.ratio is not None else ""
    word, sign = ("fewer", "▼") if summary.wins >= summary.losses else ("more", "▲")
    score = f"in {max(summary.wins, summary.losses)} of {len(summary.runs)}"
    change = abs(summary.ratio - 1) if summary.ratio is not None else 1
    if summary.outcome != "unclear":
        return f"<b>{sign} {'slightly ' * (change < _SLIGHT)}{word}</b> {score}"
    return f"{word} {score}: {'about the same' if change < MARGIN else 'may be luck'}"


def _ratio(summary: Summary, ratio: float | None) -> str:
    if ratio is None or summary.strategy == BASELINE:
        return ""
    return f" ({ratio:.2f}×)" if ratio < 10 else f" ({ratio:,.0f}×)"


def _number(value: float) -> str:
    """A count, or a median of counts, which may end in a half."""
    return f"{value:,.1f}".removesuffix(".0") if value < 100 else f"{value:,.0f}"


def _duration(seconds: float) -> str:
    if seconds >= 0.9995:
        return f"{seconds:,.2f} s" if seconds < 100 else f"{seconds:,.0f} s"
    return f"{1000 * seconds:.3g} ms"
