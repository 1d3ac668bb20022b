"""What the player draws: on small screens, up close, and past the end of its recording."""

import re

import networkx as nx
import pytest
from playwright.sync_api import expect

import mislab
from mislab.views.player import offline
from tests.browser.maps import ink, pixels, share_of
from tests.browser.player import Player, branchings, open_player, upload

PHONE = {"viewport": {"width": 390, "height": 844}, "has_touch": True, "is_mobile": True}
PROJECTOR = {"viewport": {"width": 1024, "height": 768}, "color_scheme": "dark"}
CHOSEN = {"light": (201, 79, 0), "dark": (255, 138, 61)}
SUPPORT = (247, 215, 76)

#: The buttons whose text has less contrast than WCAG's AA asks, against what is behind it.
FAINT_BUTTONS = """(buttons) => buttons.filter((button) => {
  const context = new OffscreenCanvas(1, 1).getContext("2d", { willReadFrequently: true });
  const coat = (colour) => {
    context.fillStyle = colour;
    context.fillRect(0, 0, 1, 1);
    const linear = (c) => (c <= 10 ? c / 3294 : ((c / 255 + 0.055) / 1.055) ** 2.4);
    const [r, g, b] = [...context.getImageData(0, 0, 1, 1).data].map(linear);
    return 0.2126 * r + 0.7152 * g + 0.0722 * b + 0.05;
  };
  const behind = [];
  for (let e = button; e; e = e.parentElement ?? e.getRootNode().host) behind.unshift(e);
  const ground = behind.map((e) => coat(getComputedStyle(e).backgroundColor)).at(-1);
  const text = coat(getComputedStyle(button.querySelector("p") ?? button).color);
  return button.innerText && Math.max(ground / text, text / ground) < 4.5;
}).map((button) => button.innerText)"""


def graph_of(player):
    return player.root.locator(".graph")


def test_on_a_phone(new_page, server):
    page = new_page(**PHONE)
    player = open_player(page, server, "sample=articulation")
    opening = int(player.root.get_attribute("data-step"))
    assert graph_of(player).bounding_box()["height"] >= 280
    assert share_of(pixels(graph_of(player)), CHOSEN["light"]) > 0.001
    player.root.get_by_role("button", name="Forward").tap()
    player.is_at(opening + 1)

    drawn = page.get_by_test_id("mislab-tree")
    player.open_menu().get_by_role("button", name="Last step").tap()
    player.says("Done")
    assert share_of(pixels(drawn), CHOSEN["light"]) > 0
    rows, columns = (pixels(drawn)[..., 3] > 20).nonzero()
    drawn.tap(position={"x": int(columns[0]), "y": int(rows[0])})
    player.is_at(opening)

    page.get_by_text("You choose", exact=True).tap()
    player.says("Your turn: branching 1")
    expect(player.root).to_have_attribute("data-mode", "choose")
    assert player.root.evaluate("root => root.offsetWidth") <= 390
    top = page.get_by_text("You choose", exact=True).bounding_box()["y"]
    assert player.root.bounding_box()["y"] - top < 200
    graph_of(player).tap(position=player.points()[0])
    expect(player.caption).not_to_contain_text("Your turn: branching 1")


def test_at_a_projector_with_a_remote(new_page, server):
    page = new_page(**PROJECTOR)
    player = open_player(page, server, "sample=petersen")
    page.get_by_role("combobox", name="Graph").click()
    page.get_by_role("option", name="One vertex holds it together").click()
    player.says("an articulation point")
    expect(player.root).to_have_attribute("data-mode", "watch")
    expect(player.root).to_be_in_viewport(ratio=1)
    assert share_of(pixels(graph_of(player)), CHOSEN["dark"]) > 0.001
    assert share_of(pixels(page.get_by_test_id("mislab-tree")), CHOSEN["dark"]) > 0
    expect(page.get_by_test_id("mislab-tree")).to_be_in_viewport()
    assert page.locator("button:enabled:visible").evaluate_all(FAINT_BUTTONS) == []

    opening = int(player.root.get_attribute("data-step"))
    page.keyboard.press("PageDown")
    player.is_at(opening + 1)
    page.keyboard.press("Space")
    expect(player.root.get_by_role("button", name="Pause")).to_be_visible()
    expect(page.get_by_role("listbox")).to_have_count(0)

    page.goto(f"{server.url}/learn?lesson=branching")
    expect(page.get_by_test_id("mislab-tree").first).to_be_in_viewport()
    assert page.locator("button:enabled:visible").evaluate_all(FAINT_BUTTONS) == []


@pytest.fixture(scope="module")
def crowded():
    graph = nx.random_regular_graph(5, 100, seed=2)
    return mislab.solve(graph, "funnel", record=True).trace


def saved_page(page, path, trace, step, most_steps=150):
    text = offline.page(trace, "A search", step=step, most_steps=most_steps)
    path.write_text(text, encoding="utf-8")
    page.goto(path.as_uri())
    player = Player(page)
    player.is_at(step)
    return player


def test_a_crowded_step_up_close(page, tmp_path, crowded):
    best = next(i for i, step in enumerate(crowded.steps) if step["kind"] == "best")
    index = max(i for i in branchings(crowded, reason="almost-funnel") if i < best)
    player = saved_page(page, tmp_path / "page.html", crowded, index)
    inset = page.get_by_test_id("mislab-inset")
    assert share_of(pixels(inset), CHOSEN["light"]) > 0.005
    assert share_of(pixels(inset), SUPPORT) > 0.005
    player.press("Up close")
    expect(inset.get_by_role("img")).to_be_hidden()

    fixed, before = player.points(), share_of(pixels(graph_of(player)), SUPPORT)
    player.press_in_menu("Hide removed")
    assert player.points().keys() == crowded.position_before(index).graph.keys() < fixed.keys()
    assert share_of(pixels(graph_of(player)), SUPPORT) > before
    spread = player.points()
    player.press("Forward")
    assert player.points() == spread
    player.press_in_menu("Hide removed")
    assert player.points() == fixed

    page.clock.install()
    fold = max(i for i in range(best) if crowded.steps[i].get("rule") == "fold")
    player.root.get_by_role("slider").fill(str(fold))
    page.clock.run_for(10_000)
    expect(player.root.get_by_role("button", name="Reason", pressed=True)).to_be_visible()

    panel, legend = page.get_by_test_id("mislab-algorithm"), page.get_by_test_id("mislab-legend")
    expect(panel).to_be_hidden()
    size = graph_of(player).bounding_box()
    player.press_in_menu("Algorithm")
    assert graph_of(player).bounding_box() == size
    expect(panel.locator("[aria-current]")).to_contain_text("reduce")
    folds = panel.get_by_role("region", name="Folds to undo").get_by_role("listitem")
    folds.first.hover()
    expect(legend).to_contain_text("taken otherwise")
    panel.get_by_role("heading").first.hover()
    expect(legend).not_to_contain_text("taken otherwise")

    player.root.get_by_role("slider").fill(str(best))
    player.press("Unfold it")
    player.says("Before unfolding")
    put_off = sum("defer" in step for step in crowded.steps[:best])
    for number in range(1, put_off + 1):
        page.keyboard.press("PageDown")
        player.says(f"Unfolding {number} of {put_off}")
    player.says(f"The set now has {len(crowded.steps[best]['set'])} vertices")
    page.keyboard.press("PageDown")
    player.says("New best")
    player.is_at(best)

    drawn = page.get_by_test_id("mislab-tree-map")
    player.press_in_menu("Enlarge the tree")
    page.clock.run_for(100)
    assert drawn.bounding_box()["width"] > 0.95 * player.root.bounding_box()["width"]
    click_last_node(player)
    expect(player.root.get_by_role("status")).to_contain_text("only steps")
    player.is_at(best)


def click_last_node(player):
    """Click the map where it has drawn furthest to the right."""
    drawn = player.page.get_by_test_id("mislab-tree-map")
    rows, columns = (pixels(drawn)[..., 3] > 20).nonzero()
    drawn.click(position={"x": int(columns.max()), "y": int(rows[columns.argmax()])})


@pytest.mark.extended
def test_a_node_past_the_recording(page, new_page, server, shared):
    path = shared / "graphs" / "benchmark" / "vc-exact_038.gr"
    player = open_player(page, server, "sample=petersen&strategy=max-degree")
    page.get_by_role("button", name="Upload").click()
    upload(page, path.name, path.read_text())
    drawn = page.get_by_test_id("mislab-tree-map")
    branches = mislab.solve(mislab.read_graph(path)).branches
    expect(drawn).to_have_attribute("data-branches", str(branches))
    assert ink(pixels(drawn)) > 0

    last = int(player.root.get_by_role("slider").get_attribute("max"))
    click_last_node(player)
    page.wait_for_function(
        "([root, least]) => root.dataset.step > least",
        arg=[player.root.element_handle(), 0.9 * last],
    )
    step = int(player.root.get_attribute("data-step"))
    assert step < last
    player.says(re.compile("Prune|Branch on|No need to take|Split|New best"))
    player.press("Back")
    player.is_at(step - 1)


def test_a_step_painted_in_advance_looks_the_same(page, tmp_path):
    trace = mislab.solve(mislab.samples()["race-cut"].graph, "edge-cut", record=True).trace
    player = saved_page(page, tmp_path / "page.html", trace, 2, most_steps=10)

    def press(key, step):
        page.keyboard.press(key)
        expect(player.root).to_have_attribute("data-step", str(step))
        return pixels(graph_of(player)).astype(int)

    before = press("ArrowRight", 3)
    is_ready = "({ player }) => player.next?.frame.step === 4"
    page.wait_for_function(is_ready, arg=player.root.element_handle())
    copied = press("ArrowRight", 4)
    press("ArrowRight", 5)
    painted = press("ArrowLeft", 4)
    assert abs(copied - painted).mean() < abs(before - painted).mean() / 20
