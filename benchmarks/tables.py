"""What the benchmarks share: folders of instances, and tables in Markdown."""

import csv
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from mislab.graphs.reading import read_arrays
from mislab.indexed import IndexedGraph


@dataclass(frozen=True)
class Instance:
    path: Path
    #: Its row of the folder's reference.csv.
    row: dict[str, str]

    @property
    def name(self) -> str:
        return self.path.name.removesuffix(".xz").rpartition(".")[0]

    @property
    def is_complement(self) -> bool:
        return self.row.get("complement") == "yes"

    def graph(self) -> IndexedGraph:
        reading = read_arrays(self.path, complement=self.is_complement)
        return IndexedGraph(reading.labels, reading.edges)

    def check(self, size: int) -> None:
        if size != int(self.row["size"]):
            raise SystemExit(f"{self.name}: the size is {size}, not {self.row['size']}.")


def instances(folder: Path) -> Iterator[Instance]:
    with (folder / "reference.csv").open(newline="") as reference:
        for row in csv.DictReader(reference):
            yield Instance(folder / row["file"], row)


def print_row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def print_header(*cells: str) -> None:
    print_row(*cells)
    print_row("---", *["--:"] * (len(cells) - 1))
