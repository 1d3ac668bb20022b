"""A short path through the app: a step, an exercise, Compare and a vote."""

from selenium.common import exceptions
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.support.wait import WebDriverWait

import mislab
from mislab.course import exercises

PATIENCE_SECONDS = 60

#: Selenium's own search does not enter shadow roots, where all components are.
FIND = """
const [selector, name] = arguments;
const within = (root) => [...root.querySelectorAll("*")].flatMap((element) => [
  ...element.matches(selector) ? [element] : [],
  ...element.shadowRoot ? within(element.shadowRoot) : [],
]);
const nameOf = (element) => element.getAttribute("aria-label") ?? element.textContent.trim();
return within(document).find((element) =>
  element.getClientRects().length && (name === null || nameOf(element) === name));
"""


def eventually(browser, condition):
    passing = (
        exceptions.StaleElementReferenceException,
        exceptions.ElementClickInterceptedException,
    )
    return WebDriverWait(browser, PATIENCE_SECONDS, 0.1, passing).until(lambda _: condition())


def find(browser, selector, name=None):
    return eventually(browser, lambda: browser.execute_script(FIND, selector, name))


def press(browser, name):
    eventually(browser, lambda: find(browser, "button, [role=button]", name).click() or True)


def says(browser, selector, text):
    eventually(browser, lambda: text in find(browser, selector).get_property("textContent"))


def test_stepping_by_button_and_by_key(browser, server):
    sample = mislab.samples()["why-funnel"]
    trace = mislab.solve(
        sample.graph, sample.strategy, sample.rules, sample.bounds, record=True
    ).trace
    browser.get(f"{server.url}/?sample={sample.name}&step=0")
    find(browser, "[data-testid=mislab-player][data-step='0']")
    press(browser, "Forward")
    find(browser, "[data-testid=mislab-player][data-step='1']")
    ActionChains(browser).send_keys(Keys.END).perform()
    find(browser, f"[data-testid=mislab-player][data-step='{len(trace) - 1}']")
    says(browser, "[data-testid=mislab-caption]", f"{len(trace.steps[-1]['set'])} vertices")
    eventually(browser, lambda: f"step={len(trace) - 1}" in browser.current_url)


def test_an_exercise_is_judged(browser, server):
    verdicts = exercises.task("domination", 0).verdicts
    picks = next(picks for picks, verdict in verdicts.items() if verdict.right)
    browser.get(f"{server.url}/learn?lesson=domination")
    find(browser, "[data-testid=mislab-player][data-step]")  # It moves the exercise down.
    for name in picks:
        press(browser, str(name))
    says(browser, "[data-testid=mislab-exercise][data-verdict=right]", verdicts[picks].text)


def test_compare_draws_both_trees(browser, server):
    graph = mislab.samples()["race-cut"].graph
    browser.get(f"{server.url}/compare?v=1&sample=race-cut&strategies=edge-cut&seeds=1")
    for strategy in ("max-degree", "edge-cut"):
        branchings = mislab.solve(graph, strategy).branches
        find(browser, f"[data-testid=mislab-tree-map][data-branches='{branchings}']")


def test_a_phone_votes(browser, server):
    browser.get(f"{server.url}/?sample=why-edge-cut&step=0")
    press(browser, "More")
    press(browser, "Ask the class")
    link = find(browser, "[data-testid=mislab-join-link]").get_property("href")
    projector = browser.current_window_handle
    browser.switch_to.new_window("window")
    browser.get(link)
    press(browser, "8")
    says(browser, "[role=status]", "You voted for vertex 8.")
    browser.close()
    browser.switch_to.window(projector)
    find(browser, "[data-testid=mislab-votes][data-count='1']")
    press(browser, "Show the votes")
    says(browser, "[data-testid=mislab-tally]", "8")
