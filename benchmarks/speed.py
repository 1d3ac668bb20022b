"""Times the compiled engine against the authors' C++ program and against other Python solvers.

    python -m benchmarks.speed FOLDER [--rivals] [--cap SECONDS]

FOLDER holds the easy instances.
The rivals need `pip install -e ".[bench]"`; one that is not installed is left out.
"""

import argparse
import multiprocessing
import time
import warnings
from importlib.util import find_spec
from multiprocessing.connection import Connection
from pathlib import Path
from statistics import geometric_mean

import networkx as nx

import mislab
from benchmarks.instances import EASY
from benchmarks.tables import print_header, print_row
from mislab.engine.runtime import compilation


def cp_sat(graph: nx.Graph) -> int:
    from ortools.sat.python import cp_model

    model = cp_model.CpModel()
    chosen = [model.new_bool_var(str(v)) for v in graph]
    for u, v in graph.edges:
        model.add_at_most_one(chosen[u], chosen[v])
    model.maximize(sum(chosen))
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1
    solver.solve(model)
    return round(solver.objective_value)


def igraph_clique(graph: nx.Graph) -> int:
    import igraph

    return igraph.Graph(len(graph), list(graph.edges)).complementer(loops=False).clique_number()


def networkx_clique(graph: nx.Graph) -> int:
    return nx.max_weight_clique(nx.complement(graph), weight=None)[1]


#: By name: the module to import before the clock starts, and the solver.
RIVALS = {
    "CP-SAT": ("ortools.sat.python.cp_model", cp_sat),
    "igraph": ("igraph", igraph_clique),
    "networkx": ("networkx", networkx_clique),
}


def run_rival(name: str, graph: nx.Graph, pipe: Connection) -> None:
    module, solver = RIVALS[name]
    __import__(module)
    pipe.send("started")
    started = time.perf_counter()
    try:
        pipe.send((solver(graph), time.perf_counter() - started))
    except RecursionError:
        pipe.send(None)


def time_rival(name: str, graph: nx.Graph, size: int, cap: float) -> str:
    """Its seconds, in a process of its own that is ended at the cap."""
    context = multiprocessing.get_context("spawn")
    ours, theirs = context.Pipe()
    numbered = nx.convert_node_labels_to_integers(graph)
    process = context.Process(target=run_rival, args=(name, numbered, theirs))
    process.start()
    theirs.close()
    try:
        ours.recv()
        if not ours.poll(cap):
            return f"> {cap:g}"
        answer = ours.recv()
    finally:
        process.kill()
        process.join()
    if answer is None:
        return "fails"
    return f"{answer[1]:.3f}" if answer[0] == size else f"wrong size {answer[0]}"


def best_times(graph: nx.Graph, size: int, repeats: int) -> tuple[mislab.Result, mislab.Result]:
    """The fastest run of max-degree and of combined. They take turns, so that noise hits both."""
    runs = [(mislab.solve(graph), mislab.solve(graph, "combined")) for _ in range(repeats)]
    if any(result.size != size for pair in runs for result in pair):
        raise SystemExit(f"A size differs from the reference, {size}.")
    plain, combined = (min(results, key=lambda r: r.seconds) for results in zip(*runs, strict=True))
    return plain, combined


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("folder", type=Path)
    parser.add_argument("--repeats", type=int, default=5)
    parser.add_argument("--rivals", action="store_true", help="also time the other solvers")
    parser.add_argument("--cap", type=float, default=10, help="seconds for each of them")
    arguments = parser.parse_args()
    installed = [name for name, (module, _) in RIVALS.items() if find_spec(module.split(".")[0])]
    rivals = installed if arguments.rivals else []
    warnings.simplefilter("ignore")  # Some headers count edges twice.
    compilation.ensure_ready()

    print_header(
        "Instance", "C++ s", "mislab s", "Speed-up", "µs per branching", "combined", *rivals
    )
    speedups, overheads = [], []
    for instance in EASY:
        path = instance.path(arguments.folder)
        graph = mislab.read_graph(path, complement=instance.is_complement)
        plain, combined = best_times(graph, instance.size, arguments.repeats)
        per_branch = plain.seconds / max(1, plain.branches)
        speedups.append(instance.seconds / plain.seconds)
        overheads.append(combined.seconds / max(1, combined.branches) / per_branch)
        print_row(
            instance.name,
            instance.seconds,
            f"{plain.seconds:.3f}",
            f"{speedups[-1]:.1f}",
            f"{per_branch * 1e6:.0f}",
            f"{overheads[-1]:.2f}",
            *(time_rival(name, graph, instance.size, arguments.cap) for name in rivals),
        )
    means = f"**{geometric_mean(speedups):.1f}**", "", f"**{geometric_mean(overheads):.2f}**"
    print_row("Geometric mean", "", "", *means, *[""] * len(rivals))


if __name__ == "__main__":
    main()
