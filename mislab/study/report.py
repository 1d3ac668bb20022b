"""The results of a study as tables of text, for the terminal and the Study page."""

import math
from collections.abc import Sequence

import pandas as pd

from mislab.graphs.choices import FORMATS
from mislab.study.fingerprint import is_fingerprint
from mislab.study.profiles import ALL, BASELINE, Measure, total_speedup
from mislab.study.runs import Run
from mislab.study.summary import MEASURABLE
from mislab.study.table import to_frame
from mislab.study.verdict import study_verdict
from mislab.study.wording import gain


def by_graph(runs: pd.DataFrame) -> pd.DataFrame:
    """Each graph's optimum, or its range, and each strategy's mean number of branchings."""
    graphs = runs.groupby("graph", sort=False)
    found, bound = graphs["size"].max(), graphs["upper_bound"].min()
    sizes = found.astype(str).where(found >= bound, found.astype(str) + " to " + bound.astype(str))
    groups = runs.groupby(["graph", "strategy"], sort=False)
    counts = groups["branches"].mean().map("{:,.0f}".format)
    cells = counts.where(groups["optimal"].all(), "time-out").unstack(fill_value="")
    cells = cells.reindex(index=sizes.index, columns=runs["strategy"].unique())
    return pd.concat([sizes.rename("Set size"), cells], axis="columns")


def gains(runs: pd.DataFrame, measure: Measure, baseline: str = BASELINE) -> pd.DataFrame:
    """`total_speedup` as gains, by class and in all. A time also has the paper's own figure.

    A file format is no class of graphs, and a single class is not repeated as the total. For
    seconds, there is no column for graphs that the baseline solves too quickly to be timed.
    """
    runs = timed(runs) if measure == "seconds" else runs
    table = total_speedup(runs, measure, baseline)
    classes = [name for name in table.columns[:-1] if name not in FORMATS.values()]
    shown = [*classes, ALL] if len(table.columns) > 2 else [ALL]
    if measure == "seconds":
        share = _measurable_share(runs, baseline)
        shown = [name for name in shown if share.get(name, 0) > 0.5]
    return table[shown].map(lambda speedup: _gain(speedup, measure))


def _gain(speedup: float, measure: Measure) -> str:
    if math.isnan(speedup):
        return "n/a"
    own, other = (0, 1) if math.isinf(speedup) else (1, speedup)
    if measure == "branches":
        return gain(own, other)
    return f"{gain(own, other, 'less')} (speed-up {speedup:.2f})"


def timed(runs: pd.DataFrame) -> pd.DataFrame:
    """Without the runs of plug-ins, whose time is mostly Python's."""
    return runs[~runs["strategy_digest"].map(is_fingerprint).astype(bool)]


def measurable(runs: pd.DataFrame, baseline: str = BASELINE) -> pd.DataFrame:
    """The runs on graphs that take the baseline and the median strategy long enough to time."""
    runs = timed(runs)
    if runs.empty:
        return runs
    means = runs.groupby(["graph", "strategy"])["seconds"].mean().unstack()
    typical = means.median(axis="columns").clip(upper=means.get(baseline))
    return runs[runs["graph"].map(typical) >= MEASURABLE]


def _measurable_share(runs: pd.DataFrame, baseline: str) -> dict[str, float]:
    """How much of the baseline's time went on such graphs, by class and in all."""
    long, every = (
        part[part["strategy"] == baseline].groupby("class")["seconds"].sum()
        for part in (measurable(runs, baseline), runs)
    )
    return {**(long / every).to_dict(), ALL: long.sum() / (every.sum() or 1)}


def as_text(runs: Sequence[Run], baseline: str = BASELINE) -> str:
    """The branchings by graph; then the gains and the verdict."""
    table = to_frame(runs)
    parts = [_titled("Branchings, as the mean over the seeds", by_graph(table))]
    if baseline in set(table["strategy"]) and table["strategy"].nunique() > 1:
        saving, speedup = (gains(table, measure, baseline) for measure in ("branches", "seconds"))
        parts += [
            _titled(f"Total branchings against {baseline}", saving),
            f"Total speed-up: none is given. {why_untimed(table, baseline)}"
            if speedup.empty
            else _titled(f"Total speed-up: the time against {baseline}", speedup),
            " ".join(filter(None, study_verdict(runs, baseline))),
        ]
    return "\n\n".join(parts)


def why_untimed(runs: pd.DataFrame, baseline: str) -> str:
    """Why `gains` has no times."""
    names = set(timed(runs)["strategy"])
    if baseline not in names or len(names) < 2:
        return "A plug-in runs in Python, so its time cannot be compared with another strategy's."
    return f"Most of the time went on runs of under {MEASURABLE:g} s, too short to measure well."


def _titled(title: str, table: pd.DataFrame) -> str:
    return f"{title}\n{table.rename_axis(index=None, columns=None).to_string()}"
