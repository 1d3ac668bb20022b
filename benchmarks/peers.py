"""Times `mislab solve --fast` against the best other solvers, and the engine against its release.

    python -m benchmarks.peers FOLDER RELEASED

FOLDER holds the easy and the hard instances. RELEASED is a checkout of 5a4cb00, which needs Numba
0.68. The peers were timed on another machine beside that release, so their times are scaled by how
long it takes here. All times are CPU seconds.
"""

import argparse
import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path
from statistics import geometric_mean

from benchmarks.instances import EASY, HARD, Instance
from benchmarks.tables import print_header, print_row

HERE = Path(__file__).parents[1]
#: Instances that took the release longer than this are not used for the scale.
SCALE_SECONDS = 4
#: Answers each line "[path, complement, strategy]" with the time of that search.
TIMER = """
import json, sys, time, warnings, mislab, networkx
from mislab.solver import Settings, run
warnings.simplefilter("ignore")
run(networkx.Graph(), Settings.of(), engine="compiled")
for line in sys.stdin:
    path, complement, strategy = json.loads(line)
    graph = mislab.read_graph(path, complement=complement)
    started = time.process_time()
    mislab.solve(graph, strategy)
    print(time.process_time() - started, flush=True)
"""


def timed(checkout: Path, *arguments: object, **variables: str) -> tuple[float, str]:
    """The CPU time of a whole Python process, and what it printed."""
    before = os.times()
    printed = subprocess.check_output(
        [sys.executable, *map(str, arguments)],
        cwd=checkout,
        env={**os.environ, "PYTHONPATH": str(checkout), **variables},
        stderr=subprocess.DEVNULL,
        text=True,
    )
    return sum(os.times()[2:4]) - sum(before[2:4]), printed


class Timer:
    """A process of one checkout, with its engine loaded."""

    def __init__(self, checkout: Path, folder: Path) -> None:
        self.folder = folder
        pipe, env = subprocess.PIPE, {**os.environ, "PYTHONPATH": str(checkout)}
        self.process = subprocess.Popen(
            [sys.executable, "-c", TIMER], cwd=checkout, env=env, stdin=pipe, stdout=pipe, text=True
        )

    def seconds(self, instance: Instance, strategy: str) -> float:
        request = [str(instance.path(self.folder)), instance.is_complement, strategy]
        print(json.dumps(request), file=self.process.stdin, flush=True)
        return float(self.process.stdout.readline())


def against_the_release(ours: Timer, theirs: Timer) -> None:
    print_header("Instance", "5a4cb00", "Now", "Now over 5a4cb00")
    ratios = []
    for instance in EASY:
        turns = [[timer.seconds(instance, "max-degree") for timer in (theirs, ours)] for _ in "abc"]
        old, new = map(min, zip(*turns, strict=True))
        ratios.append(new / old)
        print_row(instance.name, f"{old:.3f}", f"{new:.3f}", f"{new / old:.2f}")
    print_row("Geometric mean", "", "", f"{geometric_mean(ratios):.2f}")


def against_the_peers(folder: Path, theirs: Timer) -> None:
    scale = geometric_mean(
        theirs.seconds(instance, "packing") / instance.packing_seconds
        for instance in HARD
        if instance.packing_seconds < SCALE_SECONDS
    )
    print(f"\nThe peers' times are scaled by {scale:.2f}.\n")
    print_header("Instance", "Peer", "Its time", "Whole command", "Search alone", "Ratio")
    ratios: dict[str, list[float]] = {"PACE": [], "DIMACS": []}
    for instance in HARD:
        command = ["-m", "mislab", "solve", instance.path(folder), "--fast", "--json"]
        command += ["--complement"] * instance.is_complement
        whole, printed = min(timed(HERE, *command) for _ in range(3))
        result, peer = json.loads(printed), scale * instance.peer_seconds
        instance.check(result["size"])
        ratios["DIMACS" if instance.is_complement else "PACE"].append(whole / peer)
        times = (f"{x:.2f}" for x in (peer, whole, result["seconds"], whole / peer))
        print_row(instance.name, instance.peer, *times)
    for name, column in ratios.items():
        print_row(f"{name}, geometric mean", "", "", "", "", f"{geometric_mean(column):.2f}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("folder", type=Path)
    parser.add_argument("released", type=Path)
    parser.add_argument("--compile", action="store_true", help="also time both first compiles")
    arguments = parser.parse_args()
    released = arguments.released.resolve()
    for checkout in (released, HERE) if arguments.compile else ():
        with tempfile.TemporaryDirectory() as cache:
            seconds, _ = timed(checkout, "-m", "mislab.engine.compiler", MISLAB_CACHE_DIR=cache)
        print(f"First compile of {checkout.name}: {seconds:.1f}", flush=True)
    ours, theirs = Timer(HERE, arguments.folder), Timer(released, arguments.folder)
    with ours.process, theirs.process:
        against_the_release(ours, theirs)
        against_the_peers(arguments.folder, theirs)


if __name__ == "__main__":
    main()
