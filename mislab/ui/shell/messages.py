"""Messages under the header. They stay until dismissed, or until the graph or the page changes."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

import streamlit as st

from mislab.views.text import literal

Kind = Literal["info", "warning", "error"]

MAX_CHARACTERS = 1_000
_ICONS = {"info": ":material/info:", "warning": ":material/warning:", "error": ":material/error:"}


@dataclass(frozen=True)
class _Message:
    text: str
    action: tuple[str, Callable[[], None]] | None


def tell(kind: Kind, text: str, action: tuple[str, Callable[[], None]] | None = None) -> None:
    """Show plain text from the next run on, in place of the last message of that kind.

    An `action` is the label and the callback of a button beside it.
    """
    cut = text if len(text) <= MAX_CHARACTERS else text[:MAX_CHARACTERS] + "…"
    _messages()[kind] = _Message(cut, action)


def clear() -> None:
    _messages().clear()


def show() -> None:
    for kind, message in _messages().items():
        with st.container(
            key=f"shell-message-{kind}", horizontal=True, vertical_alignment="center", wrap=False
        ):
            getattr(st, kind)(literal(message.text), icon=_ICONS[kind])
            if message.action is not None:
                label, callback = message.action
                st.button(label, key=f"shell-act-{kind}", on_click=callback)
            st.button("Dismiss", key=f"shell-dismiss-{kind}", on_click=_dismiss, args=(kind,))


def _dismiss(kind: Kind) -> None:
    _messages().pop(kind, None)


def _messages() -> dict[Kind, _Message]:
    return st.session_state.setdefault("shell.messages", {})
