import re
import threading
from dataclasses import replace

import networkx as nx
import pytest

import mislab
from mislab.catalog.settings import RULES
from mislab.engine.runtime import compilation
from mislab.server.batch import Runner
from mislab.solving import plugins
from mislab.study.design import Design
from mislab.study.instances import Instance
from mislab.study.runs import execute
from mislab.study.summary import summarise
from mislab.views.charts.bars import bars
from mislab.views.charts.compare_charts import sweep_chart
from tests.ui.pages import address, link, markup, named, said, settled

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


def test_a_hopeless_comparison_ends_after_one_seed():
    compilation.ensure_ready()
    hard = Instance.of(nx.random_regular_graph(10, 300, seed=1), "hard")
    planned = Design.of(["max-degree", "twin"], seeds=5, time_limit=0.01).tasks([hard])
    batch = Runner(Context(), reuse=True).run(planned, give_up_after=2)
    assert [run.optimal for run in batch.runs] == [False, False]


def test_the_control_runs_last_and_only_once_if_it_hits_the_limit(monkeypatch):
    made = []

    def slow_control(task, **options):
        made.append(task.strategy)
        return replace(execute(task), optimal=task.strategy != "random")

    monkeypatch.setattr("mislab.server.batch.execute", slow_control)
    planned = tasks(["twin", "random"])
    batch = Runner(Context(), reuse=False).run(planned, give_up_after=2, late="random")
    assert (made, len(batch.runs), batch.total) == (["twin", "twin", "random"], 3, 3)


def rows(html):
    """The cells of each row of the chart, by the strategy's title."""
    found = re.findall(r'<div role="row" class="race-(?:row|stopped).*?</div>', html)
    cells = [dict(re.findall(r'"cell" class="race-(\w+)">(.*?)</span>', row)) for row in found]
    return {row["name"].removesuffix(" <small>(control)</small>"): row for row in cells}


def verdict(app):
    return next((said([text])[4:] for text in app.markdown if text.value.startswith("### ")), "")


def most(app):
    return int(re.search(r'mislab-branch-chart" data-most="(\d+)"', markup(app))[1])


@pytest.fixture
def compare(open_app, monkeypatch):
    """One seed, a few quick strategies, and a short look ahead."""
    monkeypatch.setattr("mislab.ui.compare.yardstick._EFFORT", 20)
    quick = {"seeds": "1", "strategies": "packing,random"}
    return lambda **query: settled(open_app("compare", **quick | query))


def test_a_bare_address_gets_fewer_rules_and_the_papers_stay_once_chosen(compare):
    app = compare(sample="karate")
    settings, graph = link(app).settings, nx.karate_club_graph()
    assert "solve this graph with no branching, so mislab uses fewer" in said(app.markdown)
    expected = {
        name: mislab.solve(link(app).graph.graph, name.lower(), settings.rules, settings.bounds)
        for name in ("Max-degree", "Packing", "Random")
    }
    drawn = rows(markup(app))
    assert {name: int(drawn[name]["count"]) for name in expected} == {
        name: result.branches for name, result in expected.items()
    }
    assert most(app) == max(result.branches for result in expected.values()) > 0
    assert f"size {nx.max_weight_clique(nx.complement(graph), None)[1]}." in said(app.caption)

    settled(named(app.button, "Use the paper's rules").click().run())
    assert (link(app).settings.rules, most(app)) == (RULES, 0)
    assert most(compare(**address(app))) == 0


def test_a_released_link_keeps_its_rules_and_offers_fewer(compare):
    app = compare(v="1", sample="karate")
    assert verdict(app).startswith("The rules solve this graph with no branching")
    assert (rows(markup(app)), len(app.get("download_button"))) == ({}, 1)
    settled(named(app.button, "Compare with fewer rules").click().run())
    assert most(app) > 0


def test_the_verdict_follows_the_two_trees_and_any_baseline(compare):
    graph = mislab.samples()["race-backfire"].graph
    count = {
        name: mislab.solve(graph, name).branches for name in ("max-degree", "unconfined", "twin")
    }
    app = compare(sample="race-backfire", strategies="unconfined,packing", seeds="10")
    assert verdict(app).startswith("Unconfined needs")
    assert verdict(app).endswith(
        f"than max-degree: {count['unconfined']} against {count['max-degree']}."
    )
    assert "too one-sided to be luck" in said(app.markdown)

    settled(named(app.selectbox, "Baseline").set_value("twin").run())
    percent = round(100 * (count["unconfined"] / count["twin"] - 1))
    assert f"{percent}% more branchings than twin" in verdict(app)
    assert rows(markup(app))["Unconfined"]["gain"] == f"{percent}% more"

    settled(named(app.selectbox, "Rules of the left tree").set_value("rule.fold").run())
    weaker = mislab.solve(graph, "twin", set(RULES) - {"fold"}).branches
    assert verdict(app).endswith(f"twin without fold: {count['unconfined']} against {weaker}.")
    assert "seeds it has" not in said(app.markdown)


def test_a_chosen_plug_in_leads_though_another_wins(compare, tmp_path, monkeypatch):
    monkeypatch.setattr(plugins, "_loaded", {})
    (tmp_path / "mine.py").write_text("def as_usual(view):\n    return view.default\n")
    plugins.load(tmp_path / "mine.py")
    query = {"sample": "race-packing", "strategies": "packing,as_usual"}
    assert verdict(compare(**query)).startswith("Packing needs")
    assert verdict(compare(**query, strategy="as_usual")).startswith("as_usual and max-degree both")


def test_a_stopped_comparison_says_so_and_offers_its_runs(compare, monkeypatch):
    made = []

    def stop_at_the_fifth(task, cancel, **options):
        made.append(task)
        if len(made) < 5:
            return execute(task)
        cancel.__self__._jobs[0].stop()

    monkeypatch.setattr("mislab.server.batch.execute", stop_at_the_fifth)
    app = compare(sample="almost-twin", seeds="3", seed="12345")
    assert "stopped after 4 of 9 runs. The results cover 2 seeds." in said(app.info)
    assert app.get("download_button")


def test_a_graph_too_large_for_trees_still_has_its_verdict(compare, monkeypatch):
    monkeypatch.setattr("mislab.ui.compare.page.MAX_VERTICES", 10)
    app = compare(sample="almost-twin", strategies="twin")
    assert any("up to 10 vertices" in caption.value for caption in app.caption)
    assert re.match(r"Twin needs \d+% fewer", verdict(app))
    assert not any("tree" in box.label for box in app.selectbox)


def summaries(limited):
    baseline, funnel = map(
        execute, Design.of(["max-degree", "funnel"]).tasks([Instance.of(GRAPH, "g")])
    )
    return summarise([baseline, replace(funnel, optimal=False, branches=1) if limited else funnel])


def test_the_sweep_draws_no_count_for_a_run_that_hit_its_limit():
    _, curve, strip = sweep_chart(summaries(limited=True), [3], "funnel", "k").data
    assert (curve.y, strip.x, strip.yaxis) == ((None,), (3,), "y2")


def test_the_bars_mark_a_limit_and_give_it_no_gain():
    row = rows(bars(summaries(limited=True)))["Funnel"]
    assert (row["count"], row["gain"], row["score"]) == ("≥ 1", "", "hit the time limit")


def test_the_bars_leave_out_ties_and_milliseconds_and_cut_the_controls_bar():
    run = execute(Design.of(["funnel"]).tasks([Instance.of(GRAPH, "g")])[0])
    counts = {
        "max-degree": (10, 10, 10),
        "funnel": (8, 10, 12),
        "twin": (10, 10, 10),
        "<b>&": (5, 5, 5),
        "random": (90, 90, 90),
    }

    def chart(seconds, pair=()):
        runs = [
            replace(run, strategy=name, seed=seed, branches=n, targeted_branches=2, seconds=seconds)
            for name, each in counts.items()
            for seed, n in enumerate(each)
        ]
        return bars(summarise(runs), pair)

    drawn = rows(chart(0.004))
    assert list(drawn) == ["Max-degree", "&lt;b&gt;&amp;", "Funnel", "Random"]
    assert "always ties with max-degree here: twin." in chart(0.004)
    assert "Twin" in rows(chart(0.004, pair=["twin"]))
    funnel = drawn["Funnel"]
    assert (funnel["gain"], funnel["score"], funnel["time"]) == (
        "20% fewer",
        "1 win, 1 tie, 1 loss",
        "",
    )
    assert 'race-targeted" style="width: 25.0%' in funnel["branches"]
    assert ["race-beyond" in drawn[name]["branches"] for name in ("Funnel", "Random")] == [
        False,
        True,
    ]
    assert rows(chart(1.5))["Funnel"]["time"] == "1.50 s"


def test_the_best_tree_is_a_yardstick_and_the_costliest_choice_is_what_ifs(compare):
    app = compare(sample="petersen", right="best-found", tab="costly")
    graph, settings = link(app).graph.graph, link(app).settings
    *strategies, best = (int(row["count"]) for row in rows(markup(app)).values())
    assert 0 < best <= min(strategies)
    assert verdict(app).endswith(f"than max-degree: {best} against {strategies[0]}.")

    line = next(text.value for text in app.markdown if text.value.startswith("At step"))
    step, vertex, size, better, fewer = map(int, re.findall(r"\d+", line))
    switches = {"rules": settings.rules, "bounds": settings.bounds}
    steps = [choice.step for choice in mislab.solve(graph, record=True, **switches).trace.choices()]
    sizes = mislab.what_if(graph, branching=steps.index(step), **switches)
    assert (sizes[vertex], sizes[better], min(sizes.values())) == (size, fewer, fewer)
    assert "stopped early" not in said(app.markdown)
