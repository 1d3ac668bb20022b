"""The main chart: each strategy's branches, targeted and fallback, with its time and set size."""

from __future__ import annotations

import math
import statistics
from collections.abc import Sequence
from dataclasses import astuple
from typing import Any

import plotly.graph_objects as go

from mislab.study.profiles import BASELINE
from mislab.study.summary import Spread, Summary
from mislab.ui.races import style

_OUTCOMES = {"fewer": "  <b>▼ fewer</b>", "more": "  <b>▲ more</b>", "unclear": ""}
#: Bars of time end at this many times the typical one, or one slow strategy would hide the rest.
_TIME_SCALE = 3
#: Each panel's share of the width. All three have the strategies as their rows.
_PANELS = {"xaxis": (0, 0.62), "xaxis2": (0.65, 0.9), "xaxis3": (0.91, 1)}
_TEXT: dict[str, Any] = {
    "mode": "text",
    "showlegend": False,
    "hoverinfo": "skip",
    "cliponaxis": False,
}


def race_chart(summaries: Sequence[Summary]) -> go.Figure:
    rows = [style.label(summary.strategy) for summary in summaries]
    figure = go.Figure()
    _add_branches(figure, rows, summaries)
    _add_unfinished(figure, rows, summaries)
    _add_times(figure, rows, summaries)
    sizes = [_size(summary) for summary in summaries]
    figure.add_scatter(x=[0] * len(rows), y=rows, text=sizes, xaxis="x3", name="Size", **_TEXT)
    figure.update_layout(
        {axis: {"domain": domain, "anchor": "y"} for axis, domain in _PANELS.items()}
    )
    figure.update_xaxes(visible=False, fixedrange=True)
    figure.update_yaxes(type="category", range=[len(rows) - 0.5, -0.5], fixedrange=True)
    for heading, (left, right) in zip(
        ("Branches", "Time", "Set size"), _PANELS.values(), strict=True
    ):
        is_last = right == 1
        figure.add_annotation(
            text=f"<b>{heading}</b>",
            x=(left + right) / 2 if is_last else left,
            y=1,
            xref="paper",
            yref="paper",
            xanchor="center" if is_last else "left",
            yanchor="bottom",
            yshift=5,
            showarrow=False,
        )
    legend = {
        "orientation": "h",
        "x": 0.08,
        "y": 1,
        "yanchor": "bottom",
        "itemclick": False,
        "itemdoubleclick": False,
    }
    return figure.update_layout(barmode="stack", bargap=0.3, legend=legend, margin_t=32)


def _add_branches(figure: go.Figure, rows: list[str], summaries: Sequence[Summary]) -> None:
    parts = (
        ("Targeted", style.ORANGE, "/", [s.targeted_share for s in summaries]),
        (
            "Fallback to max-degree, or untargeted",
            style.GREY,
            "",
            [1 - s.targeted_share for s in summaries],
        ),
    )
    for name, colour, hatching, shares in parts:
        figure.add_bar(
            name=name,
            x=[share * s.branches.median for share, s in zip(shares, summaries, strict=True)],
            y=rows,
            orientation="h",
            marker={
                "color": colour,
                "opacity": _opacities(summaries),
                "pattern": style.hatched(hatching),
            },
            customdata=shares,
            hovertemplate="%{y}: %{customdata:.1%} of its branches<extra>" + name + "</extra>",
        )
    texts = [_branches(summary) for summary in summaries]
    _add_spreads(figure, "x", rows, [summary.branches for summary in summaries], texts, room=1.4)
    for summary in summaries:
        if summary.strategy == BASELINE and summary.branches.median and not summary.timeouts:
            line = {"color": style.GREY, "dash": "dot", "width": 1}
            x = summary.branches.median
            figure.add_shape(
                type="line", x0=x, x1=x, y0=0, y1=1, yref="paper", line=line, layer="below"
            )


def _add_unfinished(figure: go.Figure, rows: list[str], summaries: Sequence[Summary]) -> None:
    """Draw a stopped strategy's bar on to the end, empty, so that it is never the shortest."""
    end = max(1, *(summary.branches.most for summary in summaries))
    stopped = {row: s for row, s in zip(rows, summaries, strict=True) if s.timeouts}
    if stopped:
        figure.add_bar(
            name="Unfinished",
            x=[end - summary.branches.median for summary in stopped.values()],
            y=list(stopped),
            orientation="h",
            marker={"color": "rgba(0,0,0,0)", "line": {"color": style.GREY, "width": 1}},
            hoverinfo="skip",
        )


def _add_times(figure: go.Figure, rows: list[str], summaries: Sequence[Summary]) -> None:
    whole = [summary.seconds or Spread(0, 0, 0) for summary in summaries]
    end = _TIME_SCALE * statistics.median(spread.median for spread in whole) or math.inf
    spreads = [Spread(*(min(value, end) for value in astuple(spread))) for spread in whole]
    figure.add_bar(
        name="Time",
        x=[spread.median for spread in spreads],
        y=rows,
        xaxis="x2",
        orientation="h",
        marker={"color": style.BLUE, "opacity": _opacities(summaries)},
        showlegend=False,
        hoverinfo="skip",
        text=["off the scale ▸" if spread.median > end else "" for spread in whole],
        textposition="inside",
        textfont_color="white",
    )
    _add_spreads(figure, "x2", rows, spreads, [_time(summary) for summary in summaries], room=2.2)


def _add_spreads(
    figure: go.Figure,
    axis: str,
    rows: list[str],
    spreads: list[Spread],
    texts: list[str],
    room: float,
) -> None:
    """Whiskers from the least to the most, and a column of numbers. `room` makes that fit."""
    whiskers = style.whiskers(spreads)
    medians, end = [spread.median for spread in spreads], max(spread.most for spread in spreads)
    figure.add_scatter(x=medians, y=rows, xaxis=axis, error_x=whiskers, name="Spread", **_TEXT)
    texts = [f"   {text}" for text in texts]
    figure.add_scatter(
        x=[end] * len(rows),
        y=rows,
        xaxis=axis,
        text=texts,
        textposition="middle right",
        name="Medians",
        **_TEXT,
    )
    figure.update_layout({axis.replace("x", "xaxis"): {"range": [0, room * (end or 1)]}})


def _opacities(summaries: Sequence[Summary]) -> list[float]:
    return [0.3 if summary.timeouts else 1.0 for summary in summaries]


def _branches(summary: Summary) -> str:
    median = style.number(summary.branches.median)
    if summary.timeouts:
        return f"≥ {median}  <b>hit the limit</b>"
    ratio = _ratio(summary, summary.ratio)
    return f"<b>{median}</b>{ratio}{_OUTCOMES[summary.outcome]}"


def _time(summary: Summary) -> str:
    if summary.seconds is None:
        return "not timed yet"
    at_least = "≥ " if summary.timeouts else ""
    return at_least + style.duration(summary.seconds.median) + _ratio(summary, summary.time_ratio)


def _ratio(summary: Summary, ratio: float | None) -> str:
    if ratio is None or summary.strategy == BASELINE:
        return ""
    return f"  ({ratio:.2f}×)" if ratio < 10 else f"  ({ratio:,.0f}×)"


def _size(summary: Summary) -> str:
    proven = summary.timeouts < len(summary.runs)
    return f"{summary.size:,}" if proven else f"≥ {summary.size:,}"
