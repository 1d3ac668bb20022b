import re

import pytest

from mislab.views.links import fields, query


@pytest.mark.parametrize(
    ("typed", "meant"),
    [("sampel", "sample"), ("Sample", "sample"), ("stpe", "step"), ("amp;seed", "seed")],
)
def test_a_likely_typo_is_named(typed, meant):
    assert query.typos({typed: "1"})[typed].endswith(f"Did you mean “{meant}”?")


def test_no_real_field_and_no_foreign_one_is_taken_for_a_typo(repository):
    manual = (repository / "docs/links.md").read_text(encoding="utf-8")
    first_cells = " ".join(re.findall(r"^\| (`.*?) \|", manual, re.MULTILINE))
    documented = re.findall(r"`(\w+)`", first_cells)
    assert len(documented) > 60
    names = [*documented, *fields.BROWSER_FIELDS, *fields.STUDY_FORM]
    assert not query.typos(dict.fromkeys([*names, "utm_source", "fbclid", "embed", "lang"], "1"))
