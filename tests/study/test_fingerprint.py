import functools

import pytest

from mislab.study.fingerprint import fingerprint

SOURCE = """
import random
SLACK = {"a", "b", 2}
RNG = random.Random(1)
class Weights:
    def of(self, v):
        return 1
def _score(view, v):
    return Weights().of(v) if v in SLACK else _score(view, 2) + RNG.random()
def mine(view, scale=1):
    return max(view.vertices, key=lambda v: scale * _score(view, v))
def other(view):
    return view.default
"""


def of_source(source):
    namespace = {"__name__": "a_plugin"}
    exec(source, namespace)
    return fingerprint(namespace["mine"])


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("max(", "min("),
        ("scale=1", "scale=2"),
        ("scale *", "scale +"),
        ("+ RNG", "- RNG"),
        ('"b"', '"c"'),
        ("return 1", "return 3"),
        ("Random(1)", "Random(2)"),
    ],
)
def test_a_change_in_anything_that_it_uses_counts(old, new):
    assert of_source(SOURCE.replace(old, new)) != of_source(SOURCE)


def test_comments_and_other_functions_do_not():
    assert of_source("# A note.\n" + SOURCE.replace("view.default", "None")) == of_source(SOURCE)


def test_closures_and_partials_differ_by_their_values():
    def nth(view, n):
        return view.vertices[n]

    for make in (lambda n: lambda view: nth(view, n), lambda n: functools.partial(nth, n=n)):
        assert fingerprint(make(0)) == fingerprint(make(0)) != fingerprint(make(1))
