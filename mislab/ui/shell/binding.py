"""Keeps a widget in step with a value that can also change elsewhere."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import streamlit as st


def bound(name: str, value: object, change: Callable[[Any], None]) -> dict[str, Any]:
    """The `key` and `on_change` for a widget whose default is `value`.

    A value set through the session state reaches the browser late, and in a closed popover never.
    Until then the browser sends its old value back, as if the visitor had chosen it. So a widget
    that is out of step is replaced by a new one.
    """
    state = st.session_state
    counter = f"{name}.replaced"
    count = state.setdefault(counter, 0)
    if state.get(f"{name}-{count}", value) != value:
        state[counter] = count = count + 1
    key = f"{name}-{count}"

    def on_change() -> None:
        if state[counter] == count:  # The browser may still send the value of a replaced widget.
            change(state[key])

    return {"key": key, "on_change": on_change}
