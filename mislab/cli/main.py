"""The `mislab` command. Its modules import nothing heavy until they run, so `--help` is quick."""

import argparse
import atexit
import contextlib
import gc
import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module

from mislab.cli import serve
from mislab.cli.arguments import add_repeated
from mislab.cli.output import discard_results, note, prints_as_notes, show
from mislab.solving import plugins
from mislab.version import VERSION

BAD_INPUT = 2
INTERRUPTED = 130

COMMANDS = {
    "solve": "find a maximum independent set of one graph",
    "compare": "run several strategies on files or folders of graphs",
    "verify": "check every step of a saved trace",
    "export": "write the course as a static site",
    "homework": "write a page of homework for each student of a roster",
    "mark": "mark the answer files that students have handed in",
}


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command, and return its exit status."""
    # Nothing here multiplies large matrices, and NumPy's idle threads spin for a tenth of a second.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    atexit.register(gc.freeze)  # Spares the last look for garbage.
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # Not every console has every letter.
    try:
        args = _parse(argv)
        with prints_as_notes():
            for path in [*args.plugin, *getattr(args, "command_plugin", [])]:
                plugins.load(path)
        return args.run(args)
    except BrokenPipeError:  # As in `mislab solve FILE | head`.
        discard_results()
        return 0
    except (ValueError, OSError) as error:  # Every error about a user's input is one of these.
        note(f"mislab: {error}")
        return BAD_INPUT
    except MemoryError:
        note("mislab: That needs more memory than this machine has free.")
        return BAD_INPUT
    except KeyboardInterrupt:
        return INTERRUPTED


def _parse(argv: Sequence[str] | None) -> argparse.Namespace:
    """argparse would ignore a failure to write the help or the version."""
    text = io.StringIO()
    try:
        with contextlib.redirect_stdout(text):
            return build_parser().parse_args(argv)
    finally:
        if text.tell():
            show(text.getvalue(), end="")


def build_parser() -> argparse.ArgumentParser:
    # Abbreviated flags are off, because a later flag could change what one means.
    parser = argparse.ArgumentParser(
        prog="mislab",
        description="Watch, compare and extend an exact solver for maximum independent sets. "
        "With no command, the app starts.",
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="version", version=f"mislab {VERSION}")
    serve.add_arguments(parser)
    plugin_help = "add the strategies that this Python file defines"
    add_repeated(parser.add_argument, "--plugin", "FILE.py", plugin_help)
    parser.set_defaults(run=serve.main)
    commands = parser.add_subparsers(title="commands", metavar="[COMMAND]", prog="mislab")
    for name, summary in COMMANDS.items():
        module = import_module(f"mislab.cli.{name}")
        command = commands.add_parser(
            name, help=summary, description=f"{summary.capitalize()}.", allow_abbrev=False
        )
        module.add_arguments(command)
        if name in ("solve", "compare"):
            add = command.add_argument
            add_repeated(add, "--plugin", "FILE.py", plugin_help, dest="command_plugin")
        command.set_defaults(run=module.main)
    return parser
