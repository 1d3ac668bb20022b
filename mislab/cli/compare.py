"""`mislab compare`: run strategies over many graphs."""

from __future__ import annotations

import argparse
from pathlib import Path
from typing import TYPE_CHECKING

from mislab.cli import arguments
from mislab.cli.arguments import add_names, add_repeated, add_time_limit, assignment
from mislab.cli.output import note, prints_as_notes, show, warn

if TYPE_CHECKING:
    from mislab.study.design import Design
    from mislab.study.loop import Study
    from mislab.study.runs import Run
    from mislab.study.sources import Collection

DISAGREEMENT = 1
STRATEGY_FAILED = 2
INTERRUPTED = 130


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("paths", nargs="*", metavar="PATH", help="graph files, or folders of them")
    meaning = "default: max-degree, the eight targeted strategies and all plug-ins"
    add_names(add, "--strategies", meaning)
    meaning = "the strategy that the others are measured against (default: max-degree)"
    add("--baseline", metavar="S", help=meaning)
    meaning = "run with N seeds, which shuffle the vertices (default: once, with no shuffle)"
    add("--seeds", type=int, metavar="N", help=meaning)
    add_time_limit(add, "for each run (default: none)")
    meaning = "add each run to this file at once; the same command resumes from it"
    add("--out", type=Path, metavar="RUNS.csv", help=meaning)
    add("--jobs", type=int, metavar="N", help="runs at a time (default: one per core)")
    add("--scheduler", metavar="ADDRESS", help="run on this Dask cluster instead")
    add = parser.add_argument_group("the solver").add_argument
    for flag in ("--rules", "--bounds"):
        add_names(add, flag, "those to use, or none (default: the paper's)")
    meaning = "set a parameter of one strategy, as in twin.k=3"
    add_repeated(add, "--parameter", "S.NAME=VALUE", meaning, type=assignment)
    arguments.add_reading_options(parser)
    add = parser.add_argument_group("cliques").add_argument
    add("--complement", action="store_true", help="solve the complement of every graph")
    meaning = "only of the files that match, such as '*.clq'"
    add_repeated(add, "--complement-matching", "PATTERN", meaning)
    add = parser.add_argument_group("a generated family").add_argument
    add("--family", metavar="NAME", help="random, regular, grid, geometric, preferential or glued")
    add("--sizes", type=_sizes, metavar="N,N", help="its numbers of vertices")
    add("--count", type=int, default=3, metavar="N", help="graphs of each size (default: 3)")
    add_repeated(add, "--family-parameter", "NAME=VALUE", "such as degree=5", type=assignment)


def main(args: argparse.Namespace) -> int:
    from mislab.study import report
    from mislab.study.errors import DisagreementError
    from mislab.study.profiles import BASELINE

    try:
        with prints_as_notes():
            study = _run(args)
    except DisagreementError as error:
        note(f"mislab: ERROR: {error}")
        return DISAGREEMENT
    except KeyboardInterrupt:
        advice = "The same command resumes it." if args.out else "With --out, it could be resumed."
        note(f"\nThe study was interrupted. {advice}")
        return INTERRUPTED
    if runs := study.runs():
        show(report.as_text(runs, args.baseline or BASELINE))
    for failure in study.failures.values():
        note(f"mislab: {failure}")
    return STRATEGY_FAILED if study.failures else 0


def _run(args: argparse.Namespace) -> Study:
    from mislab.study.design import Design, default_strategies
    from mislab.study.runner import Observer, run_study

    parameters: dict[str, dict[str, float]] = {}
    for target, value in args.parameter:
        strategy, _, name = target.partition(".")
        parameters.setdefault(strategy, {})[name] = value
    strategies = args.strategies
    if args.baseline:
        strategies = [*(strategies or default_strategies(args.rules)), args.baseline]
    design = Design.of(strategies, args.seeds, args.time_limit, args.rules, args.bounds, parameters)
    collection = _collect(args, design)
    for message in collection.notes:
        note(message)
    for message in collection.warnings:
        warn(message)
    tasks = design.tasks(collection.instances)
    printer = Observer(warn=warn, note=note, failed=warn, finished=_note_run)
    return run_study(tasks, printer, out=args.out, jobs=args.jobs, scheduler=args.scheduler)


def _collect(args: argparse.Namespace, design: Design) -> Collection:
    from mislab.study.errors import StudyError
    from mislab.study.families import members
    from mislab.study.sources import Collection

    if (args.family is None) != (args.sizes is None):
        raise StudyError("--family and --sizes go together, as in --family regular --sizes 40,60.")
    if not args.paths and args.family is None:
        raise StudyError("Name graph files or folders, or generate graphs with --family.")
    choices = arguments.reading_choices(args)
    complement = args.complement or args.complement_matching
    collection = Collection(complement, choices.pop("format", None), choices=choices)
    collection.add(args.paths)
    if args.family is not None:
        design.check_size(len(args.sizes) * args.count)
        parameters = dict(args.family_parameter)
        for name, graph in members(args.family, args.sizes, args.count, parameters):
            collection.add({name: graph})
    if args.complement_matching and not any(i.complement for i in collection.instances):
        collection.warnings.append("--complement-matching matches none of the graphs.")
    return collection


def _note_run(run: Run, done: int, total: int) -> None:
    seed = "" if run.seed is None else f", seed {run.seed}"
    end = "unfinished" if run.time_limit is None else "time-out"
    size = f"size {run.size}" if run.optimal else f"{end} at {run.size} to {run.upper_bound}"
    time = "" if run.seconds is None else f", {run.seconds:.3f} s"
    note(
        f"[{done}/{total}] {run.graph}, {run.strategy}{seed}: "
        f"{size}, {run.branches:,} branchings{time}"
    )


def _sizes(text: str) -> list[int]:
    words = arguments.names(text)
    if not words or not all(word.isdecimal() for word in words):
        raise argparse.ArgumentTypeError(f"{text!r} is not a list of sizes such as 40,60,80")
    return [int(word) for word in words]
