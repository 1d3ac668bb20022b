"""Copies of a visitor's work in their own browser, for when the server has lost it.

They are in the tab's session storage, so they go when the tab is closed. What comes back is input
like any upload, and must be checked as such.
"""

import hashlib
from collections.abc import Callable

import streamlit as st

from mislab.ui.shell import address
from mislab.ui.widgets.component import Component

_copies = Component("copies", "shell/copies.mjs")


def offer(
    name: str,
    version: Callable[[], str],
    make: Callable[[], str | None],
    *,
    every: float | None = None,
) -> None:
    """Have the browser keep the text from `make`, which is called only if it lacks this version.

    `make` returns None if the copy would be too large. With `every`, the version is looked at
    again after so many seconds.
    """
    key = _key("offer", name)

    def note_wish() -> None:
        st.session_state[f"{key}.wanted"] = True

    @st.fragment(run_every=every)
    def exchange() -> None:
        data: dict[str, object] = {"name": name, "version": version()}
        if st.session_state.pop(f"{key}.wanted", False):
            data["text"] = make() or ""
        _copies(key=key, data=data, on_wish_change=note_wish)

    with st.container(key=f"unseen-{key}"):
        exchange()


def recall(name: str) -> str | None:
    """The browser's copy, or "" if it has none. None until it has answered.

    A copy is given only in the run in which it arrives, and "" from then on.
    """
    key = _key("recall", name)
    if key in address.answered():
        return ""
    with st.container(key=f"unseen-{key}"):
        answer = _copies(key=key, data={"name": name}, on_answer_change=lambda: None).get("answer")
    if answer is None:
        return None
    address.answered().add(key)
    return str(answer.get("text", ""))


def _key(action: str, name: str) -> str:
    return f"copy-{action}-{hashlib.sha256(ascii(name).encode()).hexdigest()[:12]}"
