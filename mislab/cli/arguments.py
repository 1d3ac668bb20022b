"""Types of command-line arguments."""

from __future__ import annotations

import argparse
from urllib.parse import urlsplit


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
