"""The form that makes a graph of a family from a seed."""

from typing import Any

import streamlit as st

from mislab.catalog import Parameter
from mislab.graphs.current import CurrentGraph
from mislab.graphs.generators import FAMILIES, GeneratorError, generate, positions
from mislab.ui.shell import messages, visitor
from mislab.ui.widgets import fields


def form() -> None:
    titles = {name: family.title for name, family in FAMILIES.items()}
    name = fields.menu("Family", "make", titles, next(iter(FAMILIES)))
    st.caption(FAMILIES[name].description)
    columns, values = st.columns(2), {}
    for index, (key, parameter) in enumerate(_fields(name).items()):
        step, format = (1, "%d") if isinstance(parameter.default, int) else (0.5, "%.1f")
        with columns[index % 2]:
            values[key] = fields.number(f"make_{key}", parameter, step, format=format)
    if st.button("Generate this graph", type="primary", width="stretch"):
        _make(name, values)
        st.rerun()


def _fields(name: str) -> dict[str, Parameter]:
    family = FAMILIES[name]
    seed = {"seed": Parameter(0, 0, 10**9, "Seed")} if family.seeded else {}
    return family.parameters | seed


def _make(name: str, values: dict[str, Any]) -> None:
    try:
        graph = generate(name, **values)
    except GeneratorError as error:
        messages.tell("error", f"No graph was made, so yours stays. {error}")
        return
    settings = ", ".join(f"{key.replace('_', ' ')} {value:.10g}" for key, value in values.items())
    title = f"{FAMILIES[name].title} ({settings})"
    visitor.show_graph(CurrentGraph(title, graph, positions=positions(graph)))
