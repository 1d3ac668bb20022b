"""The graph, the settings and the mode, as the visitor's address has them."""

from typing import NoReturn

import streamlit as st

from mislab.catalog.settings import Settings
from mislab.graphs.current import CurrentGraph, first_sample
from mislab.server import memory
from mislab.ui.shell import address, messages, shelf
from mislab.views.links import own_graphs, query
from mislab.views.links.graph_word import LinkError

#: Leaves a game or a saved trace for the plain search.
_WATCHING = dict.fromkeys(("mode", "level", "moves", "finish", "trace"), "")


def current_graph() -> CurrentGraph:
    return _read()[0].graph


def current_settings() -> Settings:
    return _read()[0].settings


def mode() -> str:
    return _read()[0].mode


def activity(name: str) -> str:
    """A field such as `moves`, once it is known to be well formed, or ""."""
    return _read()[0].activity.get(name, "")


def is_on_level() -> bool:
    """Whether Explore shows a level, in place of the visitor's graph."""
    return mode() == "choose" and bool(activity("level"))


def problem() -> LinkError | None:
    """Why the address cannot be opened. The first sample then stands in."""
    return _read()[1]


def change(**changes: str) -> None:
    """As `address.change`, but it leaves behind what cannot be opened."""
    address.change(**_repairs() | changes)


def fields_for(
    graph: CurrentGraph, settings: Settings | None = None, *, suggested: str | None = None
) -> dict[str, str]:
    """The changes that lead to this graph. Without `settings`, the visitor's own stay.

    The `suggested` strategy is used unless the visitor or their link has chosen one.
    """
    hold(graph)
    has_chosen = address.get("strategy") or address.get("sample") not in ("", first_sample())
    if settings is None and has_chosen:
        settings = current_settings()
    strategy = query.settings_fields(settings, graph) if settings else {"strategy": suggested or ""}
    return _repairs() | query.graph_fields(graph) | strategy


def show_graph(graph: CurrentGraph, settings: Settings | None = None) -> None:
    messages.clear()
    address.change(**fields_for(graph, settings))


def set_settings(settings: Settings) -> None:
    if settings != current_settings():
        change(**query.settings_fields(settings, current_graph()))


def open_in_explore(settings: Settings, step: int, graph: CurrentGraph | None = None) -> NoReturn:
    changes = fields_for(graph or current_graph(), settings)
    address.go_to("explore", **changes | _WATCHING, step=str(step))


def hold(graph: CurrentGraph) -> None:
    """Keep a graph of the visitor's own, so that their address leads to this very object."""
    if graph.sample is None:
        memory.charge(graph, graph.nbytes - memory.booked(graph))
        (reference,) = own_graphs.field_for(graph).values()
        shelf.put(reference, graph)


def _repairs() -> dict[str, str]:
    return (
        dict.fromkeys(query.FIELDS, "") | {"v": "1", "sample": first_sample()} if problem() else {}
    )


def _read() -> tuple[query.Link, LinkError | None]:
    asked = {name: text for name, text in address.fields().items() if name in query.FIELDS}
    known, link = st.session_state.get("shell.link", (None, None))
    if known != asked:
        try:
            link = query.read(asked)
        except LinkError as error:
            return query.read({}), error
        hold(link.graph)
        st.session_state["shell.link"] = (asked, link)
    return link, None
