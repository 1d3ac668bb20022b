import re

import networkx as nx
import pytest
from playwright.sync_api import expect


@pytest.mark.extended
def test_an_uploaded_network_becomes_the_lesson(server, page, tmp_path):
    """Degree one eats a path of 10,002 vertices, and leaves two small graphs beside it."""
    graph = nx.disjoint_union_all(
        [nx.path_graph(10_002), nx.petersen_graph(), nx.dodecahedral_graph()]
    )
    path = tmp_path / "roads.gr"
    edges = "".join(f"{u + 1} {v + 1}\n" for u, v in graph.edges)
    path.write_text(f"p td {len(graph)} {len(graph.edges)}\n{edges}")

    page.goto(f"{server.url}/graphs")
    page.locator("input[type=file]").set_input_files(path)
    page.get_by_text("See this network shrink").click()
    for text in ("Network: 10,032", "Degree one: 10,002", "Kernel: 30", "5,001 from the rules"):
        expect(page.get_by_text(text)).to_be_visible()
    expect(page.get_by_text("Component 1 has 20 vertices and 30 edges")).to_be_visible()

    page.get_by_role("button", name="Open in Explore").click()
    expect(page.get_by_test_id("mislab-caption")).to_contain_text("20 vertices and 30 edges")
    expect(page.get_by_text("Kernel: 30")).to_have_count(0)
    expect(page.get_by_test_id("stApp")).to_have_attribute("data-test-script-state", "notRunning")

    page.go_back()
    page.get_by_text("Degree one", exact=True).click()
    expect(page.get_by_text(re.compile(r"^Fold: 10,00\d"))).to_be_visible()
    page.get_by_text("Show the generated network").click()
    expect(page.get_by_text("Network: 320,356")).to_be_visible()
