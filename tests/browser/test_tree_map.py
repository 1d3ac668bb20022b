"""The map on a page of its own."""

import networkx as nx
import numpy as np
import pytest
from playwright.sync_api import expect

import mislab
from mislab import solver
from mislab.catalog.settings import Settings
from mislab.trace.outline import Outline
from mislab.views import assets
from mislab.views.player.frames import Frames
from tests.browser.maps import ink, pixels, share_of

MAP = assets.script("trees/outline.mjs", "trees/tree-view.mjs")
ORANGE, BLUE, GREEN, SKY = (201, 79, 0), (0, 104, 168), (0, 128, 92), (124, 196, 238)


def mount(page):
    page.set_content(
        f"<style>{assets.text('scene/colours.css')}</style><body style='margin: 0'>"
        "<div class='player' style='width: 380px; height: 300px'></div>"
    )
    page.add_script_tag(
        content=f"{MAP} window.map = new TreeView(document.querySelector('.player'), "
        "{ onPick: (pick) => window.pick = pick });"
    )
    return page.get_by_test_id("mislab-tree-map")


def show(page, outline):
    script = "async (data) => { map.setTree(await readOutline(data)); map.show(null); }"
    page.evaluate(script, outline.data(range(200)))


def load(page, result):
    outline = Outline.of(result.skeleton)
    show(page, outline)
    return outline


@pytest.fixture(scope="module")
def cut():
    return solver.run(
        mislab.samples()["race-cut"].graph, Settings.of("edge-cut"), record=True, skeleton=True
    )


def test_the_map_has_the_nodes_of_the_search_and_fills_in_as_it_goes(page, cut):
    drawn = mount(page)
    outline = load(page, cut)
    expect(drawn).to_have_attribute("data-branches", str(cut.branches))
    for column in ("parent", "kind", "first", "step"):
        assert page.evaluate(f"[...map.tree.{column}]") == getattr(outline, column).tolist()
    steps = list(range(len(cut.trace)))
    tree = Frames(cut.trace).tree
    nodes = page.evaluate("steps => steps.map((step) => map.tree.nodeAt(step))", steps)
    assert nodes == [tree.node_of(step) for step in steps]

    whole = pixels(drawn)
    assert [share_of(whole, c) > 0 for c in (ORANGE, GREEN, SKY, BLUE)] == [True, True, True, False]
    inks = []
    for step in (0, len(steps) // 3, 2 * len(steps) // 3, steps[-1]):
        page.evaluate("step => map.show(step)", step)
        inks.append(ink(pixels(drawn)))
        assert share_of(pixels(drawn), BLUE) > 0, "the current node is ringed"
    assert inks == sorted(set(inks))

    for step, is_told in ((outline.step[0] - 1, False), (outline.step[0], True)):
        page.evaluate("step => map.show(step, true)", int(step))
        assert (share_of(pixels(drawn), ORANGE) > 0) == is_told, "Predict must not see the answer"


@pytest.mark.parametrize("is_close_up", [False, True])
def test_with_the_future_hidden_the_picture_depends_on_the_past_alone(page, cut, is_close_up):
    mount(page)
    page.evaluate("isCloseUp => { map.options.isCloseUp = isCloseUp }", is_close_up)
    steps = cut.trace.steps
    branchings = [i for i, step in enumerate(steps) if step["kind"] == "branch"]

    def picture(known, step):
        show(page, Outline.of_steps(known))
        page.evaluate("step => map.show(step, true)", step)
        return pixels(page.locator(".tree-view"))

    for index in branchings[::17]:
        before, after = picture(steps, index - 1), picture(steps, index)
        assert (before == picture(steps[:index], index - 1)).all()
        assert (after == picture(steps[: index + 1], index)).all()
        assert (before != after).any()


def test_more_nodes_take_more_room_and_more_ink(page):
    drawn = mount(page)
    sizes, widths, inks = [], [], []
    for n in (20, 56, 80, 110, 140):
        graph = nx.random_regular_graph(6, n, seed=1)
        sizes.append(len(load(page, solver.run(graph, Settings.of(), skeleton=True))))
        picture = pixels(drawn)
        widths.append(np.ptp(np.flatnonzero(picture[..., 3].any(axis=0))))
        inks.append(ink(picture))
    assert sizes[0] < 15 < 20_000 < sizes[-1]
    for measure in (sizes, widths, inks):
        assert measure == sorted(set(measure))


def test_fingers_and_the_mouse_zoom_pan_and_pick(new_page, cut):
    page = new_page(viewport={"width": 390, "height": 844}, has_touch=True)
    drawn = mount(page)
    outline = load(page, cut)
    session = page.context.new_cdp_session(page)

    def touch(*moments):
        for index, xs in enumerate([*moments, []]):
            kind = "touchMove" if index and xs else "touchStart" if xs else "touchEnd"
            points = [{"x": x, "y": 60, "id": finger} for finger, x in enumerate(xs)]
            session.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})

    def picked(act, x):
        page.evaluate(
            "async () => { window.pick = null; await new Promise(requestAnimationFrame) }"
        )
        act(x, 90)
        return page.wait_for_function("window.pick").json_value()

    def span():
        return [picked(page.touchscreen.tap, x)["node"] for x in (100, 280)]

    left, right = span()
    assert picked(page.mouse.click, 100) == {"node": left, "step": outline.step[left]}
    touch([170, 210], [150, 230], [110, 270])
    expect(drawn).to_have_attribute("data-zoomed", "true")
    near_left, near_right = span()
    assert left < near_left < near_right < right
    touch([300], [200], [100])
    assert span()[0] > near_left
    page.get_by_role("button", name="Show the whole tree").tap()
    assert span() == [left, right]

    page.mouse.move(190, 60)
    page.mouse.wheel(0, -250)
    expect(drawn).to_have_attribute("data-zoomed", "true")
    near_left, _ = span()
    page.mouse.move(100, 60)
    page.mouse.down()
    page.mouse.move(250, 60)
    page.mouse.up()
    assert span()[0] < near_left
