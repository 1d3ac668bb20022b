import itertools
import re
import xml.etree.ElementTree as ET
from urllib.parse import parse_qs

import networkx as nx
import numpy as np
import pytest
from playwright.sync_api import expect

import mislab
from mislab.catalog.settings import RULES, TARGETED
from mislab.graphs.reading import read_bytes
from mislab.graphs.writers import to_dimacs
from mislab.study.api import compare
from mislab.trace.outline import Outline
from tests.browser.downloads import download
from tests.browser.maps import ink, pixels
from tests.browser.screens import choose, rest

SAMPLE = "race-cut"
GRAPH = mislab.samples()[SAMPLE].graph
NAMES = ("max-degree", "edge-cut")
#: Nested dissection takes longer than all of these together. test_shell.py runs it.
RIVALS = ",".join(name for name in (*TARGETED, "random") if name != "nested-dissection")


def open_race(server, page):
    """The two maps, once they hold the trees of max-degree and the winner."""
    page.goto(f"{server.url}/compare?sample={SAMPLE}&strategies={RIVALS}")
    expect(page.locator(".st-key-compare-verdict")).to_contain_text("Edge cut needs")
    maps = [page.get_by_test_id("mislab-tree-map").nth(side) for side in (0, 1)]
    for drawn, name in zip(maps, NAMES, strict=True):
        expect(drawn).to_have_attribute("data-branches", str(mislab.solve(GRAPH, name).branches))
    return maps


def test_the_verdict_its_reason_the_parting_point_and_a_sweep(server, page):
    open_race(server, page)
    verdict = page.locator(".st-key-compare-verdict")
    runs = compare(GRAPH, NAMES, seeds=[None, *range(9)], jobs=1)
    base, own = (runs[runs["strategy"] == name]["branches"].to_numpy() for name in NAMES)
    gain = f"{1 - own[0] / base[0]:.0%} fewer"
    expect(verdict).to_contain_text(
        f"{gain} branchings than max-degree: {own[0]} against {base[0]}"
    )
    expect(verdict).to_contain_text(f"Over 10 seeds it has {sum(own < base)} wins")
    expect(verdict).to_contain_text("the graph splits into components")
    chart = page.get_by_test_id("mislab-branch-chart")
    expect(chart.get_by_role("row", name="Edge cut")).to_contain_text(f"{own[0]}{gain}")
    expect(chart).to_have_attribute("data-most", str(mislab.solve(GRAPH, "random").branches))
    expect(chart).to_be_in_viewport(ratio=1)
    expect(page.locator(".st-key-compare-sizes")).to_contain_text(
        f"strategies found a maximum set of size {runs['size'][0]}."
    )
    expect(page.locator(".st-key-compare-depths .scatterlayer .trace")).to_have_count(2)

    page.get_by_role("tab", name="Sweep a parameter").click()
    page.get_by_role("button", name="Sweep", exact=True).click()
    expect(page.locator(".st-key-sweep-chart .errorbar")).to_have_count(9)

    page.get_by_role("tab", name="Where they first differ").click()
    side = page.locator(".st-key-compare-side-1")
    expect(side).to_contain_text(re.compile(r"Its subtree has \d+ branch"))
    choices = [mislab.solve(GRAPH, name, record=True).trace.choices() for name in NAMES]
    own, other = next(
        pair for pair in zip(*choices, strict=False) if pair[0].vertex != pair[1].vertex
    )
    expect(page.locator(".st-key-compare-side-0")).to_contain_text(f"chooses {own.vertex}.")
    expect(side).to_contain_text(f"chooses {other.vertex}.")
    expect(page.get_by_test_id("mislab-caption").nth(1)).to_contain_text(
        f"Branch on {other.vertex}"
    )

    side.get_by_role("button", name="Open in Explore").click()
    player = page.get_by_test_id("mislab-player")
    expect(player).to_have_count(1)
    expect(player).to_have_attribute("data-step", str(other.step))
    expect(page.get_by_test_id("mislab-caption")).to_contain_text(f"Branch on {other.vertex}")


@pytest.mark.extended
def test_two_trees_grow_together_are_saved_and_take_other_rules(server, page, tmp_path):
    maps = open_race(server, page)
    trees = page.get_by_test_id("mislab-two-trees")
    results = [mislab.solve(GRAPH, name, record=True) for name in NAMES]
    large, small = (result.branches for result in results)
    whole = [ink(pixels(drawn)) for drawn in maps]
    counts, badge = trees.locator(".count b"), trees.get_by_text("finished first").nth(1)

    trees.get_by_role("slider").fill(str(small // 2))
    expect(counts).to_have_text([str(small // 2)] * 2)
    expect(badge).to_be_hidden()
    assert ink(pixels(maps[0])) < 0.8 * whole[0]
    trees.get_by_role("slider").fill(str(large - 20))
    expect(counts).to_have_text([str(large - 20), str(small)])
    expect(badge).to_be_visible()
    trees.get_by_role("button", name="Play").click()
    expect(counts).to_have_text([str(large), str(small)])

    trees.get_by_role("button", name="Save a picture").click()
    saved = ET.parse(download(page, "Save as SVG", tmp_path)).getroot()
    for half, result in zip(saved.findall("{*}g"), results, strict=True):
        texts = [text.text for text in half.findall("{*}text")]
        assert f"{result.branches} branchings" in texts
        first = next(result.trace.choices()).vertex
        assert f"The ring marks where they differ: vertex {first}" in texts
        steps = result.trace.steps
        forks = [i for i, step in enumerate(steps) if step["kind"] in ("branch", "split", "solved")]
        edges = sum(step["after"] in forks and step["kind"] != "solved" for step in steps)
        assert sum(path.get("d").count("C") for path in half.findall("{*}path")) == edges

    choose(page, "Baseline", "Edge cut")
    expect(page).to_have_url(re.compile("baseline=edge-cut"))
    rest(page)
    choose(page, "Compared with", "Edge cut")
    expect(maps[0]).to_have_attribute("data-branches", str(small))
    rest(page)
    choose(page, "Rules of the left tree", "Without components")
    rules = [rule for rule in RULES if rule != "components"]
    weaker = mislab.solve(GRAPH, "edge-cut", rules).branches
    expect(maps[0]).to_have_attribute("data-branches", str(weaker))
    verdict = page.locator(".st-key-compare-verdict")
    expect(verdict).to_contain_text(f"edge cut without components: {small} against {weaker}")
    expect(verdict).to_contain_text("Only the smaller search solves components separately")

    expect(page).to_have_url(re.compile("left_rules=rule.components"))
    rest(page)

    maps[1].click(position={"x": maps[1].bounding_box()["width"] / 2, "y": 60})
    node = int(maps[1].get_attribute("data-node"))
    trees.get_by_role("button", name="Open in Explore").click()
    step = Outline.of_steps(results[1].trace.steps).step[node]
    expect(page.get_by_test_id("mislab-player")).to_have_attribute("data-step", str(step))


@pytest.mark.extended
def test_an_upload_its_best_tree_its_rules_and_a_costly_choice(server, page):
    data = to_dimacs(nx.gnm_random_graph(20, 40, seed=3)).encode()
    graph = read_bytes(data, "g.col").graph
    page.goto(f"{server.url}/compare?seeds=1&strategies=packing,random&tab=rules")
    page.get_by_role("button", name="Upload").click()
    file = {"name": "g.col", "mimeType": "text/plain", "buffer": data}
    page.get_by_test_id("stPopoverBody").locator("input[type=file]").set_input_files(file)
    expect(page.get_by_text("no branching, so mislab uses fewer rules")).to_be_visible()
    expect(page).to_have_url(re.compile("graph=.*rules="))
    page.keyboard.press("Escape")
    rules, bounds = (parse_qs(page.url)[name][0].split(",") for name in ("rules", "bounds"))
    usual = mislab.solve(graph, rules=rules, bounds=bounds, record=True)
    cells = page.get_by_test_id("mislab-rules-table").get_by_role("row", name="Max-degree")
    expect(cells.locator(".current")).to_have_text(str(usual.branches))

    rest(page)
    choose(page, "Compared with", "Best tree found")
    expect(page.locator(".st-key-compare-verdict")).to_contain_text("The best tree found needs")
    best = int(page.locator(".race-yardstick .race-count").inner_text())
    assert best < usual.branches
    tree = page.get_by_test_id("mislab-tree-map").nth(1)
    expect(tree).to_have_attribute("data-branches", str(best))
    rest(page)
    tree.click(position={"x": tree.bounding_box()["width"] / 2, "y": 60})
    page.get_by_role("button", name="Open in Explore").click()
    expect(page.get_by_role("combobox", name="Strategy")).to_have_value("Best tree found")
    expect(page.get_by_test_id("mislab-player")).to_contain_text(f"{best} branchings")

    page.go_back()
    page.get_by_role("tab", name="Costly choices").click()
    line = page.locator("[class*=st-key-compare-choice-]").first
    step, vertex, size, better, fewer = map(int, re.findall(r"\d+", line.inner_text()))
    number = [choice.step for choice in usual.trace.choices()].index(step)
    sizes = mislab.what_if(graph, rules=rules, bounds=bounds, branching=number)
    assert (sizes[vertex], sizes[better], min(sizes.values())) == (size, fewer, fewer)
    line.get_by_role("button", name="See why in Explore").click()
    expect(page.get_by_test_id("mislab-player")).to_have_attribute("data-step", str(step))
    expect(page).to_have_url(re.compile("show=what-if"))


@pytest.mark.parametrize(("width", "height"), [(390, 844), (1024, 768)])
def test_on_a_small_screen_the_winners_tree_is_plainly_smaller(server, new_page, width, height):
    page = new_page(viewport={"width": width, "height": height}, has_touch=width < 500)
    maps = open_race(server, page)
    large, small = map(pixels, maps)
    assert 300 < ink(small) < 0.65 * ink(large)
    spans = [np.ptp(np.flatnonzero(picture[..., 3].any(axis=0))) for picture in (large, small)]
    assert spans[1] < 0.75 * spans[0]
    box = page.get_by_test_id("mislab-two-trees").bounding_box()
    assert box["x"] + box["width"] <= width
    assert box["height"] <= height

    rest(page)  # The chart grows until every run has ended.
    cells = page.locator(".race [role=cell]:visible")
    boxes = cells.evaluate_all(
        "all => all.map((c) => [c.getBoundingClientRect().toJSON(), c.scrollWidth - c.clientWidth])"
    )
    assert len(boxes) >= 5 * (2 + len(RIVALS.split(","))) - 2  # Max-degree has no gain or score.
    if width > 500:
        expect(page.get_by_test_id("mislab-branch-chart")).to_be_in_viewport(ratio=1)
    assert all(box["right"] <= width and spill <= 12 for box, spill in boxes)
    for (a, _), (b, _) in itertools.combinations(boxes, 2):
        across = min(a["right"], b["right"]) - max(a["left"], b["left"])
        assert min(across, min(a["bottom"], b["bottom"]) - max(a["top"], b["top"])) < 1
