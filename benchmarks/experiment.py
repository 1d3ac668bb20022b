"""Print the tables of docs/experiment.md: our ratios beside the paper's and the authors' program's.

    python -m benchmarks.experiment RUNS.csv [--paper PAPER.tex]

RUNS.csv comes from the `mislab compare` command on that page. The table of times needs the paper's
LaTeX source.
"""

from __future__ import annotations

import argparse
import re
from pathlib import Path

import pandas as pd

from benchmarks.instances import AUTHORS_STRATEGIES, EASY
from mislab.catalog.settings import TARGETED
from mislab.study.api import read_runs, total_speedup
from mislab.study.profiles import BASELINE

CLASSES = ("PACE", "DIMACS")
#: The strategies of the paper's two kinds of tables, in their order there.
PAPER_TABLES = (TARGETED[:3], TARGETED[3:])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("runs", type=Path)
    parser.add_argument("reference", type=Path, nargs="?", help="a CSV of other counts")
    parser.add_argument("source", type=Path, nargs="?", help="the same as --paper")
    parser.add_argument("--paper", type=Path)
    args = parser.parse_args()
    runs = read_runs(args.runs)
    reference = pd.DataFrame(
        [(instance.size, *instance.branches) for instance in EASY],
        index=[instance.file for instance in EASY],
        columns=["size", *AUTHORS_STRATEGIES],
    )
    if args.reference:
        reference = pd.read_csv(args.reference, index_col="file")
    finished = runs[runs["optimal"]]
    wrong = finished[finished["size"] != finished["graph"].map(reference["size"])]
    if len(wrong):
        raise SystemExit(f"These runs lack the published size:\n{wrong}")
    print(f"{len(finished)} of {len(runs)} runs finished, all with the published size.")
    print(f"The searches took {runs['seconds'].sum():.0f} s in all.\n")
    print(markdown(branch_table(runs, reference), "Ours / the authors'"), end="\n\n")
    if paper := args.paper or args.source:
        print(markdown(time_table(runs, paper.read_text(encoding="utf-8")), "Strategy"))


def branch_table(runs: pd.DataFrame, reference: pd.DataFrame) -> pd.DataFrame:
    """Max-degree's branches, and each strategy's as a ratio to that, by graph and by class."""
    ours = runs[runs["optimal"]].pivot_table("branches", "graph", "strategy")
    ours, theirs = (
        t.reindex(reference.index, columns=[BASELINE, *TARGETED]) for t in (ours, reference)
    )
    classes = runs.groupby("graph")["class"].first()
    groups = {Path(graph).stem: [graph] for graph in reference.index}
    groups |= {f"**{name}**": list(classes.index[classes == name]) for name in CLASSES}
    rows = {}
    for name, graphs in groups.items():
        cells = [_relative(table.loc[graphs].sum(skipna=False)) for table in (ours, theirs)]
        rows[name] = cells[0] + " / " + cells[1]
    return pd.DataFrame(rows).T


def _relative(totals: pd.Series) -> pd.Series:
    cells = (totals / totals[BASELINE]).map("{:.2f}".format).replace("nan", "–")
    cells[BASELINE] = f"{totals[BASELINE]:,.0f}"
    return cells


def time_table(runs: pd.DataFrame, paper: str) -> pd.DataFrame:
    """Total speed-ups: ours, the paper's on the same instances, and the paper's on all of its."""
    ours, published = total_speedup(runs), published_speedups(paper)
    columns = {}
    for name in CLASSES:
        graphs = runs.loc[runs["class"] == name, "graph"].unique()
        same = sum(published_seconds(paper, graph) for graph in graphs)
        columns[f"{name}: ours"] = ours[name]
        columns[f"{name}: paper, these {len(graphs)}"] = same[BASELINE] / same
        columns[f"{name}: paper, all"] = published[name]
    return pd.DataFrame(columns).loc[list(TARGETED)].map("{:.2f}".format)


def published_seconds(paper: str, graph: str) -> pd.Series:
    """An instance's times in the appendix, which has a row for it in each kind of table."""
    name = Path(graph).stem.removeprefix("vc-exact_0").replace("_", r"\_")
    rows = re.findall(rf"^\s*{re.escape(name)} +&(.*)", paper.partition(r"\appendix")[2], re.M)
    seconds = {}
    for strategies, row in zip(PAPER_TABLES, rows, strict=True):
        seconds |= dict(zip((BASELINE, *strategies), _numbers(row), strict=True))
    return pd.Series(seconds)


def published_speedups(paper: str) -> pd.DataFrame:
    """The paper's Tables 2 and 3."""
    rows = []
    for label in ("tab:summary_decomp", "tab:summary_reduction"):
        body = paper.partition(rf"\label{{{label}}}")[2].partition(r"\end{table}")[0]
        rows += [_numbers(line)[:2] for line in body.splitlines() if r"\numprint" in line]
    return pd.DataFrame(rows, index=list(TARGETED), columns=list(CLASSES))


def _numbers(row: str) -> list[float]:
    """The first number of each cell that has one."""
    found = (re.search(r"\\numprint\{([\d.]+)\}", cell) for cell in row.split("&"))
    return [float(number[1]) for number in found if number]


def markdown(table: pd.DataFrame, corner: str) -> str:
    rows = [[corner, *table.columns], ["---", *["--:"] * len(table.columns)], *table.itertuples()]
    return "\n".join(f"| {' | '.join(row)} |" for row in rows)


if __name__ == "__main__":
    main()
