import itertools
import random
from dataclasses import replace

import pytest

from mislab.study import report
from mislab.study.fingerprint import fingerprint
from mislab.study.head_to_head import Count, evidence, headline, lead
from mislab.study.summary import Spread, holm, sign_test, summarise
from mislab.study.table import to_frame
from mislab.study.verdict import study_verdict
from mislab.study.wording import gain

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


def verdict(found, focus=None):
    """What Compare says of the strategy that leads."""
    own = next(summary for summary in found if summary.strategy == lead(found, focus))
    return f"{headline(Count.of(own), Count.of(found[0]))} {evidence(found, own.strategy)}"


def of_study(found):
    return " ".join(study_verdict([run for summary in found for run in summary.runs]))


@pytest.mark.parametrize(
    ("own", "other", "words"),
    [
        (68, 168, "60% fewer"),
        (3, 1, "200% more"),
        (7, 7, "the same"),
        (0, 4, "100% fewer"),
        (1, 1000, "over 99% fewer"),
        (1001, 1000, "under 1% more"),
        (2, 0, "more"),
    ],
)
def test_a_gain_is_never_rounded_to_nothing_or_to_everything(own, other, words):
    assert gain(own, other) == words


def test_a_winner_a_loser_and_their_numbers(summaries):
    found = summaries(packing=[n - 30 for n in BASE], twin=BASE, funnel=[2 * n for n in BASE])
    assert [s.outcome for s in found] == ["unclear", "fewer", "unclear", "more"]
    assert found[1].branches == Spread(50, 70, 90)
    assert verdict(found) == (
        "Packing needs 30% fewer branchings than max-degree: 70 against 100. "
        "Over 10 seeds it has 10 wins, which is too one-sided to be luck."
    )
    assert of_study(found).startswith("Packing needs 30% fewer branchings than max-degree. Over")
    assert of_study(found).endswith("Funnel needs clearly more.")


@pytest.mark.parametrize(
    ("baseline", "rival", "on_compare", "on_study"),
    [
        (BASE, [n + 5 if n % 20 == 0 else n - 15 for n in BASE], "could be luck", "over 10 seeds"),
        (BASE, [n - 1 for n in BASE], "neither is clearly better", "over 10 seeds"),
        (BASE, [90, 120, *BASE[2:]], "1 win, 8 ties and 1 loss", "over 10 seeds"),
        (BASE, BASE, "both need 100 branchings. They tie with all 10 seeds.", "exactly as many"),
        ([100], [10], "One seed is not enough", "one seed is too few"),
    ],
)
def test_no_clear_difference(summaries, baseline, rival, on_compare, on_study):
    found = summaries(baseline, twin=rival)
    assert found[1].outcome == "unclear"
    assert on_compare in verdict(found)
    assert of_study(found).startswith("No ")
    assert on_study in of_study(found)


def test_a_run_that_the_other_seeds_contradict_is_called_untypical(summaries):
    lucky = summaries(twin=[50, *(n + 9 for n in BASE[1:])])
    assert "50% fewer" in verdict(lucky)
    assert "This run is not typical. Over 10 seeds it has 1 win and 9 losses" in verdict(lucky)
    assert "typical" not in verdict(summaries(twin=[n + 9 for n in BASE]))


def test_luck_is_rarely_called_a_difference(summaries):
    rng = random.Random(1)

    def noise():
        return [rng.randint(700, 900) for _ in range(10)]

    trials = [summaries(noise(), **{f"s{i}": noise() for i in range(8)}) for _ in range(200)]
    assert sum(any(s.outcome != "unclear" for s in trial) for trial in trials) <= 10


def test_a_run_that_hit_its_limit_is_never_a_win(summaries):
    for counts in ([-5] * 10, [5] * 9 + [-5]):
        found = summaries(twin=counts)
        assert (found[1].outcome, found[1].ratio) == ("unclear", None)
        assert "Twin hit the time limit" in of_study(found)
    assert verdict(summaries(twin=[-5] * 10)).startswith(
        "Max-degree needs 100 branchings. Twin was stopped after 5."
    )
    assert summaries(twin=[-500] * 10)[1].outcome == "more"
    assert of_study(summaries([-9] * 10, twin=[-5] * 10)).startswith("No verdict")


def test_a_stopped_baseline_is_beaten_only_below_its_count_so_far(summaries):
    found = summaries([-100] * 10, twin=[50] * 10, funnel=[150] * 10, packing=[100] * 10)
    assert [summary.outcome for summary in found[1:]] == ["fewer", "unclear", "unclear"]
    assert found[3].ties == 0


def test_a_cost_in_time_is_said_unless_it_is_noise_milliseconds_or_a_plug_ins(make_run):
    def said(seconds, baseline=1.0, **fields):
        runs = [make_run("g", "max-degree", seed, seconds=baseline) for seed in range(8)]
        runs += [
            make_run("g", "combined", seed, branches=5, seconds=time, **fields)
            for seed, time in enumerate(seconds)
        ]
        return verdict(summarise(runs)) + " ".join(study_verdict(runs))

    assert said([1.5] * 8).count("takes 50% more time") == 2
    assert said([0.5] * 8, baseline=0.01).count("takes 4,900% more time") == 2
    assert "time" not in said([1.5] * 5 + [0.9] * 3)
    assert "time" not in said([0.02] * 8, baseline=0.0004)
    assert "time" not in said([1.5] * 8, strategy_digest=fingerprint(said))
    assert "time" in said([1.5] * 8, strategy_digest="no first pass")


def test_only_seeds_that_all_have_finished_count_but_nobody_waits_for_a_late_strategy(make_run):
    seeds = {"max-degree": 5, "twin": 3, "random": 1}
    runs = [make_run("g", name, seed) for name, count in seeds.items() for seed in range(count)]
    assert [len(summary.runs) for summary in summarise(runs)] == [1, 1, 1]
    assert [len(summary.runs) for summary in summarise(runs, late="random")] == [3, 3, 1]
    assert [len(each.runs) for each in summarise(runs, "random", late="random")] == [1, 1, 1]


def test_the_surest_large_win_leads_and_the_visitors_loss_before_it(summaries):
    assert lead(summaries([2] * 10, funnel=[1] * 8 + [2] * 2, twin=[1] * 10)) == "twin"
    found = summaries(
        twin=[n - 5 for n in BASE], funnel=[n // 2 for n in BASE], packing=[2 * n for n in BASE]
    )
    assert (lead(found, focus="twin"), lead(found, focus="packing")) == ("funnel", "packing")


def test_the_control_and_a_strategy_without_its_rule_do_not_lead(make_run):
    counts = {"max-degree": 10, "twin": 8, "funnel": 2, "random": 5}
    found = summarise(
        [
            make_run("g", name, seed, branches=count, rules="degree-one twin")
            for name, count in counts.items()
            for seed in range(10)
        ]
    )
    assert lead(found) == "twin"
    assert "random choices do as well" in evidence(found, "twin")
    assert "random" not in evidence(found, "funnel")
    assert "not a fair test" in evidence(found, "funnel")


def test_any_strategy_can_be_the_baseline(make_run):
    runs = study(make_run, 7)
    assert study_verdict(runs, "twin")[0] == "Max-degree needs 100% more branchings than twin."
    assert report.gains(to_frame(runs), "branches", "twin").to_dict("index") == {
        "max-degree": {"All instances": "100% more"}
    }
    assert report.gains(to_frame(runs), "seconds").iloc[0, 0] == "50% less (speed-up 2.00)"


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
    assert rest.endswith("than max-degree. Over 3 graphs it has 3 wins, which could be luck.")
    unsolved = [make_run("hard", name, 0, optimal=False) for name in ("max-degree", "twin")]
    assert study_verdict(study(make_run, 7) + unsolved) == (
        "Twin needs 50% fewer branchings than max-degree.",
        "Over 7 graphs it has 7 wins, which is too one-sided to be luck.",
    )
    lost = [make_run("hard", "max-degree", 0), make_run("hard", "twin", 0, optimal=False)]
    assert study_verdict(study(make_run, 12) + lost)[0].startswith("No clear difference")


def test_milliseconds_give_no_speed_up_and_formats_are_no_classes(make_run):
    def columns(seconds, classes):
        runs = study(make_run, 2, seconds, classes.__getitem__)
        return list(report.gains(to_frame(runs), "seconds").columns), report.as_text(runs)

    assert columns(1, ["roads", "social"])[0] == ["roads", "social", "All instances"]
    assert columns(1, ["DIMACS", "Edge list"])[0] == ["All instances"]
    shown, text = columns(0.002, ["roads", "social"])
    assert (shown, "Total speed-up: none is given" in text) == ([], True)
    hiccup = [make_run("h", name, 0, seconds=0.002) for name in ("twin", "funnel")]
    hiccup.append(make_run("h", "max-degree", 0, seconds=0.5))
    assert report.measurable(to_frame(hiccup)).empty
    assert report.gains(to_frame(hiccup), "seconds").empty


def test_a_study_compares_no_plug_ins_time(make_run):
    runs = study(make_run, 2)
    own = [replace(run, strategy="mine", strategy_digest=fingerprint(study)) for run in runs[1::2]]
    frame = to_frame(runs + own)
    assert list(report.gains(frame, "branches").index) == ["twin", "mine"]
    assert list(report.gains(frame, "seconds").index) == ["twin"]
    assert set(report.measurable(frame)["strategy"]) == {"max-degree", "twin"}
    assert "A plug-in runs in Python" in report.as_text(runs + own, "mine")
    assert "A plug-in runs in Python" in report.as_text(runs[::2] + own)
