"""In Draw, a click does only what the visitor means, and Solve answers only for what is drawn."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.screens import rest

pytestmark = pytest.mark.extended

EMPTY_SPOT = {"x": 20, "y": 20}


@pytest.fixture
def editor(page, server):
    page.goto(f"{server.url}/graphs?sample=petersen&way=draw")
    editor = page.get_by_test_id("mislab-editor")
    expect(vertices_of(editor)).to_have_count(10)
    rest(page)
    return editor


def vertices_of(editor):
    return editor.get_by_role("button", name=re.compile("^Vertex "))


def test_a_click_that_ends_a_rename_adds_no_vertex(page, editor):
    vertices_of(editor).first.click()
    editor.get_by_role("textbox").fill("Ann")
    editor.locator("svg").click(position=EMPTY_SPOT)
    expect(editor.get_by_role("button", name="Vertex Ann")).to_be_visible()
    expect(vertices_of(editor)).to_have_count(10)
    expect(page.locator(".st-key-graphs-summary")).to_contain_text("edited")
    rest(page)
    editor.locator("svg").click(position=EMPTY_SPOT)
    expect(vertices_of(editor)).to_have_count(11)


def test_an_empty_drawing_has_no_answer(page, editor):
    solve, result = page.get_by_role("button", name="Solve"), page.locator(".st-key-graphs-result")
    solve.click()
    expect(result).to_contain_text("has 4 vertices")
    rest(page)
    editor.get_by_role("button", name="Clear").click()
    expect(page.get_by_text("there is nothing to solve")).to_be_visible()
    rest(page)
    expect(solve).to_be_disabled()
    expect(result).to_have_count(0)
    editor.get_by_role("button", name="Add vertex").click()
    expect(page.locator(".st-key-graphs-summary")).to_contain_text("1 vertex")
    rest(page)
    solve.click()
    expect(result).to_contain_text("has 1 vertex")
