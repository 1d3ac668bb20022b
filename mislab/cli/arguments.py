"""The types of arguments, and the options that several commands have."""

import argparse
from collections.abc import Callable
from dataclasses import fields
from typing import Any
from urllib.parse import urlsplit

from mislab.graphs.choices import LAYOUTS, SEPARATORS, Choices

#: The `add_argument` of a parser, or of a group of its options.
Add = Callable[..., object]


def seconds(text: str) -> float:
    try:
        if float(text) > 0:
            return float(text)
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f"{text!r} is not a number of seconds above 0")


def port(text: str) -> int:
    if not (text.isdecimal() and 1 <= int(text) <= 65535):
        raise argparse.ArgumentTypeError(f"{text!r} is not a port from 1 to 65535")
    return int(text)


def url(text: str) -> str:
    """A site's address, spelt as a browser spells it, and with no slash at the end."""
    try:
        parts = urlsplit(text)
        usual = {"http": 80, "https": 443}[parts.scheme]
        if parts.hostname and not (parts.query or parts.fragment or parts.username):
            host = parts.hostname.encode("idna").decode()
            host = f"[{host}]" if ":" in host else host
            where = host if parts.port in (None, usual) else f"{host}:{parts.port}"
            return f"{parts.scheme}://{where}{parts.path.rstrip('/')}"
    except (KeyError, ValueError):
        pass
    raise argparse.ArgumentTypeError(f"{text!r} is no address such as https://example.edu/mislab")


def megabytes(text: str) -> int:
    if not (text.isdecimal() and int(text) >= 1):
        raise argparse.ArgumentTypeError(f"{text!r} is not a whole number of megabytes above 0")
    return int(text)


def names(text: str) -> list[str]:
    """Names separated by commas, or `none`."""
    return [] if text == "none" else [name.strip() for name in text.split(",") if name.strip()]


def assignment(text: str) -> tuple[str, float]:
    name, _, value = text.partition("=")
    try:
        return name.strip(), float(value)
    except ValueError:
        raise argparse.ArgumentTypeError(f"{text!r} is not of the form NAME=NUMBER") from None


def add_names(add: Add, flag: str, meaning: str) -> None:
    add(flag, type=names, metavar="A,B", help=meaning)


def add_time_limit(add: Add, meaning: str) -> None:
    add("--time-limit", type=seconds, metavar="SECONDS", help=meaning)


def add_repeated(add: Add, flag: str, metavar: str, meaning: str, **more: Any) -> None:
    meaning += "; may be repeated"
    add(flag, action="append", default=[], metavar=metavar, help=meaning, **more)


def add_reading_options(parser: argparse.ArgumentParser) -> None:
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


def reading_choices(args: argparse.Namespace) -> dict[str, Any]:
    """The reading options that were given, as keywords for `read_graph` and its like."""
    values = {field.name: getattr(args, field.name) for field in fields(Choices)}
    return {name: value for name, value in values.items() if value is not None}
