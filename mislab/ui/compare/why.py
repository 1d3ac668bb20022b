"""The counts behind the reason: the two trees in detail, and the targets of every strategy."""

from collections.abc import Sequence

import pandas as pd
import streamlit as st

from mislab.catalog.settings import BASELINES
from mislab.study.reason import Tally
from mislab.study.summary import Summary
from mislab.ui.compare.trees import Shown
from mislab.ui.widgets import charts
from mislab.views.charts.compare_charts import depth_chart, rules_chart, targets_chart
from mislab.views.text import literal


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
