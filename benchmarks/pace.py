"""Counts the PACE 2019 instances whose optimum `mislab solve --fast` proves in 5 CPU seconds.

    python -m benchmarks.pace FOLDER       every vc-exact_*.gr in it, compressed or not
    python -m benchmarks.pace --generated  seeded graphs of the same kinds, in a random order

If FOLDER has a reference.csv with the columns `file` and `size`, the results are checked by it.
"""

import argparse
import csv
import random
import tempfile
from collections.abc import Iterator
from pathlib import Path
from statistics import median

from benchmarks.formulas import colouring, planted, shuffled, with_variable_edges
from benchmarks.peers import compile_engine, solved
from benchmarks.tables import print_header, print_row
from mislab.graphs.satisfiability import graph_of, random_formula
from mislab.graphs.writers import to_dimacs

SECONDS = 5
#: The formulas of the kinds "planted" and "colouring" are satisfiable.
KINDS = {
    "random-100": lambda rng: random_formula(rng, 100, 450),
    "random-200": lambda rng: random_formula(rng, 200, 852),
    "planted-300": lambda rng: planted(rng, 300, 1_350),
    "colouring-200": lambda rng: colouring(rng, 200, 480, 3),
    "colouring-100": lambda rng: colouring(rng, 100, 400, 5),
}


def published(folder: Path) -> Iterator[tuple[Path, int | None]]:
    sizes = {}
    if (reference := folder / "reference.csv").exists():
        rows = csv.DictReader(reference.read_text(encoding="utf-8").splitlines())
        sizes = {row["file"]: int(row["size"]) for row in rows}
    for path in sorted(folder.glob("vc-exact_*.gr*")):
        yield path, sizes.get(path.name)


def generated(folder: Path) -> Iterator[tuple[Path, int | None]]:
    for kind, make in KINDS.items():
        for reduction in (graph_of, with_variable_edges):
            for seed in range(2):
                formula = make(rng := random.Random(seed))
                size = len(formula)
                if reduction is with_variable_edges:
                    size += len({abs(x) for clause in formula for x in clause})
                path = folder / f"{kind}-{reduction.__name__}-{seed}.col"
                path.write_text(to_dimacs(shuffled(rng, reduction(formula))), encoding="utf-8")
                yield path, None if kind.startswith("random") else size


def count(instances: Iterator[tuple[Path, int | None]]) -> None:
    print_header("Instance", "Size", "Bound", "CPU seconds")
    proven, total = [], 0
    for path, optimum in instances:
        seconds, result = solved(path, limit=SECONDS)
        size, bound, total = result["size"], result["upper_bound"], total + 1
        if optimum is not None and not size <= optimum <= bound:
            raise SystemExit(f"{path.name} gave {size} to {bound}, and its optimum is {optimum}.")
        if result["optimal"] and seconds <= SECONDS:
            proven.append(seconds)
        print_row(path.name, size, bound, f"{seconds:.2f}")
    print(f"\n{len(proven)} of {total} were proven within {SECONDS} s.")
    if proven:
        print(f"Their median is {median(proven):.2f} s, and the slowest took {max(proven):.2f} s.")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    source = parser.add_mutually_exclusive_group(required=True)
    source.add_argument("folder", type=Path, nargs="?")
    source.add_argument("--generated", action="store_true")
    arguments = parser.parse_args()
    compile_engine()
    with tempfile.TemporaryDirectory() as folder:
        count(generated(Path(folder)) if arguments.generated else published(arguments.folder))


if __name__ == "__main__":
    main()
