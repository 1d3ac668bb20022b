"""What the charts of Compare and Study have in common."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

import plotly.graph_objects as go

from mislab.catalog import strategy_title
from mislab.solving import plugins
from mislab.study.summary import Spread
from mislab.views.text import plotly_literal

#: Okabe and Ito's colours, which colour-blind people can tell apart, and a grey for both themes.
BLUE, ORANGE, GREEN, PINK, SKY, RED = (
    "#1f83c6",
    "#E69F00",
    "#009E73",
    "#CC79A7",
    "#56B4E9",
    "#D55E00",
)
GREY = "#8a94a3"
#: Streamlit's chart theme swaps this placeholder for the text colour of the page's theme.
TEXT = "#000037"
#: Above the chart and as wide as the figure: beside it, a legend would take half of a phone.
#: It may be as tall as the figure, since a lower one would scroll and hide names.
LEGEND = {
    "orientation": "h",
    "x": -0.001,
    "xanchor": "left",
    "y": 1.02,
    "yanchor": "bottom",
    "maxheight": 1,
}
#: The letters of a legend's line that fit on a phone, alone and in one of two columns.
WHOLE_ROW, _HALF_ROW = 32, 17
#: The charts' heights allow for so many names, and each line of a legend takes so many pixels.
_USUAL_NAMES, _LEGEND_LINE = 9, 22

#: By the place in `STRATEGIES`. Any other strategy gets one of the second row.
_COLOURS = (GREY, "#a58a5c", "#6f9c9c", SKY, GREEN, "#B8A800", PINK, BLUE, RED, ORANGE, "#9a7fd1")
_OTHER_COLOURS = ("#e0308c", "#12b5b0", "#7bb52c", "#b5651d", "#6a6af0")
_DASHES = ("solid", "dot", "dash", "dashdot", "longdash")
_SYMBOLS = (
    *("circle", "triangle-left", "hourglass", "square", "diamond", "cross", "x"),
    *("triangle-up", "triangle-down", "star", "pentagon", "bowtie", "hexagram"),
)


def label(strategy: str) -> str:
    return wrapped(strategy_title(strategy), _HALF_ROW)


def wrapped(name: str, letters: int) -> str:
    """A name in lines of at most so many letters. Plotly would cut a longer one off."""
    lines = [""]
    for word in re.findall(rf"[^ _-]{{1,{letters - 1}}}[ _-]?|[ _-]", name):
        if len((lines[-1] + word).rstrip()) > letters:
            lines.append("")
        lines[-1] += word
    return "<br>".join(plotly_literal(line.rstrip()) for line in lines)


def legend_growth(figure: go.Figure) -> int:
    """The pixels to add to a chart, so that more or longer names take no room from its data."""
    names = [trace.name or "" for trace in figure.data if trace.showlegend is not False]
    breaks = sum(name.count("<br>") for name in names)
    return _LEGEND_LINE * (max(len(names) - _USUAL_NAMES, 0) + breaks)


def line_of(strategy: str) -> dict[str, Any]:
    """A strategy's curve. It has the same colour, dashes and marker in every chart."""
    names = plugins.strategy_names()
    index = names.index(strategy) if strategy in names else len(names) + sum(strategy.encode())
    colour = (
        _COLOURS[index] if index < len(_COLOURS) else _OTHER_COLOURS[index % len(_OTHER_COLOURS)]
    )
    return {
        "name": label(strategy),
        "legendgroup": strategy,
        "line": {
            "color": colour,
            "dash": _DASHES[index % len(_DASHES)],
            "width": 2 if index else 4,
        },
        "marker": {"color": colour, "symbol": _SYMBOLS[index % len(_SYMBOLS)], "size": 8},
    }


def hatched(shape: str) -> dict[str, Any]:
    """A bar's pattern, so that its colour is not all that tells it from the next."""
    return {"shape": shape, "fillmode": "overlay", "fgcolor": "#333", "size": 7, "solidity": 0.15}


def whiskers(spreads: Sequence[Spread]) -> dict[str, Any]:
    """Error bars from each median to the least and to the most."""
    return {
        "array": [spread.most - spread.median for spread in spreads],
        "arrayminus": [spread.median - spread.least for spread in spreads],
        "color": TEXT,
        "thickness": 1.5,
        "width": 0,
        "visible": any(spread.least < spread.most for spread in spreads),
    }


def mark_time_outs(figure: go.Figure, places: Mapping[str, Sequence[float]]) -> None:
    """Mark each strategy's time-outs in a strip above the chart, where none looks like a win."""
    marked = {strategy: xs for strategy, xs in places.items() if len(xs)}
    for row, (strategy, xs) in enumerate(marked.items()):
        figure.add_scatter(
            x=list(xs),
            y=[row] * len(xs),
            yaxis="y2",
            mode="markers",
            showlegend=False,
            hovertemplate="Hit the limit at %{x}",
            **line_of(strategy),
        )
    if marked:
        bottom = 1 - min(0.3, 0.05 + 0.03 * len(marked))
        strip = time_out_axis(len(marked), (bottom, 1))
        figure.update_layout(yaxis_domain=[0, bottom - 0.02], yaxis2=strip)


def time_out_axis(places: int, domain: tuple[float, float]) -> dict[str, Any]:
    """An axis beyond all numbers, with a place for each of some strategies."""
    ticks = {"tickvals": [(places - 1) / 2], "ticktext": ["time-out"]}
    return {"domain": domain, "range": [-1, places], "zeroline": False, "showgrid": False, **ticks}
