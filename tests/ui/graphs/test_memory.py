"""Uploads on a server with a small budget."""

import networkx as nx
import pytest

from mislab.graphs import footprint
from mislab.graphs.compact import CompactGraph
from mislab.graphs.current import CurrentGraph
from mislab.server import admission, hosting, memory
from mislab.ui import visits
from mislab.ui.uploads.opening import Attempt
from mislab.views.links import own_graphs
from tests.ui.pages import address, kept, link, named, said, settled

PATH = "p edge 11500 11499\n" + "".join(f"e {v} {v + 1}\n" for v in range(1, 11_500))


@pytest.fixture(autouse=True)
def empty_budget(monkeypatch):
    monkeypatch.setattr(memory, "_booked", {})
    monkeypatch.setattr(hosting, "give_memory_back", lambda: None)


def upload(app, name, text):
    app.file_uploader[0].set_value((name, text.encode(), "text/plain")).run()
    return settled(app)


def test_a_file_that_does_not_fit_is_dropped_and_the_graph_stays(open_app, monkeypatch):
    app = upload(open_app("graphs"), "first.txt", PATH)
    opened = kept(app, "shelf")[address(app)["file"]]
    assert isinstance(opened.graph.graph, CompactGraph)
    assert "graph" not in vars(opened.reading)
    assert memory.booked(opened.graph) == opened.graph.nbytes < 500_000
    assert memory.booked(opened.file.content) == len(PATH)

    monkeypatch.setattr(hosting.options, "memory", 10)
    upload(app, "second.txt", PATH)
    assert "second.txt was not read, so your graph stays" in said(app.error)
    assert "too little memory" in said(app.error)
    assert link(app).graph is opened.graph
    files = [each.file for each in kept(app, "shelf").values() if isinstance(each, Attempt)]
    assert [file.content.data for file in files if file.content.name == "second.txt"] == [b""]

    upload(app, "third.txt", "a b\nb c\n")
    assert (link(app).graph.name, len(app.error)) == ("third.txt", 0)


def test_a_study_takes_no_file_that_does_not_fit(open_app, monkeypatch):
    monkeypatch.setattr(hosting.options, "memory", 2)
    app = open_app("study", source="files")
    app.file_uploader[0].set_value([("big.txt", b"1 2\n" * 600_000, "text/plain")]).run()
    assert "big.txt was not added. The server has too little memory" in said(app.error)
    assert "files" not in address(app)


def test_pages_are_seldom_stalled_to_give_memory_back(monkeypatch):
    monkeypatch.setattr(memory, "fullness", lambda: 0.1)
    monkeypatch.setattr(visits, "_visits", [visits.Visit("ann")])
    assert visits._may_stall_pages(3)
    monkeypatch.setattr(visits.Visit, "is_connected", True)
    assert not visits._may_stall_pages(30)
    assert visits._may_stall_pages(61)


def test_a_refused_search_can_be_tried_again(open_app, monkeypatch):
    current = CurrentGraph("refused at first", nx.cycle_graph(41))
    monkeypatch.setattr(admission, "SMALL_BYTES", 0)
    monkeypatch.setattr(footprint, "_STEP", 0)
    memory.charge(current.graph, hosting.options.memory * 10**6)
    app = settled(open_app(**own_graphs.field_for(current)))
    assert "too little memory for this search" in said(app.error)
    memory.release(current.graph)
    settled(named(app.button, "Try again").click().run())
    assert not app.error
    assert next(iter(kept(app, "explore.last").values())).search.result.size == 20
