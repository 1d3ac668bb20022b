import re

from playwright.sync_api import expect

import mislab
from mislab.study.api import compare

SAMPLE = "race-packing"


def test_the_verdict_the_parting_point_and_a_sweep(server, page):
    graph = mislab.samples()[SAMPLE].graph
    page.goto(f"{server.url}/compare?sample={SAMPLE}")
    verdict = page.locator(".st-key-compare-verdict")
    expect(verdict).to_contain_text("needs clearly fewer branches than max-degree")
    winner = verdict.inner_text().split()[0].lower()
    runs = compare(graph, ["max-degree", winner], seeds=[None, *range(9)], jobs=1)
    medians = runs.groupby("strategy")["branches"].median()
    expect(verdict).to_contain_text(f"{medians[winner] / medians['max-degree']:.2f} times as many")
    expect(page.locator(".st-key-compare-sizes")).to_contain_text(
        f"All 9 strategies found a maximum set of size {runs['size'][0]}."
    )
    expect(page.locator(".st-key-compare-chart .ytick")).to_have_count(9)
    expect(page.locator(".st-key-compare-depths .scatterlayer .trace")).to_have_count(9)

    page.get_by_role("tab", name="Sweep a parameter").click()
    page.get_by_role("button", name="Sweep", exact=True).click()
    expect(page.locator(".st-key-sweep-chart .errorbar")).to_have_count(9)

    page.get_by_role("tab", name="Where two part").click()
    side = page.locator(".st-key-compare-side-1")
    expect(side).to_contain_text(re.compile(r"Its subtree has \d+ branch"))
    rival = side.inner_text().split(" chooses ")[0].lower().replace(" ", "-")
    choices = [
        mislab.solve(graph, name, record=True).trace.choices() for name in ("max-degree", rival)
    ]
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
