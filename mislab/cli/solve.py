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
from collections.abc import Callable, Hashable, Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Any

from mislab import saving
from mislab.catalog.settings import BOUNDS, RULES, STRATEGIES, Settings
from mislab.cli import arguments
from mislab.cli.arguments import add_names, add_repeated, add_time_limit, assignment
from mislab.cli.output import note, prints_as_notes, warn
from mislab.solving import plugins
from mislab.solving.methods import usual_method

if TYPE_CHECKING:
    from mislab.graphs.indexed import IndexedGraph
    from mislab.solving.result import Progress, Result
    from mislab.trace.model import Trace


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("file", metavar="FILE", help="a graph file")
    add("--complement", action="store_true", help="solve the complement, to find a clique")
    add("--fast", action="store_true", help="take the quickest way to the answer, with no trace")
    meaning = f"{', '.join(STRATEGIES)}, or a plug-in's (default: %(default)s)"
    add("--strategy", default="max-degree", metavar="S", help=meaning)
    for flag, known in (("--rules", RULES), ("--bounds", BOUNDS)):
        add_names(add, flag, f"those to use, or none (default: all of {', '.join(known)})")
    meaning = "set a parameter of the strategy, as in k=3"
    add_repeated(add, "--parameter", "NAME=VALUE", meaning, type=assignment)
    add("--seed", type=int, metavar="N", help="shuffle the vertex order, and so the ties")
    add_time_limit(add, "stop then with the best set so far, as Ctrl-C does")
    add("--cover", action="store_true", help="give the vertex cover: the vertices not in the set")
    add("--json", action="store_true", help="print the result as one JSON object")
    add("--trace", type=Path, metavar="OUT.json", help="save every step, for `mislab verify`")
    arguments.add_reading_options(parser)


def main(args: argparse.Namespace) -> int:
    settings = Settings.of(
        plugins.resolve(args.strategy), args.rules, args.bounds, args.seed, dict(args.parameter)
    )
    method = usual_method(settings, record=args.trace is not None, fast=args.fast)
    from mislab.solving.control import Control
    from mislab.solving.pipeline import MAX_VERTICES, search

    if args.trace is not None:
        _check_trace_path(args.trace, Path(args.file))
    graph = _read(args)
    if args.trace is not None:
        _check_trace_size(graph)
    with prints_as_notes(), _interruptible() as interrupted, _status_line(_searching) as progress:
        control = Control(time_limit=args.time_limit, progress=progress, cancel=interrupted)
        result = search(graph, method, control)
    try:
        print((_as_json if args.json else _as_text)(graph, result, args.cover), flush=True)
    finally:  # Neither a closed pipe nor a full disk costs the other half of the outcome.
        if result.trace is not None:
            _save(result.trace, args.trace)
    if not result.optimal:
        cause = "The search was stopped"
        is_stopped = interrupted() or result.seconds >= (args.time_limit or float("inf"))
        if not is_stopped and len(graph) > MAX_VERTICES:
            cause = f"A part of over {MAX_VERTICES:,} vertices is too large to search"
        note(
            f"{cause}, so the set is not proven optimal. The optimum is from "
            f"{result.size} to {result.upper_bound}."
        )
    return 0


def _check_trace_path(trace: Path, graph_file: Path) -> None:
    """Refuse now what would fail, or do harm, after a long search."""
    saving.check_writable(trace)
    if trace.is_file() and graph_file.exists() and trace.samefile(graph_file):
        raise ValueError(f"The trace would overwrite the graph file {graph_file}.")


def _check_trace_size(graph: IndexedGraph) -> None:
    from mislab.trace.storage import MAX_VERTICES

    if len(graph) > MAX_VERTICES:
        raise ValueError(f"A saved trace may have {MAX_VERTICES:,} vertices. Leave out --trace.")


def _read(args: argparse.Namespace) -> IndexedGraph:
    from mislab.graphs.choices import FORMATS
    from mislab.graphs.errors import GraphFileError
    from mislab.graphs.indexed import IndexedGraph
    from mislab.graphs.reading import read_arrays

    path, complement, choices = args.file, args.complement, arguments.reading_choices(args)
    try:
        with _status_line("Reading: {:.0%}".format) as progress:
            reading = read_arrays(path, complement=complement, progress=progress, **choices)
    except GraphFileError as error:
        raise GraphFileError(f"{path}: {error}") from error
    note(f"Read {path} as {FORMATS.get(reading.format, reading.format)}: {reading.counts}.")
    for remark in reading.notes:
        note(remark)
    for warning in reading.warnings:
        warn(warning)
    if reading.clique_benchmark and not complement:
        note("This looks like a clique benchmark. Add --complement to find its largest clique.")
    return IndexedGraph(reading.labels, reading.edges)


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
def _status_line(describe: Callable[[Any], str]) -> Iterator[Callable[[Any], None]]:
    """One line that rewrites itself on a terminal. A log gets ever fewer, down to six a minute."""
    live = sys.stderr.isatty()
    last, wait, width = time.monotonic(), 0.5 if live else 1, 0

    def show(progress: object) -> None:
        nonlocal last, wait, width
        if time.monotonic() - last >= wait:
            line = describe(progress)
            last, width = time.monotonic(), max(width, len(line))
            wait = wait if live else min(2 * wait, 10)
            print(line.ljust(width * live), end="\r" if live else "\n", file=sys.stderr, flush=True)

    try:
        yield show
    finally:
        if live and width:
            print(" " * width, end="\r", file=sys.stderr, flush=True)


def _searching(progress: Progress) -> str:
    from mislab.engine.runtime import compilation
    from mislab.solving.result import Reducing

    if progress.branches == 0 and not compilation.is_ready():
        return f"Compiling the solver. That happens once, and takes {compilation.DURATION}."
    doing = f"{progress.branches:,} branches"
    if isinstance(progress, Reducing):
        doing = f"reducing, {progress.vertices_left:,} vertices left"
    return (
        f"{progress.seconds:.0f} s: {doing}, best {progress.size}, at most {progress.upper_bound}"
    )


def _members(graph: IndexedGraph, result: Result) -> list[Hashable]:
    """In the graph's order."""
    return list(filter(result.independent_set.__contains__, graph.names))


def _cover(graph: IndexedGraph, result: Result) -> list[Hashable]:
    return [v for v in graph.names if v not in result.independent_set]


def _as_json(graph: IndexedGraph, result: Result, with_cover: bool) -> str:
    fields = {
        "vertices": len(graph),
        "edges": len(graph.edges),
        **{key: value for key, value in vars(result).items() if key not in ("trace", "skeleton")},
        "independent_set": _members(graph, result),
        "statistics": dataclasses.asdict(result.statistics),
    }
    if with_cover:
        fields["vertex_cover"] = _cover(graph, result)
    return json.dumps(fields, default=str)


def _as_text(graph: IndexedGraph, result: Result, with_cover: bool) -> str:
    proof = "optimal" if result.optimal else f"not proven optimal; at most {result.upper_bound}"
    lines = [
        f"size: {result.size} ({proof})",
        f"branches: {result.branches} ({result.targeted_branches} targeted)",
        f"seconds: {result.seconds:.3f}{'' if result.compiled else ' (uncompiled)'}",
    ]
    if with_cover:
        cover = _cover(graph, result)
        lines += [f"cover size: {len(cover)}", f"vertex cover: {_listed(cover)}"]
    else:
        lines += [f"independent set: {_listed(_members(graph, result))}"]
    return "\n".join(lines)


def _listed(vertices: list[Hashable]) -> str:
    """Names separated by spaces. One that would not read as one word is quoted, as in JSON."""
    names = map(str, vertices)
    if set(map(type, vertices)) == {int}:
        return " ".join(names)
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
