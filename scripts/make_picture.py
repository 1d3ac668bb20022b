"""Make the README's pictures: Explore at a targeted branching, What if, and two trees on Compare.

python -m scripts.make_picture
"""

from __future__ import annotations

import argparse
from pathlib import Path

from playwright.sync_api import Page

from benchmarks.live import SCREEN, running_browser, running_server

DOCS = Path(__file__).resolve().parent.parent / "docs"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("out", nargs="?", type=Path, default=DOCS / "explore.png")
    explore = parser.parse_args().out
    trees, what_if = explore.with_name("two-trees.png"), explore.with_name("what-if.png")
    with running_server() as server, running_browser() as browser:
        page = browser.new_page(viewport=SCREEN, device_scale_factor=1.5, color_scheme="light")
        page.set_default_timeout(180_000)
        page.goto(f"{server.url}/?sample=why-twin")
        page.get_by_test_id("mislab-caption").get_by_text("Branch on").wait_for()
        page.get_by_role("button", name="Share").wait_for()
        _settle(page)
        page.screenshot(path=explore)

        page.goto(f"{server.url}/?sample=why-twin&show=what-if")
        page.get_by_test_id("mislab-caption").get_by_text("ranks").first.wait_for()
        page.wait_for_timeout(2_000)
        page.get_by_test_id("mislab-player").screenshot(path=what_if)

        page.goto(f"{server.url}/compare?sample=race-cut")
        page.locator(".st-key-compare-verdict").get_by_text("splits").wait_for()
        _settle(page)
        page.get_by_test_id("mislab-two-trees").screenshot(path=trees)
    print(f"Wrote {explore}, {what_if} and {trees}")


def _settle(page: Page) -> None:
    page.locator("[data-testid=mislab-tree-map][data-branches]").first.wait_for(state="attached")
    page.wait_for_timeout(2_000)  # For the fonts, and for the player to find its height.


if __name__ == "__main__":
    main()
