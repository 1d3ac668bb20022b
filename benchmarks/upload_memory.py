"""The server's memory while six visitors each upload a graph of the largest size at once.

    python -m benchmarks.upload_memory
    python -m benchmarks.upload_memory --formats

It starts its own server on loopback, and a browser with a tab for each visitor. The server's own
size is taken after one visitor has opened a sample and a small file, which loads the libraries.
It fails if the peak passes that size plus the budget. It needs Linux, which records the peak.

With --formats it starts no server. It reads a file of each format in a process of its own, and sets
that process's growth beside the estimate that the server would book.
"""

from __future__ import annotations

import argparse
import multiprocessing
import tempfile
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import numpy as np
from playwright.sync_api import Browser, Page

from benchmarks.live import Server, running_browser, running_server
from mislab.engine.runtime import compilation
from mislab.graphs import footprint, limits
from mislab.graphs.reading import read_bytes

GIVE_UP_MILLISECONDS = 900_000
#: The time for the browsers to fetch their copies, and for the server to give memory back.
REST_SECONDS = 15
#: The first lines of a file, the line of an edge, and the last line.
FORMATS = {
    "dimacs": ("p edge {n} {m}\n", "e %d %d\n", ""),
    "edgelist": ("", "%d %d\n", ""),
    "csv": ("source,target\n", "v%d,v%d\n", ""),
    "pajek": ("*Vertices {n}\n*Edges\n", "%d %d\n", ""),
    "dot": ("graph {{\n", "%d -- %d;\n", "}"),
    "gml": ("graph [\n", "edge [ source %d target %d ]\n", "]"),
    "graphml": ("<graphml><graph>\n", '<edge source="%d" target="%d"/>\n', "</graph></graphml>"),
    "json": ('{{"links": [', '{"source": %d, "target": %d},\n', '{"source": 1, "target": 2}]}'),
    "code": ("", "g.add_edge(%d, %d)\n", ""),
}


def text_of(format: str, n: int, seed: int) -> Iterator[str]:
    """Each of n shuffled vertices is joined to those at five fixed distances round a ring."""
    rng, (head, line, foot) = np.random.default_rng(seed), FORMATS[format]
    steps, names = rng.choice(np.arange(1, n // 2), 5, replace=False), rng.permutation(n) + 1
    yield head.format(n=n, m=5 * n)
    for tails in np.array_split(np.arange(n)[:, None], 100):
        ends = names[np.column_stack([tails.repeat(5), (tails + steps).ravel() % n])]
        yield line * len(ends) % tuple(ends.ravel().tolist())
    yield foot


def written(folder: Path, format: str, n: int, seed: int) -> Path:
    path = folder / f"{format}-{seed}.txt"
    with path.open("w") as file:
        file.writelines(text_of(format, n, seed))
    return path


def megabytes(pid: int | str, field: str) -> float:
    """VmRSS is the resident memory now, and VmHWM its peak."""
    lines = Path(f"/proc/{pid}/status").read_text().splitlines()
    return next(int(line.split()[1]) for line in lines if line.startswith(field)) * 1024 / 1e6


def graphs_page(browser: Browser, server: Server) -> Page:
    page = browser.new_context().new_page()
    page.set_default_timeout(GIVE_UP_MILLISECONDS)
    page.goto(f"{server.url}/graphs")
    page.get_by_role("button", name="Solve").wait_for()
    return page


def upload(page: Page, path: Path) -> Callable[[], bool]:
    """Returns a function that waits for the end, and tells whether the file became the graph."""
    page.locator("input[type=file]").set_input_files(path)
    table, refusal = page.get_by_test_id("stDataFrame"), page.get_by_text("too little memory")

    def is_read() -> bool:
        table.or_(refusal).first.wait_for()
        return not refusal.count()

    return is_read


def serve(folder: Path, args: argparse.Namespace) -> None:
    paths = [written(folder, args.format, args.vertices, seed) for seed in range(args.visitors)]
    compilation.ensure_ready()
    with running_server("--memory", str(args.memory)) as server, running_browser() as browser:
        first, pid = graphs_page(browser, server), server.process.pid
        upload(first, written(folder, "dimacs", 2_000, args.visitors))()
        first.goto(server.url)
        first.get_by_test_id("mislab-caption").wait_for()
        own = megabytes(pid, "VmRSS")
        pages = [graphs_page(browser, server) for _ in paths]
        start = time.perf_counter()
        ends = list(map(upload, pages, paths))
        read = sum(is_read() for is_read in ends)
        seconds = time.perf_counter() - start
        first.wait_for_timeout(1000 * REST_SECONDS)
        peak, rest = megabytes(pid, "VmHWM"), megabytes(pid, "VmRSS")
    print(
        f"{len(paths)} files of {paths[0].stat().st_size / 1e6:.0f} MB: {read} read and "
        f"{len(paths) - read} refused, in {seconds:.0f} s\n"
        f"Own size {own:.0f} MB, budget {args.memory} MB, peak {peak:.0f} MB, at rest {rest:.0f} MB"
    )
    if peak > own + args.memory:
        raise SystemExit("The peak is above the budget plus the server's own size.")


def growth_and_estimate(path: Path) -> tuple[float, float]:
    data, estimates = path.read_bytes(), [0]
    Path("/proc/self/clear_refs").write_text("5")  # The peak starts again.
    before = megabytes("self", "VmRSS")
    with footprint.watched(estimates.append):
        read_bytes(data, path.name, limits=limits.APP)
    return megabytes("self", "VmHWM") - before, estimates[-1] / 1e6


def compare_formats(folder: Path) -> None:
    print("| Format | File, MB | Growth, MB | Booked, MB |\n|---|--:|--:|--:|")
    for format in FORMATS:
        path = written(folder, format, 60_000, seed=0)
        with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
            growth, estimate = pool.submit(growth_and_estimate, path).result()
        print(f"| {format} | {path.stat().st_size / 1e6:.0f} | {growth:.0f} | {estimate:.0f} |")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--visitors", type=int, default=6, choices=range(1, 21), metavar="1..20")
    parser.add_argument("--memory", type=int, default=1000, metavar="MB")
    parser.add_argument("--format", default="dimacs", choices=("dimacs", "edgelist", "csv"))
    parser.add_argument("--vertices", type=int, default=limits.APP.vertices)
    parser.add_argument("--formats", action="store_true", help="check the estimates instead")
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        if args.formats:
            compare_formats(Path(folder))
        else:
            serve(Path(folder), args)


if __name__ == "__main__":
    main()
