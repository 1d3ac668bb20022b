"""A row of the catalog is complete: this names what a new one still lacks."""

import ast

import pytest

from mislab import catalog
from mislab.course.exercises import EXERCISES
from mislab.course.lessons.path import LESSONS
from mislab.trace.explain import bounds, choices, reductions
from mislab.trace.verify.bounds import BOUND_CHECKS
from mislab.trace.verify.candidates import FINDERS
from mislab.trace.verify.choices import STRATEGY_CHECKS
from mislab.trace.verify.reductions import REDUCTION_CHECKS
from mislab.trace.verify.witnesses import WITNESS_CHECKS

TABLES = {"rule": catalog.RULES, "bound": catalog.BOUNDS, "strategy": catalog.STRATEGIES}


def needs(kind, name, row):
    """What the row needs: in words, and as a key of a table."""
    yield "a lesson in course/lessons/, with a place in path.py", row.lesson, LESSONS
    yield "an exercise in course/exercises/", row.lesson, EXERCISES
    if kind == "rule" and row.is_reduction:
        yield "a check in trace/verify/reductions.py", name, REDUCTION_CHECKS
        yield "a caption in trace/explain/reductions.py", name, reductions._RULES
    if kind == "bound":
        yield "a check in trace/verify/bounds.py", name, BOUND_CHECKS
        yield "a caption in trace/explain/bounds.py", name, bounds._BOUNDS
    if kind == "strategy":
        yield "a row in trace/verify/choices.py", name, STRATEGY_CHECKS
        for reason in row.aims or [name]:
            yield "a caption in trace/explain/choices.py", reason, choices._REASONS
            if reason not in catalog.BASELINES:
                yield "a check in trace/verify/witnesses.py", reason, WITNESS_CHECKS
            if row.aims and not row.remembers:
                yield "a finder in trace/verify/candidates.py", reason, FINDERS


def lacks(kind, name, row):
    return [
        f"{what}, for {key!r}" for what, key, table in needs(kind, name, row) if key not in table
    ]


@pytest.mark.parametrize(
    ("kind", "name"), [(kind, name) for kind in TABLES for name in TABLES[kind]]
)
def test_a_row_lacks_nothing(kind, name):
    row = TABLES[kind][name]
    missing = lacks(kind, name, row)
    assert not missing, f"The {kind} {name} still lacks:\n" + "\n".join(missing)
    shown = ast.parse(catalog.source(row)).body
    assert shown[0].name == catalog.function(row).__name__
    assert all(function.end_lineno - function.lineno < 30 for function in shown)


def test_a_bare_row_is_told_all_that_it_lacks():
    bare = catalog.rows.Rule("New", "", "", "new", code="reductions.new: new")
    assert [line.split(" in ")[0] for line in lacks("rule", "new", bare)] == [
        "a lesson",
        "an exercise",
        "a check",
        "a caption",
    ]
