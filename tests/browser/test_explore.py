import json
import re
import struct

import networkx as nx
import pytest
from playwright.sync_api import expect

import mislab
from mislab.catalog.settings import Settings
from mislab.graphs.current import first_sample
from mislab.solver import run
from mislab.trace import storage
from tests.browser.downloads import download
from tests.browser.player import Player, branchings, open_player, shared_link, trace_of, upload
from tests.browser.screens import rest

ODD_NAMES = ["<b>x</b>", "</script>", "[a](b)", "$x$", ":smile:", "=1+1", "{0}", "007", "<!--"]
LONG_NAME = "Introduction to the theory of very long names, part two"


def test_stepping_and_sharing(page, new_page, server, tmp_path):
    trace = trace_of(first_sample())
    player = open_player(page, server)
    opening = int(player.root.get_attribute("data-step"))
    assert opening in branchings(trace, targeted=True)
    player.says("max-degree would have chosen")
    expect(page.get_by_test_id("mislab-legend")).to_contain_text("branching vertex")
    expect(player.caption).to_have_attribute("aria-live", "polite")
    link = player.root.get_by_role("link", include_hidden=True)  # The welcome stands in for it.
    assert "learn?lesson=" in link.get_attribute("href")
    box = player.root.bounding_box()
    assert box["y"] + box["height"] <= page.viewport_size["height"]

    page.keyboard.press("ArrowRight")
    player.is_at(opening + 1)
    player.root.locator(".graph").hover()
    places = player.points()
    page.mouse.wheel(0, -200)
    expect(player.root.get_by_role("button", name="Reset view")).to_be_visible()
    player.root.evaluate("() => new Promise(requestAnimationFrame)")
    zoomed = player.points()
    player.press("Back")
    player.is_at(opening)
    assert player.points() == zoomed != places

    player.press_in_menu("First step")
    player.select_in_menu("Move by", "targeted branchings")
    player.press("Forward")
    player.is_at(branchings(trace, targeted=True)[0])
    player.select_in_menu("Move by", "branchings")
    player.select_in_menu("Speed", "20×")
    player.press("Play")
    player.is_at(len(trace) - 1)
    player.says(f"a maximum set has {len(trace.steps[-1]['set'])} vertices")

    reduction = next(i for i, step in enumerate(trace.steps) if step["kind"] == "reduce")
    player.root.get_by_role("slider").fill(str(reduction))
    player.is_at(reduction)
    player.press("Effect")
    expect(player.root.get_by_role("button", name="Effect", pressed=True)).to_be_visible()
    player.press("Reason")
    expect(player.root.get_by_role("button", name="Effect", pressed=False)).to_be_visible()
    player.press_in_menu("Save a picture…")
    picture = download(page, "Save as PNG", tmp_path).read_bytes()
    assert struct.unpack(">II", picture[16:24]) == (2560, 1440)

    link = shared_link(page)
    expect(link).to_have_value(re.compile(f"step={reduction}$"))
    page.context.grant_permissions(["clipboard-read"])
    page.get_by_role("button", name="Copy").click()
    assert page.evaluate("navigator.clipboard.readText()") == link.input_value()
    other = new_page(color_scheme="dark")
    other.goto(link.input_value())
    Player(other).is_at(reduction)
    expect(Player(other).root).to_have_attribute("data-theme", "dark")


def test_both_games(page, server):
    name = "almost-twin"
    trace = trace_of(name)
    index = branchings(trace)[0]
    first = trace.steps[index]
    player = open_player(page, server, f"sample={name}")

    page.get_by_text("Predict", exact=True).click()
    player.says("Which vertex will")
    player.is_at(index)
    page.keyboard.press("ArrowLeft")  # It steps, although the mode's switch has the focus.
    player.is_at(0)
    page.keyboard.press("ArrowRight")
    player.is_at(index)
    wrong = next(v for v in trace.position_before(index).graph if v not in first["ties"])
    player.click_vertex(wrong)
    player.says(f"Not {trace.labels[wrong]}. Try again")
    player.click_vertex(first["ties"][-1])
    player.says("Right!")

    page.get_by_text("You choose", exact=True).click()
    player.says("Your turn: branching 1")
    page.get_by_text("Hints").click()
    player.says(f"Max-degree would choose {trace.labels[first['default']]}")
    graph = mislab.samples()[name].graph
    poor = next(v for v in range(len(graph)) if run(graph, Settings(), moves=[v]).branches > 1)
    player.click_vertex(poor)
    player.says("Your turn: branching 2")
    page.get_by_role("button", name="Undo", exact=True).click()
    player.says("Your turn: branching 1")
    player.root.get_by_label("Vertex").select_option(str(poor))
    player.press("Choose")
    player.says(f"Since you chose {trace.labels[poor]}")
    page.get_by_role("button", name=re.compile("Let .* finish")).click()
    scores = page.get_by_test_id("mislab-scores")
    expect(scores.get_by_role("row")).to_have_count(len(mislab.STRATEGIES) + 1)
    expect(scores).to_contain_text("(1 by you)")
    expected = mislab.solve(graph).branches
    expect(scores.get_by_role("row", name="Max-degree").get_by_role("cell")).to_have_text(
        str(expected)
    )


def open_trace(page, name, text):
    """Choose the file once the Share menu is whole, as a visitor does."""
    expect(page.get_by_test_id("stPopoverBody")).to_have_count(0)
    rest(page)
    expect(shared_link(page)).to_be_visible()
    expect(page.get_by_text("file that opens at step")).to_be_visible()
    rest(page)
    upload(page, name, text)


def test_odd_names_in_a_saved_trace_and_in_the_offline_page(page, new_page, server, tmp_path):
    graph = nx.relabel_nodes(nx.petersen_graph(), dict(enumerate([*ODD_NAMES, LONG_NAME])))
    trace = mislab.solve(graph, rules=[], bounds=[], record=True).trace
    player = open_player(page, server)

    tampered = json.loads(storage.dumps(trace))
    tampered["steps"][-1]["set"] = list(range(5))
    open_trace(page, "false.json", json.dumps(tampered))
    expect(page.get_by_text("false.json was not opened, since it fails the check")).to_be_visible()
    open_trace(page, "<i>odd.json", storage.dumps(trace))
    expect(page.get_by_text("This is the saved trace <i>odd.json")).to_be_visible()
    player.is_at(0)
    player.press("Forward")
    page.reload()
    player.is_at(1)
    expect(shared_link(page)).to_have_value(re.compile("step=1$"))
    expect(page.get_by_text("these settings, at step 1")).to_be_visible()
    expect(page.get_by_text("file that opens at step 1 ")).to_be_visible()
    rest(page)
    saved = download(page, "Save walk-through", tmp_path)
    assert storage.load(download(page, "Save trace", tmp_path)).steps == trace.steps

    offline = Player(new_page(offline=True))
    requests = []
    offline.page.on("request", lambda request: requests.append(request.url))
    offline.page.goto(saved.as_uri())
    offline.is_at(1)
    firsts = {trace.steps[i]["vertex"]: i for i in reversed(branchings(trace))}
    for v, name in enumerate(ODD_NAMES):
        offline.root.get_by_role("slider").fill(str(firsts[v]))
        offline.says(f"Branch on {name}:")
    offline.root.locator(".graph").hover(position=offline.points()[len(ODD_NAMES)])
    expect(offline.root.get_by_role("tooltip")).to_contain_text(LONG_NAME)
    assert requests == [saved.as_uri()]


def test_a_long_search_comes_in_windows(page, server):
    received = []
    page.on("websocket", lambda ws: ws.on("framereceived", received.append))
    name = next(name for name, sample in mislab.samples().items() if sample.kind == "race")
    player = open_player(page, server, f"sample={name}&step=0")
    last = int(player.root.get_by_role("slider").get_attribute("max"))
    player.root.get_by_role("slider").fill(str(last // 2))
    player.is_at(last // 2)
    for _ in range(60):
        page.keyboard.press("ArrowRight")
    player.is_at(last // 2 + 60)
    assert 0 < max(message.count(b"stops") for message in received) < 100 < last / 4


@pytest.mark.extended
def test_a_plugin_strategy(page, start_server, tmp_path):
    plugin = tmp_path / "mine.py"
    plugin.write_text("def last_vertex(view):\n    return max(view.vertices)\n")
    player = open_player(page, start_server("--plugin", plugin), "sample=petersen")
    page.get_by_role("combobox", name=re.compile("Strategy")).fill("last_vertex")
    page.get_by_role("option", name="last_vertex").click()
    player.says(f"The strategy “last_vertex” chose {max(mislab.samples()['petersen'].graph)}")
