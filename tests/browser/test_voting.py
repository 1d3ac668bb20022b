"""A class votes from its phones, with Explore on the projector."""

import re
import signal
import sys

import pytest
from playwright.sync_api import expect

import mislab
from mislab.course.levels import level_named
from tests.browser.player import Player, open_player
from tests.browser.screens import PATIENCE_SECONDS, rest

pytestmark = pytest.mark.extended

PHONE = {"viewport": {"width": 390, "height": 844}, "has_touch": True}
SAMPLE = "why-edge-cut"


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def tap(phone, name):
    """Vote, and wait until the server has counted it."""
    phone.get_by_role("button", name=str(name), exact=True).tap()
    expect(phone.get_by_role("status")).to_contain_text(f"You voted for vertex {name}.")


def has_votes(page, count):
    expect(page.get_by_test_id("mislab-votes")).to_have_attribute("data-count", str(count))


def bars(page):
    """The numbers of votes in each round, by the vertex's name."""
    table = page.get_by_test_id("mislab-tally")
    expect(table).to_be_visible()
    rows = [text.split() for text in table.get_by_role("row").all_inner_texts()]
    return {name: [int(x) for x in counts] for _, name, *counts in rows}


def join(page, new_page, number):
    link = page.get_by_test_id("mislab-join-link")
    expect(link).to_be_visible()
    phones = [new_page(**PHONE) for _ in range(number)]
    for phone in phones:
        phone.goto(link.get_attribute("href"))
    return phones


@pytest.fixture
def sizes():
    """What if at the sample's first branching, by name, with the best vertex first."""
    sample = mislab.samples()[SAMPLE]
    found = mislab.what_if(sample.graph, sample.strategy, sample.rules, sample.bounds)
    return {str(v): found[v] for v in sorted(found, key=found.get)}


@pytest.fixture
def projector(page, server):
    open_player(page, server, f"sample={SAMPLE}&step=0")
    Player(page).press_in_menu("Ask the class")
    return page


def test_three_phones_vote_twice_and_then_learn_how_good_their_choice_was(
    projector, new_page, sizes
):
    best, *_, middling, worst = sizes
    steady, fickle, reloading = phones = join(projector, new_page, 3)
    expect(projector.get_by_text("mislab --host 0.0.0.0")).to_be_visible()
    expect(steady.get_by_role("button")).to_have_count(len(sizes))
    for phone, vertex in zip(phones, (worst, middling, best), strict=True):
        tap(phone, vertex)
    tap(fickle, worst)
    reloading.reload()
    expect(reloading.get_by_role("button", pressed=True)).to_have_accessible_name(best)
    has_votes(projector, 3)
    projector.reload()
    has_votes(projector, 3)
    expect(projector.get_by_text("3 phones joined")).to_be_visible()

    projector.keyboard.press("PageDown")
    assert bars(projector) == {worst: [2], best: [1]}
    expect(steady.get_by_role("status")).to_contain_text("The vote has closed")
    press(projector, "Vote again")
    has_votes(projector, 0)
    expect(steady.get_by_role("status")).to_contain_text("Second vote")
    tap(fickle, best)
    tap(reloading, best)
    tap(steady, worst)
    press(projector, "Show the votes")
    expect(projector.get_by_text("Second vote: 3")).to_be_visible()
    assert bars(projector) == {worst: [2, 1], best: [1, 2]}

    press(projector, "Show the answer")
    expect(projector.get_by_test_id("mislab-what-if")).to_be_visible()
    verdict = f"The class chose {best}, which needs {sizes[best]} branching"
    expect(projector.get_by_test_id("mislab-caption")).to_contain_text(verdict)
    expect(steady.get_by_role("status")).to_contain_text(f"Vertex {worst}: {sizes[worst]} branch")
    expect(fickle.get_by_role("status")).to_contain_text(f"✓ Vertex {best}: {sizes[best]} branch")
    projector.keyboard.press("PageDown")
    expect(steady.get_by_role("status")).to_contain_text("The next question will appear here")


def test_a_phone_can_neither_control_the_room_nor_learn_the_answer(projector, new_page, sizes):
    phone, replies = new_page(**PHONE), []
    phone.on("response", lambda reply: "/question" in reply.url and replies.append(reply))
    expect(projector.get_by_test_id("mislab-votes")).to_be_visible()
    phone.goto(projector.get_by_test_id("mislab-join-link").get_attribute("href"))
    tap(phone, list(sizes)[-1])
    statuses = phone.evaluate(
        """async () => {
          const headers = { "X-Mislab-Key": JSON.parse(localStorage["mislab-voter"]).value };
          const sent = ["ask", "close", "again", "reveal", "clear"].map((command) =>
            fetch(`${location}/control`, { method: "POST", headers, body: `{"do":"${command}"}` }));
          const replies = await Promise.all([...sent, fetch(`${location}/tally`, { headers })]);
          return replies.map(({ status }) => status);
        }"""
    )
    assert statuses == [403] * 6
    has_votes(projector, 1)

    projector.keyboard.press("w")
    expect(projector.get_by_role("button", name="What if?")).to_be_hidden()
    expect(projector.get_by_test_id("mislab-tree")).to_be_hidden()
    expect(projector.get_by_test_id("mislab-legend")).to_have_text("")
    caption = projector.get_by_test_id("mislab-caption")
    expect(caption).to_have_text(re.compile(r"^\s*Which vertex should we branch on\?\D*$"))

    press(projector, "Show the votes")
    expect(phone.get_by_role("status")).to_contain_text("The vote has closed")
    first, closed = [reply.json() for reply in replies]
    assert first["question"].keys() == {"text", "graph"}
    assert {key for v in first["question"]["graph"]["vertices"] for key in v} == {"name", "x", "y"}
    assert closed["state"].keys() == {"ballot", "phase", "round", "vote", "answer"}
    assert first["state"]["answer"] is closed["state"]["answer"] is None
    press(projector, "Show the answer")
    expect(phone.get_by_role("status")).to_contain_text("The best vert")


def test_a_phone_that_was_cut_off_sends_its_vote_and_catches_up(projector, new_page, sizes):
    (phone,) = join(projector, new_page, 1)
    vertex = phone.get_by_role("button", name=next(iter(sizes)), exact=True)
    expect(vertex).to_be_visible()
    phone.context.set_offline(True)
    vertex.tap()
    expect(phone.get_by_role("status")).to_have_text(re.compile("Sending|No connection"))
    phone.context.set_offline(False)
    has_votes(projector, 1)
    press(projector, "Show the votes")
    expect(phone.get_by_role("status")).to_contain_text("The vote has closed. You voted for")


def test_in_predict_the_class_guesses_the_strategys_vertex(page, server, new_page):
    open_player(page, server, f"sample={SAMPLE}&mode=predict")
    sample = mislab.samples()[SAMPLE]
    result = mislab.solve(sample.graph, sample.strategy, sample.rules, sample.bounds, record=True)
    chosen = next(result.trace.choices()).vertex
    Player(page).press_in_menu("Ask the class")
    (phone,) = join(page, new_page, 1)
    tap(phone, chosen)
    press(page, "Show the votes")
    press(page, "Show the answer")
    expect(phone.get_by_role("status")).to_have_text(
        re.compile(f"✓.*chooses vertex {chosen}", re.S)
    )


def play_together(page, phone, names):
    for name in names:
        expect(phone.get_by_role("status")).to_have_text("Tap a vertex.")
        tap(phone, name)
        press(page, "Show the votes")
        expect(phone.get_by_role("status")).to_contain_text("closed")
        press(page, f"Branch on {name}")


def has_trees(page, counts):
    headers = page.get_by_test_id("mislab-two-trees").locator("header")
    wanted = [re.compile(rf"{title}\D*{count} branching") for title, count in counts.items()]
    expect(headers).to_have_text(wanted, use_inner_text=True)


def test_the_class_plays_a_level_and_earns_this_browser_no_score(page, server, new_page):
    level = level_named("folds")
    open_player(page, server, "mode=choose&level=folds")
    Player(page).press_in_menu("Ask the class")
    (phone,) = join(page, new_page, 1)
    play_together(page, phone, [list(level.graph)[v] for v in level.solution])
    has_trees(page, {"The class": level.par, "Max-degree": level.usual, "Par": level.par})
    expect(phone.get_by_role("status")).to_contain_text("The next question will appear here")
    rest(page)
    assert page.evaluate("localStorage['mislab-levels']") is None

    press(page, "Next level")
    Player(page).says("Your turn: branching 1")
    expect(Player(page).open_menu().get_by_role("button", name="Ask the class")).to_be_visible()
    expect(page).not_to_have_url(re.compile("together"))


def test_a_game_on_any_graph_ends_beside_max_degrees_tree(page, server, new_page, sizes):
    sample = mislab.samples()[SAMPLE]
    usual = mislab.solve(sample.graph, "max-degree", sample.rules, sample.bounds).branches
    open_player(page, server, f"sample={SAMPLE}&mode=choose")
    Player(page).press_in_menu("Ask the class")
    (phone,) = join(page, new_page, 1)
    worst = list(sizes)[-1]
    play_together(page, phone, [worst])
    expect(phone.get_by_role("status")).to_have_text("Tap a vertex.")
    page.get_by_role("button", name=re.compile("^Let .* finish")).click()
    has_trees(page, {"The class": r"\d+", "Max-degree": usual})


def test_a_vote_opens_again_at_the_same_address_after_a_restart(
    page, new_page, relay, start_server, sizes
):
    restarted = start_server()
    open_player(page, relay, f"sample={SAMPLE}")
    Player(page).press_in_menu("Ask the class")
    (phone,) = join(page, new_page, 1)
    tap(phone, list(sizes)[1])
    relay.cut()
    relay.connect(restarted)
    expect(phone.get_by_role("status")).to_have_text("Tap a vertex.")
    has_votes(page, 0)
    tap(phone, next(iter(sizes)))
    has_votes(page, 1)


def test_a_command_that_did_not_reach_the_server_is_sent_again(projector, new_page, sizes):
    (phone,) = join(projector, new_page, 1)
    tap(phone, next(iter(sizes)))
    projector.route("**/vote/**", lambda route: route.abort())
    with projector.expect_event("requestfailed", lambda request: request.url.endswith("/rooms")):
        press(projector, "Show the votes")
    projector.unroute("**/vote/**")
    expect(phone.get_by_role("status")).to_contain_text("The vote has closed")


def test_without_the_routes_the_page_says_how_to_start_the_app(page, server):
    page.route("**/vote/rooms", lambda route: route.fulfill(status=405, body="Method Not Allowed"))
    open_player(page, server, f"sample={SAMPLE}")
    Player(page).press_in_menu("Ask the class")
    expect(
        page.get_by_text(re.compile("streamlit run.*mislab --host 0.0.0.0", re.S))
    ).to_be_visible()
    expect(page.get_by_test_id("mislab-join-link")).to_be_hidden()


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no such signal")
def test_ctrl_c_is_quiet_while_phones_wait(page, new_page, start_server, sizes):
    server = start_server()
    open_player(page, server, f"sample={SAMPLE}")
    Player(page).press_in_menu("Ask the class")
    (phone,) = join(page, new_page, 1)
    tap(phone, next(iter(sizes)))
    server.process.send_signal(signal.SIGINT)
    server.process.wait(PATIENCE_SECONDS)
    assert "ERROR" not in server.log()
