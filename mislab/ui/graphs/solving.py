"""Just the answer: a largest independent set in the visitor's own names, and the vertex cover."""

from collections.abc import Hashable, Set
from functools import partial

import streamlit as st

from mislab.graphs.current import CurrentGraph
from mislab.graphs.errors import counted
from mislab.graphs.writers import file_name, to_vertex_table
from mislab.server.work import control_of
from mislab.solving.methods import Fast
from mislab.solving.pipeline import search
from mislab.solving.result import Result
from mislab.ui import jobs
from mislab.ui.shell import address
from mislab.ui.widgets.downloads import download
from mislab.views.text import literal

_SLOT = "graphs-solve"
_MOST_NAMES = 40


def button() -> None:
    """Starts the quickest search, whatever has been chosen on other pages."""
    st.button("Solve", help="Find a largest independent set.", on_click=_start)


def outcome(current: CurrentGraph) -> Set[Hashable]:
    """Show the search's progress or its result. Returns the set that it found, if any."""
    if not address.get("solve"):
        jobs.discard(_SLOT)
        return frozenset()
    job = jobs.submit(
        _SLOT, current.key, lambda job: search(current.graph, Fast(), control_of(job))
    )
    if (result := jobs.result_of(job)) is None:
        return frozenset()
    _show(current, result, job.stopped or job.timed_out)
    return result.independent_set


def _start() -> None:
    jobs.discard(_SLOT)
    address.change(solve="1")


def _show(current: CurrentGraph, result: Result, stopped: bool) -> None:
    inside = [vertex for vertex in current.graph if vertex in result.independent_set]
    cover = [vertex for vertex in current.graph if vertex not in result.independent_set]
    names = ", ".join(map(str, inside[:_MOST_NAMES]))
    if len(inside) > _MOST_NAMES:
        names += f" and {len(inside) - _MOST_NAMES:,} more"
    with st.container(key="graphs-result", border=True, gap="xsmall"):
        with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
            st.markdown(_verdict(result, stopped), width="stretch")
            for title, vertices in (("Independent set", inside), ("Vertex cover", cover)):
                name = file_name(current.name, f"-{title.lower().replace(' ', '-')}.csv")
                label, is_small = f"{title} ({len(vertices):,})", len(vertices) <= 1_000
                download(
                    label, partial(_table, vertices), name, is_small, icon=":material/download:"
                )
        st.markdown(literal(names))


def _table(vertices: list[Hashable]) -> bytes:
    """Excel needs the byte-order mark to show accents; other programs are better off without."""
    table = to_vertex_table(vertices)
    return table.encode("utf-8" if table.isascii() else "utf-8-sig")


def _verdict(result: Result, stopped: bool) -> str:
    size = counted(result.size, "vertex", "vertices")
    if result.optimal:
        return f"**A largest independent set has {size}.**"
    how = "Stopped early with" if stopped else "A part is too large to search. Found"
    return (
        f"**{how} an independent set of {size}.** It is not proven to be a largest "
        f"one, but none has more than {result.upper_bound:,}."
    )
