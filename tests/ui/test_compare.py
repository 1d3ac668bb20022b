import re
import threading
from dataclasses import replace

import networkx as nx
import pytest

import mislab
from mislab.engine.runtime import compilation
from mislab.server.batch import Runner
from mislab.study.design import Design
from mislab.study.instances import Instance
from mislab.study.runs import execute
from mislab.study.summary import Spread, summarise
from mislab.views.charts.bars import bars
from mislab.views.charts.compare_charts import sweep_chart
from tests.ui.pages import named, settled

pytestmark = pytest.mark.slow

GRAPH = nx.random_regular_graph(5, 30, seed=1)


class Context:
    """A job that is stopped once it has made `stop_after` runs."""

    def __init__(self, stop_after=None):
        self.reports, self._stop_after = [], stop_after

    def report(self, batch):
        self.reports.append(batch)

    def cancelled(self):
        return bool(self.reports) and len(self.reports[-1].runs) == self._stop_after


def tasks(strategies, name="g", **options):
    return Design.of(strategies, seeds=2, **options).tasks([Instance.of(GRAPH, name)])


def test_branches_come_before_the_compiler_and_times_only_after_it(monkeypatch):
    compilation.ensure_ready()
    ready = threading.Event()
    monkeypatch.setattr(compilation, "is_ready", ready.is_set)
    monkeypatch.setattr(compilation, "wait", lambda go_on: ready.set() or True)
    context = Context()
    final = Runner(context, reuse=False).run(tasks(["max-degree", "funnel"]))
    early = next(batch for batch in context.reports if "times will follow" in batch.doing)
    assert [run.seconds for run in early.runs] == [None] * 4
    assert [run.branches for run in early.runs] == [run.branches for run in final.runs]
    assert all(run.seconds > 0 for run in final.runs)


def test_a_failing_strategy_is_named_and_the_others_go_on():
    def lost(view):
        return "nowhere"

    batch = Runner(Context(), reuse=False).run(tasks([lost, "twin"]))
    assert [run.strategy for run in batch.runs] == ["twin", "twin"]
    (error,) = batch.errors
    assert "lost returned 'nowhere'" in error


def test_a_stopped_job_keeps_its_runs_and_they_are_reused_under_the_askers_name():
    compilation.ensure_ready()
    first = Runner(Context(stop_after=3), reuse=True).run(tasks(["twin", "funnel"], "private"))
    second = Runner(Context(), reuse=True).run(tasks(["twin", "funnel"], "mine"))
    assert [run.seconds for run in first.runs] == [run.seconds for run in second.runs[:3]]
    assert [run.graph for run in second.runs] == ["mine"] * 4
    (changed, _) = Runner(Context(), reuse=True).run(tasks("funnel", rules=[])).runs
    assert changed.branches == mislab.solve(GRAPH, "funnel", rules=[], seed=0).branches


def test_a_hopeless_comparison_ends_after_one_numbering():
    compilation.ensure_ready()
    hard = Instance.of(nx.random_regular_graph(10, 300, seed=1), "hard")
    planned = Design.of(["max-degree", "twin"], seeds=5, time_limit=0.01).tasks([hard])
    batch = Runner(Context(), reuse=True).run(planned, give_up_after=2)
    assert [run.optimal for run in batch.runs] == [False, False]


def rows(html):
    """Each row of the race's bars, by the strategy's title."""
    found = re.findall(r'<div role="row" class="race-(?:row|stopped)">.*?</div>', html)
    return {re.search(r'race-name">(.*?)<', row)[1]: row for row in found}


def test_a_graph_that_needs_no_branching_offers_fewer_rules(open_app):
    app = settled(open_app("compare", sample="karate"))
    assert any("the rules solve this graph alone" in text.value for text in app.markdown)
    named(app.checkbox, "Nested dissection").uncheck()
    named(app.selectbox, "Numberings").set_value("1")
    next(button for button in app.button if "without reductions" in button.label).click()
    settled(app.run())
    drawn = rows(next(html.proto.body for html in app.get("html") if "race-bar" in html.proto.body))
    assert "<b>0</b>" not in drawn["Max-degree"]
    assert "Packing" not in drawn


def test_two_races_have_their_own_verdicts_and_the_loser_is_a_click_away(open_app):
    def race(sample):
        app = open_app("compare", sample=sample)
        named(app.checkbox, "Nested dissection").uncheck().run()
        settled(app)
        return app, next(text.value for text in app.markdown if text.value.startswith("### "))

    assert "Packing needs clearly fewer" in race("race-packing")[1]
    app, headline = race("race-backfire")
    assert "Unconfined backfires" in headline

    def right():
        return next(box.value for box in app.selectbox if box.label == "Strategy of the right tree")

    assert right() == "packing"
    next(button for button in app.button if button.label == "Show unconfined").click().run()
    assert right() == "unconfined"


def test_a_graph_too_large_for_trees_still_has_its_verdict(open_app, monkeypatch):
    monkeypatch.setattr("mislab.ui.compare.page.MAX_VERTICES", 10)
    app = settled(open_app("compare", sample="almost-twin"))
    assert any("up to 10 vertices" in caption.value for caption in app.caption)
    assert any("Twin needs clearly fewer" in text.value for text in app.markdown)
    assert not any("tree" in box.label for box in app.selectbox)


def summaries(limited):
    baseline, funnel = map(
        execute, Design.of(["max-degree", "funnel"]).tasks([Instance.of(GRAPH, "g")])
    )
    return summarise([baseline, replace(funnel, optimal=False, branches=1) if limited else funnel])


def test_the_sweep_draws_no_count_for_a_run_that_hit_its_limit():
    _, curve, strip = sweep_chart(summaries(limited=True), [3], "funnel", "k").data
    assert (curve.y, strip.x, strip.yaxis) == ((None,), (3,), "y2")


def test_the_bars_mark_a_limit_and_give_it_no_ratio():
    row = rows(bars(summaries(limited=True)))["Funnel"]
    assert "hit the limit" in row
    assert "×" not in row
    assert "fewer" not in row


def test_the_bars_show_the_targeted_share_the_score_and_a_whisker_that_is_cut():
    baseline, funnel = summaries(limited=False)
    result = mislab.solve(GRAPH, "funnel")
    assert result.targeted_branches > 0
    baseline = replace(baseline, seconds=Spread(1, 1, 1))
    funnel = replace(funnel, seconds=Spread(1, 1, 9), wins=1, losses=0, ratio=0.59)
    odd = replace(funnel, strategy="<b>&", outcome="fewer", ratio=0.97)
    drawn = rows(bars([baseline, funnel, odd]))
    share = float(re.search(r'race-targeted" style="width: ([\d.]+)%', drawn["Funnel"])[1])
    assert share == pytest.approx(100 * result.targeted_branches / result.branches, abs=0.1)
    assert ["race-beyond" in drawn[name] for name in ("Max-degree", "Funnel")] == [False, True]
    assert "fewer in 1 of 1: may be luck" in drawn["Funnel"]
    assert "slightly fewer</b> in 1 of 1" in drawn["&lt;b&gt;&amp;"]
