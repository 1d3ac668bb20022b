import gc
import gzip
import threading

import networkx as nx
import numpy as np
import pytest

from mislab.catalog.settings import Settings
from mislab.graphs import footprint
from mislab.graphs.errors import TooLargeError
from mislab.graphs.indexed import IndexedGraph
from mislab.graphs.reading import read_bytes
from mislab.server import admission, hosting, memory
from mislab.server.admission import NoRoomError
from mislab.server.turns import Turns
from mislab.server.work import Job
from mislab.solving.methods import Fast, Standard
from mislab.solving.pipeline import search

PATH = "".join(f"{v} {v + 1}\n" for v in range(1_000)).encode()


class Held:
    pass


@pytest.fixture(autouse=True)
def empty_budget(monkeypatch):
    """Of 100 MB. What other tests have left is not in it."""
    monkeypatch.setattr(memory, "_booked", {})
    monkeypatch.setattr(hosting.options, "memory", 100)
    monkeypatch.setattr(hosting, "give_memory_back", lambda: None)
    monkeypatch.setattr(admission, "_large", threading.Lock())


def need(megabytes):
    footprint.expect("edges", megabytes * 10**6 // int(footprint._COSTS["edges"]))


def test_reading_is_booked_while_it_lasts():
    with admission.reading():
        need(60)
        assert memory.used() == 60 * 10**6
    assert memory.used() == 0


def test_a_refusal_gives_the_figures_and_what_to_do():
    memory.charge(held := Held(), 70 * 10**6)
    text = r"at least 40 MB, and 30 MB of the server's 100 MB are free. Try again.*--memory"
    with pytest.raises(NoRoomError, match=text), admission.reading():
        need(40)
    with pytest.raises(NoRoomError, match="Use a smaller graph"), admission.reading():
        need(140)
    assert memory.used() == memory.booked(held)


def test_a_small_file_is_read_on_a_full_server():
    memory.charge(held := Held(), 120 * 10**6)
    with admission.reading():
        assert len(read_bytes(PATH).edges) == 1_000
    assert memory.used() == memory.booked(held)


def test_garbage_is_collected_before_anything_is_refused(monkeypatch):
    monkeypatch.setattr(hosting, "give_memory_back", gc.collect)
    cycle, held = Held(), Held()
    cycle.itself = cycle
    memory.charge(cycle, 90 * 10**6)
    del cycle
    admission.keep(held, 50 * 10**6)
    assert memory.used() == 50 * 10**6


def test_a_refusal_stands_even_if_a_reader_goes_on_with_another_format():
    def try_two_formats():
        with admission.reading():
            try:
                need(140)
            except TooLargeError:
                raise ValueError("This is no JSON.") from None

    with pytest.raises(NoRoomError):
        try_two_formats()


def test_a_large_file_waits_for_another_until_it_is_stopped_and_a_small_one_does_not():
    answers = [False, True]
    with admission.reading(lambda: False):
        need(40)
        with admission.reading(lambda: pytest.fail("It waited.")):
            need(20)
        waiting = admission.reading(lambda: answers.pop(0))
        with pytest.raises(TooLargeError, match="stopped"), waiting:
            need(40)
    with admission.reading(iter([False, True]).__next__):
        need(40)


@pytest.mark.parametrize(
    "text",
    [b"p edge 500000 2500000\ne 1 2\n", gzip.compress(b"# x\n" * 6_000_000, 1)],
    ids=["by its header", "while it is unpacked"],
)
def test_a_short_file_of_a_large_graph_is_refused(text):
    with pytest.raises(NoRoomError), admission.reading():
        read_bytes(text)


def ended(work):
    job = Job(work, owner="ann", turns=Turns(cores=1), time_limit=60, away=lambda: 0)
    assert job.wait(120)
    return job


def test_a_job_is_charged_for_its_search_until_it_ends():
    graph = IndexedGraph.of(nx.empty_graph(1_000))
    job = ended(lambda _: search(graph, Standard(Settings.of())) and memory.used())
    assert job.result > 1_000**2 / 8
    assert memory.used() == 0


@pytest.mark.parametrize("method", [Standard(Settings.of(), first_pass=False), Fast()])
def test_a_search_that_does_not_fit_is_refused(method, monkeypatch):
    monkeypatch.setattr(hosting.options, "memory", 1)
    graph = IndexedGraph(range(40_000), np.array([[0, 1]], np.int32))
    job = ended(lambda _: search(graph, method))
    assert isinstance(job.error, NoRoomError)
    assert "too little memory for this search" in str(job.error)
    assert memory.used() == 0


def test_fast_gives_its_best_set_if_a_part_does_not_fit(monkeypatch):
    monkeypatch.setitem(footprint._COSTS, "pairs of vertices", 10**6)
    graph = nx.random_regular_graph(5, 60, seed=1)
    result = ended(lambda _: search(graph, Fast())).result
    assert result.branches == 0 < result.size
    assert not graph.subgraph(result.independent_set).edges
