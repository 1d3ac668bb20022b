from mislab.views.cache import BoundedCache


def test_the_least_recently_used_go_when_the_weight_is_exceeded():
    cache = BoundedCache(10, weigh=len)
    cache.put("a", "aaaa")
    cache.put("b", "bbbb")
    cache.get("a")
    cache.put("c", "cccc")
    cache.put("huge", "h" * 11)
    assert [cache.get(key) for key in ("a", "b", "c", "huge")] == ["aaaa", None, "cccc", None]
