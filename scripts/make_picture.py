"""Make the README's picture: Explore as a first visit finds it.

python -m scripts.make_picture
"""

from __future__ import annotations

import argparse
from pathlib import Path

from benchmarks.live import SCREEN, running_browser, running_server

PICTURE = Path(__file__).resolve().parent.parent / "docs" / "explore.png"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("out", nargs="?", type=Path, default=PICTURE)
    out = parser.parse_args().out
    with running_server() as server, running_browser() as browser:
        page = browser.new_page(viewport=SCREEN, device_scale_factor=1.5, color_scheme="light")
        page.goto(server.url)
        page.get_by_test_id("mislab-caption").get_by_text("Branch on").wait_for(timeout=60_000)
        page.get_by_role("button", name="Share").wait_for()
        page.wait_for_timeout(1_000)  # For the fonts, and for the player to find its height.
        page.screenshot(path=out)
    print(f"Wrote {out}")


if __name__ == "__main__":
    main()
