"""The form that makes a graph of a family from a seed."""

from __future__ import annotations

import streamlit as st

from mislab.catalog import Parameter
from mislab.graphs.generators import FAMILIES, GeneratorError, generate, positions
from mislab.ui.shell import messages, visitor


def form() -> None:
    name = st.selectbox(
        "Family",
        list(FAMILIES),
        format_func=lambda name: FAMILIES[name].title,
        key="graphs-family",
        persist_state="session",
    )
    family = FAMILIES[name]
    st.caption(family.description)
    columns = st.columns(2)
    for index, (key, parameter) in enumerate(_fields(name).items()):
        kind = type(parameter.default)
        columns[index % 2].number_input(
            parameter.meaning,
            kind(parameter.lowest),
            kind(parameter.highest),
            parameter.default,
            step=1 if kind is int else 0.5,
            format="%d" if kind is int else "%.1f",
            key=f"graphs-{name}-{key}",
            persist_state="session",
        )
    st.button("Generate this graph", type="primary", on_click=_make, args=(name,), width="stretch")


def _fields(name: str) -> dict[str, Parameter]:
    family = FAMILIES[name]
    seed = {"seed": Parameter(0, 0, 10**9, "Seed")} if family.seeded else {}
    return family.parameters | seed


def _make(name: str) -> None:
    values = {key: st.session_state[f"graphs-{name}-{key}"] for key in _fields(name)}
    try:
        graph = generate(name, **values)
    except GeneratorError as error:
        messages.tell("error", f"No graph was made, so yours stays. {error}")
        return
    settings = ", ".join(f"{key.replace('_', ' ')} {value:.10g}" for key, value in values.items())
    visitor.set_graph(graph, f"{FAMILIES[name].title} ({settings})", positions=positions(graph))
