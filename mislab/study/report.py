"""The results of a study as tables of text, for the terminal and the Study page."""

import math
from collections.abc import Sequence

import pandas as pd

from mislab.graphs.choices import FORMATS
from mislab.study.profiles import ALL, BASELINE, Measure, total_speedup
from mislab.study.runs import Run
from mislab.study.summary import MEASURABLE
from mislab.study.table import to_frame
from mislab.study.verdict import study_verdict

TOO_SHORT = (
    f"Most of the time went on runs of under {MEASURABLE:g} s, where a ratio of times says more "
    "about the machine than about the strategy."
)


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
    """`total_speedup` to two decimals, by class and in all.

    A file format is no class of graphs, and a single class is not repeated as the total. For
    seconds, there is no column for graphs that max-degree solves too quickly to be timed.
    """
    table = total_speedup(runs, measure)
    classes = [name for name in table.columns[:-1] if name not in FORMATS.values()]
    shown = [*classes, ALL] if len(table.columns) > 2 else [ALL]
    if measure == "seconds":
        share = _measurable_share(runs)
        shown = [name for name in shown if share.get(name, 0) > 0.5]
    return table[shown].map(lambda value: "n/a" if math.isnan(value) else f"{value:.2f}")


def measurable(runs: pd.DataFrame) -> pd.DataFrame:
    """The runs on graphs that take both max-degree and the median strategy long enough to time."""
    means = runs.groupby(["graph", "strategy"])["seconds"].mean().unstack()
    typical = means.median(axis="columns").clip(upper=means.get(BASELINE))
    return runs[runs["graph"].map(typical) >= MEASURABLE]


def _measurable_share(runs: pd.DataFrame) -> dict[str, float]:
    """How much of max-degree's time went on such graphs, by class and in all."""
    long, every = (
        part[part["strategy"] == BASELINE].groupby("class")["seconds"].sum()
        for part in (measurable(runs), runs)
    )
    return {**(long / every).to_dict(), ALL: long.sum() / (every.sum() or 1)}


def as_text(runs: Sequence[Run]) -> str:
    """The branches by graph; then the speed-ups and the verdict."""
    table = to_frame(runs)
    parts = [_titled("Branches, as the mean over the seeds", by_graph(table))]
    if BASELINE in set(table["strategy"]) and table["strategy"].nunique() > 1:
        saving, speedup = speedups(table, "branches"), speedups(table, "seconds")
        parts += [
            _titled("Total saving in branches over max-degree (above 1 is fewer)", saving),
            f"Total speed-up: none is given. {TOO_SHORT}"
            if speedup.empty
            else _titled("Total speed-up over max-degree (above 1 is faster)", speedup),
            " ".join(filter(None, study_verdict(runs))),
        ]
    return "\n\n".join(parts)


def _titled(title: str, table: pd.DataFrame) -> str:
    return f"{title}\n{table.rename_axis(index=None, columns=None).to_string()}"
