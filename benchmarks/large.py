"""Whole commands on large networks, and a generated one at two sizes.

    python -m benchmarks.large FOLDER                  `mislab solve --fast` on each file
    python -m benchmarks.large FOLDER --strategies A,B the paper's settings, on BAY and FLA
    python -m benchmarks.large --generated 5000000     read and reduce, also at a tenth of that

FOLDER holds the large instances. It needs a Unix.
"""

from __future__ import annotations

import argparse
import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

import numpy as np

from benchmarks.instances import LARGE, ROADS

THIS = "-m", "benchmarks.large"
EDGES_PER_VERTEX = 8
#: The exponent of the generated degrees' power law, as in web and social graphs.
EXPONENT = 2.3


def measured(*arguments: str | Path) -> tuple[dict[str, Any], str]:
    """What a Python process prints as JSON, and its time and memory as cells of a table."""
    started = time.perf_counter()
    with tempfile.TemporaryFile() as output:
        process = subprocess.Popen([sys.executable, *arguments], stdout=output)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - started
        process.returncode = status
        if status:
            raise SystemExit(f"{arguments} failed.")
        output.seek(0)
        printed = json.load(output)
    megabytes = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    return printed, f"{seconds:.2f} | {usage.ru_utime + usage.ru_stime:.2f} | {megabytes:,.0f}"


def solve_files(folder: Path, strategies: list[str]) -> None:
    print("| File | Run | Size | Branches | Seconds | CPU seconds | MB |\n|---|---|" + "--:|" * 5)
    for instance in ROADS if strategies else LARGE:
        name, size, path = instance.name, instance.size, instance.path(folder)
        for flag in [f"--strategy={strategy}" for strategy in strategies] or ["--fast"]:
            result, cost = measured("-m", "mislab", "solve", path, "--json", flag)
            if (result["size"], result["optimal"]) != (size, True):
                raise SystemExit(f"{name} gave {result['size']}, and its optimum is {size}.")
            print(f"| {name} | {flag} | {size:,} | {result['branches']:,} | {cost} |", flush=True)


def write_network(path: Path, n: int, exponent: float) -> None:
    """Chung and Lu's model in PACE's format: an edge's ends are drawn by their weights."""
    rng, m = np.random.default_rng(1), EDGES_PER_VERTEX * n
    number = rng.permutation(n)

    def ends() -> Any:
        shares = rng.random(m + m // 4) ** ((exponent - 1) / (exponent - 2))
        return number[(n * shares).astype(np.int64)]

    u, v = ends(), ends()
    keys = np.sort((np.minimum(u, v) * n + np.maximum(u, v))[u != v])
    keys = rng.permutation(keys[np.diff(keys, prepend=-1) > 0])[:m]
    with path.open("w", encoding="ascii") as file:
        file.write(f"p td {n} {len(keys)}\n")
        for block in np.array_split(keys, 1 + m // 10**6):
            pairs = np.column_stack(np.divmod(block, n)) + 1
            file.write("%d %d\n" * len(block) % tuple(pairs.ravel().tolist()))


def read_and_reduce(path: Path) -> dict[str, float]:
    """The command's own steps, up to where the first search would start."""
    from mislab.catalog.settings import Settings
    from mislab.graphs.indexed import IndexedGraph
    from mislab.graphs.reading import read_arrays
    from mislab.solver import run
    from mislab.solving.result import Reducing

    reports: list[object] = []
    started = time.process_time()
    reading = read_arrays(path)
    read = time.process_time() - started
    result = run(
        IndexedGraph(reading.labels, reading.edges),
        Settings.of(),
        progress=reports.append,
        cancel=lambda: not isinstance(reports[-1], Reducing),
    )
    return {
        "Vertices": len(reading.labels),
        "Edges": len(reading.edges),
        "Highest degree": int(np.bincount(reading.edges.ravel()).max()),
        "Kernel": len(reading.labels) - sum(result.statistics.removed.values()),
        "Set": result.size,
        "Bound": result.upper_bound,
        "Reading, CPU seconds": round(read, 1),
    }


def reduce_generated(vertices: int, exponent: float) -> None:
    for n in (vertices // 10, vertices):
        with tempfile.TemporaryDirectory() as folder:
            # Apart, since a child's peak memory counts what its parent held when it was started.
            path = Path(folder, "network.gr")
            measured(*THIS, f"--write={path}", f"--generated={n}", f"--exponent={exponent}")
            found, cost = measured(*THIS, f"--reduce={path}")
        if n < vertices:
            print(f"| {' | '.join(found)} | Seconds | CPU seconds | MB |\n|" + "--:|" * 10)
        print(f"| {' | '.join(f'{value:,}' for value in found.values())} | {cost} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("folder", type=Path, nargs="?")
    parser.add_argument("--strategies", type=lambda names: names.split(","), default=[])
    parser.add_argument("--generated", type=int, metavar="VERTICES")
    parser.add_argument("--exponent", type=float, default=EXPONENT, help="above 2")
    for step in ("--write", "--reduce"):
        parser.add_argument(step, type=Path, help=argparse.SUPPRESS)
    args = parser.parse_args()
    if args.write:
        write_network(args.write, args.generated, args.exponent)
        print("{}")
    elif args.reduce:
        print(json.dumps(read_and_reduce(args.reduce)))
    elif not (args.folder or args.generated):
        parser.error("give a folder, or --generated")
    else:
        subprocess.run([sys.executable, "-m", "mislab.engine.compiler"], check=True)
        if args.folder:
            solve_files(args.folder, args.strategies)
        if args.generated:
            reduce_generated(args.generated, args.exponent)


if __name__ == "__main__":
    main()
