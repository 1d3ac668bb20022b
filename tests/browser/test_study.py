import re

import networkx as nx
from playwright.sync_api import expect

from mislab.graphs.writers import to_dimacs
from mislab.study.api import read_runs
from tests.browser.downloads import download
from tests.browser.screens import choose

ODD = "=<b>[a](b) $x$.col"


def upload(page, files):
    payload = [{"name": n, "mimeType": "text/plain", "buffer": data} for n, data in files.items()]
    page.locator("input[type=file]").set_input_files(payload)


def test_a_study_of_files_with_its_profile_and_its_csv(server, page, tmp_path):
    page.goto(f"{server.url}/study")
    page.get_by_role("radio", name="Your files").click()
    files = {
        ODD: to_dimacs(nx.random_regular_graph(5, 30, seed=1)).encode(),
        "petersen.col": to_dimacs(nx.petersen_graph()).encode(),
        "*bad*.gr": b"p td 2 1\n1 x y z\n",
    }
    upload(page, files)
    expect(page.get_by_role("button", name="Remove all 3")).to_be_visible()
    page.get_by_role("button", name="Run the study").click()
    expect(page.get_by_text("*bad*.gr cannot be read")).to_be_visible()
    summary = page.locator(".st-key-study-summary")
    expect(summary).to_contain_text("18 runs of 9 strategies on 2 graphs.")
    expect(page.locator(".st-key-study-verdict")).to_contain_text("No clear difference")
    expect(page.locator(".st-key-study-profile-branches .scatterlayer .trace")).to_have_count(9)
    expect(page.locator(".st-key-study-speedup-seconds")).to_contain_text("Times are not compared")
    choose(page, "Baseline", "Packing")
    gains = page.locator(".st-key-study-speedup-branches")
    expect(gains).to_contain_text(re.compile("against packing.*max-degree", re.I | re.S))

    saved = download(page, "Download CSV", tmp_path)
    sizes = read_runs(saved).groupby("graph")["size"].max()
    assert (set(sizes.index), sizes["petersen.col"]) == ({ODD, "petersen.col"}, 4)

    # The same file, as if the second graph's last run had hit the limit and then a kill had come.
    *rows, last = saved.read_bytes().splitlines(keepends=True)
    page.get_by_role("radio", name="A saved CSV").click()
    expect(summary).to_have_count(0)
    upload(page, {"long.csv": b"".join(rows) + last.replace(b"True", b"False") + last[:20]})
    expect(summary).to_contain_text("1 hit the limit of 10 s.")
    expect(page.locator(".st-key-study-profile-branches .x2tick")).to_have_text("time-out")

    # Each form has its own results, and Back finds them.
    page.get_by_role("radio", name="A generated family").click()
    expect(page.get_by_text("Your last study had other graphs")).to_be_visible()
    expect(summary).to_have_count(0)
    page.go_back()
    expect(summary).to_contain_text("1 hit the limit of 10 s.")
