import itertools
import random

import pytest

from mislab.study import report
from mislab.study.summary import Spread, holm, sign_test, summarise, winner
from mislab.study.table import to_frame
from mislab.study.verdict import study_verdict, verdict

BASE = [100, 110, 90, 105, 95, 120, 80, 100, 102, 98]


@pytest.fixture
def summaries(make_run):
    """Summarise branch counts by strategy. A negative count is a run that hit its limit."""

    def build(baseline=BASE, **others):
        return summarise(
            [
                make_run("g", name, seed, branches=abs(count), optimal=count >= 0)
                for name, counts in {"max-degree": baseline, **others}.items()
                for seed, count in enumerate(counts)
            ]
        )

    return build


def test_sign_test_counts_the_coin_tosses():
    tosses = [sum(coins) for coins in itertools.product((0, 1), repeat=8)]
    for wins in range(9):
        as_lopsided = sum(abs(heads - 4) >= abs(wins - 4) for heads in tosses)
        assert sign_test(wins, 8 - wins) == as_lopsided / len(tosses)


def test_holm_stops_at_the_first_failure():
    assert holm({"a": 0.04, "b": 0.01, "c": 0.03}) == {"b"}
    assert holm({"a": 0.04, "b": 0.01, "c": 0.02}) == {"a", "b", "c"}


def test_a_winner_a_loser_and_their_numbers(summaries):
    found = summaries(packing=[n - 20 for n in BASE], twin=BASE, funnel=[2 * n for n in BASE])
    assert [s.outcome for s in found] == ["unclear", "fewer", "unclear", "more"]
    assert found[1].branches == Spread(60, 80, 100)
    assert verdict(found) == (
        "Packing needs clearly fewer branches than max-degree (0.80 times as many, and fewer "
        "under 10 of 10 numberings). Funnel needs clearly more."
    )


@pytest.mark.parametrize(
    ("baseline", "rival", "words"),
    [
        (BASE, [n + 5 if n % 20 == 0 else n - 15 for n in BASE], "over 10 numberings"),
        (BASE, [n - 1 for n in BASE], "over 10 numberings"),
        (BASE, BASE, "exactly as many"),
        ([100], [10], "one numbering is too few"),
        ([0, 0], [0, 0], "the rules solve this graph alone"),
    ],
)
def test_no_clear_difference(summaries, baseline, rival, words):
    sentence = verdict(summaries(baseline, twin=rival))
    assert sentence.startswith("No clear difference")
    assert words in sentence


def test_luck_is_rarely_called_a_difference(summaries):
    rng = random.Random(1)

    def noise():
        return [rng.randint(700, 900) for _ in range(10)]

    trials = [summaries(noise(), **{f"s{i}": noise() for i in range(8)}) for _ in range(200)]
    assert sum(not verdict(t).startswith("No clear difference") for t in trials) <= 10


def test_a_run_that_hit_its_limit_is_never_a_win(summaries):
    for counts in ([-5] * 10, [5] * 9 + [-5]):
        found = summaries(twin=counts)
        assert (found[1].outcome, found[1].ratio) == ("unclear", None)
        assert "Twin hit the time limit" in verdict(found)
    assert summaries(twin=[-500] * 10)[1].outcome == "more"
    assert verdict(summaries([-9] * 10, twin=[-5] * 10)).startswith("No verdict")


def test_a_stopped_baseline_is_beaten_only_below_its_count_so_far(summaries):
    found = summaries([-100] * 10, twin=[50] * 10, funnel=[150] * 10)
    assert [summary.outcome for summary in found[1:]] == ["fewer", "unclear"]


def test_fewer_branches_in_more_time_is_said(make_run):
    runs = [make_run("g", "max-degree", seed) for seed in range(8)]
    runs += [make_run("g", "combined", seed, branches=5, seconds=1.5) for seed in range(8)]
    assert "but takes 1.5 times as long" in verdict(summarise(runs))
    noisy = [
        make_run("g", "combined", s, branches=5, seconds=1.5 if s < 5 else 0.9) for s in range(8)
    ]
    assert "as long" not in verdict(summarise(runs[:8] + noisy))


def test_only_numberings_that_all_have_finished_count(summaries):
    assert [len(summary.runs) for summary in summaries(twin=[1, 2, 3])] == [3, 3]


def test_the_surest_large_win_leads_and_a_large_cost_in_time_is_named(make_run):
    counts = {"max-degree": [2] * 10, "nested-dissection": [1] * 8 + [2] * 2, "twin": [1] * 10}
    seconds = {"max-degree": 0.0004, "nested-dissection": 0.02, "twin": 0.0006}
    found = summarise(
        [
            make_run("g", name, seed, branches=count, seconds=seconds[name])
            for name in counts
            for seed, count in enumerate(counts[name])
        ]
    )
    assert winner(found) == "twin"
    assert verdict(found).startswith("Twin needs clearly fewer")
    assert verdict(found).count("as long") == 1, "a fifth of a millisecond is no cost"
    assert "nested-dissection takes 50 times as long" in verdict(found)


def test_a_large_win_goes_before_a_slight_one_and_the_visitors_loss_before_both(summaries):
    found = summaries(
        twin=[n - 5 for n in BASE], funnel=[n // 2 for n in BASE], packing=[2 * n for n in BASE]
    )
    assert verdict(found, focus="twin").startswith("Funnel needs clearly fewer")
    assert verdict(found, focus="packing").startswith("Packing backfires")
    assert "Funnel and twin need clearly fewer" in verdict(found, focus="packing")
    assert winner(found, focus="packing") == "funnel"


def study(make_run, graphs, seconds=1.0, group=lambda graph: "graphs"):
    """Twin needs half the branches and half the time on every graph."""
    return [
        make_run(f"g{g}", name, seed, branches=n * (g + 1), seconds=n * seconds, group=group(g))
        for g in range(graphs)
        for seed in range(2)
        for name, n in (("max-degree", 2), ("twin", 1))
    ]


def test_a_studys_verdict_counts_graphs_and_leaves_out_the_unsolved(make_run):
    headline, rest = study_verdict(study(make_run, 3))
    assert "3 graphs are too few" in headline
    assert rest.startswith("Twin is ahead (0.50 times as many, and fewer on 3 of 3 graphs), but")
    unsolved = [make_run("hard", name, 0, optimal=False) for name in ("max-degree", "twin")]
    assert study_verdict(study(make_run, 7) + unsolved)[0] == (
        "Twin needs clearly fewer branches than max-degree (0.50 times as many, and fewer on "
        "7 of 7 graphs)."
    )
    lost = [make_run("hard", "max-degree", 0), make_run("hard", "twin", 0, optimal=False)]
    assert study_verdict(study(make_run, 12) + lost)[0].startswith("No clear difference")


def test_milliseconds_give_no_speed_up_and_formats_are_no_classes(make_run):
    def columns(seconds, classes):
        runs = study(make_run, 2, seconds, classes.__getitem__)
        return list(report.speedups(to_frame(runs), "seconds").columns), report.as_text(runs)

    assert columns(1, ["roads", "social"])[0] == ["roads", "social", "All instances"]
    assert columns(1, ["DIMACS", "Edge list"])[0] == ["All instances"]
    shown, text = columns(0.002, ["roads", "social"])
    assert (shown, "Total speed-up: none is given" in text) == ([], True)
    hiccup = [make_run("h", name, 0, seconds=0.002) for name in ("twin", "funnel")]
    hiccup.append(make_run("h", "max-degree", 0, seconds=0.5))
    assert report.measurable(to_frame(hiccup)).empty
    assert report.speedups(to_frame(hiccup), "seconds").empty
