"""The form that makes a graph of a family from a seed."""

from typing import Any

import streamlit as st

from mislab.catalog import Parameter
from mislab.graphs.current import CurrentGraph
from mislab.graphs.generators import FAMILIES, GeneratorError, formula, generate, positions
from mislab.ui.shell import messages, visitor
from mislab.ui.widgets import fields

#: A longer formula is shown only in part.
_MOST_CLAUSES = 12
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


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
    if name == "3-sat":
        _show_formula(**values)


def _show_formula(variables: int, clauses: int, seed: int) -> None:
    rows = ["| Clause | Its vertices, in the same order |", "|---|---|"]
    for index, clause in enumerate(formula(variables, clauses, seed)[:_MOST_CLAUSES]):
        literals = (f"{'¬' * (x < 0)}x{abs(x)}".translate(_SUBSCRIPTS) for x in clause)
        vertices = (str(3 * index + place) for place in (1, 2, 3))
        rows.append(f"| {' ∨ '.join(literals)} | {', '.join(vertices)} |")
    st.markdown("\n".join(rows))
    more = f"These are the first {_MOST_CLAUSES} clauses. " if clauses > _MOST_CLAUSES else ""
    st.caption(
        f"{more}Generate the graph and press Solve. The formula is satisfiable if the set has "
        f"size {clauses:,}, and not if it is smaller."
    )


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
