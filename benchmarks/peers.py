"""Times `mislab solve --fast` against the best other solvers, or beside another checkout.

    python -m benchmarks.peers FOLDER                   the hard instances
    python -m benchmarks.peers FOLDER --beside CHECKOUT the hard and the large ones, in turns

FOLDER holds the instances. The peers were timed on another machine, and are not run here. All
times are CPU seconds of whole commands. It needs a Unix.
"""

import argparse
import contextlib
import json
import math
import os
import signal
import sys
from pathlib import Path
from statistics import geometric_mean
from subprocess import DEVNULL, PIPE, TimeoutExpired
from typing import Any

import psutil

from benchmarks.cpu import cpu_seconds
from benchmarks.instances import HARD, LARGE, Instance
from benchmarks.tables import print_header, print_row

HERE = Path(__file__).parents[1]


def start(checkout: Path, *arguments: object) -> psutil.Popen:
    command = [sys.executable, "-m", *map(str, arguments)]
    env = {**os.environ, "PYTHONPATH": str(checkout)}
    return psutil.Popen(command, cwd=checkout, env=env, stdout=PIPE, stderr=DEVNULL, text=True)


def compile_engine(checkout: Path = HERE) -> None:
    start(checkout, "mislab.engine.compiler").communicate()


def solved(
    path: Path, *flags: str, checkout: Path = HERE, limit: float = math.inf
) -> tuple[float, dict[str, Any]]:
    """The time of the command, with the processes that it starts, and its result.

    The limit is on that time too, so a busy machine does not change what is reached within it.
    """
    started = cpu_seconds(own=False)
    process = start(checkout, "mislab", "solve", path.resolve(), "--fast", "--json", *flags)
    while True:
        with contextlib.suppress(TimeoutExpired):
            printed, _ = process.communicate(timeout=0.2)
            return cpu_seconds(own=False) - started, json.loads(printed)
        with contextlib.suppress(psutil.Error):
            if sum(sum(p.cpu_times()[:4]) for p in (process, *process.children())) > limit:
                process.send_signal(signal.SIGINT)
                limit = math.inf


def timed(instance: Instance, folder: Path, checkout: Path = HERE) -> float:
    flags = ["--complement"] * instance.is_complement
    seconds, result = solved(instance.path(folder), *flags, checkout=checkout)
    instance.check(result["size"])
    instance.check(result["upper_bound"])
    return seconds


def against_the_peers(folder: Path, repeats: int) -> None:
    print_header("Instance", "Peer", "Its time", "Whole command", "Ratio")
    ratios: dict[str, list[float]] = {"PACE": [], "DIMACS": []}
    for instance in HARD:
        whole, peer = min(timed(instance, folder) for _ in range(repeats)), instance.peer_seconds
        ratios["DIMACS" if instance.is_complement else "PACE"].append(whole / peer)
        print_row(instance.name, instance.peer, *(f"{x:.2f}" for x in (peer, whole, whole / peer)))
    for name, column in ratios.items():
        print_row(f"{name}, geometric mean", "", "", "", f"{geometric_mean(column):.2f}")


def beside(folder: Path, other: Path, repeats: int) -> None:
    compile_engine(other)
    print_header("Instance", other.name, "This checkout", "Ratio")
    for title, instances in (("Hard", HARD), ("Large", LARGE)):
        ratios = []
        for instance in instances:
            turns = [[timed(instance, folder, c) for c in (other, HERE)] for _ in range(repeats)]
            theirs, ours = map(min, zip(*turns, strict=True))
            ratios.append(ours / theirs)
            print_row(instance.name, *(f"{x:.2f}" for x in (theirs, ours, ours / theirs)))
        print_row(f"{title}, geometric mean", "", "", f"{geometric_mean(ratios):.2f}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("folder", type=Path)
    parser.add_argument("--beside", type=Path, metavar="CHECKOUT")
    parser.add_argument("--repeats", type=int, default=3, help="the best of so many runs counts")
    arguments = parser.parse_args()
    compile_engine()
    if arguments.beside:
        beside(arguments.folder, arguments.beside.resolve(), arguments.repeats)
    else:
        against_the_peers(arguments.folder, arguments.repeats)


if __name__ == "__main__":
    main()
