"""Keeps a widget inside a popover in step with a value that can also change elsewhere."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import streamlit as st


def bound(name: str, value: object, change: Callable[[Any], None]) -> dict[str, Any]:
    """The `key` and `on_change` for a widget whose default is `value`.

    In a closed popover the browser misses a value set through the session state, and later sends
    its old one back as if the visitor had chosen it. So a widget that is out of step is replaced.
    """
    state = st.session_state
    count = state.get(f"{name}.replaced", 0)
    if state.get(f"{name}-{count}", value) != value:
        state[f"{name}.replaced"] = count = count + 1
    key = f"{name}-{count}"
    return {"key": key, "on_change": lambda: change(state[key])}
