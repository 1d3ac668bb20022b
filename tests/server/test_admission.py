import gc
import gzip
import threading

import pytest

from mislab.graphs import footprint
from mislab.graphs.errors import TooLargeError
from mislab.graphs.reading import read_bytes
from mislab.server import admission, hosting, memory
from mislab.server.admission import NoRoomError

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
    footprint.expect("edges", megabytes * 10**6 // footprint._COSTS["edges"])


def test_reading_is_booked_while_it_lasts():
    with admission.reading():
        need(60)
        assert memory.used() == 60 * 10**6
    assert memory.used() == 0


def test_a_refusal_gives_the_figures_and_what_to_do():
    memory.charge(held := Held(), 70 * 10**6)
    text = "at least 40 MB, and 30 MB of the server's 100 MB are free. Try again.*--memory"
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
