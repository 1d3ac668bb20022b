"""Time the player in Chromium: a step at 200 vertices and 1,000 edges, and jumps in a long search.

    python -m benchmarks.player

It uploads a seeded random graph to a real server, and stops the search once it has far outrun its
recording. A step is timed from the key to the end of the frame that shows it. The player paints the
next step's graph while it waits, so steps back, which it does not foresee, are timed too.
"""

from __future__ import annotations

import argparse
import random
import re
import statistics

import networkx as nx
from playwright.sync_api import Locator, Page

from benchmarks.live import SCREEN, running_browser, running_server
from mislab.engine.runtime import compilation
from mislab.graphs.writers import to_dimacs
from mislab.server.exploring import MOST_STEPS

VERTICES, EDGES = 200, 1_000

#: Press an arrow or move the scrubber, and wait until the step is on the screen.
TIMED_MOVE = """async (root, target) => {
  const painted = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
  const start = performance.now();
  if (typeof target === "string") {
    const key = { key: target, bubbles: true, composed: true };
    target = Number(root.dataset.step) + (target === "ArrowRight" ? 1 : -1);
    root.dispatchEvent(new KeyboardEvent("keydown", key));
  } else {
    const scrubber = root.querySelector("input[type=range]");
    scrubber.value = target;
    scrubber.dispatchEvent(new Event("input"));
  }
  do await painted(); while (Number(root.dataset.step) !== target);
  return performance.now() - start;
}"""


def open_long_search(page: Page, url: str) -> Locator:
    page.goto(f"{url}/?sample=petersen&strategy=combined")
    page.get_by_role("button", name="Upload").click()
    text = to_dimacs(nx.gnm_random_graph(VERTICES, EDGES, seed=1))
    file = {"name": "random.dimacs", "mimeType": "text/plain", "buffer": text.encode()}
    page.get_by_test_id("stPopoverBody").locator("input[type=file]").first.set_input_files(file)
    stopped = page.get_by_text("The search was stopped")
    far = page.get_by_text(re.compile(r"Searching: ([2-9]\d|\d{3}|\d+,\d{3}),\d{3} branchings"))
    far.wait_for()
    page.get_by_role("button", name="Stop").click()
    stopped.wait_for()
    player = page.get_by_test_id("mislab-player")
    player.get_by_text(re.compile(r"step 0 of \d+,\d{3}")).wait_for()
    return player


def summary(times: list[float]) -> str:
    return (
        f"median {statistics.median(times):.0f} ms, 95th percentile "
        f"{statistics.quantiles(times, n=20, method='inclusive')[-1]:.0f} ms, "
        f"slowest {max(times):.0f} ms (n = {len(times)})"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--steps", type=int, default=200)
    parser.add_argument("--jumps", type=int, default=20)
    parser.add_argument("--repeats", type=int, default=5, help="jumps past the recording")
    args = parser.parse_args()
    compilation.ensure_ready()
    sizes: list[int] = []
    with running_server() as server, running_browser() as browser:
        page = browser.new_page(viewport=SCREEN)
        page.set_default_timeout(300_000)
        page.on("websocket", lambda ws: ws.on("framereceived", lambda m: sizes.append(len(m))))
        player = open_long_search(page, server.url)
        length = int(player.get_by_role("slider").get_attribute("max") or 0) + 1
        if length < 2 * MOST_STEPS:
            raise SystemExit(f"The trace has only {length:,} steps.")

        def move(target: int | str, rest: int) -> float:
            page.wait_for_timeout(rest)
            return float(player.evaluate(TIMED_MOVE, target))

        steps = [move("ArrowRight", 100) for _ in range(args.steps)]
        back = [move("ArrowLeft", 100) for _ in range(args.steps)]
        sample = random.Random(0).sample
        jumps = [move(target, 700) for target in sample(range(MOST_STEPS - 100), args.jumps)]
        repeats = [move(target, 700) for target in sample(range(MOST_STEPS, length), args.repeats)]
        branches = int(page.get_by_test_id("mislab-tree-map").get_attribute("data-branches") or 0)
    print(f"{VERTICES} vertices, {EDGES:,} edges, {length:,} steps, {branches:,} branchings")
    print(f"step: {summary(steps)}")
    print(f"step back: {summary(back)}")
    print(f"jump: {summary(jumps)}")
    print(f"jump past the recording: {summary(repeats)}")
    print(f"largest message to the browser: {max(sizes) / 1000:,.0f} kB")


if __name__ == "__main__":
    main()
