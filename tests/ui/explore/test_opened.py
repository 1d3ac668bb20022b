import networkx as nx
import pytest

import mislab
from mislab.server import hosting
from mislab.trace import storage
from tests.ui.pages import address, said, settled


@pytest.fixture(scope="module")
def saved():
    trace = mislab.solve(nx.random_regular_graph(5, 40, seed=1), record=True).trace
    return storage.dumps(trace).encode()


def opened(app, data):
    uploader = next(box for box in app.file_uploader if box.label == "Open a saved trace")
    uploader.set_value(("mine.json", data, "application/json")).run()
    return settled(app)


def test_the_check_of_a_trace_ends_at_the_job_limit(open_app, saved, monkeypatch):
    app = open_app()
    monkeypatch.setattr(hosting.options, "time_limit", 0)
    opened(app, saved)
    assert "stopped at this server's time limit of 0 s" in said(app.warning)
    assert not app.success


def test_a_trace_that_the_server_has_lost_is_announced(open_app, saved):
    app = opened(open_app(), saved)
    assert "This is the saved trace mine.json" in said(app.success)
    assert "This is the saved trace mine.json" in said(open_app(**address(app)).success)
    elsewhere = open_app(**address(app) | {"trace": "0" * 24 + ".mine.json"})
    assert "no longer has mine.json" in said(elsewhere.warning)
    elsewhere = open_app(**address(app) | {"trace": "mine.json"})  # As release 1.1 wrote it.
    assert "no longer has mine.json" in said(elsewhere.warning)
