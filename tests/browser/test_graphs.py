import csv
import re

import networkx as nx
import pytest
from playwright.sync_api import expect

from mislab.graphs.reading import read_graph
from mislab.study.api import read_runs
from tests.browser.downloads import download

ODD_NAMES = ["<b>x</b>", "</script>", "[a](b)", "$x$", ":smile:", "=1+1"]


def open_graphs(page, server, way):
    page.goto(f"{server.url}/graphs?sample=petersen")
    shows(page, "10 vertices and 15 edges")
    page.get_by_role("radio", name=way).click()


def shows(page, text):
    expect(page.locator(".st-key-graphs-summary")).to_contain_text(text)


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def paste(page, text):
    page.locator("textarea").fill(text)
    press(page, "Read this graph")


def upload(page, name, text):
    file = {"name": name, "mimeType": "text/plain", "buffer": text.encode()}
    # After an upload, the used field stays beside its successor until the page's run has ended.
    expect(page.get_by_test_id("stApp")).to_have_attribute("data-test-script-state", "notRunning")
    expect(page.locator("input[type=file]")).to_have_count(1)
    page.locator("input[type=file]").set_input_files(file)


def test_pasting_an_ambiguous_text_and_a_refusal(page, server):
    open_graphs(page, server, "Paste")
    paste(page, "Ann - Bob\nBob - Cy\nCy - Bob\n")
    shows(page, "3 vertices and 2 edges. Format: Edge list.")
    expect(page.get_by_text("Merged 1 repeated edge.")).to_be_visible()
    expect(page.get_by_test_id("mislab-preview").locator("text")).to_have_text(["Ann", "Bob", "Cy"])

    paste(page, "p edge 3 2\ne 1 2\ne 2 9\n")
    expect(page.get_by_role("alert")).to_contain_text("Line 3: vertex 9 is out of range")
    shows(page, "3 vertices and 2 edges")

    paste(page, "4 3\n1 2\n2 3\n1 3\n")
    expect(page.get_by_test_id("mislab-preview")).to_have_count(2)
    expect(page.get_by_text("4 vertices and 3 edges")).to_be_visible()
    page.get_by_role("button", name="Use this one").last.click()
    shows(page, "4 vertices and 4 edges. Format: Edge list without a header.")


def test_drawing_with_undo_from_a_sample_and_from_nothing(page, server, tmp_path):
    open_graphs(page, server, "Draw")
    editor = page.get_by_test_id("mislab-editor")
    vertices = editor.get_by_role("button", name=re.compile("^Vertex "))
    vertices.first.click()
    page.keyboard.press("Delete")
    shows(page, "9 vertices and 12 edges")
    page.keyboard.press("Control+z")
    shows(page, "10 vertices and 15 edges")

    press(page, "Clear")
    sheet = editor.locator("svg")
    for x, y in ((100, 100), (300, 100), (300, 300), (500, 300)):
        sheet.click(position={"x": x, "y": y})
    for end in (0, 1, 1, 2, 2, 3, 0, 2):
        vertices.nth(end).click()
    shows(page, "4 vertices and 4 edges")
    press(page, "Undo")
    sheet.click(position={"x": 400, "y": 300})
    press(page, "Delete")
    vertices.first.drag_to(sheet, target_position={"x": 150, "y": 250})
    vertices.first.press("Enter")
    editor.get_by_role("textbox").fill("Ann")
    page.keyboard.press("Enter")
    press(page, "Add vertex")
    shows(page, "5 vertices and 2 edges")

    page.get_by_role("button", name="Download").click()
    graph = read_graph(download(page, "GraphML", tmp_path))
    assert nx.to_dict_of_lists(graph) == {"Ann": [2], 2: ["Ann", 3], 3: [2], 4: [], 5: []}


def test_odd_names_stay_text_from_the_upload_to_the_answer(page, server, tmp_path):
    open_graphs(page, server, "Upload")
    name = "<i>$f$ :smile: [a](b).csv"
    upload(page, name, "p edge 2 1\ne 1 <b>x</b>\n")
    refusal = page.get_by_role("alert")
    expect(refusal).to_contain_text(f'{name} was not read, so your graph stays. Line 2: "<b>x</b>"')

    upload(page, name, "from,to\n" + "".join(f"hub,{odd}\n" for odd in ODD_NAMES))
    shows(page, name)
    expect(page.get_by_test_id("mislab-preview").locator("text")).to_have_text(["hub", *ODD_NAMES])
    press(page, "Solve")
    expect(page.locator(".st-key-graphs-result")).to_contain_text(", ".join(ODD_NAMES))
    with download(page, "Independent set (6)", tmp_path).open(newline="") as file:
        assert [row["vertex"] for row in csv.DictReader(file)] == [*ODD_NAMES[:-1], "'=1+1"]
    assert download(page, "Vertex cover (1)", tmp_path).read_text().split() == ["vertex", "hub"]


def test_the_import_controls_rescue_a_file_that_explore_refused(page, server):
    page.goto(f"{server.url}/?sample=petersen")
    page.get_by_role("button", name="Upload").click()
    rows = "0/4/-1/-1\n4/0/6/-1\n-1/6/0/2\n-1/-1/2/0\n"
    upload(page, "roads.txt", f"<b>4</b> towns\n9 8 7 6\n{rows}checked: yes\n")
    expect(page.get_by_test_id("stAlertContentError")).to_contain_text("roads.txt was not read")
    press(page, "Say how to read it")
    excerpt, outcome = page.get_by_test_id("mislab-excerpt"), page.locator(".st-key-import-outcome")
    expect(excerpt).to_contain_text("checked")
    expect(page.get_by_role("button", name="Use this graph")).to_be_disabled()

    def enter(role, name, text):
        box = page.get_by_role(role, name=name)
        box.fill(text)
        box.press("Enter")

    enter("spinbutton", "Skip at the top", "2")
    expect(excerpt.locator("s")).to_have_text(["<b>4</b> towns", "9 8 7 6"])
    enter("spinbutton", "Skip at the end", "1")
    expect(excerpt.locator("s")).to_have_count(3)
    enter("combobox", "Separator", "/")
    expect(page.get_by_role("alert")).to_contain_text('"-1" seems to mean that there is none')
    page.get_by_role("combobox", name="Each line holds").click()
    page.get_by_role("option", name="A row of a matrix").click()
    expect(outcome).to_contain_text("4 vertices and 6 edges")
    enter("textbox", "No edge", "-1")
    expect(outcome).to_contain_text("4 vertices and 3 edges")
    expect(outcome.get_by_test_id("mislab-preview").locator("text")).to_have_text(list("1234"))
    press(page, "Use this graph")
    shows(page, "4 vertices and 3 edges. Format: Adjacency matrix.")


@pytest.mark.extended
def test_picking_from_a_list_and_studying_it_on_a_phone(new_page, server, tmp_path):
    page = new_page(viewport={"width": 390, "height": 844})
    graphs = [nx.cycle_graph(5), nx.petersen_graph(), nx.star_graph(6)]
    open_graphs(page, server, "Upload")
    upload(page, "three.g6", "".join(nx.to_graph6_bytes(g, header=False).decode() for g in graphs))
    shows(page, "three.g6[0]")
    page.get_by_role("spinbutton", name="Which graph").fill("2")
    page.keyboard.press("Enter")
    shows(page, "7 vertices and 6 edges")
    expect(page.get_by_test_id("mislab-preview")).to_have_attribute("viewBox", re.compile("^0 0 3"))

    press(page, "Study all 3")
    expect(page.get_by_role("checkbox", name="The 3 graphs of your file")).to_be_checked()
    press(page, "Run the study")
    expect(page.locator(".st-key-study-summary")).to_contain_text("on 3 graphs.")
    sizes = read_runs(download(page, "Download CSV", tmp_path)).groupby("graph")["size"].max()
    assert sizes.to_dict() == {"three.g6[0]": 2, "three.g6[1]": 4, "three.g6[2]": 6}
