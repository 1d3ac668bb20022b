import re

import networkx as nx
import pytest

import mislab
from mislab.server import hosting
from mislab.trace import storage


@pytest.fixture(scope="module")
def saved():
    trace = mislab.solve(nx.random_regular_graph(5, 40, seed=1), record=True).trace
    return storage.dumps(trace).encode()


def opened(app, data):
    uploader = next(box for box in app.file_uploader if box.label == "Open a saved trace")
    uploader.set_value(("mine.json", data, "application/json")).run()
    for entry in list(app.session_state["shell.jobs"].values()):
        entry.job.wait(60)
    assert not app.run().exception
    return app


def said(elements):
    return " ".join(re.sub(r"\\(.)", r"\1", element.value) for element in elements)


def test_the_check_of_a_trace_ends_at_the_job_limit(open_app, saved, monkeypatch):
    app = open_app()
    monkeypatch.setattr(hosting.options, "time_limit", 0)
    opened(app, saved)
    assert "stopped at this server's time limit of 0 s" in said(app.warning)
    assert not app.success


def test_a_trace_that_the_server_has_lost_is_announced(open_app, saved):
    app = opened(open_app(), saved)
    assert "This is the saved trace mine.json" in said(app.success)
    elsewhere = open_app(**app.query_params)
    assert "no longer has the saved trace mine.json" in said(elsewhere.warning)
