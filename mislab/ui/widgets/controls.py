"""The row of controls above a page: the graph, the strategy and the rules."""

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from mislab import catalog
from mislab.catalog.settings import BOUNDS, RULES, Settings
from mislab.graphs.current import all_samples, sample_graph
from mislab.solving import plan, plugins
from mislab.study.wording import title_of
from mislab.ui.shell import messages, shelf, visitor
from mislab.ui.uploads.popover import upload_popover
from mislab.ui.widgets.binding import menu
from mislab.ui.widgets.rules import strategy_titles
from mislab.views.text import literal


def row() -> DeltaGenerator:
    """One compact row, for these controls and for the page's own."""
    return st.container(key="shell-controls", horizontal=True, vertical_alignment="center")


def graph_picker() -> None:
    """The samples, the visitor's own graph, and a button to upload one."""
    current = visitor.current_graph()
    titles = {
        name: sample.title
        for name, sample in all_samples().items()
        if sample.is_listed or name == current.sample
    }
    if own := (shelf.own_graph() if current.sample else current):
        titles = {f"/{own.name}": f"{own.name} (yours)", **titles}  # No sample's name has a slash.
    chosen = current.sample or f"/{current.name}"
    menu("Graph", "shell-graph", titles, chosen, _choose_graph)
    upload_popover()


def strategy_picker() -> None:
    name = visitor.current_settings().strategy_name
    entry = catalog.STRATEGIES.get(name)
    about = literal(entry.definition) if entry else "A strategy from a plug-in file."
    titles = strategy_titles()
    if name == plan.NAME:
        titles[name] = title_of(name)
        about = (
            "The choices of the smallest tree that Compare found for this graph and these rules."
        )
    menu("Strategy", "shell-strategy", titles, name, _choose_strategy, help=about)


def _choose_graph(name: str) -> None:
    if name in all_samples():
        _open_sample(name)
    elif own := shelf.own_graph():
        visitor.show_graph(own)


def _open_sample(name: str) -> None:
    """A sample comes with the settings under which its description is true."""
    settings = all_samples()[name].settings
    chosen = visitor.own_settings()
    visitor.show_graph(sample_graph(name), settings)
    if (chosen.rules, chosen.bounds) not in ((RULES, BOUNDS), (settings.rules, settings.bounds)):
        st.toast("A sample opens with the rules that it is meant for.")


def _choose_strategy(name: str) -> None:
    settings = visitor.current_settings()
    rules = settings.rules
    messages.clear()
    if name == "packing" and "packing" not in rules:
        rules = (*rules, "packing")
        messages.tell("info", "The packing strategy needs the packing rule, so that is now on.")
    visitor.set_settings(Settings.of(plugins.resolve(name), rules, settings.bounds, settings.seed))
