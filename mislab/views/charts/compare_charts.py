"""The charts of Compare: targets, rules, depths, and a parameter's sweep."""

from collections.abc import Sequence

import plotly.graph_objects as go

from mislab import catalog
from mislab.catalog.settings import PARAMETERS
from mislab.engine.statistics import Statistics
from mislab.study.reason import Tally
from mislab.study.summary import Summary
from mislab.views.charts import style

#: The left and the right tree: a colour, a hatching and dashes.
_SIDES = ((style.GREY, "", "dot"), (style.BLUE, "/", "solid"))
#: The kinds of fallback: the legend's words, the colour, the hatching, and the causes meant.
_FALLBACKS = (
    ("Low degree", style.SKY, ".", ("low-degree",)),
    ("No usable cut", style.PINK, "x", ("too-large", "lopsided", "waiting", "used-up")),
    ("No candidate", style.GREY, "", ("no-candidate",)),
)


def targets_chart(aiming: Sequence[Summary]) -> go.Figure:
    shares = [summary.targeted_share for summary in aiming]
    parts = [("Found a target", style.ORANGE, "/", shares)]
    causes = [_statistics(summary).fallbacks for summary in aiming]
    for name, colour, hatching, meant in _FALLBACKS:
        counts = [sum(seen.get(cause, 0) for cause in meant) for seen in causes]
        shares = [n / _branches(s) for n, s in zip(counts, aiming, strict=True)]
        parts.append((name, colour, hatching, shares))
    figure = go.Figure()
    rows = [f"{style.label(s.strategy)}  <b>{_percent(s.targeted_share)}</b>" for s in aiming]
    for name, colour, hatching, values in (part for part in parts if any(part[-1])):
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
    return figure.update_layout(barmode="stack", legend=style.LEGEND)


def rules_chart(tallies: Sequence[Tally], titles: Sequence[str]) -> go.Figure:
    rules = [rule for rule in catalog.RULES if any(tally.removed(rule) for tally in tallies)]
    figure = go.Figure()
    for tally, title, (colour, hatching, _) in zip(tallies, titles, _SIDES, strict=True):
        figure.add_bar(
            name=style.wrapped(title, style.WHOLE_ROW),
            x=[tally.removed(rule) for rule in rules],
            y=[catalog.RULES[rule].title for rule in rules],
            orientation="h",
            marker={"color": colour, "pattern": style.hatched(hatching)},
            hovertemplate="%{x:,.2f}",
        )
    figure.update_yaxes(autorange="reversed", type="category")
    return figure.update_layout(legend=style.LEGEND)


def depth_chart(tallies: Sequence[Tally], titles: Sequence[str]) -> go.Figure:
    figure = go.Figure()
    for tally, title, (colour, _, dash) in zip(tallies, titles, _SIDES, strict=True):
        figure.add_scatter(
            name=style.wrapped(title, style.WHOLE_ROW),
            y=tally.statistics.depths,
            mode="lines+markers",
            marker_maxdisplayed=30,
            line={"color": colour, "dash": dash, "width": 3},
        )
    is_shallow = all(len(curve.y) < 12 for curve in figure.data)
    figure.update_xaxes(title="Depth, in branchings from the root", dtick=1 if is_shallow else None)
    figure.update_yaxes(title="Branchings", rangemode="tozero")
    return figure.update_layout(legend=style.LEGEND)


def sweep_chart(
    summaries: Sequence[Summary], values: Sequence[float], strategy: str, parameter: str
) -> go.Figure:
    """The first summary is the baseline's, and the others are those of the values."""
    baseline, *points = summaries
    known = PARAMETERS[strategy][parameter]
    figure = go.Figure()
    time_outs = {}
    for name, curve in ((baseline.strategy, [baseline] * len(points)), (strategy, points)):
        figure.add_scatter(
            x=values,
            y=[None if summary.timeouts else summary.branches.median for summary in curve],
            mode="lines" if curve is not points and len(points) > 1 else "lines+markers",
            error_y=None if curve is not points else style.whiskers([s.branches for s in curve]),
            **style.line_of(name),
        )
        time_outs[name] = [x for x, summary in zip(values, curve, strict=True) if summary.timeouts]
    style.mark_time_outs(figure, time_outs)
    figure.add_vline(
        known.default,
        line={"dash": "dot", "color": style.GREY},
        name="The paper's value",
        showlegend=True,
    )
    figure.update_xaxes(title=parameter.replace("_", " "), tickvals=values)
    return figure.update_layout(
        yaxis={"title": "Branchings", "rangemode": "tozero"}, legend=style.LEGEND
    )


def _statistics(summary: Summary) -> Statistics:
    return Statistics.total([run.statistics for run in summary.runs if run.statistics])


def _branches(summary: Summary) -> int:
    """All branchings of all its runs, as a divisor."""
    return max(1, sum(run.branches for run in summary.runs))


def _percent(share: float) -> str:
    return "&lt;1%" if 0 < share < 0.01 else f"{share:.0%}"
