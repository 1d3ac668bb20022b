import re

import pytest
from playwright.sync_api import expect

from mislab.course.levels import level_named
from tests.browser.player import Player, branchings, open_player, shared_link, trace_of
from tests.browser.screens import shows, words

PHONE = {"viewport": {"width": 390, "height": 844}, "has_touch": True}
OWN_LECTURE = """mislab lecture 1
title: Zoë's <i>own</i>
# Petersen
http://other.example:9000/base/?sample=petersen&rules=none&step=1
steps: +1
ask: Why this one?
answer: All look alike.
Wait for hands.
# Guess
/?sample=petersen&mode=predict
"""


def test_the_front_door_is_for_a_first_visit_without_a_link(new_page, server):
    page = new_page()
    door = page.get_by_test_id("mislab-front-door")
    open_player(page, server, "sample=petersen")
    expect(door).to_have_count(0)

    player = open_player(page, server)
    expect(door).to_contain_text("An independent set is")
    expect(door.get_by_role("button")).to_have_text(["Learn it", "✕"])
    expect(player.caption).to_be_in_viewport()
    door.get_by_role("button", name="Close").click()
    expect(player.root.get_by_role("link", name="Open the lesson")).to_be_visible()
    expect(door).to_have_count(0)
    open_player(page, server)
    expect(door).to_have_count(0)

    newcomer = new_page(**PHONE)
    newcomer.goto(server.url)
    newcomer.get_by_role("button", name="Learn it").tap()
    expect(newcomer.get_by_test_id("mislab-exercise")).to_be_visible()


def test_a_level_on_a_phone(new_page, server):
    page, level = new_page(**PHONE), level_named("folds")
    player = open_player(page, server, "mode=choose")
    assert player.root.bounding_box()["y"] < 844 / 2
    page.get_by_role("button", name="Play the levels").tap()
    page.get_by_role("button", name=level.title).tap()
    strip = page.get_by_test_id("mislab-levels")
    expect(strip).to_contain_text(f"Par {level.par} · max-degree {level.usual} · your best –")
    expect(page.get_by_text("Hint", exact=True)).to_have_count(1)
    page.get_by_text("Hint", exact=True).tap()
    for number, vertex in enumerate(level.solution, start=1):
        expect(page.get_by_text(f"Try {list(level.graph)[vertex]}.")).to_be_visible()
        player.says(f"Your turn: branching {number}")
        assert player.root.bounding_box()["y"] < 844 / 2
        player.click_vertex(vertex)
    expect(page.get_by_text("★ Par!")).to_be_visible()
    trees = page.get_by_test_id("mislab-two-trees").get_by_test_id("mislab-tree-map")
    for side in range(2):
        expect(trees.nth(side)).to_have_attribute("data-branches", str(level.par))
    expect(strip).to_contain_text(f"your best {level.par}")

    # A worse game leaves the best score alone, and one that came in a link is no score at all.
    page.goto(f"{server.url}/?mode=choose&level=folds&moves=0")
    page.get_by_role("button", name="Let max-degree finish").tap()
    expect(page.get_by_text("over par")).to_be_visible()
    expect(trees.first).to_have_attribute("data-branches", str(level.play([0]).branches))
    expect(strip).to_contain_text(f"your best {level.par}")
    page.goto(f"{server.url}/?mode=choose&level=1&moves={level_named('1').solution[0]}")
    expect(page.get_by_text("★ Par!")).to_be_visible()
    expect(strip).to_contain_text("your best –")


def test_a_round_of_predict_goes_on_to_other_graphs(page, server):
    name = "almost-twin"
    assert len(branchings(trace_of(name))) < 5
    player = open_player(page, server, f"sample={name}&mode=predict")
    standing = page.get_by_test_id("mislab-round")
    for number in range(1, 6):
        player.says("Which vertex")
        expect(standing).to_contain_text(f"{number} of 5")
        quiz = player.root.evaluate("root => root.player.frame.quiz")
        if number == 2:
            player.click_vertex(next(iter(quiz["wrong"].values()))[0])
            page.reload()
            player.says("Try again")
        if number == 4:  # A question on another graph is shared as it stands.
            player.says("Another graph")
            on_screen = words(page)
            page.goto(shared_link(page).input_value())
            shows(page, on_screen)
        if number == 3:
            player.press("Show me")
        else:
            player.click_vertex(quiz["right"][0])
        if number < 5:
            player.press("Next question")
    expect(standing).to_have_text("✓ ✕ ✕ ✓ ✓ Round 1: you scored 3 of 5")
    player.press("Play again")
    player.is_at(branchings(trace_of(name))[0])
    expect(standing).to_contain_text("1 of 5")


@pytest.mark.extended
def test_the_lecture_by_keys_alone_and_a_lecturers_own(new_page, server):
    page = new_page(viewport={"width": 1024, "height": 768})
    page.goto(f"{server.url}/lecture")
    lecture, said = page.get_by_test_id("mislab-lecture"), page.get_by_test_id("mislab-words")
    blank, player = page.get_by_test_id("mislab-blank"), Player(page)
    expect(lecture).to_contain_text("Exams that clash")
    page.keyboard.press("PageDown")
    expect(page.get_by_test_id("mislab-exercise")).to_be_visible()
    page.wait_for_function("document.fullscreenElement !== null")
    assert lecture.bounding_box() == {"x": 0, "y": 0, "width": 1024, "height": 768}
    places, questions = [], set()
    while not places or page.url != places[-1]:
        places.append(page.url)
        page.keyboard.press("PageDown")
        asked = said.locator(".ask").all_inner_texts()
        assert len(asked) <= 1
        questions.update(asked)
    assert len(questions) >= 8
    expect(lecture.get_by_role("heading", level=1)).to_have_text("Your turn")
    page.keyboard.press("PageUp")
    assert page.url == places[-2]
    page.keyboard.press("Home")
    page.keyboard.press("Escape")

    def open_file(text):
        file = {"name": "mine.txt", "mimeType": "text/plain", "buffer": text.encode("utf-16")}
        lecture.locator("input[type=file]").set_input_files(file)

    open_file(OWN_LECTURE)
    expect(lecture.get_by_role("heading", level=1)).to_have_text("Zoë's <i>own</i>")
    open_file(OWN_LECTURE.replace("+1", "soon"))
    expect(page.get_by_test_id("stAlert")).to_contain_text("Line 5: “soon” is not like")
    for step in (1, 2):
        page.keyboard.press("PageDown")
        player.is_at(step)
    page.keyboard.press("PageDown")
    expect(said).to_have_text("Why this one?")
    page.reload()
    expect(said).to_have_text("Why this one?")
    player.is_at(2)
    page.keyboard.press("PageDown")
    expect(said).to_contain_text("All look alike.")
    expect(blank).to_be_hidden()
    page.keyboard.press(".")
    assert blank.bounding_box() == {"x": 0, "y": 0, "width": 1024, "height": 768}
    expect(lecture).not_to_contain_text("Wait for hands.")
    page.keyboard.press("PageDown")
    expect(blank).to_be_hidden()
    expect(said).to_contain_text("All look alike.")
    for key, text in [("PageDown", "Which"), ("PageDown", "Branch on"), ("PageUp", "Which")]:
        page.keyboard.press(key)
        player.says(re.compile(f"^\\s*{text}"))
