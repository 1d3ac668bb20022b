"""`mislab verify`: check every step of a saved trace."""

import argparse

from mislab.cli.output import show


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("trace", metavar="TRACE.json", help="a trace saved by mislab")


def main(args: argparse.Namespace) -> int:
    """Return 0 if every step is true, and 1 if one is false."""
    from mislab.trace.storage import load
    from mislab.trace.verify import verify

    verdict = verify(load(args.trace))
    show(verdict.message)
    return 0 if verdict.ok else 1
