"""The frame and the controls, around a page body that only starts an endless job."""

import itertools
import time
from dataclasses import replace

import networkx as nx
import pytest
import streamlit as st

import mislab
from mislab import solver
from mislab.catalog.presets import PRESETS
from mislab.catalog.settings import BOUNDS, RULES, Settings
from mislab.graphs.current import all_samples, first_sample
from mislab.graphs.writers import to_dimacs
from mislab.solving.plan import Plan
from mislab.ui import jobs
from mislab.ui.shell import layout, visitor
from mislab.ui.widgets import controls
from mislab.ui.widgets.rules import rules_popover
from tests.ui.pages import address, named, said

PATH = b"p edge 4 3\ne 1 2\ne 2 3\ne 3 4\n"
SMALL = to_dimacs(nx.gnm_random_graph(20, 40, seed=3)).encode()
HARD = to_dimacs(nx.random_regular_graph(5, 60, seed=1)).encode()


@pytest.fixture(autouse=True)
def bare_pages(monkeypatch):
    started = set()

    def endless(context):
        while not context.cancelled():
            time.sleep(0.01)
        return "best so far"

    def render(page):
        layout.begin(page)
        with controls.row():
            controls.graph_picker()
            controls.strategy_picker()
            rules_popover()
        state = st.session_state
        state.graph, state.settings = visitor.current_graph(), visitor.current_settings()
        state.own_settings = visitor.own_settings()
        if page == "explore":
            state.job = jobs.submit("search", state.settings, endless)
            state.lasting = jobs.submit("study", None, endless, lasting=True)
            started.update([state.job, state.lasting])
            jobs.wait_for(state.job, patience=0)

    for page in ("explore", "compare"):
        monkeypatch.setattr(f"mislab.ui.{page}.page.render", lambda page=page: render(page))
    yield
    for job in started:
        job.stop()


def visitors_own(app):
    """The rules that Study would use."""
    return app.session_state.own_settings.rules


def upload(app, name, data):
    app.file_uploader[0].set_value((name, data, "application/octet-stream")).run()
    assert not app.exception


def test_graph_and_settings_follow_to_the_next_page_and_into_the_address(open_app):
    app = open_app(sample="petersen", strategy="twin", k="3", step="5")
    assert address(app)["step"] == "5"
    named(app.checkbox, "Desk").uncheck().run()
    named(app.number_input, "Seed").set_value(9).run()
    named(app.number_input, "k").set_value(4).run()
    expected = Settings.of("twin", set(RULES) - {"desk"}, None, 9, {"k": 4})
    reloaded = open_app(**address(app))
    assert "step" not in address(app)
    app.switch_page("pages/compare.py").run()
    for state in (app.session_state, reloaded.session_state):
        assert (state.graph.sample, state.settings) == ("petersen", expected)


def test_a_bad_link_gives_a_message_and_a_sample(open_app):
    app = open_app(sample="<b>none</b>")
    assert "There is no sample '<b>none</b>'" in said(app.error)
    assert app.session_state.graph.sample == first_sample()
    named(app.button, "Dismiss").click().run()
    assert not app.error


def test_an_upload_is_described_complemented_and_never_lost(open_app):
    app = open_app()
    upload(app, "path.col", PATH + b"e 4 4\ne 1 3\n")
    assert "path.col as DIMACS: 4 vertices and 4 edges" in said(app.info)
    assert "self-loop" in said(app.info)
    app.toggle[0].set_value(True).run()
    mine = app.session_state.graph
    assert sorted(map(sorted, mine.graph.edges)) == [[1, 4], [2, 4]]

    upload(app, "bad.col", b"p edge 3 2\ne 1 2\ne 2\n")
    assert "Line 3" in said(app.error)
    assert app.session_state.graph is mine

    named(app.selectbox, "Graph").set_value("petersen").run()
    assert app.session_state.graph.sample == "petersen"
    named(app.selectbox, "Graph").select_index(0).run()
    assert app.session_state.graph is mine


def test_a_short_file_gets_a_warning_and_a_clique_benchmark_an_offer(open_app):
    app = open_app()
    upload(app, "small.clq", PATH.replace(b"4 3", b"5 9"))
    assert "9" in said(app.warning)
    named(app.button, "Use the complement").click().run()
    assert app.session_state.graph.graph.number_of_edges() == 7
    assert app.toggle[0].value


@pytest.mark.parametrize(("query", "after"), [({}, "combined"), ({"strategy": "twin"}, "twin")])
def test_an_upload_changes_only_a_strategy_that_nobody_chose(open_app, query, after):
    app = open_app(**query)
    upload(app, "small.col", SMALL)
    upload(app, "hard.col", HARD)
    assert app.session_state.settings.strategy == named(app.selectbox, "Strategy").value == after


def test_each_upload_is_judged_afresh_until_the_visitor_chooses_rules(open_app):
    app = open_app(v="1")
    upload(app, "small.col", SMALL)
    graph, settings = app.session_state.graph.graph, app.session_state.settings
    assert mislab.solve(graph).branches == 0 < solver.run(graph, settings).targeted_branches
    assert visitors_own(app) == RULES
    upload(app, "hard.col", HARD)
    assert app.session_state.settings.rules == RULES

    upload(app, "small.col", SMALL)
    app.segmented_control[0].set_value("paper").run()
    upload(app, "path.col", PATH)
    assert app.session_state.settings.rules == RULES
    named(app.checkbox, "Desk").uncheck().run()
    upload(app, "small.col", SMALL)
    assert set(RULES) - set(app.session_state.settings.rules) == {"desk"}
    assert visitors_own(app) == app.session_state.settings.rules


def test_a_samples_own_rules_are_not_the_visitors(open_app, monkeypatch):
    own = replace(all_samples()["exams"], rules=("fold",), bounds=())
    monkeypatch.setitem(all_samples(), "exams", own)
    app = open_app(v="1", sample="exams")
    assert (app.session_state.settings.rules, visitors_own(app)) == (("fold",), RULES)
    upload(app, "hard.col", HARD)
    assert (app.session_state.settings.rules, app.session_state.settings.bounds) == (RULES, BOUNDS)


@pytest.mark.parametrize(
    "act",
    [
        lambda app: named(app.checkbox, "Desk").uncheck(),
        lambda app: named(app.number_input, "Seed").set_value(9),
        lambda app: app.file_uploader[0].set_value(("hard.col", HARD, "text/plain")),
    ],
    ids=["rules", "seed", "graph"],
)
def test_a_plan_goes_with_what_it_was_made_for(open_app, act):
    app = open_app(sample="petersen", strategy="best-found", plan="3")
    assert app.session_state.settings.strategy == Plan((3,))
    act(app).run()
    assert (app.session_state.settings.strategy, address(app).get("plan")) == ("max-degree", None)


def test_another_visitor_is_offered_no_uploaded_graph(open_app):
    upload(open_app(), "private.col", PATH)
    other = open_app()
    offered = [s.title for s in all_samples().values() if s.is_listed or s.name == first_sample()]
    assert named(other.selectbox, "Graph").options == offered


def test_presets_grow_from_no_reductions_to_the_papers():
    presets = list(PRESETS.values())
    assert (presets[0].rules, presets[-1].rules, presets[-1].bounds) == ((), RULES, BOUNDS)
    for smaller, larger in itertools.pairwise(presets):
        assert set(smaller.rules) < set(larger.rules)


def test_the_packing_strategy_and_its_rule_are_kept_in_step(open_app):
    app = open_app(strategy="packing")
    app.segmented_control[0].set_value("textbook").run()
    assert app.session_state.settings == Settings.of(
        "max-degree", PRESETS["textbook"].rules, PRESETS["textbook"].bounds
    )
    assert "max-degree takes its place" in said(app.info)
    named(app.selectbox, "Strategy").set_value("packing").run()
    assert "packing" in app.session_state.settings.rules
    assert named(app.checkbox, "Packing").value


@pytest.mark.parametrize(
    "act",
    [
        lambda app: named(app.button, "Stop").click(),
        lambda app: named(app.selectbox, "Strategy").set_value("random"),
        lambda app: app.file_uploader[0].set_value(("path.col", PATH, "text/plain")),
        lambda app: app.switch_page("pages/compare.py"),
    ],
    ids=["stop", "other settings", "other graph", "other page"],
)
def test_work_ends_when_its_visitor_moves_on(open_app, act):
    app = open_app()
    job = app.session_state.job
    assert app.run().session_state.job is job
    assert not job.stopped
    act(app).run()
    assert job.wait(30)
    assert job.result == "best so far"
    assert not app.session_state.lasting.cut_short


def test_any_job_says_when_it_may_be_waiting_for_the_compiler(open_app, monkeypatch):
    monkeypatch.setattr("mislab.engine.runtime.compilation.start_in_background", lambda: None)
    for is_ready in (True, False):
        monkeypatch.setattr(
            "mislab.engine.runtime.compilation.is_ready", lambda is_ready=is_ready: is_ready
        )
        app = open_app()
        assert ("being compiled" in said(app.markdown)) != is_ready
        assert not named(app.button, "Stop").disabled
