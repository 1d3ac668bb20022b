import json

import pytest

from mislab.course.slide_text import blocks, line


def test_emphasis_lists_and_formulas():
    paragraph, items = blocks("A **b** *c* `d`\n\n3. $x<2$")
    assert paragraph[2:] == [
        *("A ", ["strong", {}, "b"], " ", ["em", {}, "c"], " ", ["code", {}, "d"])
    ]
    tag, attributes, (_, _, formula) = items
    assert (tag, attributes) == ("ol", {"start": 3})
    row = ["mrow", {}, ["mi", {}, "x"], ["mo", {}, "<"], ["mn", {}, "2"]]
    assert formula == ["math", {"display": "inline"}, row]
    assert line(r"$$\alpha$$")[0][1:] == [{"display": "block"}, ["mrow", {}, ["mi", {}, "α"]]]


@pytest.mark.parametrize(
    "text", ["<b>x</b> &amp;", "[a](b) ![c](d) <https://e>", "$5 or $6", "a * b * c", "max_side_"]
)
def test_other_text_stays_as_it_is(text):
    assert line(text) == [text]


def test_a_formula_holds_no_link_and_no_markup():
    formula = json.dumps(line(r"$\href{there.html}{x} \style{color:red}{y} \text{<b>z}$"))
    assert '["mtext", {}, "<b>z"]' in formula
    assert "there.html" not in formula
    assert "color:red" not in formula


@pytest.mark.parametrize(
    ("latex", "cause"),
    [
        (r"\alhpa", r"unknown command \\alhpa"),
        (r"\frac{1}{2", "braces"),
        (r"\frac{1}", "incomplete"),
        (r"\left( x", "incomplete"),
        ("{" * 490 + "x" + "}" * 490 + "^", "incomplete"),
        ("x" * 1001, "at most 1,000"),
    ],
    ids=lambda value: value[:12],
)
def test_a_bad_formula_is_told_its_cause(latex, cause):
    with pytest.raises(ValueError, match=cause):
        line(f"${latex}$")
