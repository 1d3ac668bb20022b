"""What reading a graph file can raise or warn of."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from mislab.graphs.outcome import Reading


class GraphFileError(ValueError):
    """A file cannot be read as a graph. The message names the cause, and the line if it has one."""


class GraphFileWarning(UserWarning):
    """A file was read, but may not hold the graph that its owner expects."""


class AmbiguousFileError(GraphFileError):
    """Several readings fit a file and give different graphs. Each names its `format`."""

    def __init__(self, cause: str, readings: tuple[Reading, ...]) -> None:
        super().__init__(cause, readings)
        self.cause = cause
        self.readings = readings

    def __str__(self) -> str:
        choices = ", or ".join(
            f'format="{reading.format}" for {reading.counts}' for reading in self.readings
        )
        return f"{self.cause} Pass {choices} (--format on the command line)."


class TooLargeError(GraphFileError):
    """A file or its graph is beyond a limit."""


class ManyGraphsError(GraphFileError):
    """One graph was asked for, of a file that holds `count` of them."""

    def __init__(self, count: int) -> None:
        super().__init__(count)
        self.count = count

    def __str__(self) -> str:
        return (
            f"The file holds {self.count:,} graphs. Pass an index from 0 to {self.count - 1} "
            "(--index on the command line), or read them all with mislab.read_graphs."
        )


class UnprovenError(GraphFileError):
    """No reading explains the whole file, so its owner has to say how it is laid out."""

    def __str__(self) -> str:
        return (
            f"{self.args[0]} Say how to read the file with layout, skip and columns (--layout and "
            "so on), or on the Graphs page."
        )


def at_line(number: int, cause: str) -> GraphFileError:
    """An error in the line with this number, counted from 1."""
    return GraphFileError(f"Line {number}: {cause}")


def at_offset(text: str, offset: int, cause: str) -> GraphFileError:
    """An error in the line that holds `text[offset]`."""
    return at_line(text.count("\n", 0, offset) + 1, cause)


def quoted(text: object) -> str:
    """A piece of the user's file, cut to fit in a message."""
    shown = " ".join(str(text)[:200].split())
    return f'"{shown}"' if len(shown) <= 50 else f'"{shown[:47]}..."'


def first_few(names: Iterable[object]) -> str:
    """The first few of these names, for a message."""
    names = list(names)
    return ", ".join(map(quoted, names[:4])) + (", ..." if names[4:] else "")


def counted(number: int, one: str, many: str = "") -> str:
    """A number with its noun, as in "1 edge" and "2,000 edges"."""
    return f"{number:,} {one if number == 1 else many or one + 's'}"
