"""The lesson's two charts."""

from collections.abc import Sequence

import plotly.graph_objects as go

from mislab import catalog
from mislab.solving.reduction import Reduction
from mislab.views.charts import style

#: The most components that get a bar.
MOST_BARS = 40


def removals(reduction: Reduction, rules: Sequence[str]) -> go.Figure:
    """A waterfall from the network to its kernel. The counts stand by the names, where they fit."""
    left = total = len(reduction.network)
    rows = [(f"<b>Network: {total:,}</b>", 0, total, style.GREY)]
    for rule in rules:
        count = reduction.removed.get(rule, 0)
        left -= count
        rows.append((f"{catalog.RULES[rule].title}: {count:,}", left, count, style.BLUE))
    rows.append((f"<b>Kernel: {left:,}</b>", 0, left, style.ORANGE))
    names, starts, lengths, colours = zip(*rows, strict=True)
    # The outline keeps a bar in sight that is narrower than a pixel.
    outline = {"color": colours, "width": [int(length > 0) for length in lengths]}
    bars = go.Bar(
        y=names,
        x=lengths,
        base=starts,
        orientation="h",
        marker={"color": colours, "line": outline},
        hoverinfo="skip",
    )
    figure = go.Figure(bars)
    figure.update_yaxes(autorange="reversed", fixedrange=True)
    figure.update_xaxes(range=[0, total], fixedrange=True)
    return figure.update_layout(margin_t=1)


def components(sizes: Sequence[int], chosen: int) -> go.Figure:
    shown = sizes[:MOST_BARS]
    bars = go.Bar(
        x=list(range(1, len(shown) + 1)),
        y=shown,
        marker_color=[style.ORANGE if i == chosen else style.GREY for i in range(len(shown))],
        hovertemplate="Component %{x}: %{y:,} vertices<extra></extra>",
    )
    figure = go.Figure(bars)
    figure.update_xaxes(title="Component", tick0=1, dtick=1 + len(shown) // 12, fixedrange=True)
    figure.update_yaxes(title="Vertices", fixedrange=True)
    return figure.update_layout(margin_t=8)
