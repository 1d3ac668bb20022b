"""The figures of a study: performance profiles, and branches against the number of vertices."""

from __future__ import annotations

import math

import pandas as pd
import plotly.graph_objects as go

from mislab.study.profiles import Measure, complete_rounds, performance_profile, performance_ratios
from mislab.ui.compare import style

#: The share of the width that the ratios get. Time-outs are marked to the right of it.
_CURVES = 0.88


def profile_chart(runs: pd.DataFrame, measure: Measure) -> go.Figure:
    profile = performance_profile(runs, measure)
    unsolved = performance_ratios(runs, measure).isna()
    end = max(1.1, max(profile.index) ** 1.06)
    figure = go.Figure()
    for place, strategy in enumerate(profile.columns):
        shares, line = profile[strategy], style.line_of(strategy)
        steps = shares[shares.diff() != 0]
        figure.add_scatter(
            x=[*steps.index, end],
            y=[*steps, steps.iloc[-1]],
            mode="lines+markers",
            line_shape="hv",
            marker_maxdisplayed=12,
            legendgroup=strategy,
            hovertemplate="%{y:.0%} of the graphs within %{x:.3g} times the best",
            **line,
        )
        if count := int(unsolved[strategy].sum()):
            # As in the paper, the curve goes on over the unsolved graphs, beyond every ratio.
            figure.add_scatter(
                x=[place, place],
                y=[1 - count / len(unsolved), 1],
                xaxis="x2",
                mode="lines+markers",
                legendgroup=strategy,
                showlegend=False,
                hovertemplate=f"Hit the limit on {count} of {len(unsolved)} graphs",
                **line,
            )
    has_time_outs = bool(unsolved.any(axis=None))
    figure.update_layout(
        xaxis={
            "type": "log",
            "title": "τ: at most this many times the best",
            "range": [-0.02 * math.log10(end), math.log10(end)],
            "tickvals": _ticks(end),
            "domain": [0, _CURVES if has_time_outs else 1],
        },
        xaxis2={
            "domain": [_CURVES + 0.02, 1],
            "range": [-1.5, len(profile.columns) + 0.5],
            "tickvals": [(len(profile.columns) - 1) / 2],
            "ticktext": ["time-out"],
            "zeroline": False,
            "visible": has_time_outs,
        },
        yaxis={"title": "Share of the graphs", "tickformat": ".0%", "range": [-0.03, 1.04]},
        legend={"orientation": "h", "y": 1.02, "yanchor": "bottom"},
    )
    return figure


def _ticks(end: float) -> list[float]:
    """Round numbers from 1 to `end`, about evenly spaced on a logarithmic axis."""
    digits = 3 if end < 1.5 else 2 if end < 20 else 1
    return sorted({float(f"{end ** (step / 6):.{digits}g}") for step in range(6)})


def growth_chart(runs: pd.DataFrame) -> go.Figure:
    """The mean number of branches at each size. A straight line is exponential growth."""
    figure = go.Figure()
    for strategy, own in complete_rounds(runs).groupby("strategy", sort=False):
        sizes = own.groupby("vertices").agg(
            branches=("branches", "mean"), solved=("optimal", "all")
        )
        means = sizes["branches"]
        figure.add_scatter(
            x=list(means.index), y=list(means), mode="lines+markers", **style.line_of(strategy)
        )
        style.mark_time_outs(figure, list(means[~sizes["solved"]].items()))
    # A logarithmic axis has no place for a size that the rules solve alone.
    always_branches = all(min(curve.y) > 0 for curve in figure.data)
    figure.update_yaxes(
        title="Branches",
        type="log" if always_branches else "linear",
        dtick="D2" if always_branches else None,
        minorloglabels="complete",
    )
    return figure.update_xaxes(title="Vertices")
