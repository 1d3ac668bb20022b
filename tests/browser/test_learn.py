import json
import re

import pytest
from playwright.sync_api import expect

from mislab.course import exercises
from mislab.course.lessons.path import LESSONS
from mislab.views import assets

PHONE = {"viewport": {"width": 390, "height": 844}, "has_touch": True, "is_mobile": True}


class Exercise:
    def __init__(self, page, touch=False):
        self.root, self.touch = page.get_by_test_id("mislab-exercise"), touch
        self.status = self.root.get_by_role("status")

    def press(self, *names):
        for name in names:
            target = self.root.get_by_role("button", name=str(name), exact=True)
            target.tap() if self.touch else target.click()

    def press_edge(self, u, v):
        """A level or upright edge has no box to click in, so aim between its ends."""
        self.root.scroll_into_view_if_needed()
        ends = [self.root.locator(".vertex").nth(int(end)).bounding_box() for end in (u, v)]
        x = sum(box["x"] + box["width"] / 2 for box in ends) / 2
        y = sum(box["y"] + box["height"] / 2 for box in ends) / 2
        self.root.page.mouse.click(x, y)

    def is_judged(self, state, text):
        expect(self.root).to_have_attribute("data-verdict", state)
        expect(self.status).to_contain_text(text)

    def drawn(self, role):
        return self.root.locator(f"path[data-role={role}]").evaluate(
            "path => path.getTotalLength()"
        )


def answer(task, right):
    return next(item for item in task.verdicts.items() if item[1].right == right)


def test_a_lesson_plays_leads_to_the_next_and_opens_in_explore(new_page, server):
    page = new_page(viewport={"width": 1024, "height": 768})
    player, caption = page.get_by_test_id("mislab-player"), page.get_by_test_id("mislab-caption")
    page.goto(f"{server.url}/learn?lesson=branching")
    expect(page.get_by_text(LESSONS["branching"].entry.why)).to_be_visible()
    expect(page.get_by_test_id("mislab-tree")).to_be_in_viewport(ratio=1)
    page.keyboard.press("ArrowRight")
    expect(caption).to_contain_text("drop v")

    page.get_by_role("button", name="Next", exact=True).click()
    lesson = LESSONS["degree-one"]
    expect(page).to_have_url(re.compile("lesson=degree-one"))
    expect(caption).to_contain_text("Degree one")
    expect(player).to_have_attribute("data-step", str(lesson.demo.step))
    expect(page.get_by_text(lesson.answer)).to_be_hidden()
    page.get_by_text(lesson.question).click()
    expect(page.get_by_text(lesson.answer)).to_be_visible()

    page.get_by_role("button", name="The code that runs").click()
    dialog = page.get_by_role("dialog")
    expect(dialog).to_contain_text(lesson.definition)
    expect(dialog).to_contain_text(lesson.code.splitlines()[0])
    page.keyboard.press("Escape")

    page.get_by_role("button", name="Open in Explore").first.click()
    expect(page).to_have_title(re.compile("Explore"))
    expect(page.get_by_role("link", name="Open the lesson")).to_be_visible()
    expect(player).to_have_attribute("data-step", str(lesson.demo.step))
    expect(caption).to_contain_text("Degree one")


def test_answers_are_judged_at_once_and_progress_outlasts_a_reload(page, server):
    exercise, contents = Exercise(page), page.get_by_test_id("mislab-contents")
    page.goto(f"{server.url}/learn?lesson=domination")
    picks, verdict = answer(exercises.task("domination", 0), right=False)
    exercise.press(*picks)
    exercise.is_judged("wrong", verdict.text)
    assert exercise.drawn("missing") > 0
    exercise.press("Show an answer")
    exercise.is_judged("right", "solve another")
    expect(contents).to_contain_text(f"0 of {len(LESSONS)} solved")

    # The address no longer says that the answer was shown, but the browser remembers.
    page.goto(f"{server.url}/learn?lesson=domination")
    expect(exercise.root).to_have_attribute("data-verdict", "open")
    exercise.press(*answer(exercises.task("domination", 0), right=True)[0])
    exercise.is_judged("right", "solve another")
    expect(contents).to_contain_text(f"0 of {len(LESSONS)} solved")

    for seed in (1, 2, 3):
        exercise.press("Another one")
        expect(exercise.root).to_have_attribute("data-seed", str(seed))
    picks, verdict = answer(exercises.task("domination", 3), right=True)
    exercise.press(*picks)
    exercise.is_judged("right", verdict.text)
    expect(contents).to_contain_text(f"1 of {len(LESSONS)} solved")
    stored = json.loads(page.evaluate("localStorage['mislab-progress']"))
    assert stored == {"version": 1, "lessons": {"domination": {"solved": True, "seed": 3}}}

    page.reload()
    expect(exercise.root).to_have_attribute("data-seed", "3")
    contents.get_by_role("button", name="Lesson").click()
    expect(contents.locator("[data-solved=true]")).to_have_text("✓Domination")
    contents.get_by_role("link", name="LP bound").click()
    expect(page).to_have_url(re.compile("lesson=lp-bound"))
    expect(exercise.root).to_have_text([re.compile("Put weights on the edges to prove")])
    task = exercises.task("lp-bound", 0)
    for edge, weight in zip(task.graph.edges(), task.facts["solution"], strict=True):
        for _ in range({0: 0, 1: 1, 0.5: 2}[weight]):
            exercise.press_edge(*edge)
    exercise.is_judged("right", f"a bound of {task.facts['target']}")
    page.get_by_role("button", name="On to “Cycle cover”").click()
    expect(exercise.root).to_have_text([re.compile("Does this cover prune")])
    expect(page.get_by_role("heading", name="Cycle cover")).to_be_in_viewport()


def test_the_first_lesson_builds_a_set_by_touch(new_page, server):
    page = new_page(**PHONE)
    exercise = Exercise(page, touch=True)
    page.goto(f"{server.url}/learn")
    (task,) = exercises.data("independent-set", [0])["tasks"]
    names = [vertex["name"] for vertex in task["graph"]["vertices"]]
    first, second = (names[v] for v in task["graph"]["edges"][0])
    exercise.press(first, second)
    exercise.is_judged("wrong", f"Not independent. {first} and {second}")
    assert exercise.drawn("culprit") > 0
    exercise.press(second)
    exercise.is_judged("open", "Independent.")
    for _ in task["best"][1:]:
        exercise.press("Show a hint", "Make the swap")
    exercise.is_judged("right", f"Maximum. Your set has {len(task['best'])} vertices")
    expect(exercise.status).to_contain_text("solve another one without help")
    assert page.evaluate("document.documentElement.scrollWidth") <= 390


def test_explore_builds_a_set_on_any_graph_and_keeps_it_over_a_reload(page, server):
    exercise = Exercise(page)
    page.goto(f"{server.url}/?sample=petersen")
    expect(page.get_by_test_id("mislab-player")).to_be_visible()
    page.get_by_text("Build a set").click()
    exercise.press(1, 3, 7)  # All the neighbours of 2.
    exercise.is_judged("wrong", "Maximal, but not maximum. Your set has 3 vertices")
    expect(page).to_have_url(re.compile("set=0(,|%2C)2(,|%2C)6"))
    page.reload()
    exercise.is_judged("wrong", "Maximal, but not maximum.")
    exercise.press("Show a hint")
    exercise.is_judged("open", "Take out 1. Then you can add 5 and 6.")
    exercise.press("Make the swap")
    exercise.is_judged("right", "Maximum. Your set has 4 vertices")


@pytest.mark.parametrize(("stored", "is_left"), [('{"version": 2}', True), ("{broken", False)])
def test_a_cover_earns_its_tick_with_no_server_whatever_was_stored(page, tmp_path, stored, is_left):
    data = json.dumps(exercises.data("clique-cover", [0]))
    (tmp_path / "page.html").write_text(
        f"<meta charset=utf-8><body><script>localStorage['mislab-progress'] = {json.dumps(stored)};"
        f"{assets.learn_library()} new MislabLearn.Exercise(document.body).update({data})</script>",
        encoding="utf-8",
    )
    page.goto((tmp_path / "page.html").as_uri())
    exercise, task = Exercise(page), exercises.task("clique-cover", 0)
    exercise.press(*task.graph.gaps(task.graph)[0])
    exercise.is_judged("wrong", "not adjacent")
    for clique in task.facts["solution"]:
        exercise.press("Start again" if clique is task.facts["solution"][0] else "Next clique")
        exercise.press(*clique)
    exercise.is_judged("right", "These 4 cliques")
    expect(exercise.root).to_contain_text("✓ solved")
    assert (page.evaluate("localStorage['mislab-progress']") == stored) == is_left
