"""The lesson's picture. It shows the visitor's own network if they have one, or a generated one."""

from dataclasses import dataclass
from functools import cache, partial

import streamlit as st

from mislab import catalog
from mislab.catalog import Parameter
from mislab.engine.first_pass.state import RULES
from mislab.graphs.current import CurrentGraph
from mislab.graphs.indexed import IndexedGraph
from mislab.graphs.limits import APP
from mislab.graphs.roads import road_network
from mislab.server import memory
from mislab.solving.direct import MAX_VERTICES
from mislab.solving.pipeline import FIRST_PASS_VERTICES
from mislab.solving.reduction import Reduction, reduce
from mislab.trace.explain.words import count
from mislab.ui import jobs
from mislab.ui.shell import address, shelf, visitor
from mislab.ui.widgets import charts, fields
from mislab.ui.widgets.binding import bound
from mislab.ui.widgets.network_link import is_large
from mislab.views.charts import first_pass_charts
from mislab.views.links import held
from mislab.views.player.frames import MOST_VERTICES

#: A component opens with it. The cut strategies find no target in most of the generated ones.
STRATEGY = "combined"
_SLOT = "network"
_LIMITS = (
    f"If you open a graph of over {FIRST_PASS_VERTICES:,} vertices on the Graphs page, it is "
    f"shown here. The app reads up to {APP.vertices:,} vertices, {APP.edges:,} edges and "
    f"{APP.bytes // 2**20} MB. Explore searches up to {MAX_VERTICES:,} vertices, and draws up to "
    f"{MOST_VERTICES}. The command `mislab solve` can read graphs with millions of vertices."
)


@dataclass(frozen=True, eq=False)
class _Network:
    name: str
    key: str
    graph: IndexedGraph

    @property
    def nbytes(self) -> int:
        return 64 * len(self.graph) + self.graph.edges.nbytes


def render() -> None:
    network, rules = _chosen_network(), _chosen_rules()
    key, graph = (network.key, rules), network.graph
    job = jobs.submit(_SLOT, key, lambda job: reduce(graph, rules, job.report, job.cancelled))
    if not jobs.wait_for(job, _doing):
        return
    if job.result is None:
        st.warning(jobs.explain(job.error) if job.error else "The first pass was stopped.")
        st.button("Start again", on_click=jobs.discard, args=(_SLOT,))
        return
    caption = charts.Caption(network.name, "The vertices that each rule removed.")
    height = 40 + 26 * (len(rules) + 2)
    chart = first_pass_charts.removals(job.result, rules)
    charts.show(chart, "network-removals", height, caption, in_lesson=True)
    _components(job.result, network.name)
    st.caption(_LIMITS)


@cache
def _generated() -> _Network:
    return _Network("A generated road network", "generated", road_network(320_000, seed=1))


def _chosen_network() -> _Network:
    """The address names the visitor's network, so it stays while a component is their graph."""
    own, current = shelf.get("network", _Network), visitor.current_graph()
    is_component = current.name.startswith(f"{own.name}, component ") if own else False
    if is_large(current) and not is_component and current.key != (own and own.key):
        with st.spinner("Preparing your network…"):
            own = _Network(current.name, current.key, IndexedGraph.of(current.graph))
        memory.charge(own, own.nbytes)
        address.change(network=shelf.put(held.reference(own.name, own.key), own))
        st.rerun()
    shelf.report_loss("network")
    label = "Show the generated network instead of mine"
    return _generated() if own is None or fields.flag(st.toggle, label, "generated") else own


def _chosen_rules() -> tuple[str, ...]:
    chosen = fields.several("network_rules", RULES, RULES)
    change = partial(fields.set_several, "network_rules", default=RULES)
    st.pills(
        "This first pass has six rules. Switch one off, and see if the others remove its vertices.",
        RULES,
        default=chosen,
        selection_mode="multi",
        format_func=lambda rule: catalog.RULES[rule].title,
        wrap=True,
        **bound("network-rules", chosen, change),
    )
    return tuple(chosen)


def _doing(left: int | None) -> str:
    return "Reducing…" if left is None else f"Reducing: {count(left, 'vertex')} left."


def _components(reduction: Reduction, name: str) -> None:
    sizes = reduction.sizes
    if not sizes:
        st.success(
            f"Nothing is left to search. A largest set has {count(reduction.taken, 'vertex')}."
        )
        return
    note = f"A maximum set has {reduction.taken:,} from the rules, plus a set from each component."
    if len(sizes) > first_pass_charts.MOST_BARS:
        note += f" The {first_pass_charts.MOST_BARS} largest are drawn."
    caption = charts.Caption(f"{count(len(sizes), 'component')} left", note)
    chart = st.container()
    with st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall"):
        drawn = next((i for i, size in enumerate(sizes) if size <= MOST_VERTICES), 0)
        number = Parameter(drawn + 1, 1, len(sizes), "Component")
        index = fields.number("component", number, width=150) - 1
        fits = sizes[index] <= MAX_VERTICES
        for page in ("explore", "compare"):
            if st.button(f"Open in {page.title()}", disabled=not fits):
                graph = CurrentGraph(f"{name}, component {index + 1}", reduction.component(index))
                address.go_to(page, **visitor.fields_for(graph, suggested=STRATEGY))
    remark = "Opening it replaces your graph. The search has more rules, so it may shrink further."
    if not fits:
        remark = "That is too large to search."
    elif sizes[index] > MOST_VERTICES:
        remark += " It may be too large to draw in Explore."
    edges = count(reduction.edge_count(index), "edge")
    st.caption(f"Component {index + 1} has {count(sizes[index], 'vertex')} and {edges}. {remark}")
    with chart:
        bars = first_pass_charts.components(sizes, index)
        charts.show(bars, "network-components", 180, caption, in_lesson=True)
