"""The options that say how to read a graph file, for every command that reads one."""

from __future__ import annotations

import argparse
from dataclasses import fields
from typing import Any

from mislab.graphs.choices import LAYOUTS, SEPARATORS, Choices


def add_arguments(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group(
        "reading a file", "Whatever is not given is told from the file's content."
    )
    add = group.add_argument
    add("--format", metavar="F", help="the file's format, such as dimacs or metis")
    add("--index", type=int, metavar="I", help="which graph of a list, counted from 0")
    add("--layout", choices=LAYOUTS, metavar="L", help=f"what a row holds: {', '.join(LAYOUTS)}")
    add("--skip", type=int, metavar="N", help="leave out the first N lines")
    add("--skip-last", type=int, metavar="N", help="leave out the last N lines")
    add("--separator", metavar="S", help=f"{', '.join(SEPARATORS)}, or the separator itself")
    add("--columns", metavar="A,B", help="the columns to use, counted from 1, as in 2,3 or 2-9")
    add("--first", type=int, metavar="N", help="the number of the first vertex, such as 0 or 1")
    add("--no-edge", metavar="VALUE", help="the entry that means no edge, or that ends a list")
    add("--encoding", metavar="E", help="the text's encoding, such as cp1252 or shift-jis")


def chosen(args: argparse.Namespace) -> dict[str, Any]:
    """The options that were given, as keywords for `read_graph` and its like."""
    values = {field.name: getattr(args, field.name) for field in fields(Choices)}
    return {name: value for name, value in values.items() if value is not None}
