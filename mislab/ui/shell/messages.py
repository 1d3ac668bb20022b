"""Messages under the header. They stay until dismissed, or until the visitor goes elsewhere."""

from collections.abc import Callable
from functools import partial
from typing import Literal

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from mislab.ui.shell import address
from mislab.views.text import literal

Kind = Literal["info", "warning", "error"]

MAX_CHARACTERS = 1_000
_ICONS = {"info": ":material/info:", "warning": ":material/warning:", "error": ":material/error:"}


Action = tuple[str, Callable[[], None]]


def tell(kind: Kind, text: str, action: Action | None = None) -> None:
    """Show plain text from the next run on, in place of the last message of that kind.

    An `action` is the label and the callback of a button beside it.
    """
    address.messages()[kind] = (text, action)


def clear() -> None:
    address.messages().clear()


def show() -> DeltaGenerator:
    """Returns the container of the messages."""
    place = st.session_state["shell.messages"] = st.container(key="shell-messages", gap="xsmall")
    for kind, (text, action) in address.messages().items():
        _draw(kind, kind, text, partial(address.messages().pop, kind, None), action)
    return place


def about_address(kind: Kind, text: str, mend: Callable[[], None]) -> None:
    """Say at once what is wrong with the address. Dismissing the message calls `mend`."""
    _draw(f"{hash(text):x}", kind, text, mend)


def _draw(
    key: str, kind: str, text: str, dismiss: Callable[[], None], action: Action | None = None
) -> None:
    place: DeltaGenerator = st.session_state["shell.messages"]
    with place.container(horizontal=True, vertical_alignment="center", wrap=False):
        cut = text if len(text) <= MAX_CHARACTERS else text[:MAX_CHARACTERS] + "…"
        getattr(st, kind)(literal(cut), icon=_ICONS[kind])
        if action is not None:
            st.button(action[0], key=f"shell-act-{key}", on_click=action[1])
        st.button("Dismiss", key=f"shell-dismiss-{key}", on_click=dismiss)
