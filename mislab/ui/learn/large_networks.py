"""The lesson's picture. It shows the visitor's own network if they have one, or a generated one."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache

import streamlit as st

from mislab import catalog
from mislab.catalog.settings import Settings
from mislab.engine.first_pass.state import RULES
from mislab.graphs.errors import counted
from mislab.graphs.indexed import IndexedGraph
from mislab.graphs.limits import APP
from mislab.graphs.roads import road_network
from mislab.server import memory
from mislab.solving.reduction import Reduction, reduce
from mislab.solving.solver import FIRST_PASS_VERTICES, MAX_VERTICES
from mislab.ui import jobs, visits
from mislab.ui.shell import visitor
from mislab.ui.widgets import charts
from mislab.views.charts import first_pass_charts
from mislab.views.current import CurrentGraph
from mislab.views.player.frames import MOST_VERTICES
from mislab.views.text import literal

SLUG = "large-networks"

_SLOT = "network"
_LIMITS = (
    f"A graph of over {FIRST_PASS_VERTICES:,} vertices that you bring on the Graphs page is shown "
    f"here. The app reads up to {APP.vertices:,} vertices, {APP.edges:,} edges and "
    f"{APP.bytes // 2**20} MB. Explore searches up to {MAX_VERTICES:,} vertices, and draws up to "
    f"{MOST_VERTICES}. The command `mislab solve` takes millions."
)


@dataclass(frozen=True, eq=False)
class _Network:
    name: str
    key: str
    graph: IndexedGraph


@dataclass
class _Shelf:
    #: It stays here while one of its components is the visitor's graph.
    own: _Network | None = None
    #: The key of the component that was opened last.
    opened: str = ""


def is_large(current: CurrentGraph) -> bool:
    return len(current.graph) > FIRST_PASS_VERTICES


def link() -> None:
    visitor.page_link("learn", "See this network shrink, and open its components", lesson=SLUG)


def render() -> None:
    network, rules = _chosen_network(), _chosen_rules()
    job = jobs.submit(
        _SLOT,
        (network.key, rules),
        lambda job: reduce(network.graph, rules, job.report, job.cancelled),
    )
    if not jobs.wait_for(job, _doing):
        return
    if job.result is None:
        st.warning(jobs.explain(job.error) if job.error else "The first pass was stopped.")
        st.button("Start again", on_click=jobs.discard, args=(_SLOT,))
        return
    charts.heading(literal(network.name), "the vertices that each rule removed")
    charts.show(
        first_pass_charts.removals(job.result, rules),
        "network-removals",
        40 + 26 * (len(rules) + 2),
    )
    _components(job.result, network.name)
    st.caption(_LIMITS)


@cache
def _generated() -> _Network:
    return _Network("A generated road network", "generated", road_network(320_000, seed=1))


def _shelf() -> _Shelf:
    return visits.kept("network.shelf", _Shelf)


def _chosen_network() -> _Network:
    shelf, current = _shelf(), visitor.current_graph()
    if is_large(current) and current.key not in (shelf.opened, shelf.own and shelf.own.key):
        with st.spinner("Preparing your network…"):
            shelf.own = _Network(current.name, current.key, IndexedGraph.of(current.graph))
        memory.charge(shelf.own, 64 * len(current.graph) + shelf.own.graph.edges.nbytes)
    if shelf.own is None or st.toggle("Show the generated network instead of mine"):
        return _generated()
    return shelf.own


def _chosen_rules() -> tuple[str, ...]:
    chosen = st.pills(
        "This first pass has six rules. Switch one off, and see whether the others make up for it.",
        RULES,
        default=RULES,
        selection_mode="multi",
        format_func=lambda rule: catalog.RULES[rule].title,
        key="network-rules",
        persist_state="session",
        wrap=True,
    )
    return tuple(rule for rule in RULES if rule in chosen)


def _doing(left: int | None) -> str:
    return "Reducing…" if left is None else f"Reducing: {_vertices(left)} left."


def _vertices(count: int) -> str:
    return counted(count, "vertex", "vertices")


def _components(reduction: Reduction, name: str) -> None:
    sizes = reduction.sizes
    if not sizes:
        st.success(f"Nothing is left to search. A largest set has {_vertices(reduction.taken)}.")
        return
    note = f"the answer is {reduction.taken:,} from the rules, plus each component's own"
    if len(sizes) > first_pass_charts.MOST_BARS:
        note += f"; the {first_pass_charts.MOST_BARS} largest are drawn"
    charts.heading(f"{counted(len(sizes), 'component')} left", note)
    chart = st.container()
    with st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall"):
        drawn = next((i for i, size in enumerate(sizes) if size <= MOST_VERTICES), 0)
        index = st.number_input("Component", 1, len(sizes), drawn + 1, width=150) - 1
        fits = sizes[index] <= MAX_VERTICES
        for page in ("explore", "compare"):
            if st.button(f"Open in {page.title()}", disabled=not fits):
                visitor.set_graph(reduction.component(index), f"{name}, component {index + 1}")
                visitor.suggest_settings(Settings.of("edge-cut"))
                _shelf().opened = visitor.current_graph().key
                visitor.go_to(page)
    remark = "Opening it replaces your graph. The search has more rules, and may reduce it further."
    if not fits:
        remark = "That is too large to search."
    elif sizes[index] > MOST_VERTICES:
        remark += " Explore may find it too large to draw."
    edges = counted(reduction.edge_count(index), "edge")
    st.caption(f"Component {index + 1} has {_vertices(sizes[index])} and {edges}. {remark}")
    with chart:
        charts.show(first_pass_charts.components(sizes, index), "network-components", 150)
