import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

from mislab.views.cache import BoundedCache


def test_the_least_recently_used_go_when_the_weight_is_exceeded():
    cache = BoundedCache(10, weigh=len)
    cache.put("a", "aaaa")
    cache.put("b", "bbbb")
    cache.get("a")
    cache.put("c", "cccc")
    cache.put("huge", "h" * 11)
    assert [cache.get(key) for key in ("a", "b", "c", "huge")] == ["aaaa", None, "cccc", None]


def test_many_who_ask_at_once_share_one_computation():
    cache, together, calls = BoundedCache(5), threading.Barrier(8), []

    def compute():
        calls.append(1)
        threading.Event().wait(0.05)
        return "value"

    def ask(_):
        together.wait()
        return cache.get_or_compute("key", compute)

    with ThreadPoolExecutor(8) as pool:
        assert set(pool.map(ask, range(8))) == {"value"}
    assert len(calls) == 1


def test_a_failed_computation_is_tried_again():
    cache = BoundedCache(5)
    with pytest.raises(ZeroDivisionError):
        cache.get_or_compute("key", lambda: 1 / 0)
    assert cache.get_or_compute("key", lambda: 2) == 2
