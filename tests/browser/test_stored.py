"""What release 1.1.0 stored in a browser opens whole, and a later release's is left alone."""

import json

from playwright.sync_api import expect

from tests.browser.player import open_player

LECTURE = "mislab lecture 1\ntitle: Kept\n# One\nsay: Hello"
LOCAL = {
    "mislab-progress": {"version": 1, "lessons": {"domination": {"solved": True, "seed": 3}}},
    "mislab-levels": {"version": 1, "value": {"folds": 4}},
    "mislab-visited": {"version": 1, "value": True},
    "mislab-lecture": {"version": 1, "value": LECTURE},
}
#: The first question of the sample `payoff-edge-cut` was given up.
PREDICT = {
    "search": '["2a13ca37e4452143",85,{"branch":[2,6,13,24],"targeted":[2,6],"best":[42]}]',
    "answers": [{"question": "step 2", "vertex": None, "isHit": False}],
}


def store(page, server, area, values):
    page.goto(f"{server.url}/_stcore/health")
    texts = {key: json.dumps(value) for key, value in values.items()}
    page.evaluate(f"texts => Object.assign({area}, texts)", texts)


def stored(page):
    return {key: json.loads(text) for key, text in page.evaluate("({...localStorage})").items()}


def test_progress_scores_a_game_and_a_lecture(page, server):
    store(page, server, "localStorage", LOCAL)
    store(page, server, "sessionStorage", {"mislab-predict": {"version": 1, "value": PREDICT}})
    open_player(page, server, "sample=payoff-edge-cut&mode=predict&step=6&lesson=domination")
    expect(page.get_by_test_id("mislab-round")).to_contain_text("✕ ◯ ◯ ◯ ◯ 2 of 5")

    page.get_by_role("radio", name="You choose").click()
    page.get_by_role("button", name="Play the levels").click()
    expect(page.get_by_role("button", name="Level 3")).to_have_text("3✓")
    page.get_by_role("link", name="Learn", exact=True).click()
    exercise = page.get_by_test_id("mislab-exercise")
    expect(exercise).to_have_attribute("data-seed", "3")
    expect(exercise).to_contain_text("✓ solved")
    page.get_by_role("link", name="Lecture", exact=True).click()
    expect(page.get_by_test_id("mislab-lecture").get_by_role("heading", level=1)).to_have_text(
        "Kept"
    )
    assert LOCAL.items() <= stored(page).items()

    later = {"mislab-progress": {"version": 2, "chapters": ["all"]}}
    store(page, server, "localStorage", later)
    page.goto(f"{server.url}/learn?lesson=domination")
    exercise.get_by_role("button", name="Another one").click()
    expect(exercise).to_have_attribute("data-seed", "1")
    assert later.items() <= stored(page).items()
