import nbformat
from nbclient import NotebookClient
from playwright.sync_api import expect

CELL = "import mislab, networkx as nx\nmislab.solve(nx.petersen_graph(), record=True)"


def test_a_notebooks_output_plays_offline(new_page, tmp_path, monkeypatch):
    monkeypatch.setenv("IPYTHONDIR", str(tmp_path))
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(CELL)])
    NotebookClient(notebook, kernel_name="python3", timeout=300).execute()
    output = notebook.cells[0].outputs[-1].data
    assert output["text/plain"].startswith("A maximum independent set has 4 vertices")

    saved = tmp_path / "output.html"
    saved.write_text(f'<meta charset="utf-8">{output["text/html"] * 2}', encoding="utf-8")
    page = new_page(offline=True)
    page.goto(saved.as_uri())
    first, second = (page.frame_locator("iframe").nth(i) for i in range(2))
    first.get_by_role("button", name="Forward").click()
    expect(first.get_by_test_id("mislab-player")).to_have_attribute("data-step", "1")
    page.keyboard.press("End")
    expect(first.get_by_test_id("mislab-caption")).to_contain_text("a maximum set has 4 vertices")
    expect(second.get_by_test_id("mislab-player")).to_have_attribute("data-step", "0")
