"""Work survives Back, a reload, a dropped connection and a restart; or the page says it did not."""

import re

import networkx as nx
import pytest
from playwright.sync_api import expect

import mislab
from mislab.graphs.current import first_sample
from mislab.graphs.writers import to_dimacs
from tests.browser.relay import Relay
from tests.browser.screens import wait_until

pytestmark = pytest.mark.extended

#: A strategy that notes each graph it is asked about, and holds a study up at its second one.
#: Its file also makes a moment away count as a minute, and notes when a session is closed.
GATED = """
import pathlib, time
from mislab.ui import visits

visits.LIGHTEN_SECONDS = 0
_close = visits.Session.close
visits.Session.close = lambda session: (_close(session), pathlib.Path({folder!r}, "closed").touch())

def gated(view):
    folder = pathlib.Path({folder!r})
    is_large = len(view.vertices) > 40
    with (folder / "asked").open("a") as log:
        log.write("L" if is_large else "s")
    while is_large and not (folder / "open").exists():
        time.sleep(0.1)
    return min(view.vertices)
"""


def connection_is(page, connected):
    app = expect(page.get_by_test_id("stApp"))
    check = app.to_have_attribute if connected else app.not_to_have_attribute
    check("data-test-connection-state", "CONNECTED")


def cut(relay, *pages):
    relay.cut()
    for page in pages:
        connection_is(page, False)


def mend(relay, server, *pages):
    relay.connect(server)
    for page in pages:
        connection_is(page, True)


def is_at(page, step, mode="watch"):
    player = expect(page.get_by_test_id("mislab-player"))
    player.to_have_attribute("data-mode", mode)
    player.to_have_attribute("data-step", str(step))


def shows_graph(page, name):
    expect(page.get_by_role("combobox", name="Graph")).to_have_value(re.compile(name))


def has_copy(page, name):
    script = """name => Object.entries(sessionStorage).some(([key, copy]) =>
        key.startsWith("mislab.copy.1.") && (key + JSON.parse(copy).version).includes(name))"""
    page.wait_for_function(script, arg=name)


class Upload:
    """A graph too large for an address, whose kernel can be stepped through."""

    def begin(self, page, url):
        self.page = page
        graph = nx.disjoint_union(nx.random_regular_graph(5, 30, seed=1), nx.path_graph(1_200))
        page.goto(url)
        page.get_by_role("button", name="Upload").click()
        file = {"name": "big.col", "mimeType": "text/plain", "buffer": to_dimacs(graph).encode()}
        page.locator("input[type=file]").set_input_files(file)
        expect(page.get_by_text("starts from its kernel")).to_be_visible()
        expect(page).to_have_url(re.compile("own="))
        expect(page.get_by_test_id("mislab-player")).to_have_attribute(
            "data-step", re.compile(r"\d{3}")
        )
        self.step = int(page.get_by_test_id("mislab-player").get_attribute("data-step"))
        self.go_on()
        has_copy(page, "big.col")

    def go_on(self):
        self.page.get_by_role("button", name="Forward").click()
        self.step += 1
        self.check()

    def check(self):
        shows_graph(self.page, "big.col")
        is_at(self.page, self.step)


class Game:
    def begin(self, page, url):
        self.page, self.moves = page, 0
        page.goto(f"{url}/?sample=payoff-edge-cut&rules=none&mode=choose")
        self.go_on()

    def go_on(self):
        self.check()
        self.page.get_by_test_id("mislab-player").get_by_label("Vertex").select_option(index=1)
        self.page.get_by_role("button", name="Choose", exact=True).click()
        self.moves += 1
        self.check()

    def check(self):
        caption = self.page.get_by_test_id("mislab-caption")
        expect(caption).to_contain_text(f"Your turn: branching {self.moves + 1}")


def test_a_large_upload_and_a_game(new_page, server, start_server, relay):
    works = upload, game = Upload(), Game()
    for work in works:
        work.begin(new_page(), relay.url)
        work.page.reload()
        work.go_on() if work is game else work.check()
    game.page.go_back()
    game.moves -= 1
    game.check()
    upload.page.go_back()
    shows_graph(upload.page, re.escape(mislab.samples()[first_sample()].title))
    upload.page.go_forward()
    upload.check()

    for after_the_cut in (server, start_server()):
        cut(relay, upload.page, game.page)
        mend(relay, after_the_cut, upload.page, game.page)
        for work in works:
            # A page that has come back has run again, and shows it by what the server says.
            work.page.get_by_role("button", name="Share").click()
            expect(work.page.get_by_text("Save trace")).to_be_visible()
            work.page.keyboard.press("Escape")
            work.check()
            work.go_on()

    without_a_copy = new_page()
    without_a_copy.goto(re.sub("own=.", "own=x", upload.page.url))
    expect(without_a_copy.get_by_role("alert")).to_contain_text(
        "“big.col” is too large for an address, and the server no longer has it"
    )


def test_a_drawing(page, server, start_server, relay):
    def draw(x):
        page.get_by_test_id("mislab-editor").locator("svg").click(position={"x": x, "y": 30})

    def server_has(count):
        expect(page.locator(".st-key-graphs-summary")).to_contain_text(f"{count} vertices and 15")
        expect(page.get_by_role("button", name=re.compile("^Vertex "))).to_have_count(count)

    page.goto(f"{relay.url}/graphs?sample=petersen")
    page.get_by_role("radio", name="Draw").click()
    expect(page).to_have_url(re.compile("way=draw"))
    server_has(10)
    for x, count in ((30, 11), (90, 12)):
        before = page.url
        draw(x)
        server_has(count)
        expect(page).not_to_have_url(before)  # Edits that come sooner share an entry.
    page.go_back()
    server_has(11)
    page.reload()
    server_has(11)

    cut(relay, page)
    draw(700)
    mend(relay, server, page)
    server_has(12)

    restarted = start_server()
    cut(relay, page)
    draw(760)
    mend(relay, restarted, page)
    server_has(13)
    draw(820)
    server_has(14)

    cut(relay, page)
    draw(640)
    address = page.url
    page.goto("about:blank")  # So that the edit is not sent before the reload.
    relay.connect(restarted)
    page.goto(address)
    server_has(15)


def test_a_study(page, start_server, tmp_path):
    plugin = tmp_path / "gated.py"
    plugin.write_text(GATED.format(folder=str(tmp_path)))
    first, restarted = (start_server("--plugin", plugin) for _ in range(2))
    relay = Relay(first)
    page.goto(f"{relay.url}/study?study_strategies=twin,gated")
    page.get_by_role("textbox", name="Vertices").fill("30, 60")
    page.get_by_role("spinbutton", name="Graphs of each size").fill("1")
    page.keyboard.press("Enter")
    expect(page).to_have_url(re.compile("count=1"))
    page.get_by_role("button", name="Run the study").click()
    last_run = page.get_by_text(re.compile(r"Run (\d+) of \1: gated"))
    total = int(re.search(r"\d+", last_run.inner_text())[0])
    asked = (tmp_path / "asked").read_text().rstrip("L")

    page.get_by_role("link", name="Learn", exact=True).click()
    expect(page).to_have_title("Learn · mislab")
    page.go_back()
    expect(last_run).to_be_visible()
    page.reload()
    expect(last_run).to_be_visible()
    expect(page.get_by_role("textbox", name="Vertices")).to_have_value("30, 60")
    (tmp_path / "closed").unlink(missing_ok=True)
    cut(relay, page)
    wait_until((tmp_path / "closed").exists)
    mend(relay, first, page)
    # The widgets of the closed session take no click, so wait until they have been replaced.
    page.wait_for_function("mislabTab.drawn.tag === mislabTab.tag")
    expect(page.get_by_test_id("stApp")).to_have_attribute("data-test-script-state", "notRunning")
    page.get_by_role("radio", name="The samples").click()
    expect(page.get_by_text("Each was chosen to show one idea")).to_be_visible()
    expect(page).to_have_url(re.compile("source=samples"))
    page.get_by_role("radio", name="A generated family").click()
    expect(page).not_to_have_url(re.compile("source=samples"))
    has_copy(page, f" {total} {total - 1} ")
    expect(last_run).to_be_visible()

    cut(relay, page)
    first.process.kill()
    mend(relay, restarted, page)
    expect(page.get_by_text(f"has kept {total - 1} of its {total} runs")).to_be_visible()
    (tmp_path / "asked").write_text("")
    (tmp_path / "open").touch()
    page.get_by_role("button", name="Run the study").click()
    expect(page.locator(".st-key-study-summary")).to_contain_text(f"{total} runs")
    # The first graph, which is small, was not searched again.
    assert (asked[0], (tmp_path / "asked").read_text()[0]) == ("s", "L")
    relay.close()
