"""Why the strategies differ: targets found, work done by each rule, and branches by depth."""

from __future__ import annotations

import itertools
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence

import plotly.graph_objects as go
import streamlit as st

from mislab import catalog
from mislab.result import Statistics
from mislab.settings import BASELINES, REDUCTIONS
from mislab.study.summary import Summary
from mislab.ui.races import style

#: The difference from max-degree, as a share of the larger, that gets the strongest colour.
_FULL_COLOUR = 0.4
#: The kinds of fallback: the legend's words, the colour, the hatching, and the causes meant.
_FALLBACKS = (
    ("Degree too low", style.SKY, ".", ("low-degree",)),
    ("No usable cut", style.PINK, "x", ("too-large", "lopsided", "waiting", "used-up")),
    ("No candidate", style.GREY, "", ("no-candidate",)),
)


def render(summaries: Sequence[Summary]) -> None:
    height = 110 + 28 * len(summaries)
    targets, rules = st.columns([3, 5], gap="medium")
    with targets:
        style.heading("How often did it find a target?", "Elsewhere it fell back to max-degree.")
        style.show(targets_chart(summaries), "compare-targets", height)
    with rules:
        style.heading(
            "How much did each rule remove?",
            "Vertices per branching. Orange: more than max-degree. Blue: fewer.",
        )
        style.show(rules_chart(summaries), "compare-rules", height)
    style.heading("How deep are the branchings?", "The mean per search. Click a name to hide it.")
    style.show(depth_chart(summaries), "compare-depths", 320)


def targets_chart(summaries: Sequence[Summary]) -> go.Figure:
    aiming = [summary for summary in summaries if summary.strategy not in BASELINES]
    shares = [summary.targeted_share for summary in aiming]
    parts = [("Found a target", style.ORANGE, "/", shares)]
    causes = [_total(counts.fallbacks for counts in _statistics(summary)) for summary in aiming]
    for name, colour, hatching, meant in _FALLBACKS:
        counts = [sum(seen[cause] for cause in meant) for seen in causes]
        parts.append(
            (
                name,
                colour,
                hatching,
                [n / _branches(s) for n, s in zip(counts, aiming, strict=True)],
            )
        )
    figure = go.Figure()
    rows = [f"{style.label(s.strategy)}  <b>{_percent(s.targeted_share)}</b>" for s in aiming]
    for name, colour, hatching, values in parts:
        figure.add_bar(
            name=name,
            x=values,
            y=rows,
            orientation="h",
            marker={"color": colour, "pattern": style.hatched(hatching)},
            hovertemplate="%{x:.1%}",
        )
    figure.update_xaxes(tickformat=".0%", range=[0, 1])
    figure.update_yaxes(autorange="reversed", type="category")
    legend = {"orientation": "h", "x": 1, "xanchor": "right", "y": 1, "yanchor": "bottom"}
    return figure.update_layout(barmode="stack", legend=legend)


def rules_chart(summaries: Sequence[Summary]) -> go.Figure:
    """The first summary is max-degree's."""
    removed = [_total(counts.removed for counts in _statistics(summary)) for summary in summaries]
    cells = [
        [row[rule] / _branches(summary) for rule in REDUCTIONS]
        for row, summary in zip(removed, summaries, strict=True)
    ]
    heatmap = go.Heatmap(
        z=[[_change(*pair) for pair in zip(row, cells[0], strict=True)] for row in cells],
        x=[catalog.RULES[rule].title for rule in REDUCTIONS],
        y=[style.label(summary.strategy) for summary in summaries],
        text=[[f"{cell:,.2f}" if cell else "–" for cell in row] for row in cells],
        texttemplate="%{text}",
        textfont={"color": style.TEXT, "size": style.FONT_SIZE},
        customdata=[
            [row[rule] / len(s.runs) for rule in REDUCTIONS]
            for row, s in zip(removed, summaries, strict=True)
        ],
        hovertemplate="%{y}: %{x} removed %{customdata:,.0f} vertices per search<extra></extra>",
        colorscale=["rgba(31,131,198,0.6)", "rgba(138,148,163,0.1)", "rgba(230,159,0,0.6)"],
        zmin=-_FULL_COLOUR,
        zmax=_FULL_COLOUR,
        showscale=False,
        xgap=2,
        ygap=2,
    )
    figure = go.Figure(heatmap).update_xaxes(side="top", tickangle=0)
    return figure.update_yaxes(autorange="reversed", type="category", showgrid=False)


def depth_chart(summaries: Sequence[Summary]) -> go.Figure:
    figure = go.Figure()
    for summary in summaries:
        levels = itertools.zip_longest(*(s.depths for s in _statistics(summary)), fillvalue=0)
        means = [sum(level) / len(summary.runs) for level in levels]
        figure.add_scatter(
            y=means, mode="lines+markers", marker_maxdisplayed=30, **style.line_of(summary.strategy)
        )
    is_shallow = all(len(curve.y) < 12 for curve in figure.data)
    figure.update_xaxes(
        title="Depth: the number of branchings above", dtick=1 if is_shallow else None
    )
    return figure.update_yaxes(title="Branchings", rangemode="tozero")


def _change(own: float, baseline: float) -> float:
    """The difference as a share of the larger. Between two tiny amounts it is no news."""
    return (own - baseline) / max(own, baseline, 0.1)


def _statistics(summary: Summary) -> list[Statistics]:
    return [run.statistics for run in summary.runs if run.statistics is not None]


def _total(counts: Iterable[Mapping[str, int]]) -> Counter[str]:
    return sum(map(Counter, counts), Counter())


def _branches(summary: Summary) -> int:
    """All branchings of all its runs, as a divisor."""
    return max(1, sum(run.branches for run in summary.runs))


def _percent(share: float) -> str:
    return "&lt;1%" if 0 < share < 0.01 else f"{share:.0%}"
