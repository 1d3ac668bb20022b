"""The app as a whole: installed from a wheel, opened by a link, and the main job end to end."""

import os
import re
import subprocess
import sys
from urllib.parse import urlencode

import networkx as nx
import pytest
from playwright.sync_api import expect

from mislab import solver
from mislab.catalog.settings import TARGETED, Settings
from mislab.graphs.current import CurrentGraph
from mislab.graphs.errors import AmbiguousFileError
from mislab.graphs.reading import read_bytes
from mislab.graphs.samples import samples
from mislab.views.links import query as links
from tests.browser.screens import wait_until

pytestmark = pytest.mark.extended


def upload(page, name, data):
    expect(page.locator("input[type=file]")).to_have_count(0)
    page.get_by_role("button", name="Upload").click()
    file = {"name": name, "mimeType": "application/octet-stream", "buffer": data}
    # After an upload, the used field stays beside its successor until the page's run has ended.
    expect(page.get_by_test_id("stApp")).to_have_attribute("data-test-script-state", "notRunning")
    expect(page.locator("input[type=file]")).to_have_count(1)
    page.locator("input[type=file]").set_input_files(file)


def go_to(page, title):
    page.get_by_role("link", name=title, exact=True).click()
    expect(page).to_have_title(f"{title} · mislab")


def install_wheel(repository, folder):
    """Build a wheel and unpack it with pip, without dependencies. Returns where it went."""
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", folder]
    subprocess.run(build, cwd=repository, check=True, capture_output=True)
    [wheel] = folder.glob("*.whl")
    install = [sys.executable, "-m", "pip", "install", "--no-deps", "--no-index", "--no-compile"]
    subprocess.run([*install, "--target", folder / "site", wheel], check=True, capture_output=True)
    return folder / "site"


def compiler_of(server):
    """The process that the server starts before it has had any visitor."""
    children = server.process.children
    found = wait_until(lambda: [c for c in children() if "mislab.engine.compiler" in c.cmdline()])
    return found[0]


def test_a_wheel_serves_a_link_when_cold_and_then_every_page(
    page, start_server, repository, tmp_path
):
    site = install_wheel(repository, tmp_path)
    env = {"PYTHONPATH": str(site), "MISLAB_CACHE_DIR": str(tmp_path / "empty")}
    script = "import mislab; print(mislab.__file__, *mislab.samples(), sep='\\n')"
    found = subprocess.check_output(
        [sys.executable, "-c", script], cwd=tmp_path, env=os.environ | env, text=True
    ).splitlines()
    assert found == [str(site / "mislab" / "__init__.py"), *samples()]

    graph = nx.relabel_nodes(nx.random_regular_graph(5, 24, seed=2), lambda v: f"<b>{v}</b>")
    settings = Settings.of("min-degree", ["fold", "mirrors"], ["clique-cover"], seed=4)
    choice = list(solver.run(graph, settings, record=True).trace.choices())[2]
    query = links.query_for(CurrentGraph("odd -> :smile: $x$", graph), settings, choice.step)

    command = [site / "bin" / "mislab", "--no-browser", "--port", "{port}"]
    server = start_server(command=command, env=env)
    compiler_of(server).suspend()  # Nothing below may wait for it.
    page.goto(f"{server.url}/?{urlencode(query)}&seeds=1")
    expect(page.get_by_test_id("mislab-player")).to_have_attribute("data-step", str(choice.step))
    expect(page.get_by_test_id("mislab-caption")).to_contain_text(choice.vertex)
    expect(page.get_by_role("button", name="Rules: Custom, seed 4")).to_be_visible()
    assert page.get_by_test_id("stMain").evaluate("e => e.scrollHeight <= e.clientHeight")
    expect(page.get_by_test_id("stSidebar")).to_have_count(0)  # The shipped config was found.

    for title in ("Learn", "Graphs", "Study", "Compare"):
        go_to(page, title)
        expect(page.get_by_test_id("stApp")).to_have_attribute(
            "data-test-script-state", "notRunning"
        )
        expect(page.get_by_test_id("stException")).to_have_count(0)
    page.reload()
    expect(page.get_by_role("combobox", name="Graph")).to_have_value("odd -> :smile: $x$ (yours)")
    assert "Traceback" not in server.log()

    for path in ("/app.py", "/app/static/../app.py", "/.streamlit/config.toml"):
        text = page.request.get(server.url + path).text()
        assert "page.render()" not in text
        assert "showEmailPrompt" not in text


def test_rules_and_bad_uploads_under_plain_streamlit(page, start_server, repository):
    command = [sys.executable, "-m", "streamlit", "run", "app.py", "--server.port={port}"]
    server = start_server("--server.headless=true", command=command, cwd=repository)
    page.goto(f"{server.url}/?sample=karate")
    expect(page.get_by_test_id("mislab-caption")).to_be_visible()
    page.get_by_role("button", name="Rules: The paper's").click()
    page.get_by_text("Textbook", exact=True).click()
    expect(page.get_by_role("checkbox", name="Desk")).not_to_be_checked()
    page.keyboard.press("Escape")
    page.get_by_role("combobox", name="Graph").click()
    page.get_by_role("option", name="Petersen").click()
    expect(page).to_have_url(re.compile("sample=petersen"))

    name = "<b>x :smile: $x$ [a](b) a -> b www.example.org :streamlit:.col"
    upload(page, name, b"p edge 3 2\ne 1 2\ne 2\n")
    refusal = page.get_by_test_id("stAlertContentError")
    expect(refusal).to_contain_text(f"{name} was not read, so your graph stays. Line 3")
    expect(refusal.locator("a, img, b")).to_have_count(0)
    expect(page.get_by_text("10 vertices and 15 edges", exact=True)).to_be_visible()
    # The closed popover must not have brought its old switches back.
    expect(page.get_by_role("button", name="Rules: The paper's")).to_be_visible()

    data = b"4 3\n1 2\n2 3\n1 3\n"
    with pytest.raises(AmbiguousFileError) as question:
        read_bytes(data, "two.txt")
    upload(page, "two.txt", data)
    page.get_by_role("dialog").get_by_role("button", name="Use this one").nth(1).click()
    expect(page.get_by_text(question.value.readings[1].counts, exact=True)).to_be_visible()
    expect(page.get_by_role("combobox", name="Graph")).to_have_value("two.txt (yours)")


def test_upload_step_and_compare_a_real_graph(page, server, shared):
    page.goto(f"{server.url}/?seeds=1&strategies={','.join(TARGETED)}")  # Random takes too long.
    player = page.get_by_test_id("mislab-player")
    upload(page, "vc-exact_006.gr", (shared / "graphs/benchmark/vc-exact_006.gr").read_bytes())
    expect(player).to_have_attribute("data-step", "0")
    player.get_by_role("button", name="More").click()
    player.get_by_label("Move by").select_option("targeted")
    page.keyboard.press("Escape")
    player.get_by_role("button", name="Forward").click()
    targeted = re.compile(r"Branch on \S+: (without it|a constraint is almost tight)")
    expect(page.get_by_test_id("mislab-caption")).to_contain_text(targeted)

    go_to(page, "Compare")
    expect(page.get_by_test_id("mislab-branch-chart")).to_contain_text("Packing")
    sizes = f"All {1 + len(TARGETED)} strategies found a maximum set of size 74."
    expect(page.locator(".st-key-compare-sizes")).to_contain_text(sizes)
