import math

import pytest

from mislab.study.profiles import ALL, performance_profile, performance_ratios, total_speedup
from mislab.study.table import to_frame

OUT = "timed out"
#: graph: class, then the cost of max-degree, twin and funnel. The limit is 10.
CASES = {
    "tie": ("PACE", 2, 2, 4),
    "twin wins": ("PACE", 6, 2, 3),
    "baseline out": ("sparse", OUT, 1, OUT),
    "twin out": ("sparse", 4, OUT, 8),
    "all out": ("sparse", OUT, OUT, OUT),
}


@pytest.fixture
def runs(make_run):
    def row(graph, group, strategy, cost):
        if cost == OUT:  # It stopped late and with few branches; neither may count.
            return make_run(graph, strategy, group=group, optimal=False, branches=0, seconds=10.7)
        return make_run(graph, strategy, group=group, branches=cost, seconds=float(cost))

    return to_frame(
        [
            row(graph, group, strategy, cost)
            for graph, (group, *costs) in CASES.items()
            for strategy, cost in zip(("max-degree", "twin", "funnel"), costs, strict=True)
        ]
    )


@pytest.mark.parametrize("measure", ["branches", "seconds"])
def test_profile_with_ties_and_time_outs(runs, measure):
    # Ratios on the four graphs that someone solved:
    # max-degree 1, 3, out, 1;  twin 1, 1, 1, out;  funnel 2, 1.5, out, 2.
    profile = performance_profile(runs, measure)
    assert list(profile.index) == [1, 1.5, 2, 3]
    assert profile.to_dict("list") == {
        "max-degree": [2 / 4, 2 / 4, 2 / 4, 3 / 4],
        "twin": [3 / 4, 3 / 4, 3 / 4, 3 / 4],
        "funnel": [0, 1 / 4, 3 / 4, 3 / 4],
    }


def test_speedup_charges_the_limit_and_omits_what_neither_solved(runs):
    table = total_speedup(runs)
    assert table.loc["twin"].to_dict() == pytest.approx(
        {"PACE": (2 + 6) / (2 + 2), "sparse": (10 + 4) / (1 + 10), ALL: 22 / 15}
    )
    assert table.loc["funnel"].to_dict() == pytest.approx(
        {"PACE": (2 + 6) / (4 + 3), "sparse": 4 / 8, ALL: 12 / 15}
    )


def test_branch_totals_count_only_what_both_solved(runs):
    table = total_speedup(runs, "branches")
    assert table.loc["twin", ALL] == 8 / 4
    assert math.isnan(table.loc["twin", "sparse"])


def test_seeds_are_averaged_and_an_unfinished_round_is_left_out(make_run):
    counts = {"max-degree": [1, 2, 9, 1000], "twin": [2, 2, 2]}
    runs = to_frame(
        [
            make_run("g", strategy, seed, branches=count)
            for strategy, row in counts.items()
            for seed, count in enumerate(row)
        ]
    )
    assert performance_ratios(runs).loc["g"].to_dict() == {"max-degree": 2, "twin": 1}
    assert total_speedup(runs, "branches").loc["twin", ALL] == 2


def test_one_time_out_among_the_seeds_leaves_the_graph_unsolved(make_run):
    runs = [make_run("g", "max-degree", seed) for seed in (0, 1)]
    runs += [make_run("g", "twin", seed, branches=1, optimal=seed == 0) for seed in (0, 1)]
    assert performance_profile(to_frame(runs)).to_dict("list") == {"max-degree": [1], "twin": [0]}


def test_no_branches_tie_with_none_and_beat_any(make_run):
    counts = {"max-degree": 0, "twin": 0, "funnel": 1}
    runs = to_frame([make_run("g", name, branches=count) for name, count in counts.items()])
    assert performance_profile(runs).loc[1].tolist() == [1, 1, 0]


def test_nothing_solved_gives_an_empty_profile(make_run):
    runs = to_frame([make_run("g", name, optimal=False) for name in ("max-degree", "twin")])
    assert performance_profile(runs).empty
    assert total_speedup(runs).isna().all(axis=None)
