"""The results of a study as tables of text, for the terminal and the Study page."""

from __future__ import annotations

import math
from collections.abc import Sequence

import pandas as pd

from mislab.study.profiles import ALL, BASELINE, Measure, total_speedup
from mislab.study.runs import Run
from mislab.study.summary import summarise
from mislab.study.table import to_frame
from mislab.study.verdict import verdict


def by_graph(runs: pd.DataFrame) -> pd.DataFrame:
    """Each graph's optimum, or its range, and each strategy's mean number of branches."""
    graphs = runs.groupby("graph", sort=False)
    found, bound = graphs["size"].max(), graphs["upper_bound"].min()
    sizes = found.astype(str).where(found >= bound, found.astype(str) + " to " + bound.astype(str))
    groups = runs.groupby(["graph", "strategy"], sort=False)
    counts = groups["branches"].mean().map("{:,.0f}".format)
    cells = counts.where(groups["optimal"].all(), "time-out").unstack(fill_value="")
    cells = cells.reindex(index=sizes.index, columns=runs["strategy"].unique())
    return pd.concat([sizes.rename("Set size"), cells], axis="columns")


def speedups(runs: pd.DataFrame, measure: Measure) -> pd.DataFrame:
    """`total_speedup` to two decimals. A single class is not repeated as the total."""
    table = total_speedup(runs, measure)
    shown = table[[ALL]] if len(table.columns) == 2 else table
    return shown.map(lambda value: "n/a" if math.isnan(value) else f"{value:.2f}")


def as_text(runs: Sequence[Run]) -> str:
    """The branches by graph; then the speed-ups and, for a single graph, the verdict."""
    frame = to_frame(runs)
    tables = {"Branches, as the mean over the seeds": by_graph(frame)}
    comparable = BASELINE in set(frame["strategy"]) and frame["strategy"].nunique() > 1
    if comparable:
        tables["Total speed-up over max-degree (above 1 is faster)"] = speedups(frame, "seconds")
        tables["The same for branches (above 1 is fewer)"] = speedups(frame, "branches")
    parts = [
        f"{title}\n{table.rename_axis(index=None, columns=None).to_string()}"
        for title, table in tables.items()
    ]
    if comparable and frame["graph"].nunique() == 1:
        parts.append(verdict(summarise(runs)))
    return "\n\n".join(parts)
