"""The address is the state: Back, a reload and a fresh browser show what was on screen.

MISLAB_TEST_SEED and MISLAB_TEST_CHANGES give other and longer walks than the usual ones.
"""

import os
import random

import networkx as nx
import pytest

import mislab
from mislab.graphs.writers import to_dimacs
from mislab.study import table
from mislab.study.design import Design
from mislab.study.instances import Instance
from mislab.study.runs import execute
from tests.browser.screens import choose, rest, shows, words

pytestmark = pytest.mark.extended

SEED = os.environ.get("MISLAB_TEST_SEED", "0")
CHANGES = int(os.environ.get("MISLAB_TEST_CHANGES", "3"))
SAMPLES = [mislab.samples()[name].title for name in ("why-twin", "why-edge-cut", "petersen")]
_DOES_SOMETHING = """(control) => !control.matches(`:disabled, :checked, [aria-disabled=true],
    [aria-checked=true], [aria-selected=true], [data-part=effect][aria-pressed=true]`)"""


def press(role, *names):
    """A change that clicks one of these controls. Every change returns whether it was possible."""

    def change(page, rng):
        for name in rng.sample(names, len(names)):
            control = page.get_by_role(role, name=name, exact=True).filter(visible=True)
            if control.count() and control.first.evaluate(_DOES_SOMETHING):
                control.first.click()
                return True

    return change


def pick(label, *options):
    def change(page, rng):
        if (box := page.get_by_role("combobox", name=label, exact=True)).count():
            choose(page, label, rng.choice([x for x in options if x != box.input_value()]))
            return True

    return change


def type_into(label, *texts):
    def change(page, rng):
        if (box := page.get_by_label(label, exact=True)).count():
            box.fill(rng.choice([text for text in texts if text != box.input_value()]))
            box.blur()
            return True

    return change


def in_menu(menu, *labels):
    def change(page, rng):
        if (button := page.get_by_role("button", name=menu)).count():
            button.click()
            page.get_by_test_id("stPopoverBody").get_by_text(rng.choice(labels), exact=True).click()
            page.keyboard.press("Escape")
            return True

    return change


def pick_in_menu(label, *options):
    def change(page, rng):
        if (button := page.get_by_role("button", name="Strategies and seeds")).count():
            button.click()
            page.get_by_role("combobox", name=label, exact=True).wait_for()
            pick(label, *options)(page, rng)
            button.click()
            return True

    return change


def upload(make):
    def change(page, rng):
        if (box := page.locator("input[type=file]")).count():
            file = {"name": f"{rng.randrange(10**6)}.txt", "mimeType": "text/plain"}
            box.set_input_files(file | {"buffer": make(rng).encode()})
            return True

    return change


def click(selector):
    def change(page, rng):
        if (found := page.locator(selector)).count():
            found.click()
            return True

    return change


def unless(text, change):
    """For a button that has no further effect once the address holds this."""
    return lambda page, rng: text not in page.url and change(page, rng)


def click_a_vertex(page, rng):
    """In a game by its list, and in an exercise on the picture."""
    menu = (
        page.get_by_test_id("mislab-player").get_by_label("Vertex", exact=True).filter(visible=True)
    )
    targets = page.get_by_test_id("mislab-exercise").locator("svg [role=button]")
    is_possible = menu.count() or targets.count()
    if menu.count():
        menu.select_option(index=rng.randrange(1, menu.locator("option").count()))
        page.get_by_role("button", name="Choose", exact=True).click()
    elif targets.count():
        targets.nth(rng.randrange(targets.count())).press("Enter")
    return is_possible


def graph_file(rng):
    return to_dimacs(nx.random_regular_graph(5, 20, seed=rng.randrange(999)))


def study_file(rng):
    graph = Instance.of(nx.random_regular_graph(5, 20, seed=rng.randrange(999)), "g")
    return table.to_csv(list(map(execute, Design.of(["max-degree", "twin"]).tasks([graph]))))


def lecture_file(rng):
    return (
        f"mislab lecture 1\ntitle: No. {rng.randrange(999)}\n# One\nsay: A\nsay: B\n# Two\nsay: C"
    )


def next_slide(page, rng):
    number, last = page.get_by_test_id("mislab-lecture").locator(".place").inner_text().split(" / ")
    page.keyboard.press("Home" if number == last else "ArrowDown")
    return True


def run_the_study(page, rng):
    is_run = page.locator(".st-key-study-summary").count()
    return not is_run and press("button", "Run the study")(page, rng)


def use_the_player(page, rng):
    """One of its buttons, or an item of its menu. Predict may refuse to go to the last step."""
    items = ["Algorithm", "Hide removed"] + ["Last step"] * ("mode=predict" not in page.url)
    if rng.random() < 0.4:
        return press("button", "Forward", "Effect")(page, rng)
    menu = page.get_by_test_id("mislab-menu")
    return press("button", "More")(page, rng) and press("button", *items)(menu, rng)


RULES = in_menu("Rules:", "Desk", "Twin", "Domination")
SEEDS = pick_in_menu("Seeds", "1", "3")
#: Where each walk starts, and the changes that it draws from.
WALKS = {
    "explore": (
        "/?sample=payoff-edge-cut",
        *(pick("Graph", *SAMPLES), pick("Strategy", "Funnel", "Edge cut", "Combined"), RULES),
        *(
            use_the_player,
            use_the_player,
            click("label:has-text('Hints'):has(:enabled)"),
            click_a_vertex,
            click_a_vertex,
        ),
        press("radio", "Watch", "Predict", "You choose", "Build a set"),
        press("radio", "Predict", "You choose", "Your search"),
        press("button", "Show me", "Next question", "Undo", "Play the levels", "Free play"),
        *(press("button", "What if?"), press("button", "Branch here")),
    ),
    "compare": (
        "/compare?sample=payoff-funnel&seeds=1&strategies=funnel,twin",
        *(pick("Graph", *SAMPLES), RULES, in_menu("Strategies", "Unconfined", "Combined")),
        *(SEEDS, pick_in_menu("Time limit of a run", "3 s", "30 s")),
        *(pick("Baseline", "Twin", "Random"), pick("Choices of", "Twin", "Funnel")),
        pick("Compared with", "Unconfined", "Min-degree", "Best tree found"),
        press("button", "Use the paper's rules", "Compare with fewer rules"),
        press("tab", "Rules and strategies", "Costly choices"),
        pick("Rules of the left tree", "With “Textbook”", "Without fold"),
        press("tab", "Why", "Where they first differ", "Sweep a parameter", "Numbers"),
        *(
            unless("swept", press("button", "Sweep")),
            press("button", "Forward"),
            type_into("Values", "1, 2", "0, 3"),
        ),
    ),
    "learn": (
        "/learn?lesson=fold",
        *(press("button", "Next", "Previous"), use_the_player, click_a_vertex),
        press("button", "Another one", "Show an answer"),
        click("[data-testid=stExpander] summary"),
    ),
    "lecture": (
        "/lecture",
        *(next_slide, next_slide, upload(lecture_file)),
        press("button", "Back to the built-in one"),
    ),
    "graphs": (
        "/graphs?sample=petersen",
        press("radio", "Upload", "Paste", "Draw", "Generate"),
        *(
            upload(graph_file),
            click("label:has-text('Use the complement')"),
            pick("Family", "Grid", "Regular"),
        ),
        type_into(
            "Edges, cells from a spreadsheet, code, or the text of any graph file",
            "a b\nb c",
            "4 2\n1 2\n3 4",
        ),
        *(
            unless("solve", press("button", "Solve")),
            press("radio", "Independent set", "Vertex cover", "Clique"),
            press("button", "Read this graph", "Add vertex"),
        ),
        unless("graph=", press("button", "Generate this graph")),
        *(press("button", "Say how to read it", "Cancel"), type_into("Skip at the top", "1", "2")),
    ),
    "study": (
        "/study?sizes=10,20&count=1&study_strategies=twin",
        press("radio", "A generated family", "Your files", "A saved CSV"),
        *(type_into("Vertices", "12, 16", "14"), SEEDS, RULES),
        pick("Baseline", "Twin", "Max-degree"),
        *(run_the_study, run_the_study, press("button", "Back to it")),
        lambda page, rng: upload(study_file if "=csv" in page.url else graph_file)(page, rng),
    ),
}


def entry(page):
    """The place in the history."""
    return page.evaluate("navigation.currentEntry.index")


def open_afresh(browser, server, url):
    """The tab keeps nothing but the cached scripts, which make it quicker than a new one."""
    browser.goto(f"{server.url}/_stcore/health")
    browser.evaluate("localStorage.clear(), sessionStorage.clear()")
    browser.context.clear_cookies()
    browser.goto(url)


@pytest.mark.parametrize("name", WALKS)
def test_random_changes(new_page, server, name):
    (start, *changes), rng = WALKS[name], random.Random(f"{name} {SEED}")
    page, fresh = new_page(), new_page()

    def on_screen():
        """The page is whole once a fresh browser at its address shows the same."""
        rest(page)
        open_afresh(fresh, server, page.url)
        return shows(fresh, lambda: words(page))

    page.goto(server.url + start)
    before, made = on_screen(), 0
    while made < CHANGES:
        url, place = page.url, entry(page)
        if not rng.choice(changes)(page, rng):
            continue
        page.wait_for_url(lambda now, url=url: now != url)
        print(page.url)
        after, added = on_screen(), entry(page) - place
        assert added in (0, 1)
        if added:
            page.go_back()
            shows(page, before)
            page.go_forward()
            shows(page, after)
        page.reload()
        before, made = shows(page, after), made + 1
