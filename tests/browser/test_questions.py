"""From the data that a student has to the answer that they asked for."""

import csv
import re
from itertools import combinations

import networkx as nx
import pytest
from playwright.sync_api import expect

import mislab
from mislab.graphs.sides import EXAMPLE
from mislab.trace import storage
from tests.browser import player
from tests.browser.downloads import download
from tests.browser.screens import rest
from tests.browser.test_graphs import ODD_NAMES, open_graphs, paste, press, shows, upload

pytestmark = pytest.mark.extended


def test_from_an_enrolment_table_to_a_time_slot(page, server, tmp_path):
    rows = list(csv.reader(EXAMPLE.read_text().splitlines()))[1:]
    clashes = nx.empty_graph({exam for _, exam in rows})
    clashes.add_edges_from((a[1], b[1]) for a, b in combinations(rows, 2) if a[0] == b[0])
    most = nx.max_weight_clique(nx.complement(clashes), weight=None)[1]

    open_graphs(page, server, "Upload")
    upload(page, "enrolments.csv", EXAMPLE.read_text())
    expect(page.get_by_test_id("mislab-preview")).to_have_count(3)
    expect(page.get_by_text("Clashes of “exam”")).to_be_visible()
    page.get_by_role("button", name="Use this one").first.click()
    shows(page, f"{len(clashes)} vertices and {clashes.number_of_edges()} edges")
    press(page, "Solve")
    slot = download(page, f"Independent set ({most})", tmp_path).read_text().splitlines()[1:]
    assert len(slot) == most
    assert set(slot) <= set(clashes)
    assert not clashes.subgraph(slot).edges


def test_from_a_pasted_graph_to_its_clique_and_its_printed_proof(page, server, tmp_path):
    graph = nx.relabel_nodes(nx.petersen_graph(), dict(enumerate(ODD_NAMES)))
    clique = ODD_NAMES[:4]
    graph.add_edges_from(combinations(clique, 2))
    open_graphs(page, server, "Paste")
    paste(page, "".join(f'"{u}","{v}"\n' for u, v in [("source", "target"), *graph.edges]))
    shows(page, f"10 vertices and {graph.number_of_edges()} edges")
    page.get_by_role("radio", name="Clique").click()
    rest(page)
    press(page, "Solve")
    expect(page.get_by_text("A largest clique has 4 vertices.")).to_be_visible()
    expect(page.get_by_test_id("mislab-preview")).to_contain_text("in the clique")
    proof = download(page, "Proof", tmp_path)

    press(page, "Explore")
    expect(page.get_by_text("So the solver searches the complement.")).to_be_visible()
    rest(page)
    player.Player(page).press_in_menu("Last step")
    player.Player(page).says("a maximum set has 4 vertices")
    page.get_by_role("button", name="Share").click()
    expect(page.get_by_test_id("mislab-link")).to_contain_text("find=clique")
    assert "A largest clique has 4" in download(page, "Save proof", tmp_path).read_text("utf-8")

    page.goto(proof.as_uri())
    page.emulate_media(media="print")
    answer = page.locator(".answer")
    assert sorted(answer.locator("bdi").all_inner_texts()) == sorted(clique)
    expect(answer.locator("svg")).to_contain_text("<b>x</b>")
    assert page.locator(".step svg").count() > 0
    assert page.locator("main b b, main a").count() == 0
    assert page.pdf().startswith(b"%PDF")


def test_a_trace_given_to_the_main_upload_is_offered_as_a_trace(page, server):
    trace = mislab.solve(nx.dodecahedral_graph(), "min-degree", record=True).trace
    player.open_player(page, server, "sample=petersen")
    page.get_by_role("button", name="Upload").click()
    player.upload(page, "search.json", storage.dumps(trace))
    press(page, "Open it as a trace")
    expect(page.get_by_text("This is the saved trace search.json.")).to_be_visible()
    expect(page).to_have_url(re.compile("strategy=min-degree"))
