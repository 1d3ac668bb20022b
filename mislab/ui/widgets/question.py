"""What the visitor wants to find: the switch on Graphs, and the line on the pages that search."""

import streamlit as st

from mislab.solving.questions import QUESTIONS, SET
from mislab.ui.shell import visitor
from mislab.ui.widgets.binding import bound
from mislab.views import posed
from mislab.views.text import literal


def switch() -> None:
    chosen = visitor.question()
    st.markdown("What do you want to find?", width="content")
    st.segmented_control(
        "What to find",
        list(QUESTIONS),
        default=chosen.name,
        format_func=lambda name: QUESTIONS[name].noun.capitalize(),
        required=True,
        label_visibility="collapsed",
        **bound("find", chosen.name, lambda name: visitor.ask(QUESTIONS[name])),
    )


def line() -> None:
    """How the question becomes an independent set problem, if it is another."""
    if text := posed.explanation(visitor.current_graph(), visitor.question()):
        with st.container(key="question-line", horizontal=True, vertical_alignment="center"):
            st.markdown(literal(text), width="stretch")
            st.button("Find an independent set", on_click=visitor.ask, args=(SET,), type="tertiary")
