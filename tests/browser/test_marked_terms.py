"""A technical term shows its definition, in a caption and in a lesson."""

import networkx as nx
import pytest
from playwright.sync_api import expect

import mislab
from mislab.course.glossary import TERMS
from mislab.course.lessons.path import LESSONS
from mislab.views import site
from mislab.views.player import offline
from tests.browser.player import Player, branchings
from tests.browser.screens import rest

pytestmark = pytest.mark.extended

PHONE = {"viewport": {"width": 390, "height": 844}, "has_touch": True, "is_mobile": True}
DEFINITIONS = {term.name: term.definition for term in TERMS}


def card_of(page, name):
    card = page.get_by_role("dialog", name=name, exact=True)
    expect(card).to_contain_text(DEFINITIONS[name])
    expect(card).to_be_in_viewport(ratio=0.99)
    return card


def test_a_lesson_in_the_app_on_a_phone(new_page, server):
    page = new_page(**PHONE)
    page.goto(f"{server.url}/learn?lesson=funnel")
    expect(
        page.get_by_role("paragraph").filter(has_text=LESSONS["funnel"].definition)
    ).to_be_visible()
    expect(Player(page).caption.locator(".term")).to_have_text(["clique"])
    rest(page)
    expect(page.locator(".term")).to_have_count(3)
    expect(page.locator("[data-term=Funnel]")).to_have_count(0)
    for term in page.locator("[data-term=Clique]").all():
        term.tap()
        link = card_of(page, "Clique").get_by_role("link", name="Lesson: Clique cover")
        expect(link).to_have_js_property("href", f"{server.url}/learn?lesson=clique-cover")
        page.touchscreen.tap(2, 400)
        expect(page.get_by_role("dialog")).to_have_count(0)


def test_a_lesson_of_the_site_by_keyboard(page, tmp_path):
    (tmp_path / "assets").mkdir()
    (tmp_path / "learn").mkdir()
    (tmp_path / "assets/mislab.js").write_text(site._script(), encoding="utf-8")
    (tmp_path / "assets/mislab.css").write_text(site._styles(), encoding="utf-8")
    path = tmp_path / "learn/funnel.html"
    lesson = site.Page("learn/funnel.html", "Funnel", "lesson", lambda: site._lesson("funnel"))
    path.write_text(lesson.html(), encoding="utf-8")
    page.goto(path.as_uri())
    player = Player(page)
    for place, key in ((page.locator("article"), "Enter"), (player.caption, "Space")):
        term = place.get_by_role("button", name="clique", exact=True)
        term.press(key)
        link = card_of(page, "Clique").get_by_role("link")
        expect(link).to_have_js_property("href", path.with_stem("clique-cover").as_uri())
        page.keyboard.press("Tab")
        expect(link).to_be_focused()
        page.keyboard.press("Escape")
        expect(link).to_have_count(0)
        expect(term).to_be_focused()
    player.is_at(LESSONS["funnel"].demo.step)

    term.click()
    card = card_of(page, "Clique")
    page.keyboard.press("End")
    expect(card).to_have_count(0)


def test_names_and_a_users_words_are_not_marked_and_a_saved_page_has_no_links(page, tmp_path):
    names = ["funnel", "desk", "crown", "mirror", "separator"]

    def strategy(view):
        return mislab.Choice(view.default, "A funnel” or a desk is unconfined.")

    trace = mislab.solve(nx.cycle_graph(names), strategy, [], [], record=True).trace
    path = tmp_path / "saved.html"
    path.write_text(offline.page(trace, "Saved", step=branchings(trace)[0]), encoding="utf-8")
    page.goto(path.as_uri())
    player = Player(page)
    player.says("“A funnel” or a desk is unconfined.”")
    expect(player.caption.locator(".term")).to_have_text(["strategy", "max-degree"])
    player.caption.get_by_role("button", name="max-degree").click()
    expect(card_of(page, "Max-degree").get_by_role("link")).to_have_count(0)
