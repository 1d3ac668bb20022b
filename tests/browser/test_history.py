"""Back and Forward at awkward moments. test_random_changes.py has the ordinary ones."""

import re

import pytest
from playwright.sync_api import expect

import mislab
from tests.browser.player import Player, branchings, open_player, trace_of
from tests.browser.screens import PATIENCE_SECONDS, choose, rest, shows, words


def entries(page):
    return page.evaluate("history.length")


def test_each_mode_keeps_its_step_and_the_last_click_counts(page, server):
    player = open_player(page, server, "sample=payoff-edge-cut&step=7")
    page.keyboard.press("ArrowRight")
    player.is_at(8)
    first, second, *_ = branchings(trace_of("payoff-edge-cut"))
    page.get_by_role("radio", name="Predict").click()
    player.is_at(first)
    player.press("Play")  # It gives the question up, since the next one's tree shows the answer.
    player.is_at(second)
    expect(page).to_have_url(re.compile(f"answers=step{first}-shown"))
    page.get_by_role("radio", name="Watch").click()
    player.is_at(8)
    page.go_back()
    player.is_at(second)
    expect(page.get_by_test_id("mislab-round")).to_contain_text("2 of 5")

    clicks = """async ([names, gap]) => {
        for (const name of names) {
            const modes = [...document.querySelectorAll("[role=radio]")];
            modes.find((mode) => mode.textContent === name).click();
            await new Promise((done) => setTimeout(done, gap));
        }
    }"""
    for gap, last in ((0, "Predict"), (60, "Watch"), (150, "Predict"), (200, "Watch")):
        before = entries(page)
        page.evaluate(clicks, [["You choose", "Build a set", "You choose", last], gap])
        expect(player.root).to_have_attribute("data-mode", last.lower())
        rest(page)
        expect(page.get_by_role("radio", name=last)).to_be_checked()
        assert entries(page) - before <= 4
    player.is_at(8)


def test_back_while_the_server_is_still_drawing(page, relay):
    page.goto(f"{relay.url}/learn")
    expect(page.get_by_test_id("mislab-exercise")).to_have_attribute("data-seed", "0")
    first = words(page)
    page.get_by_role("button", name="Next", exact=True).click()
    expect(page).to_have_url(re.compile("lesson=branching"))
    page.go_back()
    shows(page, first)

    page.goto(f"{relay.url}/learn?lesson=fold")
    expect(page.get_by_test_id("mislab-exercise")).to_have_attribute("data-seed", "0")
    Player(page).press("Forward")
    lesson, address = words(page), page.url
    page.get_by_role("button", name="Open in Explore").click()
    expect(page.get_by_role("combobox", name="Graph")).to_have_value(re.compile("Lesson: Fold"))
    explore, count = words(page), entries(page)
    overtaken = (
        lambda: page.get_by_role("radio", name="Predict").click(),
        lambda: choose(page, "Graph", mislab.samples()["petersen"].title),
    )
    for click in overtaken:
        relay.has_held.clear()
        relay.flows.clear()
        click()
        assert relay.has_held.wait(PATIENCE_SECONDS)
        page.go_back()
        relay.flows.set()
        shows(page, lesson)
        assert (page.url, entries(page)) == (address, count)
        page.go_forward()
        shows(page, explore)
    page.go_back()
    page.reload()
    shows(page, lesson)


def test_an_address_whose_request_is_lost_is_sent_again(page, server):
    page.goto(f"{server.url}/study")
    rest(page)
    lose_one = """() => {
        const send = WebSocket.prototype.send;
        WebSocket.prototype.send = () => { WebSocket.prototype.send = send; };
    }"""
    page.evaluate(lose_one)
    page.get_by_role("link", name="Graphs", exact=True).click()
    expect(page).to_have_title("Graphs · mislab")


def test_the_address_changes_with_the_page_even_if_components_are_late(page, server):
    page.goto(f"{server.url}/study")
    rest(page)
    hold_components = """() => {
        const start = setTimeout;
        globalThis.setTimeout = (call, delay) => delay === undefined ? 0 : start(call, delay);
    }"""
    page.evaluate(hold_components)
    count = entries(page)
    page.get_by_role("radio", name="The samples").click()
    expect(page.get_by_text("Each was chosen to show one idea")).to_be_visible()
    assert "source=samples" in page.evaluate("location.search")
    assert entries(page) == count + 1


def test_compare_is_as_it_was_after_a_look_at_a_tree_with_other_rules(page, server):
    query = "sample=payoff-funnel&seeds=3&left=funnel&right=unconfined&left_rules=textbook"
    page.goto(f"{server.url}/compare?{query}&strategies=funnel&tab=parting")
    expect(page.get_by_test_id("mislab-caption")).to_have_count(2)
    expect(page.locator(".st-key-compare-chart").get_by_role("row")).to_have_count(5)
    compared, count = words(page), entries(page)
    page.locator(".st-key-compare-side-0").get_by_role("button", name="Open in Explore").click()
    expect(page.get_by_role("button", name="Rules: Textbook")).to_be_visible()
    assert entries(page) == count + 1
    page.go_back()
    shows(page, compared)


#: A component's module is fetched from an address that the test can hold back.
SLOW_MODULES = """{
    const create = URL.createObjectURL;
    globalThis.modules = [];
    URL.createObjectURL = (blob) => blob.type === "text/javascript"
        ? `${location.origin}/held-module/${modules.push(blob) - 1}`
        : create(blob);
}"""


@pytest.mark.extended
def test_the_last_of_the_changes_made_while_components_load_wins(page, server):
    held = []
    page.add_init_script(SLOW_MODULES)
    page.route("**/held-module/*", lambda route: held.append(route))
    page.goto(f"{server.url}/?sample=petersen")
    for name in ("karate", "why-twin", "why-funnel", "exams", "why-edge-cut"):
        sample = mislab.samples()[name]
        choose(page, "Graph", sample.title)
        counts = f"{len(sample.graph)} vertices and {len(sample.graph.edges)} edges"
        expect(page.get_by_text(counts, exact=True)).to_be_visible()
        expect(page.locator("[data-test-script-state=notRunning]")).to_be_attached()

    def answer(route):
        text = page.evaluate("i => modules[i].text()", int(route.request.url.rpartition("/")[2]))
        route.fulfill(body=text, content_type="text/javascript")

    page.route("**/held-module/*", answer)
    for route in held:
        answer(route)
    rest(page)
    expect(page).to_have_url(re.compile(f"sample={name}"))
    assert len(Player(page).points()) == len(sample.graph)
