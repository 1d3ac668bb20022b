"""How long a user waits at the start: for the first step in the app, and for the commands.

    python benchmarks/startup.py

The app starts with an empty compile cache each time, as it does after a fresh install.
"""

from __future__ import annotations

import argparse
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import networkx as nx
from playwright.sync_api import Browser, expect

from benchmarks.live import SCREEN, running_browser, running_server
from mislab.engine.runtime import compilation


def first_step(browser: Browser) -> float:
    """Seconds from the server's start until an arrow key has moved the first sample's player."""
    with tempfile.TemporaryDirectory() as cache, browser.new_context(viewport=SCREEN) as context:
        page = context.new_page()
        start = time.perf_counter()
        with running_server(env={"MISLAB_CACHE_DIR": cache}) as server:
            page.goto(server.url)
            player = page.locator("[data-testid=mislab-player][data-step]")
            step = int(player.get_attribute("data-step", timeout=120_000) or 0)
            page.keyboard.press("ArrowRight")
            expect(player).to_have_attribute("data-step", str(step + 1))
            seconds = time.perf_counter() - start
            if not server.process.children():
                raise SystemExit("No compiler was at work, so this was no cold start.")
    return seconds


def command(*words: str) -> float:
    start = time.perf_counter()
    subprocess.run([sys.executable, "-m", "mislab", *words], check=True, capture_output=True)
    return time.perf_counter() - start


def report(what: str, times: list[float]) -> None:
    print(f"{what:<40} median {statistics.median(times):5.2f} s, worst {max(times):5.2f} s")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--repeats", type=int, default=5)
    repeats = range(parser.parse_args().repeats)

    with running_browser() as browser:
        report("Server start to first step, uncompiled", [first_step(browser) for _ in repeats])
    report("mislab --help", [command("--help") for _ in repeats])
    compilation.ensure_ready()
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "small.txt")
        nx.write_edgelist(nx.random_regular_graph(5, 50, seed=1), path, data=False)
        report("mislab solve, 50 vertices", [command("solve", str(path)) for _ in repeats])


if __name__ == "__main__":
    main()
