"""`mislab solve`: one graph, one search."""

from __future__ import annotations

import argparse
import contextlib
import dataclasses
import json
import signal
import sys
import threading
import time
from collections.abc import Callable, Hashable, Iterable, Iterator
from pathlib import Path
from typing import TYPE_CHECKING

from mislab import plugins, saving
from mislab.cli import arguments
from mislab.cli.output import note, prints_as_notes
from mislab.result import Progress, Result
from mislab.settings import BOUNDS, RULES, STRATEGIES, Settings

if TYPE_CHECKING:
    import networkx as nx

    from mislab.trace.model import Trace


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("file", metavar="FILE", help="a graph file")
    add("--format", metavar="F", help="the file's format (default: told from its content)")
    add("--complement", action="store_true", help="solve the complement, to find a clique")
    add(
        "--strategy",
        default="max-degree",
        metavar="S",
        help=f"{', '.join(STRATEGIES)}, or a plug-in's (default: %(default)s)",
    )
    for flag, known in (("--rules", RULES), ("--bounds", BOUNDS)):
        meaning = f"those to use, or none (default: all of {', '.join(known)})"
        add(flag, type=arguments.names, metavar="A,B", help=meaning)
    add(
        "--parameter",
        type=arguments.assignment,
        action="append",
        default=[],
        metavar="NAME=VALUE",
        help="set a parameter of the strategy, as in k=3; may be repeated",
    )
    add("--seed", type=int, metavar="N", help="shuffle the vertex order, and so the ties")
    add(
        "--time-limit",
        type=arguments.seconds,
        metavar="SECONDS",
        help="stop then with the best set so far, as Ctrl-C does",
    )
    add("--cover", action="store_true", help="give the vertex cover: the vertices not in the set")
    add("--json", action="store_true", help="print the result as one JSON object")
    add("--trace", type=Path, metavar="OUT.json", help="save every step, for `mislab verify`")


def main(args: argparse.Namespace) -> int:
    settings = Settings.of(
        plugins.resolve(args.strategy), args.rules, args.bounds, args.seed, dict(args.parameter)
    )
    if args.trace is not None:
        _check_trace_path(args.trace, Path(args.file))
    graph = _read(args.file, args.format, args.complement)

    from mislab import solver

    with prints_as_notes(), _interruptible() as interrupted, _progress_line() as progress:
        result = solver.run(
            graph,
            settings,
            time_limit=args.time_limit,
            record=args.trace is not None,
            progress=progress,
            cancel=interrupted,
        )
    try:
        print((_as_json if args.json else _as_text)(graph, result, args.cover), flush=True)
    finally:  # Neither a closed pipe nor a full disk costs the other half of the outcome.
        if result.trace is not None:
            _save(result.trace, args.trace)
    if not result.optimal:
        note(
            f"The search was stopped, so the set is not proven optimal. The optimum is from "
            f"{result.size} to {result.upper_bound}."
        )
    return 0


def _check_trace_path(trace: Path, graph_file: Path) -> None:
    """Refuse now what would fail, or do harm, after a long search."""
    saving.check_writable(trace)
    if trace.is_file() and graph_file.exists() and trace.samefile(graph_file):
        raise ValueError(f"The trace would overwrite the graph file {graph_file}.")


def _read(path: str, format: str | None, complement: bool) -> nx.Graph:
    from mislab.graphs.errors import GraphFileError
    from mislab.graphs.reading import FORMATS, read_file

    try:
        reading = read_file(path, format, complement)
    except GraphFileError as error:
        raise GraphFileError(f"{path}: {error}") from error
    note(f"Read {path} as {FORMATS.get(reading.format, reading.format)}: {reading.counts}.")
    for remark in reading.notes:
        note(remark)
    for warning in reading.warnings:
        note(f"Warning: {warning}")
    if reading.clique_benchmark and not complement:
        note("This looks like a clique benchmark. Add --complement to find its largest clique.")
    return reading.graph


@contextlib.contextmanager
def _interruptible() -> Iterator[Callable[[], bool]]:
    """The first Ctrl-C asks the search to stop. A second one ends the program."""
    asked = threading.Event()

    def ask(*_: object) -> None:
        asked.set()
        signal.signal(signal.SIGINT, signal.default_int_handler)

    previous = signal.signal(signal.SIGINT, ask)
    try:
        yield asked.is_set
    finally:
        signal.signal(signal.SIGINT, previous)


@contextlib.contextmanager
def _progress_line() -> Iterator[Callable[[Progress], None]]:
    """One line that rewrites itself on a terminal, and a line every ten seconds in a log."""
    from mislab.engine import compiler

    live = sys.stderr.isatty()
    last, width = time.monotonic(), 0

    def show(progress: Progress) -> None:
        nonlocal last, width
        if time.monotonic() - last >= (0.5 if live else 10):
            line = (
                f"{progress.seconds:.0f} s: {progress.branches:,} branches, "
                f"best {progress.size}, at most {progress.upper_bound}"
            )
            if progress.branches == 0 and not compiler.is_ready():
                line = "Compiling the solver. That happens once, and takes about a minute."
            last, width = time.monotonic(), max(width, len(line))
            print(line.ljust(width), end="\r" if live else "\n", file=sys.stderr, flush=True)

    try:
        yield show
    finally:
        if live and width:
            print(" " * width, end="\r", file=sys.stderr, flush=True)


def _parts(graph: nx.Graph, result: Result) -> tuple[list[Hashable], list[Hashable]]:
    """The independent set and the vertex cover, each in the graph's order."""
    chosen = result.independent_set
    return [v for v in graph if v in chosen], [v for v in graph if v not in chosen]


def _as_json(graph: nx.Graph, result: Result, with_cover: bool) -> str:
    independent, cover = _parts(graph, result)
    fields = {
        "vertices": len(graph),
        "edges": graph.number_of_edges(),
        **{name: value for name, value in vars(result).items() if name != "trace"},
        "independent_set": independent,
        "statistics": dataclasses.asdict(result.statistics),
    }
    return json.dumps(fields | ({"vertex_cover": cover} if with_cover else {}), default=str)


def _as_text(graph: nx.Graph, result: Result, with_cover: bool) -> str:
    independent, cover = _parts(graph, result)
    proof = "optimal" if result.optimal else f"not proven optimal; at most {result.upper_bound}"
    lines = [
        f"size: {result.size} ({proof})",
        f"branches: {result.branches} ({result.targeted_branches} targeted)",
        f"seconds: {result.seconds:.3f}{'' if result.compiled else ' (uncompiled)'}",
    ]
    if with_cover:
        lines += [f"cover size: {len(cover)}", f"vertex cover: {_listed(cover)}"]
    else:
        lines += [f"independent set: {_listed(independent)}"]
    return "\n".join(lines)


def _listed(vertices: Iterable[Hashable]) -> str:
    """Names separated by spaces. One that would not read as one word is quoted, as in JSON."""
    names = map(str, vertices)
    return " ".join(
        name if _is_word(name) else json.dumps(name, ensure_ascii=False) for name in names
    )


def _is_word(name: str) -> bool:
    return name.isprintable() and name.split() == [name] and '"' not in name


def _save(trace: Trace, path: Path) -> None:
    from mislab.trace import storage

    saving.save(path, storage.dumps(trace).encode())
    part = "" if trace.complete else " They are only the first part of the search."
    note(f"Saved {len(trace):,} steps to {path}.{part}")
