"""The public instances of the benchmarks, and what others have measured on them.

docs/experiment.md says where to get the files. The sizes are those of the PACE 2019 organisers and
the published clique numbers. Other programs were built with `g++ -O3`, and timed on one core of a
shared AMD EPYC.
"""

from dataclasses import dataclass
from pathlib import Path

from mislab.graphs.indexed import IndexedGraph
from mislab.graphs.reading import read_arrays


@dataclass(frozen=True)
class Instance:
    file: str
    size: int

    @property
    def name(self) -> str:
        return Path(self.file).stem

    @property
    def is_complement(self) -> bool:
        return self.file.endswith(".clq")

    def path(self, folder: Path) -> Path:
        """It may be compressed, and in a subfolder."""
        for path in sorted(folder.resolve().rglob(f"{self.file}*")):
            return path
        raise SystemExit(f"{folder} has no {self.file}. docs/experiment.md says where to get it.")

    def graph(self, folder: Path) -> IndexedGraph:
        reading = read_arrays(self.path(folder), complement=self.is_complement)
        return IndexedGraph(reading.labels, reading.edges)

    def check(self, size: int) -> None:
        if size != self.size:
            raise SystemExit(f"{self.name}: the size is {size}, not {self.size}.")


@dataclass(frozen=True)
class Easy(Instance):
    """With the paper's program, Hespian/CutBranching at c37cd61."""

    #: Its search with max-degree.
    seconds: float
    #: For each of AUTHORS_STRATEGIES.
    branches: tuple[int, ...]


@dataclass(frozen=True)
class Hard(Instance):
    """With the faster of two solvers from KarlsruheMIS/pace-2019."""

    peer: str
    #: The CPU time of its whole process.
    peer_seconds: float


AUTHORS_STRATEGIES = (
    *("max-degree", "articulation", "edge-cut", "twin"),
    *("funnel", "unconfined", "packing", "combined"),
)
EASY = (
    Easy("vc-exact_005.gr", 71, 1.11, (4555, 4555, 4555, 4563, 4291, 4661, 3623, 4474)),
    Easy("vc-exact_006.gr", 74, 0.48, (2439, 2439, 2439, 2438, 2027, 2550, 1809, 2120)),
    Easy("vc-exact_010.gr", 72, 1.3, (5761, 5761, 5761, 5737, 5358, 5833, 4565, 4734)),
    Easy("vc-exact_019.gr", 70, 1.94, (6578, 6578, 6578, 6558, 5615, 6601, 5088, 5862)),
    Easy("vc-exact_033.gr", 1685, 0.55, (3040, 3040, 3040, 3069, 3910, 3629, 3004, 4077)),
    Easy("vc-exact_035.gr", 67, 4.61, (21742, 21742, 21742, 21787, 20047, 22048, 17419, 20416)),
    Easy("vc-exact_038.gr", 181, 7.91, (10257, 9571, 2468, 10258, 8761, 9020, 9179, 7285)),
    Easy("C125.9.clq", 34, 0.55, (3309, 3309, 3309, 3295, 2969, 3264, 2646, 2877)),
    Easy("MANN_a27.clq", 126, 0.28, (1367, 1367, 1367, 1367, 1373, 1297, 1355, 1281)),
    Easy("keller4.clq", 11, 1.53, (4005, 3988, 4049, 4002, 3966, 3842, 3764, 3529)),
    Easy("brock200_2.clq", 12, 3.23, (5296, 5296, 5296, 5296, 5282, 5244, 5249, 5177)),
    Easy("p_hat300-1.clq", 8, 2.48, (2863, 2863, 2863, 2863, 2858, 2841, 2815, 2793)),
)
HARD = (
    Hard("vc-exact_031.gr", 64, "MoMC", 0.87),
    Hard("vc-exact_041.gr", 61, "MoMC", 0.53),
    Hard("vc-exact_042.gr", 64, "MoMC", 0.35),
    Hard("vc-exact_043.gr", 61, "MoMC", 1.15),
    Hard("vc-exact_046.gr", 63, "MoMC", 0.74),
    Hard("vc-exact_062.gr", 58, "MoMC", 0.8),
    Hard("vc-exact_039.gr", 2595, "WeGotYouCovered", 1.49),
    Hard("brock200_1.clq", 21, "MoMC", 0.63),
    Hard("p_hat300-3.clq", 36, "MoMC", 0.28),
    Hard("p_hat500-2.clq", 36, "MoMC", 0.24),
    Hard("p_hat700-1.clq", 11, "MoMC", 0.09),
    Hard("san400_0.7_1.clq", 40, "MoMC", 0.28),
    Hard("sanr200_0.9.clq", 42, "MoMC", 1.53),
)
ROADS = (Instance("BAY.gr", 166_384), Instance("FLA.gr", 549_637))
LARGE = (
    *ROADS,
    Instance("vc-exact_003.gr", 48_351),
    Instance("vc-exact_009.gr", 17_104),
    Instance("vc-exact_036.gr", 10_000),
    Instance("git_edges.csv", 22_472),
    Instance("FR_edges.csv", 3_040),
)
