"""The figures of a study: performance profiles, and branchings against the number of vertices."""

import math

import pandas as pd
import plotly.graph_objects as go

from mislab.study.profiles import Measure, performance_profile, performance_ratios
from mislab.views.charts import style

#: The share of the width that the ratios get. Time-outs are marked to the right of it.
_CURVES = 0.88


def profile_chart(runs: pd.DataFrame, measure: Measure) -> go.Figure:
    profile = performance_profile(runs, measure)
    end = max(1.1, max(profile.index) ** 1.06)
    figure = go.Figure()
    for strategy, shares in profile.items():
        steps = shares[shares.diff() != 0]
        figure.add_scatter(
            x=[*steps.index, 2 * end],  # The last point lies outside, so it has no marker.
            y=[*steps, steps.iloc[-1]],
            mode="lines+markers",
            line_shape="hv",
            marker_maxdisplayed=12,
            hovertemplate="%{y:.0%} of the graphs within %{x:.3g} times the best",
            **style.line_of(strategy),
        )
    figure.update_layout(
        xaxis={
            "type": "log",
            "title": "τ: at most this many times the best",
            "range": [-0.02 * math.log10(end), math.log10(end)],
            "tickvals": _ticks(end),
        },
        yaxis={"title": "Share of the graphs", "tickformat": ".0%", "range": [-0.03, 1.04]},
        legend=style.LEGEND,
    )
    _add_unsolved(figure, performance_ratios(runs, measure).isna())
    return figure


def _add_unsolved(figure: go.Figure, unsolved: pd.DataFrame) -> None:
    """Beyond every ratio, each curve goes on to 100% over the graphs where it hit the limit."""
    counts = {strategy: count for strategy, count in unsolved.sum().items() if count}
    for place, (strategy, count) in enumerate(counts.items()):
        figure.add_scatter(
            x=[place, place],
            y=[1 - count / len(unsolved), 1],
            xaxis="x2",
            mode="lines+markers",
            showlegend=False,
            hovertemplate=f"Hit the limit on {count} of {len(unsolved)} graphs",
            **style.line_of(strategy),
        )
    if counts:
        strip = style.time_out_axis(len(counts), (_CURVES + 0.01, 1))
        figure.update_layout(xaxis_domain=[0, _CURVES], xaxis2=strip)


def _ticks(end: float) -> list[float]:
    """Round numbers from 1 to `end`, about evenly spaced on a logarithmic axis."""
    digits = 3 if end < 1.5 else 2 if end < 20 else 1
    return sorted({float(f"{end ** (step / 6):.{digits}g}") for step in range(6)})


def growth_chart(runs: pd.DataFrame) -> go.Figure:
    """The mean number of branchings at each size. A straight line is exponential growth."""
    groups = runs.groupby(["vertices", "strategy"])
    means = groups["branches"].mean().where(groups["optimal"].all()).unstack()
    means = means.reindex(columns=runs["strategy"].unique())
    figure = go.Figure()
    for strategy, curve in means.items():
        points = {"x": list(curve.index), "y": list(curve)}
        figure.add_scatter(**points, mode="lines+markers", **style.line_of(strategy))
    style.mark_time_outs(figure, {name: curve.index[curve.isna()] for name, curve in means.items()})
    axis = {"title": "Branchings"}
    # A logarithmic axis has no place for a size that the rules solve alone.
    if means.min(axis=None) > 0:
        axis = {"title": "Branchings, on a log scale", "type": "log", "minorloglabels": "complete"}
        if 10 < means.max(axis=None) / means.min(axis=None) < 10_000:
            axis["dtick"] = "D2"  # 1, 2, 5, 10: a label at every digit would run together.
    return figure.update_layout(xaxis_title="Vertices", yaxis=axis, legend=style.LEGEND)
