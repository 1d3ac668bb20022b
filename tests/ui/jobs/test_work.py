"""Fairness is checked by the order of the turns, not by a stopwatch."""

import itertools
import threading
import time
from types import SimpleNamespace
from unittest.mock import Mock

import pytest

from mislab.ui.jobs import turns, work
from mislab.ui.jobs.turns import Turns
from mislab.ui.jobs.work import Job


@pytest.fixture
def start(monkeypatch):
    """Start a job on a server with one core for long work."""
    monkeypatch.setattr(turns, "TURN_SECONDS", 0.005)
    monkeypatch.setattr(turns, "SILENCE_SECONDS", 60)
    monkeypatch.setattr(work, "HEAD_START_SECONDS", -1)
    queue, jobs = Turns(cores=1), []

    def start(function, owner="ann", time_limit=60, present=lambda: True, leader=None):
        options = {"time_limit": time_limit, "present": present, "leader": leader}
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


def test_a_job_survives_a_short_absence_but_not_a_long_one(start, monkeypatch):
    job = start(endless, present=lambda: False)
    assert not job.wait(0.05)
    monkeypatch.setattr(work, "GRACE_SECONDS", 0.01)
    assert job.wait(30)
    assert job.abandoned


def test_a_failure_is_kept_and_frees_the_core(start):
    failing = start(lambda context: context.report(1) or int("x"))
    assert failing.wait(30)
    assert isinstance(failing.error, ValueError)
    assert start(lambda context: context.report(1)).wait(30)


def test_a_follower_gets_the_leaders_result_and_stops_alone(start):
    finish = threading.Event()
    leader = start(lambda context: finish.wait(30) and "the leader's")
    patient, impatient = (start(lambda context: "its own", leader=leader) for _ in range(2))
    impatient.stop()
    assert impatient.wait(30)
    finish.set()
    assert patient.wait(30)
    assert (patient.result, impatient.result) == ("the leader's", "its own")


def test_a_follower_does_not_take_a_result_that_was_cut_short(start):
    leader = start(endless)
    follower = start(lambda context: "its own", leader=leader)
    until(lambda: follower.progress == "working")
    leader.stop()
    assert follower.wait(30)
    assert (follower.result, follower.stopped) == ("its own", False)


def test_a_job_rests_for_another_visitors_page_but_not_for_its_own(monkeypatch):
    rests, queue = [], Turns(cores=1)
    monkeypatch.setattr(turns, "PAGE_SECONDS", 60)
    monkeypatch.setattr(
        turns, "time", SimpleNamespace(monotonic=time.monotonic, sleep=rests.append)
    )
    job = Mock(owner="ann")
    for visitor in ("ann", "bob"):
        queue.note_page(visitor)
        queue.take(job, give_up=lambda: False)
        assert len(rests) == (visitor == "bob")
