"""`mislab verify`: check every step of a saved trace."""

from __future__ import annotations

import argparse
import sys


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("trace", metavar="TRACE.json", help="a trace saved by mislab")


def main(args: argparse.Namespace) -> int:
    """Return 0 if every step is true, 1 if one is false, and 2 if the file is no trace."""
    from mislab.trace.storage import TraceFileError, load
    from mislab.trace.verify import verify

    try:
        verdict = verify(load(args.trace))
    except TraceFileError as error:
        print(f"mislab: {error}", file=sys.stderr)
        return 2
    print(verdict.message)
    return 0 if verdict.ok else 1
