"""Homework is set, answered in a browser from disk, and marked."""

import csv
import json
from itertools import combinations, product

import networkx as nx
import pytest
from playwright.sync_api import expect

import mislab
from mislab.cli.main import main

pytestmark = pytest.mark.extended

LESSONS = "independent-set,components,clique-cover,lp-bound,the-loop,twin,what-if"
NAME = "</script><img src=x>Zoë"
PHONE = {"viewport": {"width": 390, "height": 844}, "has_touch": True, "is_mobile": True}


@pytest.fixture(scope="module")
def root(tmp_path_factory):
    root = tmp_path_factory.mktemp("homework")
    (root / "roster.csv").write_text(f"name\n{NAME}\ns02\ns03\n", encoding="utf-8")
    files = ["--roster", str(root / "roster.csv"), "--key", str(root / "key.json")]
    assert main(["homework", str(root / "week 1"), *files, "--lessons", LESSONS]) == 0
    return root


def rows(path):
    with path.open(encoding="utf-8-sig") as file:
        return list(csv.DictReader(file))


def open_page(page, root, place):
    page.goto((root / "week 1" / rows(root / "key-pages.csv")[place]["page"]).as_uri())


def button(page, question, name):
    return page.locator(f"[data-name={question}]").get_by_role("button", name=name, exact=True)


def solved(page):
    """The buttons to press for each question, worked out from the page alone."""
    shown, graphs = {}, {}
    for question in json.loads(page.locator("#homework").text_content())["questions"]:
        names = [vertex["name"] for vertex in question["graph"]["vertices"]]
        edges = [(names[u], names[v]) for u, v in question["graph"]["edges"]]
        shown[question["name"]], graphs[question["name"]] = question, nx.Graph(edges)

    def edge(ends):
        return "Edge " + "–".join(sorted(ends))

    cliques = list(nx.find_cliques(graphs["clique-cover"]))
    cover = next(c for c in combinations(cliques, 4) if len(set().union(*c)) == 10)
    groups = [set(clique).difference(*cover[:i]) for i, clique in enumerate(cover)]
    lp, twin = graphs["lp-bound"], graphs["twin"]
    halves = max(
        (
            dict(zip(lp.edges, choice, strict=True))
            for choice in product((0, 1, 2), repeat=len(lp.edges))
            if all(sum(h for h, e in zip(choice, lp.edges, strict=True) if v in e) <= 2 for v in lp)
        ),
        key=lambda halves: sum(halves.values()),
    )
    sizes = mislab.what_if(graphs["what-if"], rules=["degree-one"], bounds=[])
    loop = graphs["the-loop"]
    words = shown["the-loop"]["prompt"].replace(".", "").split()
    taken, best = (int(word) for word in words if word.isdigit())
    applies = {
        "Reduce": min(dict(loop.degree).values()) <= 1,
        "Prune": taken + len(shown["the-loop"]["given"]["parts"]["clique"]) <= best,
        "Split": not nx.is_connected(loop),
        "Branch": True,
    }
    return {
        "independent-set": max(nx.find_cliques(nx.complement(graphs["independent-set"])), key=len),
        "components": [edge(next(nx.bridges(graphs["components"])))],
        "clique-cover": [name for group in groups for name in (*group, "Next clique")],
        "lp-bound": [edge(ends) for ends, half in halves.items() for _ in range(3 - half)],
        "the-loop": [next(action for action in applies if applies[action])],
        "twin": next(
            (u, v)
            for u, v in combinations(twin, 2)
            if twin.degree[u] == 3 and set(twin[u]) == set(twin[v])
        ),
        "what-if": [min(sizes, key=sizes.get)],
    }


def save(page, folder):
    with page.expect_download() as download:
        page.get_by_role("button", name="Save my answers").press("Enter")
    download.value.save_as(folder / download.value.suggested_filename)
    expect(page.locator("footer")).to_contain_text(f"hand in {download.value.suggested_filename}")


def test_homework_is_set_answered_and_marked(root, new_page, tmp_path):
    page = new_page()
    open_page(page, root, 0)
    expect(page.get_by_role("heading", level=1)).to_have_text(f"Homework for {NAME}")
    for question, presses in solved(page).items():
        for name in presses:
            button(page, question, name).press("Enter")
        page.reload()
    expect(page.locator("footer")).to_contain_text("7 of 7 answered. Not saved")
    save(page, tmp_path / "in")
    open_page(page, root, 1)
    expect(page.locator("footer")).to_contain_text("0 of 7 answered")

    phone = new_page(**PHONE)
    open_page(phone, root, 1)
    presses = solved(phone)

    def tap(question, name):
        target = button(phone, question, name)
        target.evaluate("element => element.scrollIntoView({block: 'center'})")
        box = target.bounding_box()
        phone.touchscreen.tap(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)

    tap("what-if", "B" if presses["what-if"] != ["B"] else "C")
    save(phone, tmp_path / "in" / "first")
    tap("what-if", *presses["what-if"])
    expect(phone.locator("footer")).to_contain_text("save again")
    for name in presses["twin"]:
        tap("twin", name)
    for name in presses["independent-set"][1:]:
        tap("independent-set", name)
    for _ in range(2):
        tap("the-loop", *presses["the-loop"])
    save(phone, tmp_path / "in")
    assert phone.evaluate("document.documentElement.scrollWidth") == 390

    out = tmp_path / "marks.csv"
    assert main(["mark", str(root / "key.json"), str(tmp_path / "in"), "--out", str(out)]) == 0
    assert [list(row.values())[:-1] for row in rows(out)] == [
        [NAME, "7", "7", *"1111111", "marked"],
        ["s02", "2", "7", "0", "", "", "", "", "1", "1", "repeated"],
        ["s03", "0", "7", *[""] * 7, "missing"],
    ]


def test_two_tabs_share_their_work_and_damaged_storage_is_ignored(root, page):
    open_page(page, root, 2)
    other = page.context.new_page()
    open_page(other, root, 2)
    button(page, "what-if", "B").press("Space")
    expect(button(other, "what-if", "B")).to_have_attribute("aria-pressed", "true")
    button(other, "the-loop", "Split").click()
    expect(page.locator("footer")).to_contain_text("2 of 7 answered")
    page.evaluate("""() => {
      const [key] = Object.keys(localStorage), record = JSON.parse(localStorage[key]);
      record.value.answers["lp-bound"] = 7;
      localStorage[key] = JSON.stringify(record);
    }""")
    page.reload()
    expect(page.locator("footer")).to_contain_text("2 of 7 answered")


def test_without_storage_the_page_warns_and_still_saves(root, page, tmp_path):
    page.add_init_script("Object.defineProperty(window, 'localStorage', {get() { throw 0; }})")
    open_page(page, root, 2)
    expect(page.locator("footer")).to_contain_text("This browser forgets your work")
    button(page, "what-if", "B").press("Enter")
    save(page, tmp_path)
    [file] = tmp_path.iterdir()
    assert json.loads(file.read_text())["answers"]["what-if"] == ["B"]
