"""`mislab solve`: one graph, one search."""

from __future__ import annotations

import argparse
from pathlib import Path
from typing import TYPE_CHECKING

from mislab import saving
from mislab.catalog.settings import BOUNDS, RULES, STRATEGIES, Settings
from mislab.cli import arguments
from mislab.cli.arguments import add_names, add_repeated, add_time_limit, assignment
from mislab.cli.output import note, prints_as_notes, show, warn
from mislab.cli.progress import interruptible, searching, status_line
from mislab.solving import plugins
from mislab.solving.methods import Method, usual_method

if TYPE_CHECKING:
    from mislab.graphs.indexed import IndexedGraph
    from mislab.solving.control import Control
    from mislab.solving.questions import Problem
    from mislab.solving.result import Result
    from mislab.trace.model import Trace


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("file", metavar="FILE", help="a graph file")
    ask = parser.add_mutually_exclusive_group().add_argument
    ask("--cover", action="store_true", help="find a smallest vertex cover")
    ask("--clique", action="store_true", help="find a largest clique")
    add("--complement", action="store_true", help="take the complement of the file's graph")
    add("--fast", action="store_true", help="take the quickest way to the answer, with no trace")
    meaning = f"{', '.join(STRATEGIES)}, or a plug-in's (default: %(default)s)"
    add("--strategy", default="max-degree", metavar="S", help=meaning)
    for flag, known in (("--rules", RULES), ("--bounds", BOUNDS)):
        add_names(add, flag, f"those to use, or none (default: all of {', '.join(known)})")
    meaning = "set a parameter of the strategy, as in k=3"
    add_repeated(add, "--parameter", "NAME=VALUE", meaning, type=assignment)
    add("--seed", type=int, metavar="N", help="renumber the vertices, and so change the ties")
    add_time_limit(add, "stop then with the best set so far, as Ctrl-C does")
    add("--json", action="store_true", help="print the result as one JSON object")
    add("--trace", type=Path, metavar="OUT.json", help="save every step, for `mislab verify`")
    add("--proof", type=Path, metavar="OUT.html", help="write the search as a document to read")
    arguments.add_reading_options(parser)


def main(args: argparse.Namespace) -> int:
    settings = Settings.of(
        plugins.resolve(args.strategy), args.rules, args.bounds, args.seed, dict(args.parameter)
    )
    outputs = {"trace": args.trace, "proof": args.proof}
    paths = {name: path for name, path in outputs.items() if path is not None}
    if args.fast and args.proof:
        raise ValueError("A fast search keeps no steps for a proof. Leave out --fast or --proof.")
    method = usual_method(settings, record=bool(paths), fast=args.fast)
    from mislab.cli import answer
    from mislab.solving.control import Control
    from mislab.solving.pipeline import MAX_VERTICES

    _check_paths(paths, Path(args.file))
    problem = _read(args)
    if paths:
        _check_trace_size(problem.graph, next(iter(paths)))
    with prints_as_notes(), interruptible() as interrupted, status_line(searching) as progress:
        control = Control(time_limit=args.time_limit, progress=progress, cancel=interrupted)
        result = _search(problem, method, control, is_recorded=bool(paths))
    try:
        show((answer.as_json if args.json else answer.as_text)(problem, result))
    finally:  # Neither a closed pipe nor a full disk costs the other half of the outcome.
        if args.trace and result.trace is not None:
            _save(result.trace, args.trace)
        if args.proof:
            _save_proof(Path(args.file).name, problem, result, args.proof)
    if not result.optimal:
        cause = "The search was stopped"
        is_stopped = interrupted() or result.seconds >= (args.time_limit or float("inf"))
        if not is_stopped and len(problem.graph) > MAX_VERTICES:
            cause = f"A part of over {MAX_VERTICES:,} vertices is too large to search"
        low, high = sorted(
            (len(problem.answer(result.independent_set)), problem.bound(result.upper_bound))
        )
        noun = problem.question.noun.removeprefix("independent ")
        note(f"{cause}, so the {noun} is not proven optimal. The optimum is from {low} to {high}.")
    return 0


def _search(problem: Problem, method: Method, control: Control, is_recorded: bool) -> Result:
    from mislab.solving.answering import needs_parts, solve

    if is_recorded and needs_parts(problem):
        raise ValueError(
            "The complement of this graph is too large to search in one piece, so no steps can "
            "be kept. Leave out --trace and --proof."
        )
    return solve(problem, method, control)


def _check_paths(paths: dict[str, Path], graph_file: Path) -> None:
    """Refuse now what would fail, or do harm, after a long search."""
    for name, path in paths.items():
        saving.check_writable(path)
        if path.is_file() and graph_file.exists() and path.samefile(graph_file):
            raise ValueError(f"The {name} would overwrite the graph file {graph_file}.")
    if len({path.resolve() for path in paths.values()}) < len(paths):
        raise ValueError("The trace and the proof need a file each.")


def _check_trace_size(graph: IndexedGraph, flag: str) -> None:
    from mislab.trace.storage import MAX_VERTICES

    if len(graph) > MAX_VERTICES:
        raise ValueError(f"A saved trace may have {MAX_VERTICES:,} vertices. Leave out --{flag}.")


def _read(args: argparse.Namespace) -> Problem:
    from mislab.graphs.choices import FORMATS
    from mislab.graphs.errors import GraphFileError
    from mislab.graphs.indexed import IndexedGraph
    from mislab.graphs.reading import read_arrays
    from mislab.solving.questions import CLIQUE, COVER, LOOPS, SET, Problem

    path, complement, choices = args.file, args.complement, arguments.reading_choices(args)
    try:
        with status_line("Reading: {:.0%}".format) as progress:
            reading = read_arrays(path, complement=complement, progress=progress, **choices)
    except GraphFileError as error:
        raise GraphFileError(f"{path}: {error}") from error
    note(f"Read {path} as {FORMATS.get(reading.format, reading.format)}: {reading.counts}.")
    for remark in reading.notes:
        note(remark)
    for warning in reading.warnings:
        warn(warning)
    if reading.clique_benchmark and not complement and not args.clique:
        note("This looks like a clique benchmark. Add --clique to find its largest clique.")
    question = CLIQUE if args.clique else COVER if args.cover else SET
    problem = Problem(question, IndexedGraph(reading.labels, reading.edges), reading.loops)
    if problem.left_out:
        note(LOOPS)
    return problem


def _save(trace: Trace, path: Path) -> None:
    from mislab.trace import storage

    saving.save(path, storage.dumps(trace).encode())
    part = "" if trace.complete else " They are only the first part of the search."
    note(f"Saved {len(trace):,} steps to {path}.{part}")


def _save_proof(name: str, problem: Problem, result: Result, path: Path) -> None:
    from mislab.views.proof import document

    proof = document.write(name, problem, result)
    saving.save(path, proof.html.encode(errors="replace"))
    note(f"Wrote the answer to {path}. {proof.shortfall}" if proof.shortfall else f"Wrote {path}.")
