"""A table whose two columns hold different things, such as students and exams."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

#: A small, made-up table of students and their exams.
EXAMPLE = Path(__file__).with_name("timetable.csv")


@dataclass(frozen=True)
class TwoSides:
    """The two columns, and the keywords of `read_graph` for each graph that they can give."""

    #: What to call each column: its heading, or else "column 1". The items come second.
    titles: tuple[str, str]
    #: Their places in a row, counted from 1.
    columns: tuple[int, int]
    #: How many lines stand above the first row of data.
    skip: int
    #: Why the table is taken for such a one.
    cause: str

    @property
    def clashes_of_second(self) -> dict[str, Any]:
        """The graph of the exams, in which two are adjacent if they share a student."""
        return {"layout": "memberships", "columns": self.columns, "skip": self.skip}

    @property
    def clashes_of_first(self) -> dict[str, Any]:
        """The graph of the students, in which two are adjacent if they share an exam."""
        return self.clashes_of_second | {"columns": self.columns[::-1]}

    @property
    def both_sides(self) -> dict[str, Any]:
        """The graph of students and exams, with an edge for each row."""
        return self.clashes_of_second | {"layout": "edges"}

    @property
    def warning(self) -> str:
        """The cause, what was read, and how to get each of the graphs."""
        (first, second), (a, b) = self.titles, self.columns
        columns = f' and columns="{a},{b}"' * (self.columns != (1, 2))
        skip = f" and skip={self.skip}" * bool(self.skip)
        return (
            f'{self.cause} The table was read as a list of edges. For a graph of "{second}" '
            f'alone, in which two are adjacent if they share an entry of "{first}", pass '
            f'layout="memberships"{columns} (--layout memberships on the command line). For '
            f'"{first}" alone, pass it with columns="{b},{a}". To keep both, pass '
            f'layout="edges"{skip}.'
        )
