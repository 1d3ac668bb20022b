"""The three graphs that a table such as "student,exam" can stand for, side by side."""

from typing import Literal

import streamlit as st

from mislab.graphs.current import CurrentGraph
from mislab.graphs.errors import GraphFileError, TooLargeError
from mislab.graphs.sides import TwoSides
from mislab.ui.uploads import opening
from mislab.ui.uploads.opening import File
from mislab.ui.widgets import picture
from mislab.views.text import literal


def choose(file: File, sides: TwoSides, key: str) -> File | None:
    """Show each graph with a button. Returns the file, read as the one that was just clicked."""
    st.markdown(literal(sides.cause))
    first, second = (f"“{title[:40]}”" for title in sides.titles)
    offers = [
        (
            f"Clashes of {second}",
            f"Two are joined if they share an entry of {first}.",
            sides.clashes_of_second,
        ),
        (
            f"Clashes of {first}",
            f"Two are joined if they share an entry of {second}.",
            sides.clashes_of_first,
        ),
        ("Both sides", "Each row is an edge between its two entries.", sides.both_sides),
    ]
    chosen = None
    for number, column in enumerate(st.columns(len(offers))):
        title, meaning, choices = offers[number]
        read_so = file.choosing(format=None, **choices)
        with column, st.container(border=True, gap="xsmall", height="stretch"):
            st.markdown(f"**{literal(title)}**  \n{literal(meaning)}")
            _preview(read_so, f"{key}-{number}")
            st.space("stretch")
            kind: Literal["primary", "secondary"] = "secondary" if number else "primary"
            if st.button("Use this one", key=f"{key}-use-{number}", type=kind, width="stretch"):
                chosen = read_so
    return chosen


def _preview(file: File, key: str) -> None:
    try:
        reading = file.read(opening.QUICK)
    except TooLargeError:
        st.caption("This one is too large to draw here. It is read when you choose it.")
    except GraphFileError as error:
        st.warning(literal(getattr(error, "cause", error)))
    else:
        picture.show(CurrentGraph("", reading.graph), key, (330, 270))
        st.caption(reading.counts)
