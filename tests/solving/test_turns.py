"""Searches that take turns: who gets the time, when they end, and that no thread is left."""

import itertools
import threading
from types import SimpleNamespace

import networkx as nx
import pytest

from mislab.graphs.indexed import IndexedGraph
from mislab.solving import turns
from mislab.solving.control import Control
from mislab.solving.estimates import Estimate
from mislab.solving.outcome import Outcome, Search
from mislab.solving.pipeline import result_of
from mislab.solving.result import Progress
from mislab.solving.turns import FIRST, TakingTurns

#: Its maximum sets have five vertices.
GRAPH = IndexedGraph.of(nx.path_graph(10))


@pytest.fixture(autouse=True)
def clock(monkeypatch):
    """It moves only when a scripted search works."""
    now = SimpleNamespace(seconds=0.0)
    monkeypatch.setattr(turns, "time", SimpleNamespace(perf_counter=lambda: now.seconds))
    monkeypatch.setattr(Scripted, "clock", now, raising=False)
    before = set(threading.enumerate())
    yield
    assert set(threading.enumerate()) <= before


class Scripted(Search):
    """Each turn takes a millisecond, and ends with the next size and bound."""

    def __init__(self, steps):
        self.steps, self.turns, self.size, self.bound = steps, 0, 0, 10

    def run(self, pause):
        for self.size, self.bound in self.steps:  # noqa: B020
            self.clock.seconds += 0.001
            self.turns += 1
            pause()

    def progress(self):
        return Progress(self.turns, self.size, self.bound, 0)

    def outcome(self):
        return Outcome(Estimate.of(GRAPH.flags(range(0, 2 * self.size, 2)), self.bound))


class Fixed(TakingTurns):
    def __init__(self, first, other, share=1):
        super().__init__(first, {"other": lambda: other}, Estimate.of(GRAPH.flags([]), 10))
        self.share = share

    def shares(self):
        return {FIRST: 1, "other": self.share} if self.share else {FIRST: 1}


def endless(size, bound):
    return Scripted(itertools.repeat((size, bound)))


def solve(search, pauses=2_000):
    asked = itertools.count()
    control = Control(engine="python", cancel=lambda: next(asked) >= pauses)
    return result_of(GRAPH, lambda _: search, control)


@pytest.mark.parametrize("standings", [((5, 9), (2, 5)), ((2, 5), (5, 9))])
def test_the_set_of_one_and_the_bound_of_another_end_both(standings):
    result = solve(Fixed(*(endless(*standing) for standing in standings)))
    assert (result.size, result.optimal) == (5, True)
    assert result.branches < 20


@pytest.mark.parametrize("share", [0, 0.1, 1, 8])
def test_the_time_is_shared_as_asked_and_a_stop_gives_the_best_of_both(share):
    first, other = endless(3, 9), endless(4, 7)
    result = solve(Fixed(first, other, share))
    assert other.turns == pytest.approx(share * first.turns, rel=0.06)
    assert (result.size, result.upper_bound) == ((4, 7) if share else (3, 9))


def test_a_short_search_starts_no_other():
    other = endless(0, 10)
    assert solve(Fixed(Scripted([(1, 9), (4, 6), (5, 5)]), other)).optimal
    assert other.turns == 0


def test_the_others_go_on_when_the_first_gives_up():
    assert solve(Fixed(Scripted([(4, 8)]), Scripted([(0, 9)] * 50 + [(5, 5)]), 0.01)).optimal
    result = solve(Fixed(Scripted([(4, 8)]), Scripted([(0, 6)])))
    assert (result.size, result.upper_bound) == (4, 6)


def test_an_inner_search_ends_when_the_outer_one_is_solved():
    class Outer(Fixed):
        def run(self, pause):
            super().run(pause)
            assert FIRST not in self._ended

    inner = Fixed(endless(1, 9), endless(5, 8))
    assert solve(Outer(inner, Scripted([(0, 9)] * 40 + [(0, 5)]))).optimal


def test_an_error_in_another_thread_reaches_the_caller():
    with pytest.raises(ZeroDivisionError):
        solve(Fixed(endless(1, 9), Scripted((1 // x, 9) for x in (1, 0))))


def test_a_bound_below_another_searchs_set_is_an_error():
    with pytest.raises(RuntimeError, match="Solver bug"):
        solve(Fixed(endless(5, 9), endless(0, 4)))
