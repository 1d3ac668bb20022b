"""The counts behind the reason: the two trees in detail, and the targets of every strategy."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence

import pandas as pd
import plotly.graph_objects as go
import streamlit as st

from mislab import catalog
from mislab.catalog.settings import BASELINES
from mislab.engine.statistics import Statistics
from mislab.study.reason import Tally
from mislab.study.summary import Summary
from mislab.ui.compare.trees import Shown
from mislab.ui.widgets import charts
from mislab.views.charts import style
from mislab.views.text import literal, plotly_literal

#: The left and the right tree: a colour, a hatching and dashes.
_SIDES = ((style.GREY, "", "dot"), (style.BLUE, "/", "solid"))
#: The kinds of fallback: the legend's words, the colour, the hatching, and the causes meant.
_FALLBACKS = (
    ("Low degree", style.SKY, ".", ("low-degree",)),
    ("No usable cut", style.PINK, "x", ("too-large", "lopsided", "waiting", "used-up")),
    ("No candidate", style.GREY, "", ("no-candidate",)),
)


def render(summaries: Sequence[Summary], shown: Shown | None, said: str) -> None:
    """`said` is the reason that the page has given already."""
    if shown is not None:
        if shown.reason != said:
            with st.container(key="compare-reason"):
                st.markdown(literal(shown.reason))
        _two_trees([side.tally for side in shown.sides], shown.titles)
    if any(summary.strategy not in BASELINES for summary in summaries):
        charts.heading("How often did each find a target?", "Elsewhere it fell back to max-degree.")
        charts.show(targets_chart(summaries), "compare-targets", 110 + 28 * len(summaries))


def _two_trees(tallies: Sequence[Tally], titles: Sequence[str]) -> None:
    counts, rules = st.columns(2, gap="medium")
    with counts, st.container(key="compare-counts"):
        charts.heading("The two trees in numbers")
        table = pd.DataFrame([_counts(tally) for tally in tallies]).T
        # The same run may be chosen twice, and a table cannot have one heading twice.
        st.table(table.set_axis([literal(titles[0]), f"{literal(titles[1])} "], axis="columns"))
    with rules:
        if any(tally.statistics.removed for tally in tallies):
            charts.heading("What each rule removed", "Vertices per branching.")
            charts.show(rules_chart(tallies, titles), "compare-rules", 340)
    charts.heading("How deep the branchings lie")
    charts.show(depth_chart(tallies, titles), "compare-depths", 260)


def _counts(tally: Tally) -> dict[str, str]:
    """Of a search that is not whole, they are those of the part that is drawn."""
    total = tally.endings.branchings

    def share(count: int) -> str:
        return f"{count:,} ({count / total:.0%})" if total else "0"

    return {
        "Branchings": f"{total:,}" if tally.whole else f"the first {total:,}",
        "… on a target": share(tally.targeted.branchings),
        "… inside a piece that split off": share(tally.in_pieces),
        "… after which dropping needs no more": share(tally.endings.dropped),
        "… after which taking needs no more": share(tally.endings.taken),
        "Splits into pieces": f"{tally.splits:,}",
        "Mean length of a path": f"{tally.depth:.1f}",
    }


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
    return figure.update_layout(barmode="stack", legend=style.LEGEND)


def rules_chart(tallies: Sequence[Tally], titles: Sequence[str]) -> go.Figure:
    rules = [rule for rule in catalog.RULES if any(tally.removed(rule) for tally in tallies)]
    figure = go.Figure()
    for tally, title, (colour, hatching, _) in zip(tallies, titles, _SIDES, strict=True):
        figure.add_bar(
            name=plotly_literal(title),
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
            name=plotly_literal(title),
            y=tally.statistics.depths,
            mode="lines+markers",
            marker_maxdisplayed=30,
            line={"color": colour, "dash": dash, "width": 3},
        )
    is_shallow = all(len(curve.y) < 12 for curve in figure.data)
    figure.update_xaxes(title="Branchings above", dtick=1 if is_shallow else None)
    figure.update_yaxes(title="Branchings", rangemode="tozero")
    return figure.update_layout(legend=style.LEGEND)


def _statistics(summary: Summary) -> list[Statistics]:
    return [run.statistics for run in summary.runs if run.statistics is not None]


def _total(counts: Iterable[Mapping[str, int]]) -> Counter[str]:
    return sum(map(Counter, counts), Counter())


def _branches(summary: Summary) -> int:
    """All branchings of all its runs, as a divisor."""
    return max(1, sum(run.branches for run in summary.runs))


def _percent(share: float) -> str:
    return "&lt;1%" if 0 < share < 0.01 else f"{share:.0%}"
