"""Fairness is checked by the order of the turns, not by a stopwatch."""

import itertools
import threading
import time
from types import SimpleNamespace
from unittest.mock import Mock

import pytest

from mislab.server import turns, work
from mislab.server.turns import Turns
from mislab.server.work import Job


@pytest.fixture
def start(monkeypatch):
    """Start a job on a server with one core for long work."""
    monkeypatch.setattr(turns, "TURN_SECONDS", 0.005)
    monkeypatch.setattr(turns, "SILENCE_SECONDS", 60)
    monkeypatch.setattr(turns, "YOUNG_SECONDS", 0)
    monkeypatch.setattr(work, "HEAD_START_SECONDS", -1)
    queue, jobs = Turns(cores=1), []

    def start(function, owner="ann", time_limit=60, away=lambda: 0, leader=None, brief=False):
        options = {"time_limit": time_limit, "away": away, "leader": leader, "brief": brief}
        jobs.append(Job(function, owner=owner, turns=queue, **options))
        return jobs[-1]

    yield start
    for job in jobs:
        job.stop()
    assert all(job.wait(30) for job in jobs)


def endless(context, each_round=lambda: None):
    while not context.cancelled():
        context.report("working")
        each_round()
        time.sleep(0.001)
    return "best so far"


def holding_the_core(start):
    has_turn = threading.Event()

    def never_reports_again(context):
        context.report(None)
        has_turn.set()
        while not context.cancelled():
            time.sleep(0.005)

    job = start(never_reports_again, owner="bob")
    assert has_turn.wait(30)
    return job


def until(condition):
    deadline = time.monotonic() + 30
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.005)


def test_turns_go_by_visitor_and_not_by_job(start):
    log, blocker = [], holding_the_core(start)
    jobs = [
        start(lambda context, name=name: endless(context, lambda: log.append(name)), name[:3])
        for name in ("ann 1", "ann 2", "ann 3", "cyd 1")
    ]
    until(lambda: all(job.progress for job in jobs))
    assert log == []
    blocker.stop()
    until(lambda: len(list(itertools.groupby(log[:]))) > 60)
    served = [name for name, _ in itertools.groupby(log[:])][-40:]
    assert served.count("cyd 1") == 20
    assert {served.count(f"ann {n}") for n in (1, 2, 3)} == {6, 7}


def test_short_work_does_not_wait_for_long_work(start, monkeypatch):
    long = holding_the_core(start)
    monkeypatch.setattr(work, "HEAD_START_SECONDS", 30)
    short = start(lambda context: context.report(1) or "answer")
    assert short.wait(30)
    assert (short.result, long.done) == ("answer", False)


def test_brief_work_does_not_queue_after_the_usual_head_start(start, monkeypatch):
    long = holding_the_core(start)
    monkeypatch.setattr(work, "BRIEF_SECONDS", 60)
    sample = start(lambda context: context.report(1) or "answer", brief=True)
    assert sample.wait(30)
    assert (sample.result, long.done) == ("answer", False)


@pytest.mark.parametrize("limit", ["BRIEF_SECONDS", "BRIEF_CPU_SECONDS"])
def test_brief_work_that_proves_long_queues_like_any_other(start, monkeypatch, limit):
    long, rounds = holding_the_core(start), []
    monkeypatch.setattr(work, limit, -1)
    job = start(lambda context: endless(context, lambda: rounds.append(1)), brief=True)
    until(lambda: job.progress)
    assert rounds == []
    long.stop()
    until(lambda: rounds)


def test_young_jobs_go_before_a_class_of_old_ones(monkeypatch):
    monkeypatch.setattr(turns, "SILENCE_SECONDS", 60)
    queue, served, threads = Turns(cores=1), [], []

    def take_one_turn(job):
        queue.take(job, give_up=lambda: False)
        served.append(job.owner)
        queue.leave(job)

    first = Mock(owner="first", seconds=100)
    queue.take(first, give_up=lambda: False)
    for owner, seconds in {"ann": 90, "bob": 3, "cyd": 40, "dan": 1.5, "eve": 0.6}.items():
        job = Mock(owner=owner, seconds=seconds)
        threads.append(threading.Thread(target=take_one_turn, args=(job,), daemon=True))
        threads[-1].start()
        until(lambda: queue.waiting() == len(threads))
    queue.leave(first)
    until(lambda: len(served) == len(threads))
    assert served == ["eve", "dan", "ann", "bob", "cyd"]


def test_a_silent_job_forfeits_its_turn(start, monkeypatch):
    holding_the_core(start)
    waiting = start(lambda context: context.report(1) or "answer")
    assert not waiting.wait(0.05)
    monkeypatch.setattr(turns, "SILENCE_SECONDS", 0.01)
    assert waiting.wait(30)


def test_a_queued_job_uses_up_no_time_and_can_be_stopped(start):
    holding_the_core(start)
    job = start(endless)
    until(lambda: job.progress)
    assert not job.wait(0.05)
    used = job.seconds
    assert not job.wait(0.05)
    assert job.seconds == used
    job.stop()
    assert job.wait(30)
    assert (job.result, job.stopped, job.timed_out) == ("best so far", True, False)


def test_the_time_limit_ends_a_job(start):
    job = start(endless, time_limit=0.02)
    assert job.wait(30)
    assert (job.result, job.timed_out) == ("best so far", True)


def test_work_pauses_while_its_visitor_is_away_and_goes_on_when_they_are_back(start):
    rounds, absence = [], [work.GRACE_SECONDS - 1]
    job = start(lambda context: endless(context, lambda: rounds.append(1)), away=lambda: absence[0])
    until(lambda: len(rounds) > 3)
    absence[0] = 10_000
    assert start(lambda context: context.report(1) or "answer", "bob").wait(30)
    until(lambda: job.seconds == job.seconds)  # The clock stands still.
    made = len(rounds)
    assert not job.wait(0.1)
    assert len(rounds) <= made + 1
    absence[0] = 0
    until(lambda: len(rounds) > made + 3)
    assert not job.cut_short


def test_a_failure_is_kept_and_frees_the_core(start):
    failing = start(lambda context: context.report(1) or int("x"))
    assert failing.wait(30)
    assert isinstance(failing.error, ValueError)
    assert start(lambda context: context.report(1)).wait(30)


def counting(starts, finish, offers):
    """Work whose progress and result are how far it has counted."""

    def count(context):
        starts.append(1)
        for number in itertools.count(1):
            context.report(number)
            if offers:
                context.offer(lambda number=number: number)
            if context.cancelled():
                return number
            if finish.wait(0.001):
                return "all"

    return count


@pytest.mark.parametrize("offers", [True, False])
@pytest.mark.parametrize("stopper", [0, 1])
def test_who_stops_shared_work_gets_what_they_saw_and_the_other_gets_all(start, offers, stopper):
    starts, finish = [], threading.Event()
    count = counting(starts, finish, offers)
    first = start(count)
    until(lambda: (first.progress or 0) > 20)
    jobs = [first, start(count, "bob", leader=first)]
    job, other = jobs.pop(stopper), jobs[0]
    seen = job.progress
    job.stop()
    assert job.wait(30)
    assert job.result >= seen > 20
    assert not other.done
    finish.set()
    assert other.wait(30)
    assert (other.result, other.cut_short, len(starts)) == ("all", False, 1 if offers else 2)


def test_shared_work_goes_on_when_the_first_visitor_moves_on(start):
    starts, finish = [], threading.Event()
    count = counting(starts, finish, offers=False)
    first = start(count)
    second = start(count, "bob", leader=first)
    first.abandon()
    assert first.wait(30)
    finish.set()
    assert second.wait(30)
    assert (second.result, len(starts)) == ("all", 1)


def test_a_job_rests_for_another_visitors_page_but_not_for_its_own(monkeypatch):
    rests, queue = [], Turns(cores=1)
    monkeypatch.setattr(turns, "PAGE_SECONDS", 60)
    monkeypatch.setattr(
        turns, "time", SimpleNamespace(monotonic=time.monotonic, sleep=rests.append)
    )
    job = Mock(owner="ann", seconds=0)
    for visitor in ("ann", "bob"):
        queue.note_page(visitor)
        queue.take(job, give_up=lambda: False)
        assert len(rests) == (visitor == "bob")
