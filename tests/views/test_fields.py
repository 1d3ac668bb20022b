"""Which fields of an address survive a change, and that only one module of each kind writes."""

import re

import pytest

from mislab.views import assets
from mislab.views.links import fields
from mislab.views.links.query import ACTIVITY

GAME = {"v": "1", "sample": "karate", "mode": "choose", "moves": "3", "finish": "1", "step": "9"}


@pytest.mark.parametrize(
    ("change", "gone"),
    [
        ({"strategy": "twin"}, {"step"}),
        ({"seed": "1"}, {"moves", "finish", "step"}),
        ({"sample": "petersen"}, {"moves", "finish", "step"}),
        ({"level": "2", "moves": "5"}, {"finish", "step"}),
        ({"lesson": "fold"}, set()),
        ({"sample": "karate"}, set()),
        ({"mode": ""}, {"mode", "step"}),
    ],
)
def test_a_change_removes_only_what_has_lost_its_meaning(change, gone):
    after = fields.changed(GAME, change)
    assert after == {name: text for name, text in (GAME | change).items() if name not in gone}


def test_only_a_first_visit_gets_the_new_first_sample():
    for bare in ({}, {"lesson": "fold"}, {"embed": "true"}):
        assert fields.explicit(bare)["sample"].startswith("why-")
    for released in ({"v": "1"}, {"step": "4"}, {"strategy": "funnel"}, {"mode": "predict"}):
        assert fields.explicit(released)["sample"] == "almost-twin"


def test_naming_the_implied_sample_changes_nothing():
    after = fields.changed({"step": "3"}, {"sample": "almost-twin"})
    assert after == {"v": "1", "sample": "almost-twin", "step": "3", "auto": "1"}


@pytest.mark.parametrize(
    ("address", "is_automatic", "is_chosen"),
    [
        ({"sample": "karate"}, True, False),
        ({"v": "1", "sample": "karate"}, False, False),
        ({"rules": "fold"}, False, True),
        ({"v": "1", "rules": "fold", "auto": "1"}, True, False),
        ({"v": "1", "auto": "0"}, False, True),
    ],
)
def test_who_chose_the_rules_outlasts_other_changes(address, is_automatic, is_chosen):
    for each in (address, fields.changed(address, {"seeds": "3"})):
        assert fields.are_rules_automatic(each) == is_automatic
        assert fields.are_rules_chosen(each) == is_chosen


def test_the_manual_names_every_field(repository):
    manual = (repository / "docs" / "links.md").read_text(encoding="utf-8")
    sources = "".join(p.read_text(encoding="utf-8") for p in repository.glob("mislab/ui/**/*.py"))
    read = set(re.findall(r'(?:address|shelf)\.get\("(\w+)"', sources))
    assert len(read) > 15
    known = {*read, *fields.BROWSER_FIELDS, *fields.STUDY_FORM, *ACTIVITY}
    assert {name for name in known if f"`{name}`" not in manual and "family_" not in name} == set()


@pytest.mark.parametrize(
    ("use", "module"),
    [(r"(?<![\"\w])(local|session)Storage|globalThis\[", "stored.mjs"), ("pushState", "tab.mjs")],
)
def test_one_module_keeps_values_and_one_makes_history(use, module):
    scripts = [*assets.WEB.rglob("*.mjs"), *assets.WEB.rglob("*.js")]
    assert [p.name for p in scripts if re.search(use, p.read_text(encoding="utf-8"))] == [module]
