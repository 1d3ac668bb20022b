"""The counts behind the reason: the two trees in detail, and the targets of every strategy."""

from collections.abc import Sequence

import pandas as pd
import streamlit as st

from mislab.catalog.settings import AIMING
from mislab.study.reason import Tally
from mislab.study.summary import Summary
from mislab.ui.compare.trees import Shown
from mislab.ui.widgets import charts
from mislab.ui.widgets.charts import Caption
from mislab.views.charts.compare_charts import depth_chart, rules_chart, targets_chart
from mislab.views.text import literal

#: With fewer branchings at every depth, the chart of depths would be flat.
_WIDE = 4


def render(summaries: Sequence[Summary], shown: Shown | None) -> None:
    if shown is not None:
        _two_trees([side.tally for side in shown.sides], shown.titles)
    aiming = [summary for summary in summaries if summary.strategy in AIMING]
    if any(summary.targeted_share for summary in aiming):
        note = (
            "Counted over all seeds. When a strategy finds no target, it chooses as "
            "max-degree does."
        )
        caption = Caption("How often does each strategy find a target?", note)
        charts.show(targets_chart(aiming), "compare-targets", 90 + 28 * len(aiming), caption)


def _two_trees(tallies: Sequence[Tally], titles: Sequence[str]) -> None:
    """Only what differs between them."""
    table = pd.DataFrame([_counts(tally) for tally in tallies]).T
    table = table[table[0] != table[1]]
    if table.empty:
        st.markdown("The two trees are equal in everything that is counted here.")
        return
    counts, rules = st.columns(2, gap="medium")
    with counts, st.container(key="compare-counts"):
        charts.heading("How the two trees differ")
        # The same title may stand twice, and a table cannot have one heading twice.
        st.table(table.set_axis([literal(titles[0]), f"{literal(titles[1])} "], axis="columns"))
    with rules:
        if used := {rule for tally in tallies for rule in tally.statistics.removed}:
            caption = Caption("What each rule removed", "Vertices per branching.")
            charts.show(
                rules_chart(tallies, titles), "compare-rules", 100 + 28 * max(len(used), 3), caption
            )
    if any(count >= _WIDE for tally in tallies for count in tally.statistics.depths):
        caption = Caption("How many branchings lie at each depth")
        charts.show(depth_chart(tallies, titles), "compare-depths", 260, caption)


def _counts(tally: Tally) -> dict[str, str]:
    """Of a search that is not whole, they are those of the part that is drawn."""
    total = tally.endings.branchings

    def share(count: int) -> str:
        return f"{count:,} of {total:,}" if count else "none"

    return {
        "Branchings": f"{total:,}" if tally.whole else f"the first {total:,}",
        "Branchings on a target": share(tally.targeted.branchings if tally.aims else 0),
        "Branchings inside a component that was split off": share(tally.in_pieces),
        "Drop branches that need no more branching": share(tally.endings.dropped),
        "Take branches that need no more branching": share(tally.endings.taken),
        "Splits into pieces": f"{tally.splits:,}",
        "Branchings from the root to a leaf, on average": f"{tally.depth:.1f}",
    }
