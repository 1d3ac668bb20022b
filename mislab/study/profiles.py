"""The paper's two summaries of many instances: performance profiles and total speed-up."""

import math
from typing import Literal

import pandas as pd

BASELINE = "max-degree"
ALL = "All instances"
Measure = Literal["branches", "seconds"]


def complete_rounds(runs: pd.DataFrame) -> pd.DataFrame:
    """The runs of each graph and seed that every strategy has had its turn on."""
    turns = runs.groupby(["graph", "seed"], dropna=False)["strategy"].transform("nunique")
    return runs[turns == runs["strategy"].nunique()]


def performance_ratios(runs: pd.DataFrame, measure: Measure = "branches") -> pd.DataFrame:
    """Each strategy's cost (columns) on each graph (rows), divided by the least on that graph.

    The cost is the mean over the seeds. A strategy that hit its limit under any seed has not
    solved the graph, and gets NaN. Graphs that no strategy solved are left out, as in the paper.
    Where the least cost is 0, a cost of 0 has the ratio 1 and any other an infinite one.
    """
    strategies = runs["strategy"].unique()
    groups = complete_rounds(runs).groupby(["graph", "strategy"], sort=False)
    cost = groups[measure].mean().where(groups["optimal"].all()).unstack()
    cost = cost.reindex(columns=strategies).dropna(how="all").astype(float)
    least = cost.min(axis="columns")
    return cost.div(least, axis="index").mask(cost.eq(least, axis="index"), 1.0)


def performance_profile(runs: pd.DataFrame, measure: Measure = "branches") -> pd.DataFrame:
    """For each τ (rows) and strategy (columns), the share of graphs with cost ≤ τ × the least.

    This is the profile of Dolan and Moré. There is a row for each τ at which a curve steps up.
    """
    ratios = performance_ratios(runs, measure)
    taus = sorted({float(ratio) for ratio in ratios.to_numpy().flat if math.isfinite(ratio)})
    shares = [ratios.le(tau).mean() for tau in taus]
    return pd.DataFrame(shares, index=pd.Index(taus, name="tau"), columns=ratios.columns)


def total_speedup(
    runs: pd.DataFrame, measure: Measure = "seconds", baseline: str = BASELINE
) -> pd.DataFrame:
    """The baseline's total cost divided by each strategy's (rows), by class and in all (columns).

    As in the paper, a run that hit its limit is charged that limit, and what neither of the two
    solved is left out. Nobody knows how many branches such a run needed, so for branches only
    what both solved is counted.
    """
    charged = runs["seconds"].where(runs["optimal"], runs["time_limit"].fillna(runs["seconds"]))
    runs = runs.assign(cost=charged if measure == "seconds" else runs["branches"])
    is_baseline = runs["strategy"] == baseline
    pairs = runs[~is_baseline].merge(
        runs[is_baseline], on=["graph", "seed"], suffixes=("", "_base")
    )
    solved = pairs[["optimal", "optimal_base"]]
    pairs = pairs[
        solved.any(axis="columns") if measure == "seconds" else solved.all(axis="columns")
    ]
    columns = {name: _speedups(pairs[pairs["class"] == name]) for name in runs["class"].unique()}
    strategies = pd.Index(runs.loc[~is_baseline, "strategy"].unique(), name="strategy")
    return pd.DataFrame({**columns, ALL: _speedups(pairs)}, index=strategies, dtype=float)


def _speedups(pairs: pd.DataFrame) -> pd.Series:
    totals = pairs.groupby("strategy")[["cost_base", "cost"]].sum()
    return (totals["cost_base"] / totals["cost"]).mask(totals["cost_base"] == totals["cost"], 1.0)
