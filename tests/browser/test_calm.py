"""Few controls on a first screen, the player's menu, and no credit or loss by accident."""

import re

import pytest
from playwright.sync_api import expect

from mislab.course.levels import level_named
from mislab.views.player import offline
from tests.browser.player import Player, branchings, open_player, trace_of
from tests.browser.screens import rest

pytestmark = pytest.mark.extended

PHONE = {"viewport": {"width": 390, "height": 844}, "has_touch": True}
SAMPLE = "payoff-edge-cut"
#: The names of the links and controls in the window. A switch's own input is transparent.
CONTROLS = """() => {
    const within = (root) => [...root.querySelectorAll("*")]
        .flatMap((e) => e.shadowRoot ? [e, ...within(e.shadowRoot)] : [e]);
    return within(document).filter((e) => {
        const { top, bottom, width } = e.getBoundingClientRect();
        const checks = { visibilityProperty: true, opacityProperty: !e.matches("input") };
        return e.matches("a, button, input, select, textarea, summary") &&
            e.checkVisibility(checks) && width > 0 && bottom > 0 && top < innerHeight;
    }).map((e) => e.ariaLabel ?? e.textContent);
}"""


def saved_player(page, tmp_path, step, **options):
    path = tmp_path / "page.html"
    path.write_text(offline.page(trace_of(SAMPLE), "A search", step=step, **options), "utf-8")
    page.goto(path.as_uri())
    player = Player(page)
    player.is_at(step)
    return player


def test_a_first_screen_has_few_controls(new_page, server):
    page = new_page(viewport={"width": 1366, "height": 768})
    for path, most, last in [
        ("", 24, "mislab-front-door"),
        ("learn?lesson=funnel", 20, "mislab-exercise"),
        ("learn?lesson=almost-funnel", 20, "mislab-exercise"),
    ]:
        page.goto(f"{server.url}/{path}")
        expect(Player(page).root).to_have_attribute("data-step", re.compile(r"\d"))
        expect(page.get_by_test_id(last)).to_be_visible()
        rest(page)
        controls = page.evaluate(CONTROLS)
        assert {"Main menu", "Explore", "Forward"} <= set(controls)
        assert len(controls) <= most, controls


def test_the_menu_in_a_shadow_root(page, server):
    first = branchings(trace_of(SAMPLE))[0]
    player = open_player(page, server, f"sample={SAMPLE}&mode=predict")
    rest(page)
    menu, more = page.get_by_test_id("mislab-menu"), player.root.get_by_role("button", name="More")
    more.press("Enter")
    expect(more).to_have_attribute("aria-expanded", "true")
    expect(menu.get_by_role("button").last).to_have_text("Save a picture…")
    page.keyboard.press("Tab")
    expect(menu.get_by_role("button", name="First step")).to_be_focused()
    page.keyboard.press("Escape")
    expect(menu).to_be_hidden()
    expect(more).to_be_focused()

    # The click that closes it is no guess, although it is on a vertex.
    player.open_menu().get_by_role("img").click()
    expect(menu).to_be_visible()
    box, point = player.root.locator(".graph").bounding_box(), player.points()
    vertex = point[trace_of(SAMPLE).steps[first]["vertex"]]
    page.mouse.click(box["x"] + vertex["x"], box["y"] + vertex["y"])
    expect(menu).to_be_hidden()
    player.says("Which vertex")

    page.keyboard.press("a")
    player.open_menu().get_by_role("button", name="Algorithm", pressed=True).click()
    expect(page.get_by_test_id("mislab-algorithm")).to_be_hidden()


def test_a_double_click_or_a_held_key_gives_no_question_up(page, tmp_path):
    first, second, third, *_ = branchings(trace_of(SAMPLE))
    player = saved_player(page, tmp_path, first, predict=True, spares=())
    player.press("Show me")
    player.root.get_by_role("button", name="Next question").dblclick()
    player.is_at(second)
    player.says("Which vertex")
    player.root.get_by_role("button", name="Show me").dispatch_event("click", {"detail": 2})
    player.says("Which vertex")

    player.press("Show me")
    player.root.get_by_role("button", name="Forward").dblclick()
    player.is_at(third)
    player.says("Which vertex")
    page.keyboard.press("ArrowLeft")
    for _ in range(3):
        page.keyboard.down("ArrowRight")
    player.is_at(third)
    player.says("Which vertex")


def test_no_jump_passes_an_open_question(page, tmp_path):
    trace = trace_of(SAMPLE)
    first, second, *others = branchings(trace)
    player = saved_player(page, tmp_path, 0, predict=True)
    slider, last = player.root.get_by_role("slider"), len(trace) - 1
    for jump in (
        lambda: player.press_in_menu("Last step"),
        lambda: page.keyboard.press("End"),
        lambda: slider.evaluate("s => (s.value = s.max, s.dispatchEvent(new Event('input')))"),
        # What either tree does with a click on a node.
        lambda: player.root.evaluate("(root, step) => root.player.open(step)", last),
    ):
        page.keyboard.press("Home")
        player.is_at(0)
        for _ in ("from before the question", "from the question"):
            jump()
            expect(player.root.get_by_role("status")).to_contain_text("Answer first")
            player.is_at(first)
            expect(slider).to_have_value(str(first))
            player.says("Which vertex")

    for question in (first, second, *others):
        player.is_at(question)
        player.press("Show me")
        expect(player.root.get_by_role("status")).to_be_hidden()
        page.keyboard.press("End")
    player.is_at(last)


def test_a_level_that_max_degree_finishes_earns_nothing(new_page, server):
    page, level = new_page(**PHONE), level_named("folds")
    player = open_player(page, server, "mode=choose&level=folds")
    rest(page)
    assert player.root.bounding_box()["y"] < 250
    player.click_vertex(level.solution[0])
    player.says("Your turn: branching 2")
    rest(page)
    page.get_by_role("button", name="Let max-degree finish").click()
    expect(page.get_by_text("it earns no score")).to_be_visible()
    rest(page)
    expect(page.get_by_test_id("mislab-levels")).to_contain_text("your best –")
    assert page.evaluate("localStorage['mislab-levels']") is None


def test_a_class_sees_no_hint_while_it_votes_and_what_if_names_it(page, server):
    level = level_named("folds")
    move = level.solution[0]
    player = open_player(page, server, f"mode=choose&level=folds&moves={move}&together=1&hints=1")
    hint = page.get_by_text(f"Try {list(level.graph)[level.solution[1]]}.")
    expect(hint).to_be_visible()
    rest(page)
    player.press_in_menu("Ask the class")
    expect(page.get_by_test_id("mislab-join-link")).to_be_visible()
    expect(hint).to_be_hidden()
    player.press("End the vote")
    expect(hint).to_be_visible()

    player.press("What if?")
    player.says(f"The class chose {list(level.graph)[move]}")
    expect(page.get_by_test_id("mislab-legend")).to_contain_text("the class’s choice")
