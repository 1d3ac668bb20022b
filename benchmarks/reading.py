"""How the time and memory of reading a file grow from 200,000 edges to ten times as many.

python benchmarks/reading.py                 # DIMACS, PACE, METIS, edge list and CSV
python benchmarks/reading.py gml graphml     # or any of the other formats
python benchmarks/reading.py --large pace    # to arrays: 4,000,000 and 40,000,000 edges
python benchmarks/reading.py --enrolments    # 100,000 rows of "student,exam"

Each file is read in a fresh process. Memory is the growth of that process's peak, graph included.
"""

from __future__ import annotations

import argparse
import json
import multiprocessing
import sys
import tempfile
import time
from collections.abc import Callable, Iterable
from pathlib import Path

import numpy as np
import psutil

from mislab.graphs import reading
from mislab.graphs.errors import TooLargeError

VERTICES = 10_000
SIZES = (200_000, 2_000_000)
LARGE_SIZES = (4_000_000, 40_000_000)
#: Students, exams for each, and exams in all.
ENROLMENTS = [(20_000, 5, 1_000), (10_000, 10, 5_000), (1, 100_000, 100_000)]
Edges = list[list[int]]


def metis(edges: Edges) -> Iterable[str]:
    neighbours: list[list[str]] = [[] for _ in range(VERTICES)]
    for u, v in edges:
        neighbours[u - 1].append(str(v))
        neighbours[v - 1].append(str(u))
    return [f"{VERTICES} {len(edges)}", *map(" ".join, neighbours)]


def listing(head: str, line: str, foot: str = "") -> Callable[[Edges], Iterable[str]]:
    return lambda edges: [
        head.format(n=VERTICES, m=len(edges)),
        *(line.format(u, v) for u, v in edges),
        foot,
    ]


WAYS: dict[str, Callable[[Edges], Iterable[str]]] = {
    "dimacs": listing("p edge {n} {m}", "e {} {}"),
    "pace": listing("p td {n} {m}", "{} {}"),
    "metis": metis,
    "edgelist": listing("# an edge list", "{} {}"),
    "csv": listing("source,target,weight", "v{},v{},1"),
    "dashes": listing("", "{} - {}"),
    "mtx": listing("%%MatrixMarket matrix coordinate pattern symmetric\n{n} {n} {m}", "{} {}"),
    "pajek": listing("*Vertices {n}\n*Edges", "{} {}"),
    "dot": listing("graph {{", "{} -- {};", "}"),
    "gml": listing("graph [", "edge [ source {} target {} ]", "]"),
    "graphml": listing("<graphml><graph>", '<edge source="{}" target="{}"/>', "</graph></graphml>"),
    "json": lambda edges: [json.dumps({"links": [{"source": u, "target": v} for u, v in edges]})],
}


def write(way: str, count: int, path: Path) -> None:
    """A file of this many different random edges, in random order."""
    rng = np.random.default_rng(count)
    pairs = np.sort(rng.integers(1, VERTICES + 1, (count * 11 // 10, 2)))
    codes = np.unique((pairs[:, 0] * 2**20 + pairs[:, 1])[pairs[:, 0] < pairs[:, 1]])
    edges = np.column_stack(np.divmod(rng.permutation(codes)[:count], 2**20)).tolist()
    path.write_text("\n".join(WAYS[way](edges)) + "\n")


#: The first lines of a large file, and what starts and what divides the line of an edge.
LARGE_WAYS = {
    "dimacs": ("p edge {n} {m}", "e ", " "),
    "pace": ("p td {n} {m}", "", " "),
    "metis": ("{n} {m}", "", " "),
    "edgelist": ("# an edge list", "", "\t"),
    "csv": ("source,target", "", ","),
    "mtx": ("%%MatrixMarket matrix coordinate pattern symmetric\n{n} {n} {m}", "", " "),
}


def write_large(way: str, count: int, path: Path) -> None:
    """Each of count / 8 vertices is joined to those at eight fixed distances round a ring."""
    n, rng = count // 8, np.random.default_rng(count)
    steps = rng.choice(np.arange(1, n // 2), 8, replace=False)
    head, start, gap = LARGE_WAYS[way]
    line = " ".join(["%d"] * 16) + "\n" if way == "metis" else f"{start}%d{gap}%d\n"
    with path.open("w") as file:
        file.write(head.format(n=n, m=count) + "\n")
        order = np.arange(n) if way == "metis" else rng.permutation(n)
        for tails in np.array_split(order[:, None], 200):
            rows = (tails + np.concatenate([steps, -steps])) % n + 1
            if way != "metis":
                rows = np.column_stack([np.repeat(tails + 1, 8), rows[:, :8].ravel()])
            file.write(line * len(rows) % tuple(rows.ravel().tolist()))


def peak_bytes() -> int:
    if sys.platform == "win32":
        return psutil.Process().memory_info().peak_wset
    import resource

    unit = 1 if sys.platform == "darwin" else 1024
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit


def measure(path: Path, count: int, as_arrays: bool) -> tuple[float, float]:
    """Seconds of processor time, and megabytes."""
    before, start = psutil.Process().memory_info().rss, time.process_time()
    graph = reading.read_arrays(path) if as_arrays else reading.read_graph(path)
    seconds, grown = time.process_time() - start, peak_bytes() - before
    assert len(graph.edges) == count
    return seconds, grown / 2**20


def write_enrolments(path: Path, students: int, each: int, exams: int) -> None:
    """Each student takes so many exams at random. The rows are in random order."""
    rng = np.random.default_rng(0)
    taken = (rng.choice(exams, each, replace=False) for _ in range(students))
    rows = [f"s{student},Exam {exam}\n" for student, own in enumerate(taken) for exam in own]
    path.write_text("student,exam\n" + "".join(rng.permutation(rows)))


def time_enrolments(repeats: int) -> None:
    """Processor time to the networkx graph of the exams, or to the refusal."""
    print(f"{'students':>10}{'exams each':>12}{'seconds':>9}  outcome")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "enrolments.csv")
        for students, each, exams in ENROLMENTS:
            write_enrolments(path, students, each, exams)
            times = []
            for _ in range(repeats):
                start = time.process_time()
                try:
                    outcome = str(reading.read_graph(path, layout="memberships"))
                except TooLargeError as error:
                    outcome = str(error)
                times.append(time.process_time() - start)
            print(f"{students:10,}{each:12,}{min(times):9.2f}  {outcome}", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("formats", nargs="*", help=", ".join(WAYS))
    parser.add_argument("--repeats", type=int, default=3, help="the best run counts")
    parser.add_argument("--large", action="store_true", help=f"only {', '.join(LARGE_WAYS)}")
    parser.add_argument("--enrolments", action="store_true", help="the layout memberships")
    args = parser.parse_args()
    if args.enrolments:
        time_enrolments(args.repeats)
        return
    sizes, repeats = (LARGE_SIZES, 1) if args.large else (SIZES, args.repeats)
    print(f"{'':10}{sizes[0]:>13,} edges{sizes[1]:>13,} edges      time  memory")
    fresh = multiprocessing.get_context("spawn").Pool(1, maxtasksperchild=1)
    with tempfile.TemporaryDirectory() as folder, fresh:
        for way in args.formats or list(WAYS)[:5]:
            best = []
            for count in sizes:
                path = Path(folder, "graph.txt")
                fresh.apply(write_large if args.large else write, (way, count, path))
                best.append(
                    min(fresh.apply(measure, (path, count, args.large)) for _ in range(repeats))
                )
            (small_s, small_mb), (large_s, large_mb) = best
            cells = "".join(f"{seconds:9.2f} s{mb:5.0f} MB" for seconds, mb in best)
            print(
                f"{way:10}{cells}{large_s / small_s:9.1f}x{large_mb / small_mb:7.1f}x", flush=True
            )


if __name__ == "__main__":
    main()
