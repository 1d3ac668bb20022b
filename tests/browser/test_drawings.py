"""Drawings use the room that they have, and nothing in them covers anything else."""

import json
import math

import networkx as nx
import pytest
from playwright.sync_api import expect

import mislab
from mislab.graphs import drawing
from mislab.views import assets, figures, linker
from mislab.views.player import offline
from tests.browser.player import Player, branchings, trace_of
from tests.browser.test_close_up import KEEP_TEXTS, LAPTOP, PHONE, CloseUp
from tests.browser.test_scene import PREVIEW, blank

pytestmark = pytest.mark.extended

#: The vertices that the inset hides, or partly hides.
HIDDEN = """(root) => {
  const { geometry: { points, radius }, element } = root.player.graph;
  const panel = element.getBoundingClientRect();
  const box = root.querySelector("[data-testid=mislab-inset]").getBoundingClientRect();
  return [...points].filter(([, { x, y }]) =>
    box.left < panel.left + x + radius && panel.left + x - radius < box.right &&
    box.top < panel.top + y + radius && panel.top + y - radius < box.bottom
  ).map(([v]) => v);
}"""


def saved(page, folder, trace, step):
    path = folder / "page.html"
    path.write_text(offline.page(trace, "A search", step=step, most_steps=10), encoding="utf-8")
    page.goto(path.as_uri())
    player = Player(page)
    player.is_at(step)
    return player


def test_a_tree_that_fits_is_drawn_once_and_large(new_page, tmp_path):
    page = new_page(viewport=LAPTOP)
    close_up = CloseUp(page, tmp_path, trace_of("why-funnel"), step=2)
    expect(page.get_by_test_id("mislab-tree-map")).to_be_hidden()
    expect(close_up.nodes).to_have_count(3)
    texts = close_up.texts()
    assert [text["text"].split()[0] for text in texts] == ["drop", "take"]
    assert all(text["bottom"] - text["top"] > 18 for text in texts)
    close_up.assert_legible(texts)


def test_the_map_comes_and_goes_with_the_room(new_page, tmp_path):
    page = new_page(viewport={"width": 1920, "height": 1080})
    CloseUp(page, tmp_path, trace_of("why-twin"))
    drawn = page.get_by_test_id("mislab-tree-map")
    expect(drawn).to_be_hidden()
    page.set_viewport_size(PHONE)
    expect(drawn).to_be_visible()
    page.get_by_test_id("mislab-player").press("m")
    expect(drawn).to_be_hidden()
    expect(page.get_by_test_id("mislab-tree")).to_be_visible()


def test_two_small_trees_have_labels_of_one_size_and_the_badge_is_above_them(new_page):
    page = new_page(viewport=LAPTOP)
    sample = mislab.samples()["why-funnel"]
    results = {
        name: mislab.solve(sample.graph, name, sample.rules, sample.bounds, record=True)
        for name in ("max-degree", "funnel")
    }
    data = json.dumps(figures.two_trees(results)["data"])
    blank(page, "light", assets.style(*assets.TREES_STYLES) + "<main style='height: 700px'></main>")
    start = f"new TwoTrees(document.querySelector('main')).update({data})"
    page.add_script_tag(content=f"{{{KEEP_TEXTS}}}{assets.script('trees/two-trees.mjs')}{start}")
    badge = page.get_by_text("finished first").nth(1)
    expect(badge).to_be_visible()
    heights = []
    for canvas, result in zip(page.locator("canvas").all(), results.values(), strict=True):
        texts = canvas.evaluate("canvas => canvas.texts")
        drops = [text for text in texts if text["text"].startswith("drop")]
        expected = [f"drop {choice.vertex}" for choice in result.trace.choices()]
        assert sorted(text["text"] for text in drops) == sorted(expected)
        heights.append(drops[0]["bottom"] - drops[0]["top"])
        assert (
            badge.bounding_box()["y"] + badge.bounding_box()["height"] <= canvas.bounding_box()["y"]
        )
    assert heights[0] == pytest.approx(heights[1], rel=0.1)


def test_the_inset_hides_no_vertex_unless_the_visitor_opens_it(new_page, tmp_path):
    trace = trace_of("race-cut")
    page = new_page(viewport=LAPTOP)
    player = saved(page, tmp_path, trace, branchings(trace)[0])
    picture = page.get_by_test_id("mislab-inset").get_by_role("img")
    expect(picture).to_be_visible()
    assert player.root.evaluate(HIDDEN) == []

    page.set_viewport_size(PHONE)
    expect(picture).to_be_hidden()
    player.press("Up close")
    expect(picture).to_be_visible()


def test_the_player_does_not_stretch_the_dodecahedron(new_page, tmp_path):
    trace = mislab.solve(nx.dodecahedral_graph(), record=True).trace
    player = saved(new_page(viewport=LAPTOP), tmp_path, trace, 0)
    points = [(point["x"], point["y"]) for point in player.points().values()]
    centre = [sum(axis) / len(points) for axis in zip(*points, strict=True)]
    outer = sorted(math.dist(point, centre) for point in points)[-5:]
    assert outer[0] == pytest.approx(outer[-1], abs=3)


@pytest.mark.parametrize("order", [29, 45])
def test_a_preview_on_a_phone_names_every_vertex(new_page, order):
    page = new_page(viewport=PHONE)
    graph = nx.gnm_random_graph(order, 2 * order, seed=1)
    placed = drawing.as_data(drawing.positions_of(graph), graph.edges)
    blank(page, "light", "<main style='width: 358px'></main>")
    styles = assets.text(*assets.SCENE_STYLES, "graphs/sheet.css")
    data = {"graph": placed, "size": (880, 470), "picture": {}}
    page.evaluate(PREVIEW, [linker.component(assets.WEB / "graphs/preview.mjs"), styles, data])
    expect(page.get_by_test_id("mislab-preview").locator("text")).to_have_count(order)
