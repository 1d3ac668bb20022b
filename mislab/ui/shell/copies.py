"""Copies of a visitor's work in their own browser, for when the server has lost it.

They are in the tab's session storage, so they go when the tab is closed. What comes back is input
like any upload, and must be checked as such.
"""

from __future__ import annotations

import hashlib
from collections.abc import Callable
from typing import Any

import streamlit as st

from mislab.views import assets

_SCRIPT = assets.component("shell/copies.mjs")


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
        _mount(key=key, data=data, on_wish_change=note_wish)

    with st.container(key=f"unseen-{key}"):
        exchange()


def recall(name: str, *, must_answer: bool = False) -> str | None:
    """The browser's copy, in the run in which it arrives; None before that.

    A browser that has no copy stays silent, or answers "" if it must.
    """
    key = _key("recall", name)
    with st.container(key=f"unseen-{key}"):
        data = {"name": name, "mustAnswer": must_answer}
        answer = _mount(key=key, data=data, on_answer_change=lambda: None).get("answer")
    return None if answer is None else str(answer.get("text", ""))


def _key(action: str, name: str) -> str:
    return f"copy-{action}-{hashlib.sha256(ascii(name).encode()).hexdigest()[:12]}"


def _mount(**arguments: Any) -> Any:
    return st.components.v2.component("mislab_copies", js=_SCRIPT)(**arguments)
