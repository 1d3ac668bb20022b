"""The line above the player: what to watch for, or what the visitor must know about this search."""

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from mislab.catalog.settings import Settings
from mislab.graphs.current import CurrentGraph, all_samples, sample_graph
from mislab.server.exploring import Explored
from mislab.solving.direct import MAX_VERTICES
from mislab.solving.result import Result
from mislab.solving.whole import WholeSteps
from mislab.trace.explain.words import count
from mislab.trace.model import Trace
from mislab.ui.shell import address, visitor
from mislab.ui.widgets import network_link
from mislab.views.advice import Advice, Remedy
from mislab.views.player.frames import MOST_EDGES, MOST_VERTICES
from mislab.views.text import literal


def line() -> DeltaGenerator:
    """A row for a message and its buttons."""
    return st.container(horizontal=True, vertical_alignment="center", wrap=False)


def describe_sample(current: CurrentGraph, settings: Settings) -> None:
    """A sample's description, which holds only under the sample's own settings."""
    if current.sample:
        sample = all_samples()[current.sample]
        if settings == sample.settings:
            st.markdown(literal(sample.description))


def outcome(result: Result) -> str:
    size, branches = count(result.size, "vertex"), count(result.branches, "branching")
    if result.optimal:
        branches = branches if result.branches else "no branching"
        return f"A maximum independent set has {size}, found with {branches}."
    return (
        f"The search was stopped after {branches}. Its set of {size} is not proven optimal: "
        f"a maximum one has at most {result.upper_bound:,}."
    )


def shortfall(result: Result, trace: Trace) -> str:
    """What is missing from a search that was stopped, or of which `trace` has only a part."""
    if trace.steps[-1]["kind"] != "end" or trace.complete:
        return ""
    if isinstance(trace.steps, WholeSteps):
        held = trace.steps.outline.branches
        if held == result.branches:
            return outcome(result)
    else:
        held = trace.steps[-2]["branches"]
    return (
        f"{outcome(result)} The recording stops at step {len(trace) - 2:,}, "
        f"after {count(held, 'branching')}; the last step shows the result."
    )


def show_size(search: Explored) -> None:
    """For a graph too large to draw: what is shown instead, or where to go."""
    vertices, edges = search.kernel or (0, 0)
    left = f"{count(vertices, 'vertex')} and {count(edges, 'edge')}"
    if search.result.trace is not None:
        if search.kernel:
            st.info(
                "This graph is too large to draw, so the player starts from its kernel: "
                f"the {left} that the first reductions leave."
            )
        return
    reason = ""
    if vertices:
        reason = f", and its first reductions still leave {left}"
    elif search.kernel:
        reason = (
            ", and its first reductions solve it completely, so no smaller graph is left to show"
        )
    st.info(
        f"This graph is too large to draw (the limit is {MOST_VERTICES} vertices and "
        f"{MOST_EDGES:,} edges){reason}. {outcome(search.result)}"
    )
    if network_link.is_large(visitor.current_graph()):
        network_link.show()
    ways = {
        "compare": "Compare the strategies on it",
        "graphs": "Solve it on the Graphs page, to download the set",
    }
    for page, label in ways.items():
        address.link(page, label)


def too_large_to_search() -> None:
    st.info(
        f"This network has more than {MAX_VERTICES:,} vertices, too many to follow step by step. "
        "Reduce it first, and open one of the components that are left."
    )
    network_link.show()


def show_advice(advice: Advice) -> None:
    with line():
        st.info(literal(advice.text))
        if remedy := advice.remedy:
            label = literal(remedy.label)
            st.button(label, key="explore-remedy", type="primary", on_click=_apply, args=(remedy,))


def _apply(remedy: Remedy) -> None:
    graph = sample_graph(remedy.sample) if remedy.sample else visitor.current_graph()
    opening = "" if graph.sample else "branching"
    changes = visitor.fields_for(graph, remedy.settings)
    address.change(**changes | ({"auto": "1"} if remedy.is_automatic else {}), opening=opening)
