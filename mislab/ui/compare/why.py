"""Why the strategies differ: targets found, work done by each rule, and branches by depth."""

from __future__ import annotations

import itertools
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence

import plotly.graph_objects as go
import streamlit as st

from mislab import glossary
from mislab.result import Statistics
from mislab.settings import BASELINES, REDUCTIONS
from mislab.study.summary import Summary
from mislab.ui.compare import style

_FOUND = "Found a target"
#: What became of a branching: the legend's words, the colour, the hatching, the causes of fallback.
_FALLBACKS = (
    ("Target's degree too low", style.SKY, ".", ("low-degree",)),
    ("No usable cut", style.PINK, "x", ("too-large", "lopsided", "waiting", "used-up")),
    ("No candidate", style.GREY, "", ("no-candidate",)),
)


def render(summaries: Sequence[Summary]) -> None:
    height = 110 + 28 * len(summaries)
    targets, rules = st.columns([2, 3], gap="medium")
    with targets:
        st.markdown("**How often did it find a target?**")
        st.caption("The share of its branchings. At the others it fell back to max-degree.")
        style.show(targets_chart(summaries), "compare-targets", height)
    with rules:
        st.markdown("**How much did each rule remove?**")
        st.caption("Vertices per branching. A strategy that aims at a rule should feed that rule.")
        style.show(rules_chart(summaries), "compare-rules", height)
    st.markdown("**How deep are the branchings?**")
    st.caption("The mean over the numberings. Click a name to hide its curve.")
    style.show(depth_chart(summaries), "compare-depths", 320)


def targets_chart(summaries: Sequence[Summary]) -> go.Figure:
    aiming = [summary for summary in summaries if summary.strategy not in BASELINES]
    shares = [summary.targeted_share for summary in aiming]
    parts = [(_FOUND, style.ORANGE, "/", shares)]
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
    legend = {
        "orientation": "h",
        "y": 1,
        "yanchor": "bottom",
        "traceorder": "normal",
        "xref": "container",
        "x": 0,
    }
    return figure.update_layout(barmode="stack", legend=legend)


def rules_chart(summaries: Sequence[Summary]) -> go.Figure:
    removed = [_total(counts.removed for counts in _statistics(summary)) for summary in summaries]
    cells = [
        [row[rule] / _branches(summary) for rule in REDUCTIONS]
        for row, summary in zip(removed, summaries, strict=True)
    ]
    heatmap = go.Heatmap(
        z=cells,
        x=[glossary.RULES[rule].title for rule in REDUCTIONS],
        y=[style.label(summary.strategy) for summary in summaries],
        text=[[f"{cell:,.2f}" if cell else "–" for cell in row] for row in cells],
        texttemplate="%{text}",
        textfont={"color": style.TEXT, "size": style.FONT_SIZE},
        customdata=[
            [row[rule] / len(s.runs) for rule in REDUCTIONS]
            for row, s in zip(removed, summaries, strict=True)
        ],
        hovertemplate="%{y}: %{x} removed %{customdata:,.0f} vertices per search<extra></extra>",
        colorscale=["rgba(31,131,198,0.04)", "rgba(31,131,198,0.6)"],
        zmin=0,
        showscale=False,
        xgap=2,
        ygap=2,
    )
    figure = go.Figure(heatmap).update_xaxes(side="top")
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


def _statistics(summary: Summary) -> list[Statistics]:
    return [run.statistics for run in summary.runs if run.statistics is not None]


def _total(counts: Iterable[Mapping[str, int]]) -> Counter[str]:
    return sum(map(Counter, counts), Counter())


def _branches(summary: Summary) -> int:
    """All branchings of all its runs, as a divisor."""
    return max(1, sum(run.branches for run in summary.runs))


def _percent(share: float) -> str:
    return "&lt;1%" if 0 < share < 0.01 else f"{share:.0%}"
