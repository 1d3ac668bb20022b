"""Figures as files for slides, their legends, and the lecture as a handout."""

import itertools
import json
import re
import struct
import xml.etree.ElementTree as ET
from collections import Counter

import networkx as nx
import pytest
from playwright.sync_api import expect

import mislab
from mislab.catalog import RULES
from mislab.cli.main import main
from mislab.study.api import compare
from mislab.study.table import FORMAT
from mislab.views import site
from mislab.views.player import offline
from tests.browser.downloads import download
from tests.browser.player import Player, branchings
from tests.browser.screens import rest

pytestmark = pytest.mark.extended

#: The Petersen graph, with names that look like markup, or that XML cannot hold.
NAMES = ["<b>x</b>", "a&amp;", "]]>", '"q"', "$x$", "bell\x07", "数学", "</svg>", "<!--", "😀"]
GRAPH = nx.relabel_nodes(nx.petersen_graph(), dict(enumerate(NAMES)))
LECTURE = """mislab lecture 2
title: Mine
# Words
say: Nothing but $2^n$ words.
Only for my eyes.
# Steps
link: /?sample=petersen&rules=none&step=0
ask: Is it even?
- [x] Yes
- No
answer: It has ten vertices.
steps: end
# Build
link: /?sample=exams&mode=build
# Race
link: /compare?sample=petersen&rules=none&right=twin
"""
#: The heading of each page of its handout, and the title of the picture there.
PAGES = [
    ("Mine", None),
    ("Words", None),
    ("Steps", "The input graph"),
    ("Steps", "Done: a maximum set has 4 vertices"),
    ("Build", "A graph"),
    ("Race", r"Max-degree: \d+ branchings; Twin: \d+ branchings"),
    ("Race", "A chart"),
]
_OUTSIDE = """() => [...document.querySelectorAll("text")].filter((text) => {
    const { left, top, right, bottom } = text.getBoundingClientRect();
    return left < 0 || top < 0 || right > 1280 || bottom > 720;
}).map((text) => text.textContent)"""
_WATCH_PRINTING = """() => addEventListener("beforeprint", () => {
    const { shadowRoot } = document.querySelector("[data-testid=mislab-handout]");
    globalThis.printed = [...shadowRoot.querySelectorAll("section")].map((page) => ({
        heading: page.querySelector("h1, h2").textContent,
        picture: page.querySelector("svg > title")?.textContent ?? null,
        markup: page.outerHTML,
    }));
})"""


def saved(page, opener, folder, what=None, *, caption=True):
    """The SVG file, which must be a 16:9 slide that needs nothing else and cuts off no text."""
    opener.click()
    if what:
        page.get_by_role("radio", name=what, exact=True).check()
    page.get_by_role("checkbox", name="With the caption").set_checked(caption)
    path = download(page, "Save as SVG", folder)
    expect(page.get_by_role("dialog")).to_have_count(0)
    root = ET.parse(path).getroot()
    assert root.get("viewBox") == "0 0 1280 720"
    tags = {element.tag.rpartition("}")[2] for element in root.iter()}
    assert not tags & {"foreignObject", "image", "script", "style", "a", "b"}
    values = [value for element in root.iter() for value in element.attrib.values()]
    assert not [
        value for value in values if re.search(r"var\(|url\((?!['\"]?#)|Source Sans", value)
    ]
    viewer = page.context.new_page()
    viewer.goto(path.as_uri())
    assert viewer.evaluate(_OUTSIDE) == []
    viewer.close()
    return root


def texts(root):
    """Without the halos, which repeat their texts."""
    return ["".join(t.itertext()) for t in root.findall(".//{*}text") if t.get("fill") != "none"]


def as_written(name):
    return str(name).replace("\x07", " ")


def labels_of(root):
    return Counter(text for text in texts(root) if text.startswith(("drop ", "take ")))


def both_branches(choices):
    return Counter(f"{side} {as_written(c.vertex)}" for c in choices for side in ("drop", "take"))


def open_offline(new_page, folder, trace, **options):
    path = folder / "walk.html"
    path.write_text(offline.page(trace, "A search", **options), encoding="utf-8")
    page = new_page(offline=True)
    page.goto(path.as_uri())
    expect(page.get_by_test_id("mislab-tree-map")).to_have_attribute(
        "data-branches", re.compile(".")
    )
    return page


def save_button(scope):
    """Opens the player's menu."""
    scope.get_by_role("button", name="More", exact=True).click()
    return scope.get_by_role("button", name="Save a picture")


def test_a_step_and_its_tree_keep_odd_names_as_text(new_page, tmp_path):
    result = mislab.solve(GRAPH, rules=["degree-one"], record=True)
    choices, step = list(result.trace.choices()), branchings(result.trace)[0]
    page = open_offline(new_page, tmp_path, result.trace, step=step)
    player = Player(page)
    player.is_at(step)
    caption = player.caption.text_content()

    full = texts(saved(page, save_button(page), tmp_path))
    bare = texts(saved(page, save_button(page), tmp_path, caption=False))
    assert full[0].startswith(f"Branch on {choices[0].vertex}")
    assert "".join(caption.split()) == "".join("".join(t for t in full if t not in bare).split())
    legend = page.get_by_test_id("mislab-legend").get_by_role("listitem").all_text_contents()
    assert sorted(bare) == sorted([*map(as_written, NAMES), *legend])

    tree = saved(page, save_button(page), tmp_path, "The search tree")
    assert texts(tree)[0] == f"A search tree with {result.branches} branchings"
    assert labels_of(tree) == both_branches(choices)

    # The dialog keeps the keys to itself, and gives them back.
    save_button(page).click()
    page.get_by_role("radio", name="This step").press("ArrowRight")
    expect(page.get_by_role("radio", name="The search tree")).to_be_checked()
    page.get_by_role("button", name="Close").press("End")
    page.keyboard.press("Escape")
    expect(page.get_by_role("dialog")).to_have_count(0)
    player.is_at(step)
    page.keyboard.press("ArrowRight")
    player.is_at(step + 1)


def test_a_saved_tree_does_not_answer_an_open_question(new_page, tmp_path):
    trace = mislab.solve(nx.petersen_graph(), rules=[], record=True).trace
    page = open_offline(new_page, tmp_path, trace, step=branchings(trace)[1], predict=True)
    tree = saved(page, save_button(page), tmp_path, "The search tree")
    assert texts(tree)[0] == "A search tree with 1 branching so far"
    assert labels_of(tree) == both_branches([next(trace.choices())])


def test_a_notebook_saves_a_large_tree_whole_and_in_part(new_page, tmp_path):
    result = mislab.solve(nx.random_regular_graph(4, 30, seed=1), rules=[], record=True)
    choices = list(result.trace.choices())
    (tmp_path / "notebook.html").write_text(result._repr_html_(), encoding="utf-8")
    page = new_page(offline=True)
    page.goto((tmp_path / "notebook.html").as_uri())
    frame = page.frame_locator("iframe")
    expect(frame.get_by_test_id("mislab-tree-map")).to_have_attribute(
        "data-branches", str(result.branches)
    )

    def save(what, kind):
        save_button(frame).click()
        frame.get_by_role("radio", name=what, exact=True).check()
        with page.expect_download() as started:
            frame.get_by_role("button", name=f"Save as {kind}").click()
        expect(frame.get_by_role("dialog")).to_have_count(0)
        return started.value.path().read_bytes()

    for what in ("The search tree", "The tree near this step"):
        labels = labels_of(ET.fromstring(save(what, "SVG")))
        assert both_branches(choices[:1]) <= labels < both_branches(choices)
    assert struct.unpack(">II", save("This step", "PNG")[16:24]) == (2560, 1440)


def test_the_charts_of_compare_keep_their_numbers(server, page, tmp_path):
    sample, titles = mislab.samples()["why-twin"], {"max-degree": "Max-degree", "twin": "Twin"}
    results = [mislab.solve(sample.graph, name, sample.rules, sample.bounds) for name in titles]
    page.goto(f"{server.url}/compare?sample=why-twin&strategies=twin&seeds=1")
    expect(page.locator(".st-key-compare-rules .barlayer .trace")).to_have_count(2)
    expect(page.locator(".st-key-compare-targets .barlayer .trace").first).to_be_attached()
    rest(page)

    def button(key):
        return page.locator(f".st-key-save-{key}").get_by_role("button", name="Save")

    chart = saved(page, button("compare-chart"), tmp_path)
    rows = [texts(chart)[texts(chart).index(title) :][:2] for title in titles.values()]
    assert rows == [
        [title, str(r.branches)] for title, r in zip(titles.values(), results, strict=True)
    ]
    # The bars are the grey shapes that let the paper through.
    grey = [p.get("d") for p in chart.findall(".//{*}path") if p.get("fill-opacity") == "0.63"]
    ends = [[float(x) for x in re.findall(r"[ML]([\d.]+)", d)[:2]] for d in grey]
    (long, short), (many, few) = (b - a for a, b in ends), (r.branches for r in results)
    assert short / long == pytest.approx(few / many, abs=0.01)
    bare = texts(saved(page, button("compare-chart"), tmp_path, caption=False))
    assert "Branchings of each strategy" in set(texts(chart)) - set(bare)

    targets = texts(saved(page, button("compare-targets"), tmp_path))
    assert targets[0] == "How often does each strategy find a target?"
    assert f"Twin  {results[1].targeted_branches / few:.0%}" in targets
    rules = texts(saved(page, button("compare-rules"), tmp_path, caption=False))
    removed = {RULES[rule].title for result in results for rule in result.statistics.removed}
    assert {*titles.values(), *removed} <= set(rules)


def test_a_legend_of_many_long_names_is_whole_and_covers_nothing(server, new_page, tmp_path):
    run = compare(nx.petersen_graph(), ["max-degree"], rules=[], jobs=1)
    names = [f"a_strategy_with_a_rather_long_name_{i}" for i in range(3)] + ["<b>$x$ & y</b>"]
    names += [f"mine_{i}" for i in range(9)]
    runs = run.loc[[0] * len(names)].assign(strategy=names, branches=range(5, 5 + len(names)))
    runs["format"] = FORMAT
    page = new_page(viewport={"width": 390, "height": 844})
    page.goto(f"{server.url}/study")
    page.get_by_role("radio", name="A saved CSV").click()
    rest(page)
    file = {"name": "r.csv", "mimeType": "text/csv", "buffer": runs.to_csv(index=False).encode()}
    page.locator("input[type=file]").set_input_files(file)
    chart = page.locator(".st-key-study-profile-branches")
    expect(chart.locator(".legendtext")).to_have_text(names)
    rest(page)
    page.wait_for_function(
        """(chart) => {
            const box = (element) => element.getBoundingClientRect();
            const [all, data] = [box(chart), box(chart.querySelector(".nsewdrag"))];
            return data.height > 150 && [...chart.querySelectorAll(".legendtext")].map(box).every(
                (b) => b.left >= all.left && b.right <= all.right &&
                    b.top >= all.top && b.bottom <= data.top
            );
        }""",
        arg=chart.element_handle(),
    )
    button = page.locator(".st-key-save-study-profile-branches").get_by_role("button")
    assert set(names) <= set(texts(saved(page, button, tmp_path)))
    viewer = new_page()
    viewer.goto((tmp_path / "mislab-study-profile-branches.svg").as_uri())
    boxes = [text.bounding_box() for text in viewer.locator(".legendtext").all()]
    curves = viewer.locator(".scatterlayer").bounding_box()
    assert max(box["y"] + box["height"] for box in boxes) <= curves["y"]
    assert curves["height"] > 150
    for a, b in itertools.combinations(boxes, 2):
        assert any(
            a[at] + a[size] <= b[at] + 1 or b[at] + b[size] <= a[at] + 1
            for at, size in (("x", "width"), ("y", "height"))
        )


def print_handout(page):
    """Check the handout of LECTURE, and return the markup of its pages and its PDF."""
    expect(page.get_by_text("Print a handout")).to_be_enabled()
    page.evaluate(_WATCH_PRINTING)
    pdf = page.pdf(prefer_css_page_size=True)
    pages = page.evaluate("printed")
    assert len(re.findall(rb"/Type /Page\b", pdf)) == len(PAGES)
    for found, (heading, picture) in zip(pages, PAGES, strict=True):
        assert found["heading"] == heading
        assert re.fullmatch(str(picture), str(found["picture"]))
    assert pages[2]["markup"].count("Is it even?") == pages[2]["markup"].count("ten vertices") == 1
    markup = "".join(found["markup"] for found in pages)
    assert "Only for my eyes" not in markup
    expect(page.get_by_test_id("mislab-handout")).to_have_count(0)
    return markup, pdf


def test_an_exported_lecture_prints_a_page_for_each_picture(new_page, tmp_path, monkeypatch):
    all_pages = site._pages
    monkeypatch.setattr(site, "_pages", lambda *arguments: list(all_pages(*arguments))[-1:])
    source, folder = tmp_path / "mine.txt", tmp_path / "site"
    source.write_text(LECTURE)
    assert main(["export", str(folder), "--lecture", str(source), "--with-notes"]) == 0
    page = new_page(offline=True, color_scheme="dark")
    page.goto((folder / "lecture.html").as_uri() + "#4.1")
    markup, _ = print_handout(page)
    assert set(re.findall(r'd="M0 0H1280V720H0z" fill="([^"]*)"', markup)) == {"#fff"}

    chart = saved(page, page.get_by_role("button", name="Save", exact=True), tmp_path)
    assert str(mislab.solve(mislab.samples()["petersen"].graph, rules=[]).branches) in texts(chart)


def test_the_apps_handout_holds_nothing_of_a_vote(server, page):
    page.goto(f"{server.url}/lecture")
    lecture = page.get_by_test_id("mislab-lecture")
    expect(lecture).to_be_visible()
    file = {"name": "mine.txt", "mimeType": "text/plain", "buffer": LECTURE.encode()}
    page.locator("input[type=file]").set_input_files(file)
    expect(lecture.get_by_role("heading", level=1)).to_have_text("Mine")
    page.keyboard.press("End")
    expect(page.get_by_test_id("mislab-two-trees")).to_be_visible()
    page.keyboard.press("Home")
    page.keyboard.press("a")
    link = page.get_by_test_id("mislab-join-link")
    expect(link).to_be_visible()
    rest(page)
    key = json.loads(page.evaluate("localStorage['mislab-room']"))["value"]["key"]
    code = link.get_attribute("href").rstrip("/").rpartition("/")[2]

    markup, pdf = print_handout(page)
    assert key not in markup
    assert code not in re.sub(r"<[^>]*>", " ", markup)
    # Chromium keeps the address of every link that it prints, and the way to the vote is a link.
    assert b"/URI" not in pdf
    expect(link).to_be_visible()
